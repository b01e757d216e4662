// What a name says about its member. Content decides what is a valid input; names only pair members, and decide
// whether a member that is neither a valid input nor paired is a fault or a stray file.
import { splitPath, withoutGz } from './names.ts';

/** A pattern for any one of these words, which may use regular-expression syntax. */
const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`, 'i');

const INPUT_WORD = anyOf('in inp inputs? stdin 输入');
const ANSWER_WORD = anyOf('out ou outputs? stdout ans answers? expected 输出 答案');
/** These also name files that are no answers: a patch, an editorial, a judge's log. */
const WEAK_ANSWER_WORD = anyOf('sol solutions? diff res results? exp expect correct ok 结果');
const TEXT_ENDING = anyOf('txt text dat');
/** Words that say nothing about which test a file belongs to. */
export const FILLER_WORD = anyOf('tests? cases? testcases? testdata data files? std 测试 数据 文件 标准 正确 期望');
/** Words of a file that is about the tests, such as `gen_input.txt` or `seed1.txt`. */
const SETTING_WORD = anyOf(`gen generators? args params seeds? format limits? list times? memory scores? points?
  weights? config validators? checkers? spec description template`);
const TEST_FOLDER_WORD = anyOf('samples? examples? secret subtasks? groups? pretests? 样例');

export const OFFICE_ENDING = /\.(docx|xlsx|pptx|od[tsp]|epub|jar)$/i;
const NOT_TEST_ENDING =
  anyOf(`c cc cpp cxx h hpp pas java class kt py pyc rs go js ts cs rb hs sh bat cmd ps1 exe dll so
  md tex typ html? css pdf docx? xlsx? pptx? od[tsp] epub jar png jpe?g gif svg mp4 mkv avi mov
  ya?ml json xml toml conf cfg ini properties log desc hint statement download
  md5 sha\\d* sum bak orig old tmp swp`);
const DOCUMENT =
  /^(read_?me|licen[cs]e|copying|notice|notes?|change(s|log)|authors|cmakelists|makefile|requirements|statement|solution|editorial|config)([-_.][a-z]+)*$|说明|题面|题解/i;

/** Role words are cut out even where they touch other letters, as in `sampleinput1` or `样例输入`. */
const TOKEN =
  /((?:[Ii]nput|[Oo]utput|[Aa]nswer)s?|(?:INPUT|OUTPUT|ANSWER)S?|输入|输出|答案|结果|测试|数据|文件|\d+|[^\p{L}\d])|(?<=[a-z])(?=[A-Z])/u;

/** A path as words, numbers and single separators: `in/Max_01.txt` is `in`, `/`, `Max`, `_`, `01`, `.`, `txt`. */
export const tokensOf = (path: string): string[] => path.normalize('NFC').split(TOKEN).filter(Boolean);

export const isNumber = (token: string): boolean => /^\d/.test(token);
export const isSeparator = (token: string): boolean => !/^[\p{L}\d]/u.test(token);

/** The letters after a file's last point, in lower case. */
export const endingOf = (name: string): string =>
  /\.([a-z][a-z\d]*)$/i.exec(splitPath(name)[1])?.[1].toLowerCase() ?? '';

/** Spells out the roles that are one letter: Polygon's `01.a`, and USACO's `I.1` and `O.1`. */
function spelledOut(name: string): [folder: string, file: string] {
  const [folder, file] = splitPath(name);
  return [
    folder,
    file
      .replace(/\.a$/i, '.sol')
      .replace(/^i(?=\.\d+$)/i, 'in')
      .replace(/^o(?=\.\d+$)/i, 'out'),
  ];
}

export const isRoleWord = (token: string): boolean =>
  INPUT_WORD.test(token) || ANSWER_WORD.test(token) || WEAK_ANSWER_WORD.test(token) || TEXT_ENDING.test(token);

/** The words and numbers that say which test a member belongs to: all but role words and text endings. */
export const ownTokens = (name: string): string[] =>
  tokensOf(spelledOut(name).join('')).filter((token) => !isSeparator(token) && !isRoleWord(token));

export interface Role {
  /** `name` where the file's own name says so, and `place` where only its folder does, or it is just a number. */
  input?: 'name' | 'place';
  /** `weak` where the word has other uses too. */
  answer?: 'sure' | 'weak';
  /** A source, a document or configuration, going by its name. */
  stray?: boolean;
}

export function roleOf(name: string): Role {
  const [folder, file] = spelledOut(name);
  const ending = endingOf(file);
  const words = tokensOf(file).filter((token) => !isSeparator(token) && !TEXT_ENDING.test(token));
  const endsIn = (word: RegExp): boolean =>
    word.test(/\.([a-z]+)(\.txt|\.dat|[._-]?\d[\w.]*)?$/i.exec(file)?.[1] ?? '');
  const hasRoleEnding = [INPUT_WORD, ANSWER_WORD, WEAK_ANSWER_WORD].some(endsIn);
  if (NOT_TEST_ENDING.test(ending) || (!hasRoleEnding && DOCUMENT.test(file))) return { stray: true };

  // In the middle of a name, as in `tests_in_order.txt`, a role word is just a word.
  const isAtEdge = (at: number): boolean => [words[at - 1], words[at + 1]].some((next) => !next || isNumber(next));
  const says = (word: RegExp): boolean =>
    words.some((token, at) => word.test(token) && isAtEdge(at)) || file.split('.').some((part) => word.test(part));
  const isAboutTests = isSetting(file) && !words.some(isNumber);
  const folders = folder.split('/').map((segment) => tokensOf(segment).filter(isMeaningful));
  const isIn = (word: RegExp): boolean =>
    folders.some((tokens) => tokens.some((token) => word.test(token)) && tokens.every(isRoleWord));

  const role: Role = {};
  if (endsIn(INPUT_WORD) || (says(INPUT_WORD) && !isAboutTests)) role.input = 'name';
  else if (isIn(INPUT_WORD) || /^\d+$/.test(file)) role.input = 'place';
  if (endsIn(ANSWER_WORD) || isIn(ANSWER_WORD) || (says(ANSWER_WORD) && !isAboutTests)) role.answer = 'sure';
  else if (isIn(WEAK_ANSWER_WORD) || says(WEAK_ANSWER_WORD)) role.answer = 'weak';
  return role;
}

const isMeaningful = (token: string): boolean => !isSeparator(token) && !isNumber(token) && !FILLER_WORD.test(token);

export const isSetting = (name: string): boolean => tokensOf(name).some((token) => SETTING_WORD.test(token));

/** For a link that cannot be followed: whether it may have been a folder of tests. */
export function isNamedAsTestFolder(name: string): boolean {
  const tokens = tokensOf(splitPath(name)[1]);
  const suggestsTests = (token: string): boolean =>
    isNumber(token) || isRoleWord(token) || FILLER_WORD.test(token) || TEST_FOLDER_WORD.test(token);
  return endingOf(name) === '' && tokens.some(suggestsTests);
}

/** A name without its numbers: `t1.txt` and `t20.txt` have one shape. */
export const shapeOf = (name: string): string => withoutGz(name).toLowerCase().replace(/\d+/g, '#');

/** Tells whether a name is like one of `names`: it has its shape, or an ending of the set's own, such as `.key`. */
export function likeAnyOf(names: string[]): (name: string) => boolean {
  const shapes = new Set(names.map(shapeOf));
  const endings = new Set(names.map(endingOf).filter((ending) => ending && !TEXT_ENDING.test(ending)));
  return (name) => shapes.has(shapeOf(name)) || (endings.has(endingOf(name)) && !NOT_TEST_ENDING.test(endingOf(name)));
}
