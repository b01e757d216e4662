// Pairs answer files with inputs, by their names. fates.ts decides on whatever is not paired.
import { fileOf } from '../archive/names.ts';
import { groupBy } from './collections.ts';
import { type File, pathsOf, type Test } from './facts.ts';
import { answerOf } from './finding.ts';
import {
  endingOf,
  hasRole,
  isNumber,
  KEYS,
  keyOf,
  keyWordsOf,
  roleOf,
  withoutEnding,
  withoutNumbers,
} from './words.ts';

/** Gives a key to each of one side's `paths`, or undefined to one that is not to be paired in this way. */
type Strategy = (paths: string[], otherSide: string[], paired: string[]) => (path: string) => string | undefined;

/** Drops the start and the end that all inputs, or all answer files, share: `saida` in `saidabig` and `saidamax`. */
const withoutCommonEnds: Strategy = (paths) => {
  const isCommon = (at: number, sign = paths[0].at(at) ?? '0'): boolean =>
    paths.length > 1 && !isNumber(sign) && paths.every((path) => path.at(at) === sign);
  let [start, end] = [0, 0];
  while (isCommon(start)) start++;
  while (isCommon(-1 - end)) end++;
  return (path) => path.slice(start, path.length - end) || undefined;
};

/** Drops words that occur only in inputs, or only in answer files: `big/entrada.txt` pairs with `big/saida.txt`. */
const withoutLearntWords: Strategy = (_, otherSide, paired) => {
  const shared = new Set(otherSide.flatMap(keyWordsOf));
  const pairedEndings = new Set(paired.map(endingOf).filter((ending) => ending !== 'txt'));
  const sharedKeyOf = (words: string[]): string =>
    [...words.filter(isNumber), ...new Set(words.filter((word) => !isNumber(word) && shared.has(word)))].join(' ');
  const taken = new Set(paired.map((path) => sharedKeyOf(keyWordsOf(path))));
  return (path) => {
    const words = keyWordsOf(path);
    const key = sharedKeyOf(words);
    // Where `1.in` has `1.out`, the `large` of `large.out` or `1_large.out` names a test, and is no role word.
    const isMarkedAsAnswer = paired.length > 0 && (roleOf(path).answer || pairedEndings.has(endingOf(path)));
    const hasOwnNumber = words.some(isNumber) && !taken.has(key);
    return isMarkedAsAnswer && !hasOwnNumber && words.some((word) => !shared.has(word)) ? undefined : key;
  };
};

/** `day1/in/2.txt` and `out/2.txt`. But where `g1/1.in` has `g1/1.out`, the folder of `g2/2.out` names its test. */
const withoutFolders: Strategy = (_, __, paired) => {
  const taken = new Set(paired.map((path) => withoutNumbers(fileOf(path))));
  return (path) => (!taken.has(withoutNumbers(fileOf(path))) && keyOf(withoutEnding(fileOf(path)))) || undefined;
};

/** Drops the words that most inputs or most answer files have. If one pair is swapped, each side has both role words. */
const withoutCommonWords: Strategy = (paths, otherSide, paired) => {
  const common = [paths, otherSide].flatMap((side) => {
    const words = groupBy(
      side.flatMap((path) => [...new Set(keyWordsOf(path))]),
      String,
    );
    return [...words].flatMap(([word, { length }]) => (length > Math.max(side.length / 2, 1) ? word : []));
  });
  const dropped = new Set(common.filter((word) => !isNumber(word)));
  const keyIn = (path: string): string =>
    keyWordsOf(path)
      .filter((word) => !dropped.has(word))
      .join(' ');
  return (path) => (paired.length === 0 && !hasRole(path) && keyIn(path)) || undefined;
};

/** Each pairs what the ones before it have left. */
const STRATEGIES: Strategy[] = [
  ...KEYS.map((key) => () => key),
  withoutLearntWords,
  withoutCommonEnds,
  withoutLearntWords, // again, since the `a` of `2b/a.txt` is a role word only once `1a/q.txt` has gone
  withoutFolders,
  withoutCommonWords,
];

const namedAsInput = ({ role }: File): boolean => role.input;
const namedAsAnswer = ({ role }: File): boolean => role.answer;
/** Where two answer files fit, this one is the setter's, and the other is some program's output. */
const isExpected = ({ path }: File): boolean => /\.ans\b|expected|answer|correct|答案|标准|正确|期望/i.test(path);

/** Narrows the files down by each preference in turn, unless none of them meets it. */
const preferring = (files: File[], ...preferences: ((file: File) => boolean)[]): File[] =>
  preferences.reduce((left, wanted) => (left.length > 1 && left.some(wanted) ? left.filter(wanted) : left), files);

export const agree = (x: File, y: File): boolean => x.kind === 'number' && !x.isRefused && x.value === answerOf(y);

/** One answer file serves one input, and a tie is never guessed. */
export function pair(inputs: File[], answers: File[]): Test[] {
  const pairs = new Map<File, File>();
  let spare = answers;
  for (const strategy of STRATEGIES) {
    const open = inputs.filter((input) => !pairs.has(input));
    if (open.length === 0 || spare.length === 0) break;
    const inputKey = strategy(pathsOf(open), pathsOf(spare), []);
    const answerKey = strategy(pathsOf(spare), pathsOf(open), pathsOf([...pairs.values()]));
    const answersByKey = groupBy(spare, ({ path }) => answerKey(path));
    for (const [key, rivals] of groupBy(open, ({ path }) => inputKey(path))) {
      const [input, rival] = preferring(rivals, namedAsInput);
      const [answer, ...others] = preferring(answersByKey.get(key) ?? [], namedAsAnswer, isExpected);
      if (key === undefined || rival || !answer) continue;
      if (!others.every((other) => agree(other, answer)) && !namedAsAnswer(answer)) continue;
      pairs.set(input, answer);
      answersByKey.delete(key);
    }
    spare = [...answersByKey.values()].flat();
  }
  // `output.txt` is named more like `input.txt` than `expected_output.txt` is, so it has been paired first.
  const expected = groupBy(spare.filter(isExpected), ({ path }) => keyOf(path));
  for (const [key, [[input, answer], rival]] of groupBy(expected.size > 0 ? [...pairs] : [], ([, { path }]) =>
    keyOf(path),
  )) {
    const [better] = rival || isExpected(answer) ? [] : (expected.get(key) ?? []);
    if (better?.kind === 'number' && !agree(better, answer)) pairs.set(input, better);
  }
  return inputs.map((input) => ({ input, answer: pairs.get(input) }));
}
