// Sorts every member of a set into one of four places: a case, a case's answer file, `unchecked` or `skipped`.
// `sideOf` and pairing.ts make the tests, and the table in fates.ts decides on all other files.
import type { Limits } from '../archive/limits.ts';
import { foldersAbove, withDistinctNames } from '../archive/names.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { groupBy } from './collections.ts';
import { type File, factsOf, type Placed, pathsOf, type Side, type Test } from './facts.ts';
import { fateByName, fateByPlace, fateOfLeftover, type Listed } from './fates.ts';
import { type Finding, findingOf, type Ignore } from './finding.ts';
import { leftoverFactsOf } from './leftovers.ts';
import { resolveLinks } from './links.ts';
import { withoutMarkers } from './markers.ts';
import { placeFactsOf, sourcesAndDocumentsAmong } from './non-tests.ts';
import { pair } from './pairing.ts';
import { familyOf, termSet } from './words.ts';

type Sorted = { tests: Test[]; unchecked: Unchecked[]; skipped: Skipped[] };

/** A folder, a zip and a browser each list a set in their own order, which must not show in its result. */
const byName = (x: Finding, y: Finding): number => (x.name < y.name ? -1 : Number(x.name > y.name));

/** `findings` are in the archive's order. Of two with one name, the last is used. */
export function sortMembers(findings: Finding[], isIgnored?: Ignore['has'], limits?: Limits): Sorted {
  const named = withDistinctNames(findings).map((each) =>
    isIgnored?.(each.name) ? findingOf(each, { kind: 'ignored' }) : each,
  );
  const listed: Listed[] = [];
  const goesOn = (fate: Listed | undefined): boolean => !(fate && listed.push(fate));
  const places = placeFactsOf([...resolveLinks(withoutMarkers(named), limits)].sort(byName), isIgnored);
  const members = withPaths(places.filter((facts) => goesOn(fateByPlace(facts))).map(({ file }) => file));
  const documents = sourcesAndDocumentsAmong(members);
  const lastByName = new Map(members.map((member) => [member.name, member]));
  const toPair = members.filter((file) => {
    const last = lastByName.get(file.name);
    return goesOn(fateByName({ file, isDocument: documents.has(file), last: last === file ? undefined : last }));
  });
  const files = factsOf(toPair);
  const tests = testsAmong(files);
  const all = [...listed, ...leftoverFactsOf(files, tests).map(fateOfLeftover)];
  return { tests, unchecked: all.filter((each) => 'code' in each), skipped: all.filter((each) => 'reason' in each) };
}

/** A folder that holds the whole set, answers and all, gives no role, whatever it is called. */
function withPaths(members: Finding[]): Placed[] {
  const holdsAll = (folder: string): boolean => members.every(({ name }) => name.startsWith(`${folder}/`));
  const root = foldersAbove(members[0]?.name ?? '')
    .filter(holdsAll)
    .pop();
  return members.map((member) => ({ path: member.name.slice(root ? root.length + 1 : 0), ...member }));
}

/** The clearer a file's content is, the less its name counts. */
function sideOf({ kind, namedLike, hintedAs, hasInputWord }: File): Side {
  if (kind === 'input' || kind === 'broken-input') return namedLike === 'answer' && !hasInputWord ? 'answer' : 'input';
  if (kind === 'number') return namedLike === 'input' && hasInputWord ? 'input' : 'answer';
  if (kind === 'text' || kind === 'binary' || kind === 'archive') return namedLike;
  return kind === 'no-content' ? undefined : (namedLike ?? hintedAs);
}

/** An input with no answer is no test if it is in the family of the answer files, and not in that of the inputs. */
function testsAmong(files: File[]): Test[] {
  const sides = groupBy(files, sideOf);
  const tests = pair(sides.get('input') ?? [], sides.get('answer') ?? []);
  const inputFamilies = termSet(familyOf, pathsOf(tests.flatMap(({ input, answer }) => (answer ? input : []))));
  const answerFamilies = termSet(familyOf, [...pathsOf(tests.flatMap(({ answer }) => answer ?? [])), '.out', '.ans']);
  const isMisnamed = (family: string): boolean => answerFamilies.has(family) && !inputFamilies.has(family);
  return tests.filter(({ input, answer }) => answer || !isMisnamed(familyOf(input.path)));
}
