import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { isUnfit, packNotes } from '../../../core/report/pack-text.ts';
import { FORMS, inForm } from '../../../tools/bench/forms.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { viewOf } from '../../../web/views.ts';
import { check, tarOf, zipOf } from '../../support/archives.ts';
import { scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { inventedSets } from '../../support/invented-sets.ts';
import { checked, packedOf, textsIn } from '../../support/pack.ts';
import { samples } from '../../support/sample.ts';
import { inputOf, setAsFolder, setAsTar, setAsZip } from '../../support/sets.ts';
import { reference, resultOf } from '../../support/solvers.ts';

const cwd = scratchFolder((remove) => afterAll(remove));
const run = (line, env) => p8888(line.split(' '), { cwd, env: { ...process.env, ...env } });

const SAVED_AS = [
  (text) => text,
  (text) => gzipSync(text),
  (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', ' \r\n'), 'utf16le'),
  (text) => `第一组\n\n${text}`.trim(),
  ...Object.keys(FORMS).map((name) => (text) => inForm(text, name)),
];
const size = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(10, 11));
const content = fc.record({
  shape: fc.oneof(
    fc.record({ n: size, m: size }),
    fc.record({ n: fc.constantFrom(1, 3), m: fc.constantFrom(500, 501) }),
  ),
  seed: fc.integer({ min: 1, max: 1e6 }),
  saved: fc.constantFrom(...SAVED_AS),
  written: fc.constantFrom(
    (answer) => `${answer}\n`,
    (answer) => `\ufeff${answer}.0\r\n`,
  ),
});

test('a set in any layout and form packs to one that passes strict, with the same numbers and answers', () =>
  fc.assert(
    fc.asyncProperty(
      inventedSets(true),
      fc.array(content, { minLength: 6, maxLength: 6 }),
      fc.boolean(),
      fc.boolean(),
      async (names, contents, hasAnswers, asTar) => {
        const byName = new Map();
        const members = [];
        for (const [index, { input, answer: answerName }] of names.entries()) {
          const { shape, seed, saved, written } = contents[index];
          const text = generate({ ...shape, seed });
          const { answer } = await resultOf(reference, text);
          byName.set(input, {
            text: String(text),
            answer,
            subtask: [10, 500, 3000].findIndex((most) => Math.max(shape.n, shape.m) <= most) + 1,
          });
          members.unshift([input, saved(text)], ...(hasAnswers ? [[answerName, written(answer)]] : []));
        }
        const set = await checked(asTar ? gzipSync(await tarOf(members)) : zipOf(members));
        fc.pre(set.result.ok);
        const { zip } = await packedOf(set);

        const tests = set.result.cases.map(({ name }) => byName.get(name)).sort((x, y) => x.subtask - y.subtask);
        const config = tests.map(
          ({ subtask }, at) => `${at + 1}.in:\n  subtaskId: ${subtask}\n  score: ${[0, 20, 30, 50][subtask]}\n`,
        );
        const files = tests.flatMap(({ text, answer }, at) => [
          [`${at + 1}.in`, text],
          [`${at + 1}.out`, `${answer}\n`],
        ]);
        expect(Object.entries(textsIn(zip))).toEqual([...files, ['config.yml', config.join('')]]);
        expect(await check(zip, { strict: true })).toMatchObject({ ok: true, summary: { match: names.length } });
        writeFileSync(join(cwd, 'property.zip'), zip);
        execFileSync('unzip', ['-tq', join(cwd, 'property.zip')]);
      },
    ),
    samples(80),
  ));

test('a folder, a zip and a tar give the same bytes in any time zone, and the command says which name became which', async () => {
  const wide = `text:${generate({ n: 501, m: 300 })}`;
  const files = {
    'a10.in': 'input:1',
    'a2.in': 'link:a10.in',
    'a2.ans': 'right:1',
    'a1.in': wide,
    'a0.in': wide,
    'std.cpp': 'text:',
  };
  setAsFolder(files, join(cwd, 'set'));
  writeFileSync(join(cwd, 'set.zip'), setAsZip(files));
  writeFileSync(join(cwd, 'set.tar'), await setAsTar(files));
  const zips = [];
  for (const [source, TZ] of [
    ['set', 'UTC'],
    ['set.zip', 'Asia/Shanghai'],
    ['set.tar', 'America/Lima'],
  ]) {
    const { status, stdout } = await run(`pack ${source} --out upload.zip`, { TZ });
    expect(status).toBe(0);
    expect(stdout.split('\n').slice(1)).toEqual([
      '  New name  Subtask  Old name',
      '  1.in      1        a2.in',
      '  2.in      1        a10.in',
      '  3.in      3        a0.in',
      '  4.in      3        a1.in',
      'Wrote upload.zip',
      'Subtask 1: 2 tests, 20 points',
      'Subtask 3: 2 tests, 50 points',
      'Subtask 2 has no test, so nobody can get its 30 points.',
      'The total is 70, not 100.',
      expect.stringContaining('the rule that takes its lowest score and its longest time'),
      expect.stringContaining('all packed: a2.in = a10.in.'),
      expect.stringContaining('all packed: a0.in = a1.in.'),
      '1 other file was left out.',
      '',
    ]);
    zips.push(readFileSync(join(cwd, 'upload.zip'), 'latin1'));
  }
  expect(new Set(zips).size).toBe(1);
  expect(await run('batch upload.zip --strict')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^4 cases: 4 match/),
  });
});

