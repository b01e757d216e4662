// Which files the user would have to leave out to clear a set's alarms, should they be no tests.
import { type ArchiveResult, asRejected, filesOf, isProblem, skippedNames } from '../result.ts';
import { judge } from './cases.ts';
import type { Finding } from './finding.ts';

const filesOfMismatches = ({ cases }: ArchiveResult): Set<string> =>
  new Set(cases.filter(({ verdict }) => verdict === 'mismatch').flatMap(filesOf));

/** The unchecked files, and those of rejected and failed cases. A mismatch is never a stray: its input is a valid test. */
export function straysIn(result: ArchiveResult): string[] {
  const { cases, unchecked } = result;
  const ofMismatches = filesOfMismatches(result);
  // Where the input was solved, only its answer file is at fault.
  const ofProblems = cases.filter(isProblem).flatMap((each) => filesOf(each).slice(each.answer === undefined ? 0 : 1));
  const names = new Set([...ofProblems, ...unchecked.map(({ name }) => name)]);
  return [...names].filter((name) => !ofMismatches.has(name));
}

/**
 * Leaving one file out may make another a stray, so the set is judged again until no stray is left.
 * Returns an empty list if leaving them all out would leave no test.
 */
export function allStraysIn(findings: Finding[], first: ArchiveResult): string[] {
  const ignored = new Set(skippedNames(first).ignored);
  const ofMismatches = filesOfMismatches(first);
  const strays = new Set<string>();
  for (let result = first; ; ) {
    const more = straysIn(result).filter((name) => !ofMismatches.has(name));
    if (more.length === 0) return [...strays];
    for (const name of more) strays.add(name);
    try {
      result = judge(findings, {}, { has: (name) => ignored.has(name) || strays.has(name) });
    } catch (error) {
      asRejected(error);
      return [];
    }
  }
}
