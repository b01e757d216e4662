// The test sets that go through every way in. A set that is added here is tested everywhere.
//
// A set has a `name`, and either `files` in the notation of test/cases/README.md or the bytes of an `archive`. It may have
// `flags`, and expectations as in sets.json. `npm test` takes those marked `isSample` through every way.
import * as fc from 'fast-check';
import { generate } from '../../../tools/bench/generate.ts';
import { zipOf } from '../../support/archives.ts';
import { listCases, readCase, SAMPLE_1, SAMPLE_2 } from '../../support/cases.ts';
import { fitsOnDisk, inventedSets, messySets, sound } from '../../support/invented-sets.ts';
import { LAYOUTS, membersOf } from '../../support/layouts.ts';
import { SETS } from '../../support/sets.ts';

const ONE = { '1.in': 'input:1', '1.out': 'right:1' };
const sized = (n, m) => generate({ n, m });
/** A sound `config.yml` of exactly this many bytes. */
const configOf = (bytes) => `text:${'1.in: {score: 100}\n#'.padEnd(bytes, '-')}`;

const OWN = [
  {
    name: 'a short config.yml',
    files: { ...ONE, 'config.yml': configOf(20) },
    exit: 0,
    packs: true,
  },
  ...[4095, 4096, 4097].map((bytes) => ({
    name: `a config.yml of ${bytes} bytes`,
    files: { ...ONE, 'config.yml': configOf(bytes) },
    exit: 0,
    packs: true,
  })),
  {
    name: 'a pasted config.yml beside some of the tests',
    files: { 'data/1.in': 'input:1', 'data/config.yml': 'text:1.in:\n\u3000score: "70"', 'sample.in': 'input:2' },
    exit: 0,
    packs: true,
  },
  { name: 'an empty config.yml', files: { ...ONE, 'config.yml': 'text:' }, exit: 0, packs: true },
  { name: 'a faulty config.yml', files: { ...ONE, 'config.yml': 'text:2.in: {}' }, exit: 0, packs: false },
  {
    name: "a setter's settings, untidy files and Chinese names",
    files: {
      '数据/大.in': sized(20, 20),
      '数据/样例 1.in': `text:${SAMPLE_1.replaceAll(' ', ',')}`,
      '数据/sample.in': `text:${SAMPLE_2}`,
      '数据/sample.out': 'text:15.0',
      '数据/config.yml': 'text:大.in: {timeLimit: 2000, subtaskId: 1}\r\nsample.out: {score: 0, isPretest: true}',
      '备份, 100%.zip': 'zip',
    },
    flags: ['--audit', '--ignore', '备份, 100%.zip'],
    exit: 0,
    packs: true,
    isSample: true,
  },
  {
    name: 'a wrong answer with a timing below it',
    files: { ...ONE, 'q/3.txt': 'input:3', 'key_c.txt': 'text:503\n\n0.01s' },
    exit: 1,
    unchecked: 'key_c.txt',
  },
  {
    name: 'two programs that disagree',
    files: { 'a/in.txt': 'input:1', 'a/std.txt': 'right:1', 'a/out.txt': 'wrong:1' },
    mismatch: 1,
    exit: 1,
    says: 'it holds 4, and a/out.txt holds 1004',
  },
  {
    name: 'enough tests for several threads',
    files: Array.from({ length: 200 }, (_, k) => [`${k}.in`, generate({ n: 9, m: 9, seed: k + 1 })]),
    cases: 200,
    exit: 0,
  },
  {
    name: 'a header that reads as a title, and the answer to what is left',
    files: { ...ONE, 'limit.txt': 'text:# 2 1\n1 1\n5\n3\n40\n0 0 0 0\n', 'limit.out': 'text:48' },
    exit: 1,
    says: 'ambiguous-header',
  },
  {
    name: 'inputs with two readings',
    files: ['thousands-point.in', 'ragged-rows.in', 'mistyped-header.in'].map((name) => [
      name,
      readCase(`rejected/${name}`),
    ]),
    cases: 3,
    exit: 1,
    says: '"rejected":3',
    packs: false,
    isSample: true,
  },
  {
    name: 'marks of direction in an input and in its answer',
    files: { '1.in': 'text:\u202d2 1\u202c\n1 1\n\u20665\u2069\n3\n40\n0 0 0 0\n', '1.out': 'text:\u202d47\u202c' },
    exit: 0,
    says: '"answer":47,"answerFile":"1.out","expected":47',
  },
  ...['lfs', 'text:'].flatMap((recipe) =>
    [
      ['in/#.txt', 'out/#.txt'],
      ['q/#.txt', 'a/#.txt'],
      ['#_input.txt', '#_output.txt'],
    ].map((names) => ({
      name: `a broken test (${recipe}) that is named ${names[0].replace('#', 'max_weight')}`,
      files: names.flatMap((name, side) => [
        [name.replace('#', 'small'), ['input:1', 'right:1'][side]],
        [name.replace('#', 'max_weight'), recipe],
      ]),
      exit: 1,
    })),
  ),
  {
    name: 'a setting that cannot be unpacked',
    archive: zipOf([
      ['1.in', SAMPLE_2],
      ['limits.txt', SAMPLE_2, { method: 14 }],
    ]),
    exit: 1,
    unchecked: 'limits.txt',
  },
  {
    name: 'an ignored UTF-8 name, and the GBK name that reads alike',
    archive: zipOf([
      [Buffer.from('\xd6\xd0.in', 'latin1'), SAMPLE_2],
      [Buffer.from('\xd6\xd0.out', 'latin1'), '16'],
      ['中.out', '7'],
    ]),
    flags: ['--ignore', '中.out'],
    mismatch: 1,
    exit: 1,
  },
  {
    name: 'a zip with bytes before and after it',
    archive: Buffer.concat([Buffer.from('before\n'), zipOf({ '1.in': SAMPLE_2 }), Buffer.from('after\n')]),
    exit: 0,
  },
  {
    name: 'complete: an input with no answer',
    files: { ...ONE, '2.in': 'input:2', 'std.cpp': 'text:' },
    flags: ['--complete'],
    cases: 2,
    exit: 1,
    says: '{"name":"2.in","code":"no-answer"',
    isSample: true,
  },
  {
    name: 'a folder of notes, ignored',
    files: { ...ONE, 'logs/a.txt': 'text:later', 'logs/b.txt': 'binary', 'logs/c.log': 'text:' },
    flags: ['--ignore', 'logs/'],
    exit: 0,
    isSample: true,
  },
  {
    name: 'a swapped pair, a test in disguise and a pointer',
    files: {
      'in/a.txt': 'input:1',
      'out/a.txt': 'right:1',
      'in/b.txt': 'right:2',
      'out/b.txt': 'input:2',
      'in/c.txt.gpg': 'binary',
      'secret.dvc': 'text:outs:',
    },
    cases: 1,
    exit: 1,
    says: 'swap the two files',
  },
  { name: 'no input', files: { 'std.cpp': 'text:', '1.out': 'right:1' }, exit: 1, says: 'no-inputs' },
  {
    name: 'GBK names and a wrong CRC',
    archive: zipOf([
      [Buffer.from('\xd6\xd0\xce\xc4.in', 'latin1'), SAMPLE_2],
      ['中文.out', '15'],
      ['2.in', sized(300, 300), { crc: 1 }],
    ]),
    cases: 2,
    exit: 1,
    says: '"name":"中文.in","verdict":"match"',
  },
];

