// The terms in which names are compared, each with its value for `day1/in/Big_07.txt`:
//
//   words    day 1 in Big 07 txt   letters or digits, without what parts them
//   role     input                 what its role words say: `in` and `out` tell the side, and not which test it is
//   key      day 1 big 7           the other words, normalised. An input and its answer file usually share it
//   stem     day 1 big 7           the key without the ending, even an unknown one such as `.cor`
//   ending   txt                   what follows the last point
import { fileOf, withoutGz } from '../archive/names.ts';
import { inNormalForm } from '../language/text.ts';

/** A pattern for any one of these words, which may use regular-expression syntax. */
export const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`, 'i');

const INPUT = 'in inp inputs? stdin (标准)?输入';
const ANSWER = 'out ou outputs? stdout ans answers? expected (标准|正确|期望)?(输出|答案)';
const [INPUT_WORD, ANSWER_WORD] = [INPUT, ANSWER].map(anyOf);
/** The last ones also name files that are no answers: a patch, an editorial, a judge's log. */
const ROLE_WORD = anyOf(`${INPUT} ${ANSWER} txt text dat sol solutions? diff res results? exp expect correct ok 结果`);

/** Role words are cut out even where they touch other letters, as in `sampleinput1` or `样例输入`. */
const TOKEN =
  /((?:[Ii]nput|[Oo]utput|[Aa]nswer)s?|(?:INPUT|OUTPUT|ANSWER)S?|(?:标准|正确|期望)?(?:输出|答案)|(?:标准)?输入|结果|\d+|[^\p{L}\p{M}\d])|(?<=[a-z])(?=[A-Z])/u;

/** A path as words, numbers and single separators: `in/Max_01.txt` is `in`, `/`, `Max`, `_`, `01`, `.`, `txt`. */
export const tokensOf = (path: string): string[] => inNormalForm(path, 'NFC').split(TOKEN).filter(Boolean);

export const isWord = (token: string): boolean => /^[\p{L}\p{M}\d]/u.test(token);
export const isNumber = (token: string): boolean => /^\d/.test(token);
export const isRoleWord = (token: string): boolean => ROLE_WORD.test(token);
export const wordsOf = (path: string): string[] => tokensOf(withoutGz(path)).filter(isWord);

/** Without letter case, and a number by its value. */
export const normalised = (word: string): string => word.toLowerCase().replace(/^0+(?=\d)/, '');

/** Spells out the roles that are one letter: Polygon's `01.a`, and USACO's `I.1` and `O.1`. */
const spelledOut = (path: string): string =>
  withoutGz(path)
    .replace(/\.a$/i, '.ans')
    .replace(/(?<=^|\/)[io](?=\.\d+$)/i, (letter) => (/i/i.test(letter) ? 'in' : 'out'));

const keyTokensOf = (path: string): string[] => tokensOf(spelledOut(path)).filter((token) => !isRoleWord(token));
export const keyWordsOf = (path: string): string[] => keyTokensOf(path).filter(isWord).map(normalised);
export const keyOf = (path: string): string => keyWordsOf(path).join(' ');

const ANY_TEST = /\b(tests?|cases?|data|files?|std)(?!\p{L})|测试|数据|文件|标准|正确|期望|(?<=\p{L})(in|out|ans)\b/giu;
/** Also without the words that fit any test, and without a role word at the end of another. */
export const looseKeyOf = (path: string): string => keyOf(path.replace(ANY_TEST, '/'));
export const withoutEnding = (path: string): string => withoutGz(path).replace(/\.\p{L}[\p{L}\p{M}]*$/u, '');

/** Any ending, such as `.md5` or `.001`. */
export const withoutLastEnding = (path: string): string => withoutGz(path).replace(/\.[^./]*$/, '');

/** `1.cor` and `1_out_win.txt` have the stem of `1.in`. */
export const stemOf = (path: string): string => keyOf(withoutEnding(path).replace(/(?<=\d[._-]out)[._-][^\d/]*$/i, ''));

/** What an input's name shares with its answer's, from the strictest to the loosest. */
export const KEYS: ((path: string) => string)[] = [
  withoutEnding, // 1.in and 1.key
  (path) => keyTokensOf(path).join(''), // _in/01.txt and _out/01.txt
  (path) => keyTokensOf(path).filter(isWord).join(' '), // in/01.txt and 01.out
  keyOf, // Input1.txt and output01.txt
  looseKeyOf, // tests/bigin.txt and std/bigout.txt
];

export const endingOf = (path: string): string => /\.(\p{L}[^.]*)$/u.exec(fileOf(path))?.[1].toLowerCase() ?? '';

export const withoutNumbers = (path: string): string => withoutGz(path).toLowerCase().replace(/\d+/g, '#');

/** `out/1.in` has both roles, and `input1.key` neither. */
export type Role = { input: boolean; answer: boolean };

export function roleOf(path: string): Role {
  // In the middle of a name, as in `tests_in_order.txt`, a role word is just a word.
  const tokens = tokensOf(spelledOut(path));
  const isEdge = (at: number, step: number): boolean =>
    /^[-_ ]$/.test(tokens[at + step] ?? '') ? isEdge(at + step, step) : /^([./\d]|$)/.test(tokens[at + step] ?? '');
  const says = (word: RegExp): boolean =>
    tokens.some((token, at) => word.test(token) && (isEdge(at, -1) || isEdge(at, 1)));
  return {
    input: says(INPUT_WORD) && /^((inp?|input|txt|text|dat)\d*)?$/.test(endingOf(path)),
    answer: says(ANSWER_WORD),
  };
}

export const hasRole = (path: string): boolean => Object.values(roleOf(path)).includes(true);

/** Polygon's `01.a`; or a whole folder, stem or ending is an answer's word, perhaps with a number. `negative_answer.txt` may be an input. */
export const isNamedAsAnswer = (path: string): boolean =>
  /(^|\/)\d+\.a$/i.test(path) ||
  path
    .split(/[./]/)
    .map((step) => wordsOf(step).filter((word) => !isNumber(word)))
    .some((words) => words.length > 0 && words.every((word) => ANSWER_WORD.test(word)));

/** One term's values for these names. An empty value matches nothing, so it is left out. */
export const termSet = (term: (name: string) => string, names: string[]): Set<string> =>
  new Set(names.map(term).filter(Boolean));
