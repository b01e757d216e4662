// "All is well" must not depend on our knowing the names, so these sets take none of their words from the code.

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, zipOf } from './support/archives.ts';
import { clutterOf, inventedSets } from './support/invented-sets.ts';
import { runs } from './support/runs.ts';
import { contentOf, setAsZip } from './support/sets.ts';

const withAnswers = (tests, recipe, only) =>
  tests.flatMap(({ input, answer, k }, index) => [
    [input, `input:${k}`],
    [answer, only === undefined || index === only ? recipe(k) : `right:${k}`],
  ]);
const sound = (tests) => withAnswers(tests, (k) => `right:${k}`);
const labelled = (k) => `text:Case #1: ${3 + k}\n`;

const HARMS = {
  'one wrong answer': (tests, at) => withAnswers(tests, (k) => `wrong:${k}`, at),
  'one labelled answer': (tests, at) => withAnswers(tests, labelled, at),
  'one empty answer': (tests, at) => withAnswers(tests, () => 'text:', at),
  'all answers wrong': (tests) => withAnswers(tests, (k) => `wrong:${k}`),
  'all answers labelled': (tests) => withAnswers(tests, labelled),
  'all answers empty': (tests) => withAnswers(tests, () => 'text:'),
  'an empty input': (tests, at) => sound(tests).with(2 * at, [tests[at].input, 'text:']),
  'an input cut short': (tests, at) => sound(tests).toSpliced(2 * at, 2, [tests[at].input, 'text:3 3\n1 2']),
  'a missing input': (tests, at) => sound(tests).toSpliced(2 * at, 1),
};

/** The clutter lies at the top, or in the folders of the tests. */
function cluttered(files, clutter) {
  const folders = ['', ...files.map(([name]) => name.replace(/[^/]*$/, ''))];
  return zipOf([
    ...clutter.map(({ name, folder, content }) => [folders[folder % folders.length] + name, content]),
    ...files.map(([name, recipe]) => [name, contentOf(recipe)]),
  ]);
}

const anySet = fc.oneof(inventedSets(true), inventedSets(false));

test.for(Object.entries(HARMS))('no set with %s is ok, with or without clutter', ([, harm]) =>
  fc.assert(
    fc.asyncProperty(anySet, fc.nat(), clutterOf(), async (tests, choice, clutter) => {
      const files = harm(tests, choice % tests.length);
      for (const zip of [setAsZip(files), cluttered(files, clutter)]) expect((await check(zip)).ok).not.toBe(true);
    }),
    runs(200),
  ),
);

test('prose and binary clutter changes nothing in a sound set, even if answers are missing', () =>
  fc.assert(
    fc.asyncProperty(anySet, fc.nat(6), clutterOf(['prose', 'binary']), async (tests, answers, clutter) => {
      const files = sound(tests).filter((_, at) => at % 2 === 0 || at < 2 * answers);
      const clean = await check(setAsZip(files));
      fc.pre(clean.ok);
      expect(await check(cluttered(files, clutter))).toMatchObject({ ok: true, cases: clean.cases });
    }),
    runs(200),
  ));

test('at least 99% of the sound sets whose two files are named alike pair in full', async () => {
  const sets = await fc.sample(inventedSets(true), 1000);
  const unpaired = [];
  for (const tests of sets) {
    const { ok, cases } = await check(setAsZip(sound(tests)));
    const pairs = new Map(cases.map(({ name, answerFile }) => [name, answerFile]));
    if (!ok || tests.some(({ input, answer }) => pairs.get(input) !== answer)) unpaired.push(tests);
  }
  expect(unpaired.length, JSON.stringify(unpaired)).toBeLessThanOrEqual(sets.length / 100);
});
