// File names that are never tests: sources, documents, settings, and the folders of packages. Any other name may be one.

import { fileOf, folderOf, withoutPlaceholder } from '../archive/names.ts';
import { type Placed, pathsOf } from './facts.ts';
import { answerOf, type Finding, type Ignore } from './finding.ts';
import { ourResultsAmong } from './our-output.ts';
import { anyOf, endingOf, hasRole, isNumber, normalised, roleOf, shapeOf, termSet, wordsOf } from './words.ts';

const HIDDEN = /(^|\/)(\.|(__MACOSX|\$recycle\.bin|system volume information|thumbs\.db|desktop\.ini)(\/|$))|~$/i;
const VALIDATOR_TESTS = /^((in)?valid_outputs?|invalid_(inputs?|answers?)|(validator|checker)-tests)$/;

/** Folders that hold no tests, but only beside the file that marks their package: a setter may use such names too. */
const PACKAGE_FOLDERS: [folder: RegExp, marker: string][] = [
  [anyOf('files statements statement-sections solutions scripts stresses'), 'problem.xml'], // Polygon
  [anyOf('gen sol att statement'), 'task.yaml'], // CMS
  [anyOf('attachments submissions generators statement problem_statement \\w+_validators?'), 'problem.yaml'], // Kattis
  [anyOf('source src'), '*.cdf'], // Lemon
  [anyOf('source src'), 'data/dataconf.xml'], // Cena
];

const ENDING = anyOf(`c cc cpp cxx h hpp pas java class kt py pyc rs go js ts cs rb hs sh bat cmd ps1 exe dll so
  md tex typ html? css pdf docx? xlsx? pptx? od[tsp] epub jar png jpe?g gif svg mp4 mkv avi mov
  ya?ml json xml toml conf cfg ini properties cdf log desc hint download md5 sha\\d* sum bak orig old tmp swp`);
const WORD = anyOf(`read(me)? licen[cs]e copying notice notes? change(s|log) authors cmake(lists)? makefile requirements
  statement editorial description .*(说明|题面|题解).* config info spec format template versions? validators? checkers?
  gen generators? args params seeds? limits? times? memory scores? points? weights?`);
/** May stand beside such a word, as in `random_seed.txt` or `input_format.txt`. */
const FILLER = anyOf('txt me lists input output random max tests? cases? data problem en zh cn');

export interface PlaceFacts {
  file: Finding;
  isIgnored: boolean;
  isHidden: boolean;
  isOurResult: boolean;
  /** It lies below a folder that holds no tests. */
  folder?: 'validator-tests' | 'package';
}

export function placeFactsOf(members: Finding[], isIgnored?: Ignore['has']): PlaceFacts[] {
  // Without the look-behind, a long name takes quadratic time.
  const names = new Set(members.map(({ name }) => name.toLowerCase().replace(/(?<![^/])[^/]+\.cdf$/, '*.cdf')));
  const kattisData = new Set([...names].map((name) => /^(.*\/|)(sample|secret)\//.exec(name)?.[1]));
  const ourResults = ourResultsAmong(members);
  return members.map((file) => ({
    file,
    isIgnored: file.kind === 'ignored' || Boolean(isIgnored?.(file.name)),
    isHidden: HIDDEN.test(withoutPlaceholder(file.name)),
    isOurResult: ourResults.has(file),
    folder: folderKindOf(file.name, names, kattisData),
  }));
}

/** `kattisData` has the folders that hold `sample/` or `secret/`. */
function folderKindOf(name: string, names: Set<string>, kattisData: Set<string | undefined>): PlaceFacts['folder'] {
  let parent = '';
  for (const folder of name.toLowerCase().split('/').slice(0, -1)) {
    // Below these, any folder is a group of tests.
    if (/(^|\/)data\/(sample|secret)\/$/.test(parent)) break;
    const isInKattisData =
      parent.endsWith('data/') && (kattisData.has(parent) || names.has(`${parent.slice(0, -5)}problem.yaml`));
    if (VALIDATOR_TESTS.test(folder) || (folder === 'bad' && isInKattisData)) return 'validator-tests';
    if (PACKAGE_FOLDERS.some(([pattern, marker]) => pattern.test(folder) && names.has(parent + marker)))
      return 'package';
    parent += `${folder}/`;
  }
  return undefined;
}

/** We could not look into these, so a word in the name proves nothing. */
const UNSEEN: Finding['kind'][] = ['unreadable', 'lfs-pointer', 'text-link', 'no-content', 'archive'];

/** Where a file lies and how it is named, apart from its own words: `in/big.txt` and `in/max_weight.txt` have one form. */
function formOf(path: string): string {
  const [folder, file] = [folderOf(path), fileOf(path)];
  const place = hasRole(folder) ? [roleOf(folder)] : [shapeOf(folder), /\d/.test(file)];
  return JSON.stringify([...place, roleOf(file), endingOf(file)]);
}

/** The forms that say which side a file is on: by a role word, or by a folder that holds one side alone. */
function testFormsOf(members: Placed[]): Set<string> {
  const inputs = members.filter(({ kind }) => kind === 'input');
  const values = new Set(inputs.map(answerOf));
  const answers = members.filter((each) => each.kind === 'number' && values.has(each.value));
  const [inputFolders, answerFolders] = [inputs, answers].map((side) => termSet(folderOf, pathsOf(side)));
  const showsSide = (path: string): boolean =>
    hasRole(path) || (answers.length > 0 && inputFolders.has(folderOf(path)) !== answerFolders.has(folderOf(path)));
  const isExcused = (path: string): boolean => ownWordsOf(path).some((word) => WORD.test(word));
  return termSet(
    formOf,
    [...pathsOf(inputs), ...pathsOf(answers).filter((path) => !isExcused(path))].filter(showsSide),
  );
}

const ownWordsOf = (path: string): string[] =>
  wordsOf(fileOf(withoutPlaceholder(path))).filter((word) => !isNumber(word) && !FILLER.test(word));

/** The members that are named as a source, a document or a setting: by their ending, or by all of their words. */
export function sourcesAndDocumentsAmong(members: Placed[]): Set<Finding> {
  // Endings and words of the set's own inputs do not count, since a test may well be called `limit`.
  const inputs = members.filter(({ kind }) => kind === 'input').map(({ name }) => fileOf(name));
  const inputEndings = termSet(endingOf, inputs);
  const inputWords = termSet(normalised, inputs.flatMap(wordsOf));
  let testForms: Set<string> | undefined;
  const isDocument = (member: Placed): boolean => {
    const { name, path, kind } = member;
    if (kind === 'input' || (member.kind === 'unreadable' && member.result.status === 'failed')) return false;
    const ending = endingOf(withoutPlaceholder(name));
    if ((ENDING.test(ending) || WORD.test(ending)) && !inputEndings.has(ending)) return true;
    if (kind === 'broken-input' || UNSEEN.includes(kind) || (kind === 'number' && roleOf(name).answer)) return false;
    const words = ownWordsOf(name);
    if (!words.every((word) => WORD.test(word)) || words.every((word) => inputWords.has(normalised(word))))
      return false;
    testForms ??= testFormsOf(members);
    return !testForms.has(formOf(path)) || (kind === 'text' && fileOf(name) === 'README');
  };
  return new Set(members.filter(isDocument));
}
