// The library, warm and in this process.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chunksOf } from '../../core/bytes/chunks.ts';
import { unpack } from '../../core/bytes/gzip.ts';
import type { SolveOptions } from '../../core/index.ts';
import { solveWith } from '../../core/solve.ts';
import { referenceSolver } from '../../core/solver/reference.ts';
import { BENCHMARK_ANSWER, baseline, INPUT_FILE, inputFile } from './fixtures.ts';
import { FORMS, inForm } from './forms.ts';
import type { Shape } from './generate.ts';
import { exec, ms, type Paired, pairs, type Row, speedRow, type Trial, timed, timeRow, times } from './measure.ts';

const built = '../../dist/index.js';
const { solve }: typeof import('../../core/index.ts') = await import(built);

const CLEAN = readFileSync(INPUT_FILE);

/** The size of an input, and its solving. */
type Form = [bytes: number, trial: Trial];

const form = (bytes: Buffer, options?: SolveOptions, answer: unknown = BENCHMARK_ANSWER): Form => [
  bytes.length,
  timed(async () => (await solve(bytes, options)).answer, answer),
];

const shape = (changes: Partial<Shape>): Promise<Form> =>
  inputFile(changes).then((file) => form(readFileSync(file), {}, baseline(file)));

const [, solving] = form(CLEAN);

export async function solverRows(): Promise<Row[]> {
  // Starting any process takes longer the larger this one is. That is not the baseline's time, so it is taken off.
  const starting = timed(() => exec('true'));
  const running = timed(() => baseline(INPUT_FILE), BENCHMARK_ANSWER);
  const round = (): Promise<Paired> => pairs(async () => (await running()) - (await starting()), solving);
  const [warm] = (await Array.fromAsync({ length: 5 }, round)).sort((x, y) => x.ratio - y.ratio);
  const [, tenfold] = await shape({ n: 9487, m: 9487 });
  return [
    speedRow('Warm `solve(bytes)` against the baseline, the lowest of five rounds', warm),
    timeRow('Ten times the cells (9487×9487), warm', await pairs(tenfold, solving, 11)),
  ];
}

/** One at a time, since all of them would not fit in memory. */
async function* forms(): AsyncIterable<[name: string, Form, isSlow?: true]> {
  const text = CLEAN.toString();
  yield ['One-digit values', await shape({ low: 0, high: 9 })];
  yield ['All `-1000`', await shape({ low: -1000, high: -1000 })];
  yield ['All `10000`', await shape({ low: 10_000, high: 10_000 })];
  yield ['Uniform in ±10,000', await shape({ low: -10_000, high: 10_000 })];
  yield ['CRLF', form(Buffer.from(text.replaceAll('\n', '\r\n')))];
  yield ['Trailing spaces', form(Buffer.from(text.replaceAll('\n', ' \n')))];
  yield ['A BOM', form(Buffer.from(`\ufeff${text}`))];
  for (const option of ['strict', 'schedule', 'audit']) yield [`\`${option}\``, form(CLEAN, { [option]: true })];
  yield ['30000×1', await shape({ n: 30_000, m: 1 })];
  yield ['1×30000', await shape({ n: 1, m: 30_000 })];
  yield ['30000×300', await shape({ n: 30_000, m: 300 })];
  yield ['gzip', form(gzipSync(CLEAN)), true];
  yield ['UTF-16', form(Buffer.from(`\ufeff${text}`, 'utf16le')), true];
  for (const name of Object.keys(FORMS) as (keyof typeof FORMS)[]) yield [name, form(inForm(CLEAN, name)), true];
  const byReference = async () => (await solveWith(referenceSolver(), await unpack(chunksOf(CLEAN)), {})).answer;
  yield ['The reference solver', [CLEAN.length, timed(byReference, BENCHMARK_ANSWER)], true];
}

/** Each form against the benchmark input: its size, its time, and that time as a ratio, whole and per byte. */
export const formRows = (): Promise<string[][]> =>
  Array.fromAsync(forms(), async ([name, [bytes, trial], isSlow]) => {
    const { ratio, first } = await pairs(trial, solving, ...(isSlow ? [7, 1] : []));
    return [name, `${(bytes / 1e6).toFixed(1)} MB`, ms(first), times(ratio), times((ratio * CLEAN.length) / bytes)];
  });
