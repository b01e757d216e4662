// A leftover is a file that is in no test. `9.out` has no `9.in`, so it is listed as unchecked; `notes.log` is skipped.
// "All is well" means that every test was checked, and this file keeps that promise, whatever pairing has done.
import { fileOf, folderOf } from '../archive/names.ts';
import { english } from '../language/language.ts';
import { shortName } from '../language/text.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { adviceOn, isArchive } from './advice.ts';
import { groupBy } from './collections.ts';
import type { File, LeftoverFacts, Test } from './facts.ts';
import { agree, namedAfter } from './pairing.ts';
import { endingOf, familyOf, hasRole, looseKeyOf, shapeOf, stemOf, termSet, withoutEnding } from './words.ts';

/** Whether a leftover could be part of a test, by what it holds. A kind that is not here always could. */
const MAY_BE_IN_TEST: Partial<Record<File['kind'], (facts: LeftoverFacts) => boolean>> = {
  binary: (it) => it.isLikeTests && !/\D\.out$/.test(it.file.name), // a compiler writes a.out
  text: (it) => it.isLikeTests || it.isNamedAfterUnanswered,
  labelled: (it) => it.isLikeTests || it.hasTestsEnding || it.unanswered !== undefined || hasRole(it.file.path),
};

export function classifyLeftover(facts: LeftoverFacts): Skipped | Unchecked {
  const { file, namesakes, stressed } = facts;
  const { name } = file;
  if (file.kind === 'no-content' && file.harmless) return { name, reason: file.reason };
  const mayBeInTest = isArchive(file) || (MAY_BE_IN_TEST[file.kind]?.(facts) ?? true);
  if (!mayBeInTest) return { name, reason: english`not an input or an answer` };
  const checked = stressed ? (stressed.answer ?? stressed.input) : namesakes.length === 1 && namesakes[0].answer;
  if (checked && agree(file, checked))
    return { name, reason: english`a second answer file, which agrees with ${shortName(checked.name)}` };
  return { name, ...adviceOn(facts) };
}

/** A file's shape without its folder, with all the usual endings as one. */
const testShapeOf = (name: string): string => shapeOf(fileOf(name)).replace(/\.(inp?|out|ans)(\..*)?$/, '.in');
/** The family counts only where numbers do not already say what a test's name looks like. */
const testFamilyOf = (name: string): string =>
  hasRole(folderOf(name)) || !/\d/.test(fileOf(name)) ? familyOf(name) : '';

export function leftoverFactsOf(files: File[], tests: Test[]): LeftoverFacts[] {
  const inTests = new Set(tests.flatMap(({ input, answer = input }) => [input, answer]));
  const leftovers = files.filter((file) => !inTests.has(file));
  if (leftovers.length === 0) return [];
  const names = [...inTests].map(({ name }) => name);
  const shapes = termSet(testShapeOf, names);
  const families = termSet(testFamilyOf, names);
  const endings = new Set(names.map(endingOf));
  const unanswered = tests.flatMap(({ input, answer }) => (answer ? [] : input));
  const afterUnanswered = namedAfter(unanswered, leftovers);
  const byInputStem = groupBy(tests, ({ input }) => stemOf(input.path));
  const byAnswerStem = groupBy(tests, ({ input, answer = input }) => stemOf(answer.path));
  const byFolder = groupBy(tests, ({ input }) => folderOf(input.path));

  return leftovers.map((file) => {
    const { name, path } = file;
    const namesakes = byInputStem.get(stemOf(path)) ?? byAnswerStem.get(stemOf(path)) ?? [];
    const hasTestsShape = shapes.has(testShapeOf(name)) || shapes.has(testShapeOf(withoutEnding(name)));
    return {
      file,
      isLikeTests: hasTestsShape || families.has(testFamilyOf(name)),
      hasTestsEnding: endings.has(endingOf(name)),
      unanswered: unanswered[0],
      isNamedAfterUnanswered: afterUnanswered.has(file),
      namesakes,
      stressed: namesakes.length > 0 ? undefined : stressedBy(path, byFolder.get(folderOf(path))),
    };
  });
}

function stressedBy(path: string, [test, other]: Test[] = []): Test | undefined {
  if (!test || other || /\d/.test(fileOf(path))) return undefined;
  // If neither name has a word like `in`, `out` or `data`, this may be the answer file of a missing input.
  return hasRole(path) || hasRole(test.input.path) || !looseKeyOf(fileOf(test.input.path)) ? test : undefined;
}
