// The facts about a leftover, which is a file that pairing has put in no test. fates.ts decides from them.
import { fileOf, folderOf } from '../archive/names.ts';
import { type Message, messageOf } from '../language/language.ts';
import { groupBy } from './collections.ts';
import type { File, Test } from './facts.ts';
import { agree, namedAfter } from './pairing.ts';
import { endingOf, familyOf, hasRole, looseKeyOf, shapeOf, stemOf, termSet, withoutEnding } from './words.ts';

export interface LeftoverFacts {
  file: File;
  /** The file's kind, except that one with an archive's ending counts as an archive. */
  holds: File['kind'];
  /** Why it is no input. */
  error: Message;
  /** `3.out` and `2.in.rtf` are like `1.in`, and `big.key` like `small.key`. But `nohup.out` is not like `1.out`. */
  isLikeTests: boolean;
  isCompilerOutput: boolean;
  hasTestsEnding: boolean;
  hasRole: boolean;
  /** It holds one number, or is named as an answer file. */
  isAnswer: boolean;
  /** Text, or a short column of numbers. */
  mayHoldAnswers: boolean;
  /** The set's first input that has no answer file. */
  unanswered?: File;
  isNamedAfterUnanswered: boolean;
  testsWithSameStem: Test[];
  mayAnswerItsStem: boolean;
  /** The answer file of the only test with its stem. */
  usedAnswer?: File;
  /** In a stress test, each program writes its answer beside the one input. This is that test. */
  stressTest?: Test;
  /** The file of one of those two tests that has the same answer. */
  agreesWith?: File;
}

const ARCHIVE_ENDING = /\.(zip|z\d\d|zip\.\d+|rar|7z|tar|tgz|tar\.\w+|xz|bz2|zst)$/i;
const NOT_READ: File['kind'][] = ['no-content', 'text-link', 'lfs-pointer', 'unreadable'];

/** A file's shape without its folder, with all the usual endings as one. */
const testShapeOf = (name: string): string => shapeOf(fileOf(name)).replace(/\.(inp?|out|ans)(\..*)?$/, '.in');
/** The family counts only where numbers do not already say what a test's name looks like. */
const testFamilyOf = (name: string): string =>
  hasRole(folderOf(name)) || !/\d/.test(fileOf(name)) ? familyOf(name) : '';

export function leftoverFactsOf(files: File[], tests: Test[]): LeftoverFacts[] {
  const inTests = new Set(tests.flatMap(({ input, answer = input }) => [input, answer]));
  const leftovers = files.filter((file) => !inTests.has(file));
  if (leftovers.length === 0) return [];
  const names = [...inTests].map(({ name }) => name);
  const shapes = termSet(testShapeOf, names);
  const families = termSet(testFamilyOf, names);
  const endings = new Set(names.map(endingOf));
  const unanswered = tests.flatMap(({ input, answer }) => (answer ? [] : input));
  const afterUnanswered = namedAfter(unanswered, leftovers);
  const byInputStem = groupBy(tests, ({ input }) => stemOf(input.path));
  const byAnswerStem = groupBy(tests, ({ input, answer = input }) => stemOf(answer.path));
  const byFolder = groupBy(tests, ({ input }) => folderOf(input.path));

  return leftovers.map((file) => {
    const { name, path, kind } = file;
    const sameStem = byInputStem.get(stemOf(path)) ?? byAnswerStem.get(stemOf(path)) ?? [];
    const usedAnswer = sameStem.length === 1 ? sameStem[0].answer : undefined;
    const stressTest = sameStem.length > 0 ? undefined : stressTestOf(path, byFolder.get(folderOf(path)));
    const checked = usedAnswer ?? stressTest?.answer ?? stressTest?.input;
    const hasTestsShape = shapes.has(testShapeOf(name)) || shapes.has(testShapeOf(withoutEnding(name)));
    const isAnswer = kind === 'number' || file.role.answer;
    const isColumn = 'start' in file && file.bytes < 256 && !/\S[^\S\r\n]+\S/.test(file.start);
    return {
      file,
      holds: ARCHIVE_ENDING.test(name) && !NOT_READ.includes(kind) ? 'archive' : kind,
      error: 'result' in file && file.result.status !== 'solved' ? messageOf(file.result.error) : { message: '' },
      isLikeTests: hasTestsShape || families.has(testFamilyOf(name)),
      isCompilerOutput: /\D\.out$/.test(name),
      hasTestsEnding: endings.has(endingOf(name)),
      hasRole: hasRole(path),
      isAnswer,
      mayHoldAnswers: kind === 'numbers' ? isColumn : kind !== 'binary',
      unanswered: unanswered[0],
      isNamedAfterUnanswered: afterUnanswered.has(file),
      testsWithSameStem: sameStem,
      mayAnswerItsStem: sameStem.length > 0 && (isAnswer || !sameStem[0].answer),
      usedAnswer,
      stressTest,
      agreesWith: checked && agree(file, checked) ? checked : undefined,
    };
  });
}

function stressTestOf(path: string, [test, other]: Test[] = []): Test | undefined {
  if (!test || other || /\d/.test(fileOf(path))) return undefined;
  // If neither name has a word like `in`, `out` or `data`, this may be the answer file of a missing input.
  return hasRole(path) || hasRole(test.input.path) || !looseKeyOf(fileOf(test.input.path)) ? test : undefined;
}
