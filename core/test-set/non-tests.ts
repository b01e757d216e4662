// File names that are never tests: sources, documents, settings, and the folders of packages. Any other name may be one.

import { fileOf, withoutPlaceholder } from '../archive/names.ts';
import type { File } from './facts.ts';
import type { Finding, Ignore } from './finding.ts';
import { ourResultsAmong } from './our-output.ts';
import {
  anyOf,
  endingOf,
  isNumber,
  keyOf,
  normalised,
  termSet,
  withoutEnding,
  withoutLastEnding,
  wordsOf,
} from './words.ts';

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

const SOURCE = anyOf('c cc cpp cxx pas rs go hs');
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
const UNSEEN: Finding['kind'][] = ['unreadable', 'pointer', 'text-link', 'no-content', 'archive'];

/** Tells whether a member is named as a source, a document or a setting: by its ending, or by all of its words. */
export function documentsAmong(members: File[]): (file: File) => boolean {
  // Endings and words of the set's own inputs do not count, since a test may well be called `limit`.
  const inputs = members.filter(({ kind }) => kind === 'input').map(({ name }) => fileOf(name));
  const inputEndings = termSet(endingOf, inputs);
  const inputWords = termSet(normalised, inputs.flatMap(wordsOf));
  const areNumbered = inputs.every((name) => /\d/.test(name));
  let keys: Set<string> | undefined;
  const hasTest = (name: string): boolean => {
    keys ??= new Set(members.flatMap(({ name, kind }) => (kind === 'input' || kind === 'number' ? keyOf(name) : [])));
    return keys.has(keyOf(withoutLastEnding(name)));
  };
  return (file) => {
    const { kind, fit, role } = file;
    if (kind === 'input' || (kind === 'unreadable' && file.result.status === 'failed')) return false;
    const name = withoutPlaceholder(file.name);
    const ending = endingOf(name);
    const fitsForm = fit !== undefined && !fit.isOpen;
    // `1.in.md5` is a note on test 1. But where there is no test 3, `3.in.docx` is all that is left of it.
    // And where each input has an ending of its own, as `duel.input.max` has, the ending is the id.
    const isOfTest = (): boolean => (fit?.side ? inputEndings.size > 1 || WORD.test(ending) : ENDING.test(ending));
    if ((ENDING.test(ending) || WORD.test(ending)) && !inputEndings.has(ending))
      return !fitsForm || !isOfTest() || hasTest(name);
    if (kind === 'broken-input' || UNSEEN.includes(kind) || (kind === 'number' && role.answer)) return false;
    const words = wordsOf(fileOf(name)).filter((word) => !isNumber(word) && !FILLER.test(word));
    if (!words.every((word) => WORD.test(word)) || words.every((word) => inputWords.has(normalised(word))))
      return false;
    const isByChance = fit?.touchesId && areNumbered && !/\d/.test(fileOf(name));
    return !fitsForm || isByChance || (kind === 'text' && /^readme$/i.test(words[0]));
  };
}

/** What running a program leaves: `nohup.out`, and a binary `a.out`, or `std.out` beside `std.cpp`. */
export function byProductsAmong(members: File[]): File[] {
  const sources = new Set(members.flatMap(({ name }) => (SOURCE.test(endingOf(name)) ? withoutEnding(name) : [])));
  return members.filter(({ name, kind }) =>
    kind === 'binary'
      ? /^(a|gmon)\.out$/.test(fileOf(name)) || (name.endsWith('.out') && sources.has(withoutEnding(name)))
      : fileOf(name) === 'nohup.out',
  );
}
