// All that a name can say in a member's favour. A name that is not here excuses nothing.

import { splitPath } from '../archive/names.ts';
import { lazy } from '../collections.ts';
import { english } from '../language.ts';
import type { Finding } from './finding.ts';
import { ourResultsAmong } from './our-output.ts';
import { anyOf, endingOf, isNumber, plain, roleOf, wordsOf } from './words.ts';

const HIDDEN = /(^|\/)(__MACOSX\/|\.)|~$|(^|\/)(thumbs\.db|desktop\.ini)$/i;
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

/** Tells why a member is no part of a test whatever it holds, if it is not. */
export function exclusionsIn(members: Finding[]): (member: Finding) => string | undefined {
  const names = lazy(() => new Set(members.map(({ name }) => name.toLowerCase().replace(/[^/]+\.cdf$/, '*.cdf'))));
  const kattisData = lazy(() => new Set([...names()].map((name) => /^(.*\/|)(sample|secret)\//.exec(name)?.[1])));
  const ourResults = ourResultsAmong(members);
  return (member) => {
    if (HIDDEN.test(member.name)) return english`a hidden, backup or system file`;
    if (ourResults.has(member)) return english`in a folder of results that p8888 wrote`;
    let parent = '';
    for (const folder of member.name.toLowerCase().split('/').slice(0, -1)) {
      // Below these, any folder is a group of tests.
      if (/(^|\/)data\/(sample|secret)\/$/.test(parent)) break;
      const isKattisBad =
        folder === 'bad' &&
        parent.endsWith('data/') &&
        (kattisData().has(parent) || names().has(`${parent.slice(0, -5)}problem.yaml`));
      if (VALIDATOR_TESTS.test(folder) || isKattisBad) return english`a test of the problem's validators`;
      if (PACKAGE_FOLDERS.some(([pattern, marker]) => pattern.test(folder) && names().has(parent + marker)))
        return english`in a folder of the package that holds no tests`;
      parent += `${folder}/`;
    }
    return undefined;
  };
}

/**
 * Tells whether a member that is no valid input is named as a source, a document or a setting: by its ending, or by all
 * of its words. What the set's own inputs are called excuses nothing, since a test may well be called `limit`.
 */
export function excusesIn(members: Finding[]): (member: Finding) => boolean {
  const inputs = members.filter(({ kind }) => kind === 'input').map(({ name }) => splitPath(name)[1]);
  const endingsOfInputs = new Set(inputs.map(endingOf));
  const wordsOfInputs = lazy(() => new Set(inputs.flatMap(wordsOf).map(plain)));
  return ({ name, kind }) => {
    if (kind === 'input') return false;
    const ending = endingOf(name);
    if ((ENDING.test(ending) || WORD.test(ending)) && !endingsOfInputs.has(ending)) return true;
    const words = wordsOf(splitPath(name)[1]).filter((word) => !isNumber(word) && !FILLER.test(word));
    const isAboutTests =
      words.every((word) => WORD.test(word)) && words.some((word) => !wordsOfInputs().has(plain(word)));
    return isAboutTests && !(kind === 'number' && roleOf(name).answer);
  };
}
