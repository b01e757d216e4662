// Writes a checked test set as the zip that Luogu accepts.
import { reopen } from '../archive/reopen.ts';
import { type NewMember, writeZip } from '../archive/zip-writer.ts';
import { digestOf } from '../audit/input-audit.ts';
import { type Chunks, observed } from '../bytes/chunks.ts';
import { unpack } from '../bytes/gzip.ts';
import { FileError, InputError } from '../errors.ts';
import { readProblem } from '../input/read.ts';
import { strictText } from '../input/write.ts';
import { english } from '../language/language.ts';
import { newSolver } from '../solve.ts';
import type { Problem, Solver } from '../solver/problem.ts';
import type { CheckedSet } from '../test-set/check.ts';
import { groupBy } from '../test-set/collections.ts';
import { duplicatesAmong } from '../test-set/set-audit.ts';
import { CONFIG, configEntry } from './luogu.ts';
import { isOutsideStatement, membersByName, type PackPlan, type PlannedTest } from './plan.ts';

/** It is complete once all chunks have been read. */
export interface Packed extends PackPlan {
  /** Groups of tests with the same numbers. */
  duplicates: string[][];
  zipBytes: number;
  unpackedBytes: number;
}

const outlineOf = ({ n, m, answer }: Pick<PlannedTest, 'n' | 'm' | 'answer'>): string => `${n} ${m} ${answer}`;

/** Each input is read again, and one is held at a time. */
export function pack(
  set: CheckedSet,
  plan: PackPlan,
  onProgress: (share: number) => void,
): { chunks: Chunks; packed: Packed } {
  const { tests } = plan;
  const packed: Packed = { ...plan, duplicates: [], zipBytes: 0, unpackedBytes: 0 };
  const byName = membersByName(set);
  const byOutline = groupBy(tests, outlineOf);
  const sources = tests.flatMap(({ name }) => byName.get(name) ?? []);
  const total = sources.reduce((sum, { bytes }) => sum + bytes, 0);

  async function* members(): AsyncIterable<NewMember> {
    const solver = newSolver();
    const text = (name: string, text: string): NewMember => {
      packed.unpackedBytes += text.length;
      return { name, type: 'text', text };
    };
    const digests: { name: string; digest: string }[] = [];
    let [index, done] = [0, 0];
    for await (const source of reopen(set, sources)) {
      const [test, { bytes }] = [tests[index], sources[index++]];
      const problem = await problemOf(test, source, solver);
      if (byOutline.get(outlineOf(test))?.[1]) digests.push({ name: test.name, digest: await digestOf(problem) });
      const onShare = (share: number): void => onProgress((done + share * bytes) / total);
      const chunks = observed(strictText(problem, onShare), ({ length }) => {
        packed.unpackedBytes += length;
      });
      yield { name: `${test.number}.in`, type: 'file', chunks };
      yield text(`${test.number}.out`, `${test.answer}\n`);
      done += bytes;
    }
    packed.duplicates = duplicatesAmong(digests);
    yield text(
      CONFIG,
      tests.map(({ number, settings }) => (settings ? configEntry(`${number}.in`, settings) : '')).join(''),
    );
  }
  const chunks = observed(writeZip(members(), { sealed: true }), ({ length }) => {
    packed.zipBytes += length;
  });
  return { chunks, packed };
}

/** Solved again, so that what is written has been checked even if the file has changed since. */
async function problemOf(test: PlannedTest, source: Chunks, solver: Solver): Promise<Problem> {
  try {
    const { problem, warnings } = await readProblem(await unpack(source), solver, {});
    const isSame = outlineOf({ ...problem, ...solver.solve(problem) }) === outlineOf(test);
    if (isSame && !isOutsideStatement({ warnings })) return problem;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new FileError(english`${test.name} has changed since it was checked; pack the set again`);
}
