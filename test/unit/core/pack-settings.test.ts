import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { dump, load } from 'js-yaml';
import { expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { tarOf, zipOf } from '../../support/archives.ts';
import { englishIn, inChinese } from '../../support/chinese.ts';
import { inventedSets } from '../../support/invented-sets.ts';
import { checked, packedOf, textsIn } from '../../support/pack.ts';
import { samples } from '../../support/sample.ts';
import { inputOf, LFS_POINTER } from '../../support/sets.ts';

const TWO = { 'a.in': inputOf(1), 'a.out': '4\n', 'b.in': inputOf(2) };
const packing = async (files, patterns) => packedOf(await checked(zipOf(files), patterns));

const settings = fc.record(
  { timeLimit: fc.nat(9000), memoryLimit: fc.nat(), score: fc.nat(100), subtaskId: fc.nat(4), isPretest: fc.boolean() },
  { requiredKeys: [] },
);
const entry = fc.option(fc.record({ settings, side: fc.constantFrom('input', 'answer') }), { freq: 4 });
const SAVED_AS = [
  (text) => text,
  (text) => `\ufeff${text}\x1a`.replaceAll('\n', '\r\n'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => gzipSync(text),
];

test("for any names and settings, each input's content keeps its settings, and packing again changes nothing", () =>
  fc.assert(
    fc.asyncProperty(
      inventedSets(true),
      fc.array(entry, { minLength: 6, maxLength: 6 }),
      fc.record({
        root: fc.constantFrom('', '数据/'),
        flowLevel: fc.integer({ min: -1, max: 1 }),
        asTar: fc.boolean(),
      }),
      fc.constantFrom(...SAVED_AS),
      async (tests, entries, { root, flowLevel, asTar }, saved) => {
        const own = tests.flatMap((each, at) => (entries[at] ? [[each[entries[at].side], entries[at].settings]] : []));
        const members = [
          [`${root}config.yml`, saved(dump(Object.fromEntries(own), { flowLevel }))],
          ...tests.flatMap(({ input, answer }, at) => [
            [root + input, inputOf(at)],
            [root + answer, `${3 + at}\n`],
          ]),
        ];
        const set = await checked(asTar ? await tarOf(members) : zipOf(members));
        fc.pre(own.length > 0 && set.result.ok && set.result.summary.match === tests.length);
        const { zip, config, said } = await packedOf(set);
        const [texts, written] = [Object.entries(textsIn(zip)), load(config)];
        for (const at of tests.keys())
          expect(written[texts.find(([, text]) => text === inputOf(at))[0]]).toEqual(entries[at]?.settings);
        expect(Object.keys(written).length).toEqual(own.length);
        expect(said.includes('has no entry')).toEqual(own.length < tests.length);
        expect((await packedOf(await checked(zip))).zip).toEqual(zip);
      },
    ),
    samples(100),
  ));

const FIVE = '1.in:\n  score: 5\n';
const OURS = [1, 2].map((number) => `${number}.in:\n  subtaskId: 1\n  score: 20\n`).join('');

test.for([
  [
    'aliases and merges',
    'a.in: &x {score: 5}\nb.in: {<<: *x, isPretest: True}',
    `${FIVE}2.in:\n  score: 5\n  isPretest: true\n`,
  ],
  ['both names of a test', 'a.in: {score: 5}\n./a.out: {score: 5, timeLimit: 9}', `${FIVE}  timeLimit: 9\n`],
  ['an answer file that is not written yet', 'b.out: {score: 5}', '2.in:\n  score: 5\n'],
  ['an ignored answer file', 'a.out: {score: 5}', FIVE, {}, ['a.out']],
  ['a second answer file', 'a.out: {score: 5}', FIVE, { 'a.ans': '4' }],
  ['an ignored test', 'a.in: {score: 5}\nc.in: {wrong: x}', FIVE, { 'old/c.in': 'x' }, ['old']],
  ['a name that looks like a number', '01: {score: 5}', FIVE, { '01': inputOf(3) }],
  ['a name without its folder', 'c.in: {score: 5}', '3.in:\n  score: 5\n', { 'deep/c.in': inputOf(3) }],
  ['GBK', Buffer.from('\xd6\xd0.in: {score: 5}', 'latin1'), '3.in:\n  score: 5\n', { '中.in': inputOf(3) }],
  ['quoted values', 'a.in: {score: "5", isPretest: \'True\'}', `${FIVE}  isPretest: true\n`],
  ['a code fence', '```yaml\r\na.in: {score: 5}\r\n```', FIVE],
  ['full-width digits', 'a.in: {score: ５}', FIVE],
  ['no-break spaces', 'a.in:\u00a0\n\u00a0 score:\u00a05\u00a0#\u00a0x\n\u00a0\n', FIVE],
  ['full-width and plain indents', '\u200ba.in:\n\u3000score:\u30005\n  timeLimit: 9', `${FIVE}  timeLimit: 9\n`],
  ['a full-width space in a name', 'c\u3000d.in: {score: 5}', '3.in:\n  score: 5\n', { 'c\u3000d.in': inputOf(3) }],
  ['nothing', '# to do\n---\n', OURS],
  ['an ignored file', 'a.in: [', OURS, {}, ['config.yml']],
])('config.yml with %s', async ([, text, expected, more, patterns]) => {
  const { config, said } = await packing({ ...TWO, ...more, 'config.yml': text }, patterns);
  expect(config).toEqual(expected);
  expect(said.includes('lowest score')).toEqual(expected === OURS);
  expect(said).not.toContain('Not read');
});

const laughs = (last) =>
  `a.in:\n  score: [&0 [x, x]${Array.from({ length: 60 }, (_, at) => `, &${at + 1} [*${at}, *${at}]`).join('')}]\n${last}`;

test.for(
  [
    ['a.in:\n  score: 1\nb.in:\n\tscore: 2', 'line 4 is not valid YAML (`score: 2`); indent with spaces, not tabs'],
    ['a.in: {score: 1\nb.in: {}', 'a bracket is not closed'],
    ['a.in: {}\nb.in：\n  score: 1', 'not full-width'],
    ['a.in: *all', 'write the settings out in full'],
    ['a.in: {}\na.in: {}', 'line 2 is not valid YAML (`a.in: {}`); this name or field is there twice'],
    ['a.in: {}\n---\nb.in: {}', 'several YAML documents'],
    ['a.in：\n  score：1', 'write each colon in ASCII'],
    ['a.in\n  score 1', "each file's name its settings"],
    ['a.in: 10', '`a.in` must have its settings'],
    ['a.in: {timeLimit: 1s}', '`timeLimit` of `a.in` must be a whole number with no sign or unit, and is `1s`'],
    ['a.in: {score: "5分"}', 'and is `5分`'],
    ['a.in: {score: -1}', 'and is `-1`'],
    ['a.in: {isPretest: 1}', '`isPretest` of `a.in` must be `true` or `false`'],
    ['a.in: {timelimit: 1}', '`a.in` has the field `timelimit`'],
    ['a.in: {__proto__: 1}', 'has the field `__proto__`'],
    ['a.in: {score: 1}\na.out: {score: 2}', '`score` of `a.out` differs'],
    ['a.in: {}\ntime: 1s', '`time` names no test'],
    ['gone.in: {score: 1}', '`gone.in` names no test'],
    ['7: {score: 1}', '`7` names no test'],
    ['c.in: {}', 'fits both x/c.in and y/c.in', { 'x/c.in': inputOf(3), 'y/c.in': inputOf(4) }],
    [laughs(''), '`score` of `a.in` must be a whole number'],
    [laughs('? *60\n: {}').replace('a.in', 'old.in'), 'names no test', { 'old.in': 'x' }],
    [`#${' '.repeat(4 << 20)}`, 'past the limit of 4 MiB'],
    [LFS_POINTER, 'git lfs pull'],
  ].map(([text, words, more]) => [words, text, more]),
)('nothing is packed, and the message says %s', async ([words, text, more]) => {
  const refusal = await packing({ ...TWO, ...more, 'config.yml': text }, ['old.in']);
  expect(refusal).toMatchObject({ config: 'config.yml', message: expect.stringContaining(words) });
  expect(englishIn(inChinese(refusal))).toEqual([]);
});

test('of two config.yml above the tests, neither is chosen', async () => {
  const files = { 'config.yml': 'a.in: {}', 'data/config.yml': 'a.in: {}', 'data/a.in': inputOf(1) };
  expect((await packing(files)).message).toContain('has settings too');
});

test.for([
  ['a test outside its folder', {}, '1.in:\n  score: 5\n', 'data/config.yml has no entry for sample.in'],
  ['a namesake outside its folder', { 'x/1.in': inputOf(3) }, '1.in:\n  score: 5\n', 'no entry for sample.in, x/1.in'],
  [
    'another for the other tests',
    { 'config.yml': 'sample.in: {score: 0}' },
    `${FIVE}2.in:\n  score: 0\n`,
    'your config.yml, data/config.yml.',
  ],
  [
    'one above it for the same tests',
    { 'config.yml': '1.in: {score: 7}' },
    '1.in:\n  score: 7\n',
    'not in the zip: data/config.yml',
  ],
])('data/config.yml with %s', async ([, more, expected, words]) => {
  const { config, said } = await packing({
    'data/big/1.in': inputOf(1),
    'data/config.yml': FIVE,
    'sample.in': inputOf(2),
    ...more,
  });
  expect(config).toEqual(expected);
  expect(said).toEqual(expect.stringContaining(words));
});

test("checkers and other judges' settings are named, and the rest is counted", async () => {
  const named = ['chk.cpp', 'config.yaml', 'config.yml', 'data.yml', 'init.yml', 'old/config.yml', 'problem.conf'];
  const rest = ['std.cpp', 'checklist.md', '__MACOSX/._chk.cpp'];
  const others = Object.fromEntries([...named, ...rest].map((name) => [name, 'type: default\nchecker: chk.cpp\n']));
  const { config, said } = await packing({ ...TWO, ...others });
  expect(config).toEqual(OURS);
  expect(said).toEqual(expect.stringContaining(`not in the zip: ${named.join(', ')}. `));
  expect(said).toContain('3 other files were left out');
});

test('a test stays in the subtask that its folder or its name gives, if it fits', async () => {
  const { packed, said, zip } = await packing({
    'Subtask 2/a.in': inputOf(1),
    'subtask1/big.in': generate({ n: 11, m: 1 }),
    'subtask1/sub_03/c.in': inputOf(2),
    'subtask4/d.in': inputOf(3),
    'subtask3.in': inputOf(4),
    'subtask2_01.in': inputOf(5),
    'duel-Sub3-7.in': inputOf(6),
    'sub2.in': inputOf(7),
    'subtask1/子任务2_1.in': inputOf(8),
  });
  expect(packed.tests.map(({ name, settings }) => `${name}:${settings.subtaskId}`)).toEqual([
    'sub2.in:1',
    'subtask4/d.in:1',
    'Subtask 2/a.in:2',
    'subtask1/big.in:2',
    'subtask1/子任务2_1.in:2',
    'subtask2_01.in:2',
    'duel-Sub3-7.in:3',
    'subtask1/sub_03/c.in:3',
    'subtask3.in:3',
  ]);
  expect(said.match(/.*does not fit subtask \d/g)).toEqual([
    'subtask4/d.in (1×1) does not fit subtask 4',
    'subtask1/big.in (11×1) does not fit subtask 1',
  ]);
  expect((await packedOf(await checked(zip))).zip).toEqual(zip);
});

test('tests with one size and one answer are the same only if their numbers are', async () => {
  const { packed } = await packing({
    ...TWO,
    'c.in': '1 1 2 1 1 0 0 0 0',
    'd.in': inputOf(1).replaceAll('\n', '\r\n'),
  });
  expect(packed.duplicates).toEqual([['a.in', 'd.in']]);
});
