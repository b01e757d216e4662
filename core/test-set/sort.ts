// Sorts every member of a set into one of four places: a case, a case's answer file, `unchecked` or `skipped`.
// The sound pairs show the set's forms, the forms help to find the other tests, and the table in fates.ts decides on the rest.
import type { Limits } from '../archive/limits.ts';
import { foldersAbove, withDistinctNames } from '../archive/names.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { groupBy } from './collections.ts';
import { type File, hasAnswersName, pathsOf, sidesOf, type Test } from './facts.ts';
import { fateByName, fateByPlace, fateOfLeftover, type Untested } from './fates.ts';
import { type Finding, findingOf, type Ignore } from './finding.ts';
import { formMatcher, formsOf, type Pair, swappedAmong } from './forms.ts';
import { leftoverFactsOf } from './leftovers.ts';
import { resolveLinks } from './links.ts';
import { withoutMarkers } from './markers.ts';
import { byProductsAmong, documentsAmong, placeFactsOf } from './non-tests.ts';
import { pair } from './pairing.ts';
import { roleOf } from './words.ts';

export type Sorted = { tests: Test[]; unchecked: Unchecked[]; skipped: Skipped[] };

/** A folder, a zip and a browser each list a set in their own order, which must not show in its result. */
const byName = (x: Finding, y: Finding): number => (x.name < y.name ? -1 : Number(x.name > y.name));

/** `findings` are in the archive's order. Of two with one name, the last is used. */
export function sortMembers(findings: Finding[], isIgnored?: Ignore['has'], limits?: Limits): Sorted {
  const named = withDistinctNames(findings).map((each) =>
    isIgnored?.(each.name) ? findingOf(each, { kind: 'ignored' }) : each,
  );
  const untested: Untested[] = [];
  const goesOn = (fate: Untested | undefined): boolean => !(fate && untested.push(fate));
  const places = placeFactsOf([...resolveLinks(withoutMarkers(named), limits)].sort(byName), isIgnored);
  const members = asFiles(places.filter((facts) => goesOn(fateByPlace(facts))).map(({ file }) => file));
  const lastByName = new Map(members.map((member) => [member.name, member]));
  const isDocument = documentsAmong(members);
  const sound = learnForms(members, (file) => lastByName.get(file.name) === file && !isDocument(file));
  const files = members.filter((file) => {
    const last = lastByName.get(file.name);
    return goesOn(fateByName({ file, isDocument: isDocument(file), last: last === file ? undefined : last }));
  });
  const tests = 2 * sound.length === files.length ? sound : testsAmong(files, sound);
  const all = [...untested, ...leftoverFactsOf(files, tests, named).map(fateOfLeftover)];
  return { tests, unchecked: all.filter((each) => 'code' in each), skipped: all.filter((each) => 'reason' in each) };
}

/** A folder that holds the whole set gives no role, whatever it is called, unless it is `in/` and holds no answer. */
function asFiles(members: Finding[]): File[] {
  const holdsAll = (folder: string): boolean => members.every(({ name }) => name.startsWith(`${folder}/`));
  const hasAnswers = members.some(({ kind }) => kind === 'number');
  const root = foldersAbove(members[0]?.name ?? '')
    .filter((folder) => holdsAll(folder) && (hasAnswers || !roleOf(`${folder}/`).input))
    .pop();
  return members.map((member) => {
    const path = member.name.slice(root ? root.length + 1 : 0);
    return { path, role: roleOf(path), ...member };
  });
}

/** Gives the sound pairs, which are a valid input and a number. Every other member gets its `fit`, or its `swappedWith`. */
function learnForms(members: File[], mayBeTest: (file: File) => boolean): Test[] {
  const byKind = groupBy(members.filter(mayBeTest), ({ kind }) => kind);
  const tests = pair(byKind.get('input') ?? [], byKind.get('number') ?? []);
  const pairs = tests.flatMap(({ input, answer }) => (answer ? { input, answer } : []));
  const paths = pairs.map(({ input, answer }): Pair => [input.path, answer.path]);
  const forms = formsOf(paths);
  const swapped = swappedAmong(forms);
  const isSound = (_: unknown, at: number): boolean => !swapped[at];
  for (const { input, answer } of pairs.filter((_, at) => swapped[at]))
    [input.swappedWith, answer.swappedWith] = [answer, input];

  const lone = tests.flatMap(({ input, answer }) => (answer || hasAnswersName(input) ? [] : input));
  const fitOf = formMatcher(paths.filter(isSound), forms.filter(isSound), pathsOf(lone));
  const known = new Set([...pairs.flatMap(({ input, answer }) => [input, answer]), ...byProductsAmong(members)]);
  for (const file of members) if (!known.has(file)) file.fit = fitOf(file.path);
  return pairs.filter(isSound);
}

/** All are paired again, since a broken file may be a better partner than the one that a sound file has found. */
function testsAmong(files: File[], sound: Test[]): Test[] {
  const sides = new Map(sound.flatMap(({ input, answer = input }) => [[input, 'input'] as const, [answer, 'answer']]));
  const unsure = files.filter((file) => !sides.has(file));
  const byName = sidesOf(unsure, files);
  const bySide = groupBy(files, (file) => sides.get(file) ?? byName.get(file));
  return pair(bySide.get('input') ?? [], bySide.get('answer') ?? []);
}
