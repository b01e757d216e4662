import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync, writeSync } from 'node:fs';
import { cpus } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { deflateRawSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { generate, generateLines, type Shape, STANDARD } from './generate.ts';
import { exec } from './measure.ts';
import { writeZip, type ZipEntry } from './zip.ts';

export const FOLDER = 'build/bench';
export const COMMAND = 'dist/cli/main.cjs';
export const STANDARD_ANSWER = 955003;
export const MACHINE = `${cpus()[0].model}, ${cpus().length} cores, ${process.arch}, Node ${process.versions.node}`;

mkdirSync(FOLDER, { recursive: true });

/** The path of a generated input, which is kept for the next time. */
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

export const p8888 = (...args: string[]): string => exec(process.execPath, [COMMAND, ...args]).stdout;

export function compile(source: string): string {
  const program = `${FOLDER}/${source}`;
  exec('g++', ['-O3', '-march=native', '-o', program, `tools/bench/${source}.cpp`]);
  return program;
}

let standard: { text: Buffer; packed: Buffer } | undefined;

/** `count` copies of the benchmark input, each with its answer file. */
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

/** Each test's n and m. The typical set is one as Luogu takes them: 20 tests over the three subtasks, 88 MB. */
export const SETS = {
  tiny: [10, 10, 10],
  typical: [...Array(10).fill(10), ...Array(8).fill(500), 3000, 3000],
  twelve: Array(12).fill(3000),
} satisfies Record<string, number[]>;

export const typicalZip = (): Buffer =>
  writeZip(SETS.typical.map((n, index) => [`${index + 1}.in`, generate({ n, m: n, seed: index + 1 })]));

/** A folder of inputs with the baseline's answers, which is kept for the next time. */
export function setFolder(name: keyof typeof SETS, baseline: string): { folder: string; inputs: string[] } {
  const folder = `${FOLDER}/${name}`;
  mkdirSync(folder, { recursive: true });
  const inputs = SETS[name].map((n, index) => {
    const [input, answer] = ['in', 'out'].map((ending) => `${folder}/${index + 1}.${ending}`);
    if (existsSync(answer)) return input;
    writeFileSync(input, generate({ n, m: n, seed: index + 1 }));
    writeFileSync(answer, exec(baseline, [], input).stdout);
    return input;
  });
  return { folder, inputs };
}

export function zipFileOf(folder: string): string {
  if (!existsSync(`${folder}.zip`)) exec('zip', ['-jr', `${folder}.zip`, folder]);
  return `${folder}.zip`;
}

export const smallZip = (count: number, nameBytes = 0): Buffer =>
  writeZip(
    Array.from({ length: count }, (_, index) => [
      `${index}.in`.padStart(nameBytes, 'x'),
      generate({ n: 20, m: 20, seed: index + 1 }),
    ]),
  );

export type TarEntry = [name: string, content: string | Buffer, header?: object];

export function writeTar(entries: TarEntry[]): Promise<Buffer> {
  const tar = pack();
  for (const [name, content, header] of entries) tar.entry({ name, ...header }, content);
  tar.finalize();
  return buffer(tar);
}
