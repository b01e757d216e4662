// Writes a checked test set as the zip that Luogu accepts.

import { withDistinctNames } from '../archive/names.ts';
import { reopen } from '../archive/reopen.ts';
import { type NewMember, writeZip } from '../archive/zip-writer.ts';
import { subtaskOf } from '../audit/input-audit.ts';
import { type Chunks, observed } from '../bytes/chunks.ts';
import { unpack } from '../bytes/gzip.ts';
import { FileError, InputError } from '../errors.ts';
import { readProblem } from '../input/read.ts';
import { strictText } from '../input/write.ts';
import { english } from '../language.ts';
import type { Case } from '../result.ts';
import { newSolver } from '../solve.ts';
import type { Problem, Solver } from '../solver/problem.ts';
import type { CheckedSet } from './check.ts';
import { resolveLinks } from './links.ts';

/** The size limits of an upload, and the scores of P8888's subtasks. */
export const LUOGU = { zipBytes: 50e6, unpackedBytes: 100e6, scores: [20, 30, 50] } as const;

export interface PackedTest {
  /** It becomes `NUMBER.in` and `NUMBER.out`. */
  number: number;
  name: string;
  subtask: number;
  answer: number;
}

/** The sizes are complete once all chunks have been read. */
export interface Packed {
  tests: PackedTest[];
  zipBytes: number;
  unpackedBytes: number;
}

export const isOutsideStatement = ({ warnings = [] }: Pick<Case, 'warnings'>): boolean =>
  warnings.some(({ code }) => code === 'outside-statement');

/** For a set that is `ok`, and within the statement's bounds. Each input is read again, and one is held at a time. */
export function pack(
  { container, findings, result }: CheckedSet,
  onProgress: (share: number) => void,
): { chunks: Chunks; packed: Packed } {
  const tests = result.cases
    .map(({ name, n = 0, m = 0, answer = 0 }) => ({ name, answer, subtask: subtaskOf(n, m) ?? 0 }))
    .sort((x, y) => x.subtask - y.subtask)
    .map((test, index) => ({ ...test, number: index + 1 }));
  const packed = { tests, zipBytes: 0, unpackedBytes: 0 };
  // A link has the position of the member that it leads to.
  const numbered = withDistinctNames(findings.map((finding, position) => ({ ...finding, position })));
  const byName = new Map(resolveLinks(numbered).map((each) => [each.name, each as (typeof numbered)[number]]));
  const sources = tests.flatMap(({ name }) => byName.get(name) ?? []);
  const total = sources.reduce((sum, { bytes }) => sum + bytes, 0);

  async function* members(): AsyncIterable<NewMember> {
    const solver = newSolver();
    const text = (name: string, text: string): NewMember => {
      packed.unpackedBytes += text.length;
      return { name, type: 'text', text };
    };
    let [index, done] = [0, 0];
    for await (const source of reopen(container, sources)) {
      const [test, { bytes }] = [tests[index], sources[index++]];
      const problem = await problemOf(test, source, solver);
      const onShare = (share: number): void => onProgress((done + share * bytes) / total);
      const chunks = observed(strictText(problem, onShare), ({ length }) => {
        packed.unpackedBytes += length;
      });
      yield { name: `${test.number}.in`, type: 'file', chunks };
      yield text(`${test.number}.out`, `${test.answer}\n`);
      done += bytes;
    }
    yield text('config.yml', tests.map(configOf).join(''));
  }
  const chunks = observed(writeZip(members(), { sealed: true }), ({ length }) => {
    packed.zipBytes += length;
  });
  return { chunks, packed };
}

const configOf = ({ number, subtask }: PackedTest): string =>
  `${number}.in:\n  subtaskId: ${subtask}\n  score: ${LUOGU.scores[subtask - 1]}\n`;

/** Solved again, so that what is written has been checked even if the file has changed since. */
async function problemOf({ name, answer, subtask }: PackedTest, source: Chunks, solver: Solver): Promise<Problem> {
  try {
    const { problem, warnings } = await readProblem(await unpack(source), solver, {});
    const isSame = solver.solve(problem).answer === answer && subtaskOf(problem.n, problem.m) === subtask;
    if (isSame && !isOutsideStatement({ warnings })) return problem;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new FileError(english`${name} has changed since it was checked; pack the set again`);
}
