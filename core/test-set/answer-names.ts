// Names the answer file of an input that has none, as the set's layout would.

import { fileOf, folderOf, withoutGz } from '../archive/names.ts';
import { literalPattern } from '../language/text.ts';
import { type ArchiveResult, type Case, namesIn } from '../result.ts';
import { isRoleWord, isWord, normalised, tokensOf, withoutEnding } from './words.ts';

/** The judges' own habits, for a set that has no answer file to copy from. The first that fits is used. */
const HABITS: [input: RegExp, answer: string][] = [
  [/\.(in|inp)(?=(\.txt|[._-]?\d[\w.]*)?$)/i, '.out'],
  [/input(?!.*input)/i, 'output'],
  [/(?<![a-z])in(?![a-z])/i, 'out'],
  [/输入/, '输出'],
  [/^I(?=\.\d+$)/i, 'O'],
];

/** `to` in the letter case of `from`. */
function inCaseOf(from: string, to: string): string {
  if (from === from.toUpperCase()) return to.toUpperCase();
  return /^[A-Z]/.test(from) ? to[0].toUpperCase() + to.slice(1) : to;
}

export function byHabit(input: string): string {
  const [folder, file] = [folderOf(input), fileOf(input)];
  const twin = folder.replace(/(?<=^|\/)(in|输入)(?=(puts?)?\/)/gi, (word) =>
    word === '输入' ? '输出' : inCaseOf(word, 'out'),
  );
  const [pattern, word] = HABITS.find(([habit]) => habit.test(file)) ?? [];
  const answer = pattern && word ? file.replace(pattern, (found) => inCaseOf(found, word)) : undefined;
  if (/(^|\/)data\/(sample|secret)\//i.test(folder) && answer) return folder + answer.replace(/\.out$/, '.ans');
  if (answer || twin !== folder) return twin + (answer ?? file);
  if (/^\d+$/.test(file)) return `${folder}${file}.a`;
  return folder + (/\.dat$/i.test(file) ? file.replace(/dat$/i, 'ans') : `${file.replace(/\.txt$/i, '')}.out`);
}

/** Cuts a name at what it shares with its partner: `in/big_2.txt` beside `out/big_2.txt` is `in/`, `big_2`, `.txt`. */
function cut(name: string, partner: string): string[] {
  const [tokens, shared] = [name, partner].map((each) => tokensOf(withoutEnding(each)));
  const isShared = (token: string): boolean =>
    !isRoleWord(token) && shared.some((each) => normalised(each) === normalised(token));
  // No name has a backslash, so it can go round each shared word, and then round each group of them.
  const marked = tokens.map((token) => (isWord(token) && isShared(token) ? `\\${token}\\` : token)).join('');
  const parts = (marked + name.slice(withoutEnding(name).length)).split('\\');
  for (let at = parts.length - 3; at > 0; at -= 2)
    if (!tokensOf(parts[at]).some(isWord)) parts.splice(at - 1, 3, parts.slice(at - 1, at + 2).join(''));
  return parts;
}

/** Each `(.+)` of a pattern multiplies the time that a name can take to match. */
const MAX_PARTS = 7;
const MAX_EXAMPLES = 64;

/** The ways in which the set's own pairs turn an input's name into its answer's, the most specific first. */
function examplesIn(pairs: string[][]): ((input: string) => string | undefined)[] {
  const fixedText = (parts: string[]): string => parts.filter((_, at) => at % 2 === 0).join('\0');
  const cuts = pairs
    .map(([input, answer]) => [cut(input, answer), cut(answer, input)])
    .filter(([from, to]) => from.length === to.length && from.length > 1 && from.length <= MAX_PARTS);
  return [...new Map(cuts.map((example) => [fixedText(example[0]), example]))]
    .slice(0, MAX_EXAMPLES)
    .sort(([x], [y]) => y.length - x.length)
    .map(([text, [from, to]]) => {
      const pattern = new RegExp(`^${literalPattern(text).replaceAll('\0', '(.+)')}$`, 's');
      const padded = (own: string, at: number): string =>
        from[at] === to[at]
          ? own
          : own.replace(/\d+$/, (number) => normalised(number).padStart(/\d*$/.exec(to[at])?.[0].length ?? 0, '0'));
      return (input) => {
        const found = pattern.exec(input);
        return found ? to.map((part, at) => (at % 2 ? padded(found[(at + 1) / 2], at) : part)).join('') : undefined;
      };
    });
}

/** Gives each case's answer a name that no other member has. A case's own answer file keeps its name. */
export function answerNamer(result: ArchiveResult): (each: Case) => string {
  const { cases } = result;
  const paired = cases.flatMap(({ name, answerFile }) => (answerFile ? [[name, answerFile].map(withoutGz)] : []));
  const examples = paired.length < cases.length ? examplesIn(paired) : [];
  const reserved = new Set([...namesIn(result), ...paired.map(([, answer]) => answer)]);
  const given = new Set<string>();

  const freeName = (name: string): string => {
    const inferred = examples.flatMap((answerTo) => answerTo(withoutGz(name)) ?? []);
    return [...inferred, byHabit(name)].find((each) => !reserved.has(each) && !given.has(each)) ?? `${name}.out`;
  };

  return ({ name, answerFile }) => {
    let chosen = answerFile ? withoutGz(answerFile) : freeName(name);
    while (given.has(chosen) || (!answerFile && reserved.has(chosen))) chosen += '.out';
    given.add(chosen);
    return chosen;
  };
}
