import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync, writeSync } from 'node:fs';
import { cpus } from 'node:os';
import { deflateRawSync } from 'node:zlib';
import { generate, generateLines, type Shape, STANDARD } from './generate.ts';
import { run } from './measure.ts';
import { writeZip, type ZipEntry } from './zip.ts';

export const FOLDER = 'build/bench';
export const COMMAND = 'dist/cli/main.cjs';
export const STANDARD_ANSWER = 955003;
export const MACHINE = `${cpus()[0].model}, ${cpus().length} cores, ${process.arch}, Node ${process.versions.node}`;

mkdirSync(FOLDER, { recursive: true });

/** The path of a generated input, which is kept between runs. */
export function inputFile(changes: Partial<Shape> = {}): string {
  const shape = { ...STANDARD, ...changes };
  const path = `${FOLDER}/${Object.values(shape).join('_')}.in`;
  if (existsSync(path)) return path;
  const file = openSync(`${path}.part`, 'w');
  for (const line of generateLines(shape)) writeSync(file, line);
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

export function compile(source: string, ...libraries: string[]): string {
  const program = `${FOLDER}/${source}`;
  run('g++', ['-O3', '-march=native', '-o', program, `bench/${source}.cpp`, ...libraries]);
  return program;
}

let standard: { text: Buffer; packed: Buffer } | undefined;

/** `count` copies of the standard input, each with its answer file. */
export function fullSizeZip(count: number): Buffer {
  const text = standard?.text ?? generate();
  standard ??= { text, packed: deflateRawSync(text) };
  const { packed } = standard;
  const pair = (index: number): ZipEntry[] => [
    [`${index}.in`, text, { packed }],
    [`${index}.out`, `${STANDARD_ANSWER}\n`],
  ];
  return writeZip(Array.from({ length: count }, (_, index) => pair(index)).flat());
}

export function fullSizeZipFile(count: number): string {
  writeFileSync(`${FOLDER}/${count}.zip`, fullSizeZip(count));
  return `${FOLDER}/${count}.zip`;
}

/** A set as Luogu takes them: 20 tests over the three subtasks, 88 MB unpacked. */
export function typicalZip(): Buffer {
  const sizes = [...Array(10).fill(10), ...Array(8).fill(500), 3000, 3000];
  return writeZip(sizes.map((n, index) => [`${index + 1}.in`, generate({ n, m: n, seed: index + 1 })]));
}

export const smallZip = (count: number): Buffer =>
  writeZip(Array.from({ length: count }, (_, index) => [`${index}.in`, generate({ n: 20, m: 20, seed: index + 1 })]));
