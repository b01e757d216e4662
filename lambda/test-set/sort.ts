// Sorts every member of a set into one of four places: a case, a case's answer file, `unchecked` or `skipped`.

import { foldersAbove, withDistinctNames } from '../archive/names.ts';
import { groupBy, lazy } from '../collections.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { exclusionsIn, excusesIn } from './excuses.ts';
import type { Finding } from './finding.ts';
import { skipped, verdictOn, verdictOnDuplicate } from './leftovers.ts';
import { resolveLinks } from './links.ts';
import { type File, namesakesAmong, pair, type Test } from './pairing.ts';
import { endingOf, plainKey, roleOf, shapeOf } from './words.ts';

/** `findings` are in the archive's order. */
export function sortMembers(findings: Finding[]): { tests: Test[]; unchecked: Unchecked[]; skipped: Skipped[] } {
  const members = withPaths(resolveLinks(withDistinctNames(findings)));
  const lastByName = new Map(members.flatMap((file) => (file.exclusion ? [] : [[file.name, file]])));
  const files = [...lastByName.values()];
  const isExcused = excusesIn(files);
  const tests = testsAmong(files.filter((file) => file.kind !== 'no-content' && !isExcused(file)));

  const inTests = new Set(tests.flatMap(({ input, answer }) => [input, answer]));
  const context = { isExcused, namesakesOf: namesakesAmong(tests), unanswered: tests.find(({ answer }) => !answer) };
  const verdicts = members.flatMap((file) => {
    if (file.exclusion) return skipped(file, file.exclusion);
    const last = lastByName.get(file.name) ?? file;
    if (file !== last) return verdictOnDuplicate(file, last, context);
    return inTests.has(file) ? [] : verdictOn(file, context);
  });
  return {
    tests,
    unchecked: verdicts.flatMap((verdict) => (verdict.list === 'unchecked' ? verdict.entry : [])),
    skipped: verdicts.flatMap((verdict) => (verdict.list === 'skipped' ? verdict.entry : [])),
  };
}

/** A folder that holds the whole set, answers and all, gives no role, whatever it is called. */
function withPaths(members: Finding[]): (File & { exclusion?: string })[] {
  const exclusions = members.map(exclusionsIn(members));
  const names = members.filter((_, at) => !exclusions[at]).map(({ name }) => name);
  const root = foldersAbove(names[0] ?? '').findLast((folder) => names.every((name) => name.startsWith(`${folder}/`)));
  const start = root ? root.length + 1 : 0;
  return members.map((member, at) => ({ path: member.name.slice(start), exclusion: exclusions[at], ...member }));
}

/** A file that is nothing else is a broken input if it has an answer file. */
function testsAmong(files: File[]): Test[] {
  const sides = groupBy(files, sideIn(files));
  const [inputs, answers, others] = (['input', 'answer', 'other'] as const).map((side) => sides.get(side) ?? []);
  const tests = pair(inputs, answers);
  const [used, namesakesOf] = [new Set(tests.map(({ answer }) => answer)), namesakesAmong(tests)];
  const orphans = answers.filter((file) => file.kind === 'number' && !used.has(file) && namesakesOf(file).length === 0);
  return [...tests, ...pair(others, orphans).filter(({ answer }) => answer)];
}

/** Content comes first, then the usual role words, and then what the set's other files are called. */
function sideIn(files: File[]): (file: File) => 'input' | 'answer' | 'other' {
  const pathsOf = (kind: File['kind']): string[] => files.flatMap((file) => (file.kind === kind ? file.path : []));
  const [inputs, numbers] = [pathsOf('input'), pathsOf('number')];
  const [inputShapes, answerShapes] = [inputs, numbers].map((paths) => new Set(paths.map(shapeOf)));
  const [inputEndings, answerEndings] = [inputs, [...numbers, '.diff', '.sol']].map(
    (paths) => new Set(paths.map(endingOf)),
  );
  const inputKeys = lazy(() => new Set(inputs.filter((path) => !roleOf(path).answer).map(plainKey)));

  return ({ kind, name, path }) => {
    const role = roleOf(path);
    // The one input that is no case: an answer file into which another input has been copied.
    if (kind === 'input' || kind === 'broken-input')
      return role.answer && !role.input && inputKeys().has(plainKey(path)) ? 'answer' : 'input';
    if (role.answer) return 'answer';
    if (inputShapes.has(shapeOf(path)) || endingOf(path) === 'in') return 'input';
    if (kind === 'number' || answerShapes.has(shapeOf(path))) return 'answer';
    if (roleOf(name).input) return 'input';
    if (/^(txt|dat|)$/.test(endingOf(path))) return 'other';
    return answerEndings.has(endingOf(path)) ? 'answer' : inputEndings.has(endingOf(path)) ? 'input' : 'other';
  };
}
