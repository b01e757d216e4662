// The facts about a leftover, which is a file that pairing has put in no test. fates.ts decides from them.
import { fileOf, folderOf, foldersAbove, withoutPlaceholder } from '../archive/names.ts';
import { type Message, messageOf } from '../language/language.ts';
import { groupBy } from './collections.ts';
import type { File, Test } from './facts.ts';
import type { Finding } from './finding.ts';
import { agree } from './pairing.ts';
import { hasRole, looseKeyOf, stemOf } from './words.ts';

export interface LeftoverFacts {
  file: File;
  /** The file's kind, except that one with an archive's ending counts as an archive. */
  holds: File['kind'];
  /** Why it is no input. */
  error: Message;
  /** For a pointer: the file or folder that it stands for is in the set. */
  isFetched: boolean;
  /** It holds one number, or fits the form of the answer files. */
  isAnswer: boolean;
  testsWithSameStem: Test[];
  /** The answer file of the only test with its stem. */
  usedAnswer?: File;
  /** In a stress test, each program writes its answer beside the one input. This is that test. */
  stressTest?: Test;
  /** The file of one of those two tests that has the same answer. */
  agreesWith?: File;
}

const ARCHIVE_ENDING = /\.(zip|z\d\d|zip\.\d+|rar|7z|tar|tgz|tar\.\w+|xz|bz2|zst)$/i;
const NOT_READ: File['kind'][] = ['no-content', 'text-link', 'pointer', 'unreadable'];

/** `members` are all those of the set. */
export function leftoverFactsOf(files: File[], tests: Test[], members: Finding[]): LeftoverFacts[] {
  const inTests = new Set(tests.flatMap(({ input, answer = input }) => [input, answer]));
  const leftovers = files.filter((file) => !inTests.has(file));
  if (leftovers.length === 0) return [];
  const real = files.some(({ kind }) => kind === 'pointer') ? members.filter(({ kind }) => kind !== 'pointer') : [];
  const present = new Set(real.flatMap(({ name }) => (fileOf(name)[0] === '.' ? [] : [name, ...foldersAbove(name)])));
  const byInputStem = groupBy(tests, ({ input }) => stemOf(input.path));
  const byAnswerStem = groupBy(tests, ({ input, answer = input }) => stemOf(answer.path));
  const byFolder = groupBy(tests, ({ input }) => folderOf(input.path));

  return leftovers.map((file) => {
    const { name, path, kind } = file;
    const sameStem = byInputStem.get(stemOf(path)) ?? byAnswerStem.get(stemOf(path)) ?? [];
    const usedAnswer = sameStem.length === 1 ? sameStem[0].answer : undefined;
    const stressTest = sameStem.length > 0 ? undefined : stressTestOf(path, byFolder.get(folderOf(path)));
    const checked = usedAnswer ?? stressTest?.answer ?? stressTest?.input;
    return {
      file,
      holds: ARCHIVE_ENDING.test(name) && !NOT_READ.includes(kind) ? 'archive' : kind,
      error: 'result' in file && file.result.status !== 'solved' ? messageOf(file.result.error) : { message: '' },
      isFetched: present.has(withoutPlaceholder(name)),
      isAnswer: kind === 'number' || (file.fit?.side === 'answer' && !file.fit.isOpen),
      testsWithSameStem: sameStem,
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
