// Learns how a set names its tests. What an input's name shares with its answer's is the test's id, and the rest is a form:
//
//   big_in.txt, big_out.txt           *_in.txt, *_out.txt
//   entrada/07.txt, salida/07.txt     entrada/*.txt, salida/*.txt
//   duel.input.max, duel.output.max   *.input.*, *.output.*
//   1.txt, 1.out                      *.txt, *.out
//
// A form only tells the side of a file that is in no sound pair. It is never a reason to skip one.
import { folderOf, withoutGz } from '../archive/names.ts';
import { groupBy } from './collections.ts';
import { isNumber, isRoleWord, isWord, normalised, roleOf, tokensOf } from './words.ts';

export type Side = 'input' | 'answer';

/** A test's two paths, or its two forms. */
export type Pair = [input: string, answer: string];

/** That a file fits a form. */
export interface Fit {
  side: Side;
  /** The form is `*.txt`, which any note would fit too. */
  isOpen: boolean;
}

/** No name has a control character. */
const ID = '\0';
/** Each form is tried on each leftover, so their number is limited. */
const MAX_FORMS = 256;
/** These mean the same in any set. */
const USUAL: Pair[] = [
  [`${ID}.in`, `${ID}.out`],
  [`${ID}.inp`, `${ID}.ans`],
];

function commonLength(x: string, y: string, end: 'start' | 'end'): number {
  const at = (text: string, index: number): string => text[end === 'start' ? index : text.length - 1 - index];
  let length = 0;
  while (length < Math.min(x.length, y.length) && at(x, length) === at(y, length)) length++;
  return length;
}

/** The two forms of each pair. A form starts with a slash or an id, and may lie in any folder. */
export function formsOf(pairs: Pair[]): Pair[] {
  const tokens = pairs.map((pair) => {
    const shared = folderOf(pair[0].slice(0, commonLength(...pair, 'start')));
    return pair.map((path) => tokensOf(`/${withoutGz(path.slice(shared.length))}`).map(normalised));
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

/** For each pair, whether the input is in the answer's place: by a role word, or else by the other pairs. */
export function swappedAmong(forms: Pair[], paths: Pair[]): boolean[] {
  const alike = groupBy(forms, (pair) => pair.join('\n'));
  const leaning = (form: string, role = roleOf(form.replaceAll(ID, '0'))): number => +role.input - +role.answer;
  const swapped = [...alike.values()].filter(([[input, answer]]) => {
    const [own, reversed] = [`${input}\n${answer}`, `${answer}\n${input}`].map((key) => alike.get(key)?.length ?? 0);
    return input !== answer && (leaning(answer) - leaning(input) || reversed - own + 0.5) > 0;
  });
  const all = new Set(swapped.flat());
  // An id that touches a role word can hide a pair's own forms, so it is also held against the most common ones.
  const usual = [...alike.values()].reduce((most, group) => (group.length > most.length ? group : most), []);
  const fitOf = formMatcher(usual.length > 1 && !all.has(usual[0]) ? [usual[0]] : []);
  const isReversed = ([input, answer]: Pair): boolean =>
    fitOf(input)?.side === 'answer' && fitOf(answer)?.side === 'input';
  const common = new Set(usual);
  return forms.map((pair, at) => all.has(pair) || (!common.has(pair) && isReversed(paths[at])));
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

/** Gives the longest form that a path fits. */
export function formMatcher(forms: Pair[]): (path: string) => Fit | undefined {
  const tried = (['input', 'answer'] as const)
    .flatMap((side, at) => {
      const distinct = new Set([...USUAL, ...forms].map((pair) => pair[at]));
      return [...distinct].slice(0, MAX_FORMS).map((form) => ({ side, form }));
    })
    .filter(({ form }) => form !== ID)
    .sort((x, y) => y.form.length - x.form.length)
    .map(({ side, form }) => ({
      fit: { side, isOpen: form === `${ID}.txt` },
      parts: form.split(ID),
      hasFolder: form.lastIndexOf('/') > 0,
    }));
  return (path) => {
    const name = `/${tokensOf(withoutGz(path)).map(normalised).join('')}`;
    return tried.find(({ parts, hasFolder }) => fits(name, parts, hasFolder))?.fit;
  };
}
