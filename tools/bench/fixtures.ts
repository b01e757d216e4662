import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { pack } from 'tar-stream';
import { type NewMember, writeZip } from '../../core/archive/zip-writer.ts';
import { type Chunks, chunksOf } from '../../core/bytes/chunks.ts';
import { BENCHMARK, generate, generateLines, type Shape } from './generate.ts';
import { exec } from './measure.ts';

export const FOLDER = 'build/bench';
export const COMMAND = 'dist/cli/main.cjs';
export const BASELINE = `${FOLDER}/baseline`;
export const BENCHMARK_ANSWER = 955003;
export const MACHINE = `${cpus()[0].model}, ${cpus().length} cores, ${process.arch}, Node ${process.versions.node}`;

mkdirSync(FOLDER, { recursive: true });
exec('g++', ['-O3', '-march=native', '-o', BASELINE, 'tools/bench/baseline.cpp']);

export const p8888 = (...args: string[]): string => exec(process.execPath, [COMMAND, ...args]).stdout;
export const baseline = (file: string): string => exec(BASELINE, [], file).stdout;

/** The path of a generated file, which is kept for the next time. */
async function kept(name: string, content: () => Chunks | Iterable<Buffer>): Promise<string> {
  const path = `${FOLDER}/${name}`;
  if (!existsSync(path)) await writeFile(`${path}.part`, content()).then(() => renameSync(`${path}.part`, path));
  return path;
}

export const inputFile = (changes: Partial<Shape>, shape = { ...BENCHMARK, ...changes }): Promise<string> =>
  kept(`${Object.values(shape).join('_')}.in`, () => generateLines(shape));

export const INPUT_FILE = await inputFile({});

const zipFile = (name: string, count: number, members: (index: number) => NewMember[]): Promise<string> =>
  kept(`${name}-${count}.zip`, () => writeZip(Array.from({ length: count }, (_, index) => members(index)).flat()));

/** `count` copies of the benchmark input, each with its answer file. */
export const fullSizeZip = (count: number, text = readFileSync(INPUT_FILE)): Promise<string> =>
  zipFile('full-size', count, (index) => [
    { name: `${index}.in`, type: 'file', chunks: chunksOf(text) },
    { name: `${index}.out`, type: 'text', text: `${BENCHMARK_ANSWER}\n` },
  ]);

export const smallZip = (count: number, nameBytes = 0): Promise<string> =>
  zipFile(`small-${nameBytes}`, count, (index) => {
    const chunks = chunksOf(generate({ n: 20, m: 20, seed: index + 1 }));
    return [{ name: `${index}.in`.padStart(nameBytes, 'x'), type: 'file', chunks }];
  });

/** Each test's n and m. The typical set is one as Luogu takes them: 20 tests over the three subtasks, 88 MB. */
export const SETS = {
  tiny: [10, 10, 10],
  typical: [...Array(10).fill(10), ...Array(8).fill(500), 3000, 3000],
  twelve: Array(12).fill(3000),
} satisfies Record<string, number[]>;

/** A folder of inputs with the baseline's answers, which is kept for the next time. */
export function setFolder(name: keyof typeof SETS): { folder: string; inputs: string[] } {
  const folder = `${FOLDER}/${name}`;
  mkdirSync(folder, { recursive: true });
  const inputs = SETS[name].map((n, index) => {
    const [input, answer] = ['in', 'out'].map((ending) => `${folder}/${index + 1}.${ending}`);
    if (existsSync(answer)) return input;
    writeFileSync(input, generate({ n, m: n, seed: index + 1 }));
    writeFileSync(answer, baseline(input));
    return input;
  });
  return { folder, inputs };
}

export function typicalZip(): string {
  const { folder } = setFolder('typical');
  if (!existsSync(`${folder}.zip`)) exec('zip', ['-jr', `${folder}.zip`, folder]);
  return `${folder}.zip`;
}

export type TarEntry = [name: string, content: string | Buffer, header?: object];

export function writeTar(entries: TarEntry[]): Promise<Buffer> {
  const tar = pack();
  for (const [name, content, header] of entries) tar.entry({ name, ...header }, content);
  tar.finalize();
  return buffer(tar);
}
