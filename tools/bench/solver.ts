// The library, warm and in this process.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chunksOf } from '../../core/bytes/chunks.ts';
import { unpack } from '../../core/bytes/gzip.ts';
import type { SolveOptions } from '../../core/index.ts';
import { solveWith } from '../../core/solve.ts';
import { referenceSolver } from '../../core/solver/reference.ts';
import { inputFile, STANDARD_ANSWER } from './fixtures.ts';
import { FORMS, inForm } from './forms.ts';
import type { Shape } from './generate.ts';
import { check, exec, ms, type Paired, pairs, type Row, speedRow, type Trial, timed, times } from './measure.ts';

const built = '../../dist/index.js';
const { solve }: typeof import('../../core/index.ts') = await import(built);

export const solving = (bytes: Uint8Array, answer: number | string, options?: SolveOptions): Trial =>
  timed(async () => check((await solve(bytes, options)).answer, answer));

export async function solverRows(baseline: string): Promise<Row[]> {
  const file = inputFile();
  const bytes = readFileSync(file);
  const standard = solving(bytes, STANDARD_ANSWER);
  // Starting any process takes longer the larger this one is. That is not the baseline's time, so it is taken off.
  const starting = timed(() => exec('true'));
  const running = timed(() => check(exec(baseline, [], file).stdout, STANDARD_ANSWER));
  const round = (): Promise<Paired> => pairs(async () => (await running()) - (await starting()), standard);
  const [warm] = (await Array.fromAsync({ length: 5 }, round)).sort((x, y) => x.ratio - y.ratio);
  const tenfoldFile = inputFile({ n: 9487, m: 9487 });
  const tenfold = await pairs(solving(readFileSync(tenfoldFile), exec(baseline, [], tenfoldFile).stdout), standard, 11);
  return [
    speedRow('Warm `solve(bytes)` against the baseline, the lowest of five rounds', warm),
    ['Ten times the cells (9487×9487), warm', `${times(tenfold.ratio)} the time`, tenfold.detail],
  ];
}

/** Each form against the benchmark input: its size, its time, and that time as a ratio, whole and per byte. */
export async function formRows(baseline: string): Promise<string[][]> {
  const standard = readFileSync(inputFile());
  const text = standard.toString();
  const rows: string[][] = [];
  const add = async (name: string, length: number, trial: Trial, slow = false): Promise<void> => {
    const { ratio, first } = await pairs(trial, solving(standard, STANDARD_ANSWER), ...(slow ? [7, 1] : []));
    rows.push([
      name,
      `${(length / 1e6).toFixed(1)} MB`,
      ms(first),
      times(ratio),
      times((ratio * standard.length) / length),
    ]);
  };
  const form = (name: string, bytes: Buffer, slow = false): Promise<void> =>
    add(name, bytes.length, solving(bytes, STANDARD_ANSWER), slow);
  const shape = (name: string, changes: Partial<Shape>, slow = false): Promise<void> => {
    const bytes = readFileSync(inputFile(changes));
    return add(name, bytes.length, solving(bytes, exec(baseline, [], inputFile(changes)).stdout), slow);
  };

  await shape('One-digit values', { low: 0, high: 9 });
  await shape('All `-1000`', { low: -1000, high: -1000 });
  await form('CRLF', Buffer.from(text.replaceAll('\n', '\r\n')));
  await form('Trailing spaces', Buffer.from(text.replaceAll('\n', ' \n')));
  await form('A BOM', Buffer.from(`\ufeff${text}`));
  await add('`strict`', standard.length, solving(standard, STANDARD_ANSWER, { strict: true }));
  await add('`schedule`', standard.length, solving(standard, STANDARD_ANSWER, { schedule: true }));
  await add('`audit`', standard.length, solving(standard, STANDARD_ANSWER, { audit: true }));
  await shape('30000×1', { n: 30_000, m: 1 });
  await shape('1×30000', { n: 1, m: 30_000 });
  await shape('30000×300', { n: 30_000, m: 300 });
  await form('gzip', gzipSync(standard), true);
  await form('UTF-16', Buffer.from(text, 'utf16le'), true);
  await shape('All `10000`', { low: 10_000, high: 10_000 });
  await shape('Uniform in ±10,000', { low: -10_000, high: 10_000 });
  for (const name of Object.keys(FORMS) as (keyof typeof FORMS)[]) await form(name, inForm(standard, name), true);
  const byReference = timed(async () =>
    check((await solveWith(referenceSolver(), await unpack(chunksOf(standard)), {})).answer, STANDARD_ANSWER),
  );
  await add('The reference solver', standard.length, byReference, true);
  return rows;
}
