// Learns how a set names its tests. What an input's name shares with its answer's is the test's id, and the rest is a form:
//
//   big_in.txt, big_out.txt           *_in.txt, *_out.txt
//   entrada/07.txt, salida/07.txt     entrada/*.txt, salida/*.txt
//   duel.input.max, duel.output.max   *.input.*, *.output.*
//   1.txt, 1.out                      *.txt, *.out
//
// Any note fits `*.txt` or `*`. So these two are open forms, which a file fits only if its id is like the set's own.
import { fileOf, folderOf, withoutGz } from '../archive/names.ts';
import { byHabit } from './answer-names.ts';
import { groupBy } from './collections.ts';
import {
  endingOf,
  isNumber,
  isRoleWord,
  isWord,
  normalised,
  roleOf,
  tokensOf,
  withoutEnding,
  withoutLastEnding,
  withoutNumbers,
} from './words.ts';

export type Side = 'input' | 'answer';

/** A test's two paths, or its two forms. */
export type Pair = [input: string, answer: string];

/** That a file fits a form. */
export interface Fit {
  /** Undefined if it only looks like part of a test, as `big.in.gpg` does. */
  side?: Side;
  isOpen?: boolean;
  /** Nothing parts the id from the form's own letters, so `info.txt` fits `in*.txt` by chance. */
  touchesId?: boolean;
}

/** No name has a control character. */
const ID = '\0';
const SIDES: Side[] = ['input', 'answer'];
/** A set with more forms than this has no rule for its names, so any file may be part of a test. */
const MAX_FORMS = 256;
const isOpen = (form: string): boolean => /^\0(\.txt)?$/.test(form);

function commonLength(x: string, y: string, end: 'start' | 'end'): number {
  const at = (text: string, index: number): string => text[end === 'start' ? index : text.length - 1 - index];
  let length = 0;
  while (length < Math.min(x.length, y.length) && at(x, length) === at(y, length)) length++;
  return length;
}

/** The two forms of each pair. A form starts with a slash or an id, and may lie in any folder. */
export function formsOf(pairs: Pair[]): Pair[] {
  const tokens = pairs.map((pair) => {
    const inOneFolder = folderOf(pair[0]) === folderOf(pair[1]);
    return pair.map((path) => tokensOf(`/${(inOneFolder ? fileOf : withoutGz)(path)}`).map(normalised));
  });
  const counts = new Map<string, number>();
  for (const pair of tokens) for (const token of new Set(pair.flat())) counts.set(token, (counts.get(token) ?? 0) + 1);
  const recurs = (token: string): boolean => (counts.get(token) ?? 0) > 1;

  /** An id may touch a role word that we do not know, as in `qbig` and `abig`. A word that recurs is all role, unless a number ends the id: `qmax1`. */
  function withoutTouchingId(word: string, others: string[], next = ''): string {
    const longest = (end: 'start' | 'end'): number => Math.max(0, ...others.map((x) => commonLength(word, x, end)));
    const [start, end] = recurs(word) ? [0, isNumber(next) ? longest('end') : 0] : [longest('start'), longest('end')];
    const rest = word.slice(start, word.length - end);
    return (start > 0 ? ID : '') + rest + (start + rest.length < word.length ? ID : '');
  }

  function formOf(own: string[], other: string[]): string {
    const [inOwn, inOther] = [new Set(own), new Set(other)];
    const unshared = other.filter((token) => /\p{L}/u.test(token) && !inOwn.has(token) && !isRoleWord(token));
    const parts = own.map((token, at) => {
      const isEnding = at === own.length - 1 && own[at - 1] === '.' && (isRoleWord(token) || recurs(token));
      if (!isWord(token) || (isEnding && /\p{L}/u.test(token))) return token;
      return inOther.has(token)
        ? ID
        : isRoleWord(token)
          ? token
          : withoutTouchingId(token, unshared.slice(-4), own[at + 1]);
    });
    // An id takes in the signs around it, apart from one that touches a word of the form.
    return parts.join('').replace(/[^\p{L}\p{M}\d]+/gu, (signs, at, form) => {
      if (!signs.includes(ID)) return signs;
      const [before, after] = [at > 0 ? signs[0] : '', at + signs.length < form.length ? signs.at(-1) : ''];
      const endsFolder = before && before !== '/' && signs.slice(0, -1).includes('/');
      return `${before}${endsFolder ? `${ID}/${ID}` : ID}${after}`.replace(/\0+/g, ID);
    });
  }
  return tokens.map(([input, answer]) => [formOf(input, answer), formOf(answer, input)]);
}

/** For each pair's forms, whether the input is in the answer's place: by a role word, or else by the other pairs. */
export function swappedAmong(forms: Pair[]): boolean[] {
  const alike = groupBy(forms, (pair) => pair.join('\n'));
  const leaning = (form: string, role = roleOf(form.replaceAll(ID, '0'))): number => +role.input - +role.answer;
  const swapped = [...alike.values()].filter(([[input, answer]]) => {
    const [own, reversed] = [`${input}\n${answer}`, `${answer}\n${input}`].map((key) => alike.get(key)?.length ?? 0);
    return input !== answer && (leaning(answer) - leaning(input) || reversed - own + 0.5) > 0;
  });
  const all = new Set(swapped.flat());
  return forms.map((pair) => all.has(pair));
}