test.concurrent.for([
  ['a wrong answer', { '1.out': 'wrong:1' }, '1.out says 1004'],
  ['an unchecked file', { '2.out': 'right:2' }, 'unchecked 2.out'],
  ['a value outside the statement', { '2.in': 'input:1001' }, "2.in is outside the statement's bounds"],
])('a set with %s is not packed', async ([name, files, words]) => {
  const folder = setAsFolder({ '1.in': 'input:1', ...files }, join(cwd, name));
  const { status, stdout, stderr } = await p8888(['pack', folder, '--out', `${folder}.zip`]);
  expect(status).toBe(1);
  expect(existsSync(`${folder}.zip`)).toBe(false);
  expect(stdout + stderr).toEqual(expect.stringContaining(words));
});

test('an input that changes after the check is not packed', async () => {
  const tar = await tarOf({ '1.in': inputOf(1) });
  const set = await checked(tar);
  tar.write(inputOf(2), 512);
  await expect(packedOf(set)).rejects.toThrow('1.in has changed');
});

test("the sizes are counted, and held against Luogu's limits", async () => {
  const set = await checked(zipOf({ '1.in': inputOf(1) }));
  const { zip, packed } = await packedOf(set);
  expect(packed).toMatchObject({ zipBytes: zip.length, unpackedBytes: Object.values(textsIn(zip)).join('').length });
  const warns = (sizes) =>
    packNotes({ ...packed, ...sizes }).some((note) => note.code === 'past-size-limit' && isUnfit(note));
  expect(
    [{ zipBytes: 50e6, unpackedBytes: 100e6 }, { zipBytes: 50e6 + 1 }, { unpackedBytes: 100e6 + 1 }].map(warns),
  ).toEqual([false, true, true]);
  const { html, summary } = viewOf({
    outcome: { result: set.result, leftOut: [] },
    packing: { ...packed, zipBytes: 51e6 },
  });
  expect(summary).toBe('upload.zip is too large for Luogu');
  expect(html).not.toContain('ready');
});

test.concurrent.for([
  ['nothing else', {}, [], true],
  ['a wrong answer', { '1.out': 'wrong:1' }, [], false],
  ['a wrong answer that strict hides', { '1.out': 'wrong:1' }, ['--strict'], false],
  ['only its form against it under strict', {}, ['--strict'], true],
  ['a faulty config.yml', { 'config.yml': 'text:2.in: {}' }, [], false],
])('batch suggests pack for an untidy set with %s only if pack takes it', async ([name, files, flags, packs]) => {
  const folder = setAsFolder({ '1.in': `text:${inputOf(1).trim()}`, ...files }, join(cwd, `untidy, ${name}`));
  const [batch, pack] = await Promise.all([
    p8888(['batch', folder, ...flags]),
    p8888(['pack', folder, '--out', `${folder}.zip`]),
  ]);
  expect(batch.stdout.includes('p8888 pack')).toEqual(packs);
  expect(pack.status === 0).toEqual(packs);
});

