// "All is well" must not depend on our knowing the names, so these sets take none of their words from the code.

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ignorePatternsFor } from '../../../cli/check-set.ts';
import { patternsFor } from '../../../cli/shell.ts';
import { withDistinctNames } from '../../../core/archive/names.ts';
import { printable } from '../../../core/language/text.ts';
import { filesOf } from '../../../core/result.ts';
import { check } from '../../support/archives.ts';
import { anySet, cluttered, clutterOf, HARMS, inventedSets, messySets, sound } from '../../support/invented-sets.ts';
import { checked } from '../../support/pack.ts';
import { samples } from '../../support/sample.ts';
import { setAsStoredZip } from '../../support/sets.ts';

test.for(Object.entries(HARMS))('no set with %s is ok, with or without clutter', ([, harm]) =>
  fc.assert(
    fc.asyncProperty(anySet, fc.nat(), clutterOf(), async (tests, choice, clutter) => {
      const files = harm(tests, choice % tests.length);
      for (const each of [files, cluttered(files, clutter)])
        expect((await check(setAsStoredZip(each))).ok).not.toBe(true);
    }),
    samples(200),
  ),
);

test('clutter is never skipped, and leaving it out gives the cases of the clean set', () =>
  fc.assert(
    fc.asyncProperty(anySet, fc.nat(6), clutterOf(['prose', 'binary']), async (tests, answers, clutter) => {
      const files = sound(tests).filter((_, at) => at % 2 === 0 || at < 2 * answers);
      const clean = await check(setAsStoredZip(files));
      fc.pre(clean.ok);
      const zip = setAsStoredZip(cluttered(files, clutter));
      expect(await check(zip)).toMatchObject({ ok: false, skipped: [] });
      const ignore = clutter.map(({ name }) => name);
      expect(await check(zip, { ignore })).toMatchObject({ ok: true, cases: clean.cases });
    }),
    samples(200),
  ));

test('at least 99% of the sound sets whose two files are named alike pair in full', async () => {
  const sets = await fc.sample(inventedSets(true), 1000);
  const unpaired = [];
  for (const tests of sets) {
    const { ok, cases } = await check(setAsStoredZip(sound(tests)));
    const pairs = new Map(cases.map(({ name, answerFile }) => [name, answerFile]));
    if (!ok || tests.some(({ input, answer }) => pairs.get(input) !== answer)) unpaired.push(tests);
  }
  expect(unpaired.length, JSON.stringify(unpaired)).toBeLessThanOrEqual(sets.length / 100);
});

/** So few letters that several files compete for one partner. */
const crowdedSets = fc.uniqueArray(
  fc.tuple(
    fc.stringMatching(/^([qQ]\/)?[qQ]?0?[12]\.(x|X|yy)$/),
    fc.constantFrom('input:1', 'input:2', 'right:1', 'right:2', 'text:crash'),
  ),
  { selector: ([name]) => name, minLength: 3 },
);

test.for(Object.entries({ messySets, crowdedSets }))('the order of the members changes nothing: %s', ([, sets]) =>
  fc.assert(
    fc.asyncProperty(sets, async (files) => {
      fc.pre(new Set(files.map(([name]) => name)).size === files.length);
      expect(await check(setAsStoredZip(files.toReversed()))).toEqual(await check(setAsStoredZip(files)));
    }),
    samples(400),
  ),
);

test('the printed patterns clear every alarm but a mismatch or a misnamed input, and hide no valid test', async () => {
  const mismatchesOf = ({ cases }) => cases.filter(({ verdict }) => verdict === 'mismatch');
  let cleared = 0;
  await fc.assert(
    fc.asyncProperty(messySets, async (files) => {
      const zip = setAsStoredZip(files);
      const before = await checked(zip).catch(() => undefined);
      fc.pre(before?.result.cases.some(({ answer }) => answer !== undefined) === true);
      const after = await check(zip, { ignore: await ignorePatternsFor(before) });
      const ignored = after.skipped.flatMap(({ name, ignored }) => (ignored ? name : []));
      const valid = before.result.cases.filter(({ answer }) => answer !== undefined);
      expect(valid.flatMap(filesOf).filter((name) => ignored.includes(name))).toEqual([]);
      const misnamed = before.result.unchecked.filter(({ code }) => code === 'misnamed-input');
      expect(after.ok).toEqual(mismatchesOf(before.result).length + misnamed.length === 0);
      expect(after.summary.rejected).toBe(0);
      expect(after.warnings).toEqual([]);
      if (after.ok && !before.result.ok) cleared++;
    }),
    samples(1200),
  );
  expect(cleared).toBeGreaterThan(samples(1200).numRuns / 6);
});

