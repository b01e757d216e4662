// Names the answer file of an input that has none, as the set's layout would.

import type { ArchiveResult, Case } from '../result.ts';
import { splitPath, withoutGz } from './names.ts';
import { isRoleWord, isSeparator, tokensOf } from './roles.ts';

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

function byHabit(input: string): string {
  const [folder, file] = splitPath(input);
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

/** Cuts a name into fixed text at the even places and the parts that vary from test to test at the odd ones. */
type Cut = (name: string) => string[];

const atNumbers: Cut = (name) => name.split(/(\d+)/);

/** `in/big_2.txt` becomes `in/`, `big_2`, `.txt`. */
const atOwnWords: Cut = (name) => {
  const ending = /\.[a-z]+$/i.exec(name)?.[0] ?? '';
  const parts = [''];
  let separators = '';
  for (const token of tokensOf(name.slice(0, name.length - ending.length))) {
    if (isSeparator(token)) {
      separators += token;
      continue;
    }
    const isInOwn = parts.length % 2 === 0;
    if (isInOwn === !isRoleWord(token)) parts[parts.length - 1] += separators + token;
    else if (isInOwn) parts.push(separators + token);
    else parts.push(`${parts.pop()}${separators}`, token);
    separators = '';
  }
  if (parts.length % 2 === 0) parts.push('');
  parts[parts.length - 1] += separators + ending;
  return parts;
};

const fixedText = (parts: string[]): string => parts.filter((_, at) => at % 2 === 0).join('*');

/** Makes in the example's answer name the changes that lead from the example's input name to `input`. */
function byExample(input: string[], exampleInput: string[], exampleAnswer: string[]): string | undefined {
  const unpadded = (part: string): string => part.toLowerCase().replace(/(?<!\d)0+(?=\d)/g, '');
  let from = -1;
  const parts = exampleAnswer.map((part, at) => {
    if (at % 2 === 0) return part;
    const matches = (each: string, index: number): boolean => index % 2 === 1 && unpadded(each) === unpadded(part);
    const next = exampleInput.findIndex((each, index) => index > from && matches(each, index));
    from = next < 0 ? exampleInput.findIndex(matches) : next;
    if (from < 0) return undefined;
    const isRepadded = /^\d+$/.test(part) && part !== exampleInput[from];
    return isRepadded ? unpadded(input[from]).padStart(part.length, '0') : input[from];
  });
  return parts.length > 1 && !parts.includes(undefined) ? parts.join('') : undefined;
}

/** Gives each case's answer a name that no other member has. A case's own answer file keeps its name. */
export function answerNamer({ cases, unchecked, skipped }: ArchiveResult): (each: Case) => string {
  const paired = cases.flatMap(({ name, answerFile }) => (answerFile ? [[name, answerFile].map(withoutGz)] : []));
  const examples = [atNumbers, atOwnWords].map((cut) => ({
    cut,
    byText: new Map(paired.map((pair) => [fixedText(cut(pair[0])), pair])),
  }));
  const members = [...cases, ...unchecked, ...skipped].map(({ name }) => name);
  const reserved = new Set([...members, ...paired.map(([, answer]) => answer)]);
  const given = new Set<string>();

  const freeName = (name: string): string => {
    const inferred = examples.flatMap(({ cut, byText }) => {
      const parts = cut(withoutGz(name));
      const example = byText.get(fixedText(parts));
      return (example && byExample(parts, cut(example[0]), cut(example[1]))) ?? [];
    });
    return [...inferred, byHabit(name)].find((each) => !reserved.has(each) && !given.has(each)) ?? `${name}.out`;
  };

  return ({ name, answerFile }) => {
    let chosen = answerFile ? withoutGz(answerFile) : freeName(name);
    while (given.has(chosen) || (!answerFile && reserved.has(chosen))) chosen += '.out';
    given.add(chosen);
    return chosen;
  };
}
