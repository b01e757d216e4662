// Which files the user would have to leave out to clear a set's alarms, should they be no tests.
import { type ArchiveResult, asRejected, filesOf, isProblem, skippedNames } from '../result.ts';
import { judge } from './cases.ts';
import type { Finding, SetOptions } from './finding.ts';

/** A valid input is a test, even if it is misnamed or `strict` refuses its form. Neither it nor its answer file is a stray. */
function filesOfTests({ cases, unchecked }: ArchiveResult): Set<string> {
  const valid = cases.filter(({ answer, error }) => answer !== undefined || error?.code === 'not-strict');
  return new Set([
    // The answer file of a failed case could not be read, so it may be anything.
    ...valid.flatMap((each) => (each.verdict === 'failed' ? each.name : filesOf(each))),
    ...unchecked.flatMap(({ name, code }) => (code === 'misnamed-input' ? name : [])),
  ]);
}

/** The unchecked files, and those of rejected and failed cases. */
export function straysIn(result: ArchiveResult): string[] {
  const ofTests = filesOfTests(result);
  const names = [...result.cases.filter(isProblem).flatMap(filesOf), ...result.unchecked.map(({ name }) => name)];
  return [...new Set(names)].filter((name) => !ofTests.has(name));
}

/**
 * Leaving one file out may make another a stray, so the set is judged again until no stray is left.
 * Returns an empty list if leaving them all out would leave no test.
 */
export function allStraysIn(findings: Finding[], first: ArchiveResult, { complete }: SetOptions = {}): string[] {
  const ignored = new Set(skippedNames(first).ignored);
  const ofTests = filesOfTests(first);
  for (const { name, kind } of findings) if (kind === 'input') ofTests.add(name);
  const strays = new Set<string>();
  for (let result = first; ; ) {
    const more = straysIn(result).filter((name) => !ofTests.has(name));
    if (more.length === 0) return [...strays];
    for (const name of more) strays.add(name);
    try {
      result = judge(findings, { complete }, { has: (name) => ignored.has(name) || strays.has(name) });
    } catch (error) {
      asRejected(error);
      return [];
    }
  }
}
