// Finds the members whose content a check does not need, so that a folder can be sent without its secrets and solutions.
import type { Finding, Ignore } from './finding.ts';
import { resolveLinks } from './links.ts';
import { placeFactsOf } from './places.ts';
import { sortMembers } from './sort.ts';

/** Of a file that is in no test, the check asks only its kind. These are the shortest of each kind. */
const SKIPPED: Partial<Record<Finding['kind'], string>> = {
  text: '',
  numbers: '',
  archive: '',
  binary: '',
  program: '\x7fELF',
};
const NO_TEST: typeof SKIPPED = { text: '', binary: '\x01' };

/** By name, the text that can stand in for a member with no change to the set's result. */
export function standInsFor(findings: Finding[], ignore: Ignore): Map<string, string> {
  const { skipped, unchecked } = sortMembers(findings, ignore.has);
  const tables = new Map([
    ...skipped.map(({ name }) => [name, SKIPPED] as const),
    ...unchecked.filter(({ code }) => code === 'not-a-test').map(({ name }) => [name, NO_TEST] as const),
  ]);
  const standIns = new Map<string, string>();
  const needed = new Set<string>();
  // Through a link, a file has several names. It is needed if it is needed under one of them.
  const resolved = resolveLinks(findings.map((finding) => ({ ...finding, ownName: finding.name })));
  for (const { file, isIgnored, isHidden, isOurResult, isInPackageFolder } of placeFactsOf(resolved, ignore.has)) {
    const { ownName } = file as { ownName?: string };
    if (ownName === undefined) continue; // a link that leads nowhere
    const byContent = isInPackageFolder ? '' : tables.get(file.name)?.[file.kind];
    const text = isIgnored || isHidden ? '' : isOurResult ? undefined : byContent;
    if (text === undefined) needed.add(ownName);
    else standIns.set(ownName, standIns.get(ownName) || text);
  }
  for (const name of needed) standIns.delete(name);
  return standIns;
}
