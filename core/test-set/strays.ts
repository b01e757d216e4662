// Which files the user would have to leave out to clear a set's alarms, should they be no tests.
import { foldersAbove } from '../archive/names.ts';
import { type ArchiveResult, asRejected, filesOf, isProblem, skippedNames } from '../result.ts';
import { judge } from './cases.ts';
import { groupBy } from './collections.ts';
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

/**
 * Gives the folder, such as `logs/`, to leave out in place of a file: the outermost one above it that has several of
 * `strays`, and no other file that is a test or is reported.
 */
export function strayFolderFinder(
  { cases, unchecked }: ArchiveResult,
  strays: string[],
): (name: string) => string | undefined {
  const isStray = new Set(strays);
  const others = [...cases.flatMap(filesOf), ...unchecked.map(({ name }) => name)].filter((name) => !isStray.has(name));
  const inUse = new Set(strays.length > 1 ? others.flatMap(foldersAbove) : []);
  const freeFolderOf = (name: string): string | undefined => foldersAbove(name).find((folder) => !inUse.has(folder));
  const byFolder = groupBy(strays, freeFolderOf);
  return (name) => {
    const folder = freeFolderOf(name);
    return folder !== undefined && (byFolder.get(folder)?.length ?? 0) > 1 ? `${folder}/` : undefined;
  };
}
