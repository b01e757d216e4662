import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';

/** Does the work once, and gives its milliseconds. */
export type Trial = () => number | Promise<number>;

export type Row = [measure: string, result: string, detail: string];

export const median = (values: number[]): number => values.toSorted((x, y) => x - y)[values.length >> 1];

export const ms = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const mb = (mebibytes: number): string => `${Math.round(mebibytes * 1.048576)} MB`;
export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

/** A figure counts only if the answer is right, so what `work` gives is compared with `expected`, if there is one. */
export const timed =
  (work: () => unknown, expected?: unknown): Trial =>
  async () => {
    const started = performance.now();
    const actual = await work();
    if (expected !== undefined) check(actual, expected);
    return performance.now() - started;
  };

export function check(actual: unknown, expected: unknown): void {
  if (String(actual).trim() !== String(expected).trim()) throw new Error(`Expected ${expected}, and got ${actual}`);
}

export interface Paired {
  /** The median of each pair's first time over its second. */
  ratio: number;
  first: number;
  second: number;
}

/** Runs the two in turn, so that both meet the same machine. The first pairs only warm up. */
export async function pairs(first: Trial, second: Trial, count = 21, warmUps = 3): Promise<Paired> {
  const all: [number, number][] = [];
  for (let pair = 0; pair < warmUps + count; pair++) all.push([await first(), await second()]);
  const kept = all.slice(warmUps);
  const [x, y] = [0, 1].map((side) => median(kept.map((pair) => pair[side])));
  return { ratio: median(kept.map(([one, other]) => one / other)), first: x, second: y };
}

export const against = (ours: number, other: number, unit = ms): string => `${unit(ours)} against ${unit(other)}`;

export const timeRow = (measure: string, { ratio, first, second }: Paired): Row => [
  measure,
  times(ratio),
  against(first, second),
];

/** Ours is the second of the pair. */
export const speedRow = (measure: string, { ratio, first, second }: Paired): Row => [
  measure,
  `${times(ratio)} as fast`,
  against(second, first),
];

export const sizeRow = (measure: string, x: number, y: number): Row => [measure, times(x / y), against(x, y, mb)];

export function exec(command: string, args: string[] = [], inputFile?: string): { stdout: string; stderr: string } {
  const input = inputFile ? openSync(inputFile, 'r') : 'ignore';
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    stdio: [input, 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    // Where this is set, every Node process parses a file of certificates before it runs a line.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  if (input !== 'ignore') closeSync(input);
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr };
}

export function printTable(title: string, header: string[], rows: string[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}