test('--audit speaks of the subtasks as packed, and batch says that its own are by size', async () => {
  // Only `a.in` catches `empty-battle`. By its size it is in subtask 1, and by its folder in subtask 2.
  setAsFolder({ 'subtask2/a.in': 'text:1 1\n-5\n-7\n-2\n1 1 1 1\n', 'subtask1/b.in': 'input:1' }, join(cwd, 'weak'));
  const { stdout } = await run('pack weak --out weak.zip --audit');
  expect(stdout).toMatch(/As packed, subtask 1 does not catch empty-battle/);
  expect(stdout).toMatch(/As packed, subtask 2 does not catch (?!.*empty-battle)/);
  expect(stdout).not.toMatch(/by size|scored on its own/);
  expect((await run('batch weak --audit')).stdout).toContain('These subtasks are by size');
  expect((await run('pack weak --out weak.zip')).stdout).not.toContain('As packed');
});

test('--complete packs nothing while an answer file is missing', async () => {
  setAsFolder({ '1.in': 'input:1' }, join(cwd, 'lone'));
  const { status } = await run('pack lone --out lone.zip --complete');
  expect({ status, isWritten: existsSync(join(cwd, 'lone.zip')) }).toEqual({ status: 1, isWritten: false });
});

const FULL = {
  '1.in': generate({ n: 9, m: 9 }),
  '2.in': generate({ n: 11, m: 1 }),
  '3.in': generate({ n: 501, m: 1 }),
};

test.concurrent.for([
  ['short', { '1.in': FULL['1.in'], '3.in': FULL['3.in'] }, ['empty-subtask', 'wrong-total']],
  ['moved', { ...FULL, 'subtask1/4.in': generate({ n: 12, m: 1 }) }, ['moved-test']],
  [
    'large',
    {
      ...FULL,
      'config.yml':
        'text:1.in: {subtaskId: 2, score: 30}\n2.in: {subtaskId: 1, score: 20}\n3.in: {subtaskId: 3, score: 50}',
    },
    ['too-large-for-subtask'],
  ],
])('--strict writes nothing for a set that is %s', async ([name, files, codes]) => {
  setAsFolder(files, join(cwd, name));
  const line = `pack ${name} --out ${name}.zip`;
  const { status, stdout } = await run(`${line} --strict --json --lang zh`);
  const { ok, result, notes } = JSON.parse(stdout);
  const unfit = notes.filter((note) => note.unfit);
  expect({ status, ok, isSound: result.ok, codes: unfit.map(({ code }) => code) }).toEqual({
    status: 1,
    ok: false,
    isSound: true,
    codes,
  });
  expect(await run(`${line} --strict`)).toMatchObject({ status: 1, stderr: expect.stringContaining(unfit[0].message) });
  expect(existsSync(join(cwd, `${name}.zip`))).toBe(false);
  expect((await run(line)).status).toBe(0);
});

test('--strict still mends the form of the inputs, and --json gives the new names and the subtasks', async () => {
  setAsFolder({ ...FULL, 'z.csv': `text:${inputOf(1).replaceAll(' ', ',')}`, '1.in': 'input:2' }, join(cwd, 'fit'));
  const { status, stdout } = await run('pack fit --out fit.zip --strict --json');
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 0,
    ok: true,
    out: 'fit.zip',
    tests: [{ name: '1.in' }, { name: 'z.csv', newName: '2.in', subtaskId: 1, score: 20 }, {}, {}],
    subtasks: [{ id: 1, tests: 2, sum: 40, lowest: 20 }, { id: 2 }, { id: 3 }],
    notes: [{ code: 'lowest-score-rule', unfit: false }],
  });
  await run('pack fit --out lenient.zip');
  expect(readFileSync(join(cwd, 'fit.zip'))).toEqual(readFileSync(join(cwd, 'lenient.zip')));
  writeFileSync(join(cwd, 'fit/1.out'), '0');
  expect(JSON.parse((await run('pack fit --out fit.zip --json')).stdout)).toMatchObject({
    ok: false,
    error: { code: 'not-packed' },
    result: { summary: { mismatch: 1 } },
  });
});

test('the command exits 1 on a faulty config.yml, and shows the way past it', async () => {
  const cwd = scratchFolder(onTestFinished);
  setAsFolder({ 'data/1.in': 'input:1', 'data/config.yml': 'text:2.in: {}' }, join(cwd, 'set'));
  const { status, stderr } = await p8888(['pack', 'set', '--out', 'set.zip'], { cwd });
  expect(status).toBe(1);
  expect(existsSync(join(cwd, 'set.zip'))).toBe(false);
  const flags = /--ignore .*/.exec(stderr)[0].split(' ');
  expect((await p8888(['pack', 'set', '--out', 'set.zip', ...flags], { cwd })).status).toBe(0);
});