const ofJudges = Object.entries(LAYOUTS).map(([judge, layout]) => ({
  name: `the layout of ${judge}`,
  files: membersOf(layout, SAMPLE_2, '15\n').map(([name, text]) => [name, `text:${text}`]),
  cases: Object.keys(layout[0]).length,
  exit: 0,
}));

const ofArchivers = listCases('archives').map((name) => ({
  name,
  archive: readCase(`archives/${name}`),
  isSample: name === 'deflate64.zip',
}));

const withConfig = inventedSets(true).map((tests) => [
  ...sound(tests),
  ['config.yml', `text:${tests.map(({ input }, at) => `"${input}": {score: ${at}, subtaskId: ${at % 3}}\n`).join('')}`],
]);

async function invented(kind, arbitrary, numRuns) {
  const sets = await fc.sample(arbitrary.filter(fitsOnDisk), { seed: 8888, numRuns, unbiased: true });
  return sets.map((files, at) => ({ name: `invented, ${kind} ${at}`, files, isSample: at === 0 && kind === 'messy' }));
}

export const ALL_SETS = [
  ...OWN,
  ...SETS.map((set, at) => ({ ...set, isSample: at === 10 })),
  ...ofJudges,
  ...ofArchivers,
  ...(await invented('messy', messySets, 16)),
  ...(await invented('with a config.yml', withConfig, 6)),
];
