// "All is well" must not depend on our knowing the names, so these sets take none of their words from the code.

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from './support/archives.ts';
import { inventedSets } from './support/invented-sets.ts';
import { setAsZip } from './support/sets.ts';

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
  'a missing input': (tests, at) => sound(tests).toSpliced(2 * at, 1),
};

test.for(Object.entries(HARMS))('no set with %s is ok', ([, harm]) =>
  fc.assert(
    fc.asyncProperty(fc.oneof(inventedSets(true), inventedSets(false)), fc.nat(), async (tests, choice) => {
      expect((await check(setAsZip(harm(tests, choice % tests.length)))).ok).not.toBe(true);
    }),
    { numRuns: 200 },
  ),
);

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