/** Inputs that have no answer file show their form too: by a judge's habit, and by the words that all of them have. */
function formsOfLone(inputs: string[]): Pair[] {
  const answerTo = (path: string, usual = byHabit(path)): string =>
    endingOf(path) && usual.startsWith(path) ? `${withoutEnding(path)}.out` : usual;
  const forms = formsOf(inputs.map((path) => [path, answerTo(withoutGz(path))]));
  const [first, ...others] = new Set(inputs.map((path) => `/${fileOf(path).toLowerCase()}`));
  if (others.length === 0) return forms;
  const common = (end: 'start' | 'end'): number =>
    others.reduce((length, name) => Math.min(length, commonLength(first, name, end)), first.length);
  const start = /^\/\D*[._ -]/.exec(first.slice(0, common('start')))?.[0] ?? '';
  const end = /[._ -]\D*$/.exec(first.slice(first.length - common('end')))?.[0] ?? '';
  return isOpen(start + ID + end) ? forms : [...forms, [start + ID + end, '']];
}

/** Greedy, and so in linear time. A form with no folder is held against the file's own name. */
function fits(name: string, parts: string[], hasFolder: boolean): boolean {
  const last = parts[parts.length - 1];
  let at = hasFolder ? 0 : name.lastIndexOf('/');
  for (const part of name.endsWith(last) ? parts.slice(0, -1) : []) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return name.endsWith(last) && at <= name.length - last.length;
}

/** Ids are alike if they differ only in their numbers; or in one folder, if they have the same kinds of character. */
function likenessesOf(path: string): string[] {
  const kinds = [/\d/, /[a-z]/i, /[^\0-\x7f]/].map((kind) => kind.test(withoutEnding(fileOf(path))));
  return [withoutNumbers(fileOf(path)), `${withoutNumbers(folderOf(path))}/${kinds}.${endingOf(path)}`];
}

/** `isGuess` if the answers' names are not the set's own. */
function matcherOf(paths: Pair[], forms: Pair[], isGuess: boolean): (path: string) => Fit | undefined {
  const closed = SIDES.flatMap((side, at) =>
    [...new Set(forms.map((pair) => pair[at]))].flatMap((form) => (form && !isOpen(form) ? { form, side } : [])),
  );
  const tried = closed
    .slice(0, MAX_FORMS)
    .sort((x, y) => y.form.length - x.form.length)
    .map(({ form, side }) => ({
      fit: { side, touchesId: /\p{L}\0|\0\p{L}/u.test(form) },
      parts: form.split(ID),
      hasFolder: form.lastIndexOf('/') > 0,
    }));
  const open = paths.flatMap((pair, index) =>
    SIDES.flatMap((side, at) => (isOpen(forms[index][at]) ? likenessesOf(pair[at]).map((key) => ({ key, side })) : [])),
  );
  const byLikeness = groupBy(open, ({ key }) => key);
  return (path) => {
    const name = `/${tokensOf(withoutGz(path)).map(normalised).join('')}`;
    const found = tried.find(({ parts, hasFolder }) => fits(name, parts, hasFolder));
    if (found || closed.length > MAX_FORMS) return found?.fit ?? { isOpen: true };
    // One name does not show what kind of ids a set has.
    const like = likenessesOf(path).flatMap((key, least) => byLikeness.get(key)?.[least] ?? []);
    return like.length > 0 ? { side: isGuess ? undefined : like[0].side, isOpen: true } : undefined;
  };
}

/** `forms` are those of `pairs`. `lone` are the inputs that have no answer file. */
export function formMatcher(pairs: Pair[], forms: Pair[], lone: string[]): (path: string) => Fit | undefined {
  // `.in` marks an input in any set. Where a set has it, both usual endings mark an answer.
  const hasIn = [...pairs.map(([input]) => input), ...lone].some((path) => /^inp?$/.test(endingOf(path)));
  const usual: Pair[] = [
    [`${ID}.in`, hasIn ? `${ID}.out` : ''],
    [`${ID}.inp`, hasIn ? `${ID}.ans` : ''],
  ];
  const byPairs = matcherOf(pairs, [...forms, ...usual], false);
  const unlike = lone.filter((path) => !byPairs(path));
  const unlikePairs = unlike.map((path): Pair => [path, '']);
  const byLone = matcherOf(unlikePairs, formsOfLone(unlike), true);
  const fitOf = (path: string): Fit | undefined => byPairs(path) ?? byLone(path);
  return (path) => {
    const fit = fitOf(path);
    const shorter = fit ? undefined : fitOf(withoutLastEnding(path));
    return shorter ? { ...shorter, side: undefined } : fit;
  };
}
