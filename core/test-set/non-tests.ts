// The kinds of file that are known to be no test. Any other file is in a test, or is reported.
import { fileOf, withoutGz, withoutPlaceholder } from '../archive/names.ts';
import type { File } from './facts.ts';
import type { Finding } from './finding.ts';
import type { Fit } from './forms.ts';
import { anyOf, endingOf, keyOf, keyWordsOf, termSet, withoutLastEnding } from './words.ts';

const SOURCES = 'c cc cpp cxx h hh hpp pas java kt py rs go js ts cs rb hs sh bat cmd ps1 md tex typ';
const BACKUPS = 'bak orig old swp';
const [SOURCE, BACKUP] = [SOURCES, BACKUPS].map(anyOf);
const KNOWN_ENDING = anyOf(`${SOURCES} ${BACKUPS}
  html? css pdf docx? xlsx? pptx? od[tsp] epub png jpe?g gif svg mp4 mkv avi mov
  ya?ml json xml toml conf cfg ini properties cdf log tmp md5 sha\\d* sum
  exe dll so o obj class jar pyc gch pch dev layout cbp depend workspace
  slnx? vcxproj filters user suo pdb idb ilk iobj ipdb ipch tlog lastbuildstate recipe`);

/** What every project has, and what running a program leaves. */
const KNOWN_NAME = anyOf(`(readme|licen[cs]e|copying|changelog|题面|题解|(题目)?说明)(\\.(txt|md))? makefile(\\.win)?
  cmakelists\\.txt nohup\\.out gmon\\.out core(\\.\\d+)?`);
const KATTIS_NOTE = /\.(desc|hint|(in|ans)\.(statement|download))$/i;
const SETTING = /^((time|memory|limits?|(random[-_ ]?)?seeds?|version)[-_ .]?)+(txt)?$/i;

/** We could not look into these. */
const UNSEEN: Finding['kind'][] = ['unreadable', 'pointer', 'text-link', 'no-content', 'archive'];

/** A cut input may have no more than its first line. */
const startsAsInput = (file: File): boolean =>
  file.kind === 'broken-input' || (file.kind === 'numbers' && /^\d+[ \t]+\d+[ \t]*(\r|\n|$)/.test(file.start));

/** What the sound pairs have shown. */
export interface Learnt {
  answers: File[];
  fitOf(path: string): Fit | undefined;
}

/** Tells whether a member is of a known kind. */
export function knownAmong(members: File[], { answers, fitOf }: Learnt): (file: File) => boolean {
  const inputs = members.filter(({ kind }) => kind === 'input');
  const inputEndings = termSet(
    endingOf,
    inputs.map(({ name }) => name),
  );
  const testEndings = new Set([
    ...inputEndings,
    ...termSet(
      endingOf,
      answers.map(({ name }) => name),
    ),
  ]);
  // Most sets need none of these three.
  const names = once(() => new Set(members.map(({ path }) => withoutGz(path))));
  const inputKeys = once(() => new Set(inputs.map(({ path }) => keyOf(path))));
  const inputWords = once(() => new Set(inputs.flatMap(({ path }) => keyWordsOf(fileOf(path)))));
  const fitsForm = (path: string): boolean => fitOf(path)?.isOpen === false;

  /** `3.json` beside `3.in`, or `out/limit` beside `in/limit`. */
  const hasTestsId = (stem: string): boolean =>
    inputKeys().has(keyOf(stem)) || keyWordsOf(fileOf(stem)).some((word) => inputWords().has(word));

  /** `3.in.tmp`, where there is no `3.in`. But `in/gen.py` is a source, unless each input has its id as its ending. */
  function isAllThatIsLeft(path: string, stem: string): boolean {
    if (fitsForm(path)) return !names().has(stem) && (inputEndings.size > 1 || !SOURCE.test(endingOf(path)));
    return (fitsForm(stem) || testEndings.has(endingOf(stem))) && !names().has(stem);
  }

  return (file) => {
    const { kind, role } = file;
    if (kind === 'input' || (kind === 'unreadable' && file.result.status === 'failed')) return false;
    const path = withoutPlaceholder(file.path);
    const [name, ending, stem] = [fileOf(path), endingOf(path), withoutLastEnding(path)];
    if (KATTIS_NOTE.test(name) && inputKeys().has(keyOf(path.replace(KATTIS_NOTE, '')))) return true;
    if (BACKUP.test(ending) && names().has(stem)) return true;
    const isOfKind = KNOWN_NAME.test(name) || KNOWN_ENDING.test(ending) || isSetting(file);
    if (!isOfKind || startsAsInput(file) || (kind === 'number' && hasTestsId(stem))) return false;
    if (KNOWN_NAME.test(name) && !UNSEEN.includes(kind)) return true;
    if (KNOWN_ENDING.test(ending)) return !testEndings.has(ending) && !isAllThatIsLeft(path, stem);
    return isSetting(file) && !role.input && !role.answer && !fitsForm(path);
  };
}

/** One number under a name such as `time_limit.txt`; or `info`, which is QingdaoU's configuration. */
function isSetting({ kind, name }: File): boolean {
  if (fileOf(name) === 'info') return !UNSEEN.includes(kind);
  return kind === 'number' && SETTING.test(fileOf(name));
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