/** Names that differ from `name` by one character. */
const nearNames = (name) =>
  fc
    .tuple(
      fc.nat(name.length - 1),
      fc.nat(1),
      fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.string({ maxLength: 1 })),
    )
    .map(([at, drop, other]) => name.slice(0, at) + other + name.slice(at + drop));

const GBK = new TextDecoder('gb18030');
const gbkWord = fc
  .tuple(fc.integer({ min: 0xb0, max: 0xc1 }), fc.integer({ min: 0xa1, max: 0xfe }))
  .map((bytes) => Buffer.from(bytes));

test('the flags that are printed for other files never make a harmed set ok', async () => {
  const harms = ['one wrong answer', 'one empty answer', 'an empty input'].map((name) => HARMS[name]);
  const sets = fc
    .tuple(inventedSets(true), fc.constantFrom(...harms), fc.nat(), fc.option(gbkWord, { freq: 2 }))
    .chain(([tests, harm, choice, gbk]) => {
      const { input, answer } = tests[choice % tests.length];
      const strays = fc.array(fc.oneof(nearNames(input), nearNames(answer), fc.constant(answer.split('/')[0])), {
        minLength: 1,
      });
      return fc.record({
        files: fc.constant(harm(tests, choice % tests.length)),
        strays,
        gbk: fc.constant(gbk),
        answer: fc.constant(answer),
      });
    });
  let flags = 0;
  await fc.assert(
    fc.asyncProperty(sets, async ({ files, strays, gbk, answer }) => {
      // The tests may lie in a folder whose name is GBK, and the strays in one that is the same word in UTF-8.
      const own = files.map(([name, recipe]) => [gbk ? Buffer.concat([gbk, Buffer.from(`/${name}`)]) : name, recipe]);
      const others = gbk ? [...strays, answer].map((name) => `${GBK.decode(gbk)}/${name}`) : strays;
      const zip = setAsStoredZip([...own, ...others.map((name) => [name, 'zip'])]);
      const before = await checked(zip).catch(() => undefined);
      const names = withDistinctNames(before?.findings ?? []).map(({ name }) => name);
      const ofTests = names.slice(0, own.length);
      fc.pre(before?.result.ok === false && !names.slice(own.length).some((name) => ofTests.includes(name)));
      const printed = (await patternsFor(names.slice(own.length), names)).map(printable);
      flags += printed.length;
      const after = await check(zip, { ignore: printed });
      const hidden = (after.skipped ?? []).filter(({ name, ignored }) => ignored && ofTests.includes(name));
      expect({ ok: after.ok === true, hidden }).toEqual({ ok: false, hidden: [] });
    }),
    samples(2400),
  );
  expect(flags).toBeGreaterThan(samples(2400).numRuns);
});

test.for([
  [
    ['logs/a.txt', 'logs/deep/b.txt', 'logs/c.log', 'todo.txt'],
    ['logs/', 'todo.txt'],
  ],
  [['logs/a.txt', 'logs/c.log'], ['logs/a.txt']],
  [
    ['t/a.txt', 't/b.txt'],
    ['t/a.txt', 't/b.txt'],
  ],
  [
    ['t/logs/a.txt', 't/logs/b.txt', 'logs/a.txt', 'logs/b.txt'],
    ['/logs/', 't/logs/'],
  ],
])('the strays %j are left out by %j', async ([names, patterns]) => {
  const zip = setAsStoredZip([['t/1.in', 'input:1'], ...names.map((name) => [name, 'text:note'])]);
  expect(await ignorePatternsFor(await checked(zip))).toEqual(patterns);
  expect((await check(zip, { ignore: patterns })).ok).toBe(true);
});
