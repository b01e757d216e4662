// Sorts every member of a set into one of four places: a case, a case's answer file, `unchecked` or `skipped`.
// The sound pairs show the set's forms, the forms tell the sides of the other files, and the table in fates.ts decides on the rest.
import type { Limits } from '../archive/limits.ts';
import { foldersAbove, withDistinctNames } from '../archive/names.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { groupBy } from './collections.ts';
import { type File, sidesOf, type Test } from './facts.ts';
import { fateByName, fateByPlace, fateOfLeftover, type Untested } from './fates.ts';
import { type Finding, findingOf, type Ignore } from './finding.ts';
import { formMatcher, formsOf, type Pair, type Side, swappedAmong } from './forms.ts';
import { leftoverFactsOf } from './leftovers.ts';
import { resolveLinks } from './links.ts';
import { withoutMarkers } from './markers.ts';
import { knownAmong, type Learnt } from './non-tests.ts';
import { pair } from './pairing.ts';
import { placeFactsOf } from './places.ts';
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
  const placed: Finding[] = [];
  for (const facts of placeFactsOf([...resolveLinks(withoutMarkers(named), limits)].sort(byName), isIgnored)) {
    const fate = fateByPlace(facts);
    if (fate) untested.push(fate);
    else placed.push(facts.file);
  }

  const members = asFiles(placed);
  const lastByName = new Map(members.map((member) => [member.name, member]));
  const isKnownAtFirst = knownAmong(members, { answers: [], fitOf: formMatcher([]) });
  const { sound, fitOf } = learnForms(members, (file) => lastByName.get(file.name) === file && !isKnownAtFirst(file));
  const isKnown = knownAmong(members, { answers: sound.flatMap(({ answer }) => answer ?? []), fitOf });
  const files: File[] = [];
  for (const file of members) {
    const last = lastByName.get(file.name);
    const fate = fateByName({ file, isKnown: isKnown(file), last: last === file ? undefined : last });
    if (fate) untested.push(fate);
    else files.push(file);
  }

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

/** The sound pairs are a valid input and a number. Every other member gets its `fit`, or its `swappedWith`. */
function learnForms(members: File[], mayBeTest: (file: File) => boolean): { sound: Test[]; fitOf: Learnt['fitOf'] } {
  const byKind = groupBy(members.filter(mayBeTest), ({ kind }) => kind);
  const tests = pair(byKind.get('input') ?? [], byKind.get('number') ?? []);
  const pairs = tests.flatMap(({ input, answer }) => (answer ? { input, answer } : []));
  const paths = pairs.map(({ input, answer }): Pair => [input.path, answer.path]);
  const forms = formsOf(paths);
  const swapped = swappedAmong(forms, paths);
  const isSound = (_: unknown, at: number): boolean => !swapped[at];
  for (const { input, answer } of pairs.filter((_, at) => swapped[at]))
    [input.swappedWith, answer.swappedWith] = [answer, input];

  const fitOf = formMatcher(forms.filter(isSound));
  const paired = new Set(pairs.flatMap(({ input, answer }) => [input, answer]));
  for (const file of members) if (!paired.has(file)) file.fit = fitOf(file.path);
  return { sound: pairs.filter(isSound), fitOf };
}

/** All are paired again, since a broken file may be a better partner than the one that a sound file has found. */
function testsAmong(files: File[], sound: Test[]): Test[] {
  const sides = new Map<File | undefined, Side>();
  for (const { input, answer } of sound) sides.set(input, 'input').set(answer, 'answer');
  const unsure = files.filter((file) => !sides.has(file));
  const byName = sidesOf(unsure, files);
  const bySide = groupBy(files, (file) => sides.get(file) ?? byName.get(file));
  return pair(bySide.get('input') ?? [], bySide.get('answer') ?? []);
}
