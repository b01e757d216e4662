// A test that is broken beyond recognition is never skipped.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '../../support/archives.ts';
import { inventedFolders, inventedForms, inventedIds, setOf, testDamage } from '../../support/invented-sets.ts';
import { samples } from '../../support/sample.ts';
import { LFS_POINTER, setAsStoredZip } from '../../support/sets.ts';
import { problems, textOf } from '../../support/statement.ts';

const isOk = async (files) => (await check(setAsStoredZip(files))).ok === true;

test('no set with a broken test is ok, whatever its forms and ids', () =>
  fc.assert(
    fc.asyncProperty(inventedForms, inventedIds, testDamage, async (namesOf, ids, damage) => {
      const files = setOf(namesOf, ids, damage);
      expect(await isOk(files), files.map(([name]) => name).join('\n')).toBe(false);
    }),
    samples(4000),
  ));

test('nor if the broken test has an id, a folder and a naming of its own, with or without the other answers', () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({ namesOf: inventedForms, ids: inventedIds, hasAnswers: fc.boolean() }),
      fc.record({ namesOf: fc.option(inventedForms), ids: inventedIds, folder: inventedFolders, damage: testDamage }),
      async (set, odd) => {
        const sound = setOf(set.namesOf, set.ids).filter((_, at) => set.hasAnswers || at % 2 === 0);
        const broken = odd.damage((odd.namesOf ?? set.namesOf)(odd.ids[0]).map((name) => odd.folder + name));
        // A swapped pair whose role words occur nowhere else is a sound pair.
        fc.pre(broken[1]?.[1] !== 'input:0' || (!odd.namesOf && set.hasAnswers));
        fc.pre(!broken.some(([name]) => sound.some(([other]) => other === name)));
        const files = [...sound, ...broken];
        expect(await isOk(files), files.map(([name]) => name).join('\n')).toBe(false);
      },
    ),
    samples(8000),
  ));

test('an input that is cut anywhere past its first line is reported under any name, even one of a known kind', () =>
  fc.assert(
    fc.asyncProperty(
      problems(9, 9).map(textOf),
      fc.noBias(fc.nat()),
      fc.oneof(
        fc.stringMatching(/^[a-z\d]{1,5}\.[a-z]{1,4}$/),
        fc.constantFrom('big.tmp', '3.json', 'README', 'x.cpp'),
      ),
      async (text, pick, name) => {
        const [start, end] = [text.indexOf('\n'), text.lastIndexOf(' ')];
        const cut = text.slice(0, start + (pick % (end - start)));
        expect(await isOk({ 'one.in': 'input:1', 'one.out': 'right:1', [name]: `text:${cut}` })).toBe(false);
      },
    ),
    samples(4000),
  ));

test.for([
  ['an input that is cut after a minus', { '1.in': 'input:1', '1.out': 'right:1', 'big.tmp': 'text:4 1\n-' }],
  [
    'a swapped pair below a folder that is named as one side',
    { 'q/1': 'input:1', 'r/1': 'right:1', 'q/2': 'input:2', 'r/2': 'right:2', 'q/q/3': 'right:3', 'q/r/3': 'input:3' },
  ],
  [
    'a swapped pair whose id touches the word of its side',
    {
      '1xya': 'input:1',
      '1xyb': 'right:1',
      '2xya': 'input:2',
      '2xyb': 'right:2',
      bigxya: 'right:3',
      bigxyb: 'input:3',
    },
  ],
])('a set with %s is not ok', async ([, files]) => expect(await isOk(files)).toBe(false));

test('renaming the ids never changes ok', () =>
  fc.assert(
    fc.asyncProperty(
      inventedForms,
      inventedIds,
      inventedIds,
      fc.option(testDamage, { freq: 2 }),
      async (namesOf, ids, others, damage) => {
        const [before, after] = [ids, others].map((each) => setOf(namesOf, each, damage));
        expect(await isOk(after), [...before, ...after].map(([name]) => name).join('\n')).toBe(await isOk(before));
      },
    ),
    samples(2000),
  ));

const TRACEBACK = 'text:Traceback (most recent call last):\n  File "gen.py", line 3\nMemoryError\n';
const CRASH = 'text:Segmentation fault\n';
const WORDS = ['small', 'neg', 'max'];

/** The files that are at fault, each with its verdict or its code. With one form, the sound tests have no answers. */
async function faultsIn(forms, ids, more) {
  const tests = ids.flatMap((id, k) =>
    forms.split(' ').map((form, side) => [form.replace('*', id), `${side ? 'right' : 'input'}:${k}`]),
  );
  const { ok, cases, unchecked } = await check(setAsStoredZip([...tests, ...Object.entries(more)]));
  const faults = [...cases.filter(({ verdict }) => !['match', 'solved'].includes(verdict)), ...unchecked];
  expect(ok).toBe(faults.length === 0);
  return faults.map(({ name, verdict, code }) => `${name}:${verdict ?? code}`).join(' ');
}

test.for([
  ['*_in.txt *_out.txt', WORDS, { 'big_in.txt': TRACEBACK }, 'big_in.txt:rejected'],
  ['*_in.txt *_out.txt', WORDS, { 'big_in.txt': TRACEBACK, 'big_out.txt': CRASH }, 'big_in.txt:rejected'],
  ['*_in.txt *_out.txt', WORDS, { 'big_in.txt': 'zeros', 'big_out.txt': 'zeros' }, 'big_in.txt:rejected'],
  [
    '*.in *.out',
    WORDS,
    { 'big.in.gpg': 'binary', 'big.out.gpg': 'binary' },
    'big.in.gpg:not-a-test big.out.gpg:not-a-test',
  ],
  ['entrada/*.txt salida/*.txt', WORDS, { 'entrada/big.txt.gpg': 'binary' }, 'entrada/big.txt.gpg:not-a-test'],
  ['duel.input.* duel.output.*', WORDS, { 'duel.input.big': TRACEBACK }, 'duel.input.big:rejected'],
  ['duel.input.* duel.output.*', WORDS, { 'duel.input.sum': TRACEBACK }, 'duel.input.sum:rejected'],
  ['*.in *.out', ['sample1', 'max2'], { 'random1.out': CRASH }, 'random1.out:answer-without-input'],
  ['*.in *.out', ['1', '2'], { 'big.out': 'zeros' }, 'big.out:answer-without-input'],
  ['*.in *.out', ['1', '2'], { 'limit.in': TRACEBACK }, 'limit.in:rejected'],
  ['*.in *.out', ['1', '2'], { '3.in.docx': 'binary', '2.in.docx': 'binary' }, '3.in.docx:not-a-test'],
  ['*.txt *.out', ['1', '2'], { '3.txt': TRACEBACK, 'todo.txt': CRASH }, '3.txt:not-a-test todo.txt:not-a-test'],
  ['*.in', WORDS, { 'big.ans': CRASH }, 'big.ans:answer-without-input'],
  ['duel.input.*', ['a', 'b'], {}, ''],
  ['*_in.txt', WORDS, { 'big_in.txt': TRACEBACK }, 'big_in.txt:not-a-test'],
  ['*_in.txt', WORDS, { 'big_out.txt': CRASH }, 'big_out.txt:not-a-test'],
  ['entrada_*.txt', ['1', '2'], { 'entrada_big.txt': TRACEBACK }, 'entrada_big.txt:not-a-test'],
  ['duel.input.*', WORDS, { 'duel.input.big': 'zeros' }, 'duel.input.big:not-a-test'],
  ['*.in *.out', WORDS, { 'a.out': 'program', 'nohup.out': CRASH, 'gmon.out': 'binary', core: 'binary' }, ''],
  ['in/* out/*', WORDS, { 'in/gen.py': CRASH, 'in/README.md': CRASH, 'in/README': CRASH }, ''],
  ['input*.txt output*.txt', ['1', '2'], { 'input_gen.py': CRASH }, ''],
  ['input*.txt output*.txt', WORDS, { 'inputlimit.txt': CRASH }, 'inputlimit.txt:rejected'],
  ['input.* output.*', ['001', '002'], { 'input.cpp': CRASH }, ''],
  ['*.txt', ['1', '2'], { '3.txt': 'text:1 2 3 4 5' }, '3.txt:invalid-input'],
  ['*.q *.r', ['1', '2'], { 'input3.txt': 'text:1 2 3 4 5' }, 'input3.txt:rejected'],
  ['*.q *.r', ['1', '2'], { 'big.txt': 'input:5', 'big.ans': CRASH }, 'big.txt:mismatch'],
  ['*.q *.r', ['1', '2'], { 'big.txt': 'input:5', 'big_answer.txt': 'input:5' }, 'big.txt:mismatch'],
  ['*.q *.r', ['1', '2'], { 'big.txt': TRACEBACK, 'big.ans': 'right:9' }, 'big.txt:rejected'],
  [
    '*.q *.r',
    ['1', '2'],
    { 'big.txt': 'binary', 'big.ans': 'right:9' },
    'big.ans:answer-without-input big.txt:not-a-test',
  ],
  ['*.in *.out', ['1', '2'], { 'hack.txt': CRASH }, 'hack.txt:not-a-test'],
  ['*.in *.out', ['1', '2'], { '3.json': 'text:3 3\n1 2' }, '3.json:invalid-input'],
  ['*.in *.out', ['1', '2'], { '3.in': 'input:3', '3.score': 'wrong:3' }, '3.in:mismatch'],
  ['*.in *.out', ['1', '2'], { '3.in': 'input:3', '3.log': 'wrong:3' }, '3.in:mismatch'],
  ['*.in *.out', ['1', '2'], { '.in': 'input:3', '.out': 'wrong:3' }, '.in:mismatch'],
  ['*.in *.out', ['1', '2'], { '3.in.tmp': CRASH, '2.in.tmp': CRASH, '.old/.in': CRASH }, '3.in.tmp:not-a-test'],
  [
    '*.in *.out',
    ['1', '2'],
    { '3.in': 'program', '4.in': 'input:4', '4.out': 'program' },
    '3.in:rejected 4.in:mismatch',
  ],
  ['*.in *.out', ['1', '2'], { README: 'text:3 3\n1 2 3\n4' }, 'README:rejected'],
  ['*.in *.out', ['1', '2'], { '1.hint': CRASH, '3.hint': CRASH }, '3.hint:not-a-test'],
  [
    '*.in *.out',
    ['1', '2'],
    { 'a.cbp': CRASH, 'a.vcxproj.user': CRASH, run: 'text:#!/bin/sh', std: 'text:MZ\0\0' },
    '',
  ],
  ['*.in *.log', ['1', '2'], { '3.log': CRASH, 'README.md': CRASH }, '3.log:answer-without-input'],
  ['*.in *.sol', ['1'], { '2.sol': 'input:2' }, '2.sol:misnamed-input'],
  ['*.in *.txt', ['1'], { '2.txt': 'input:2' }, '2.txt:misnamed-input'],
  ['*', ['01'], { '02.a': 'input:2' }, '02.a:misnamed-input'],
  ['*.txt', ['small', 'big'], { 'max_weights.txt': CRASH }, 'max_weights.txt:not-a-test'],
  ['q/*.txt a/*.txt', WORDS, { 'a/seed.txt': 'right:7', 'seed.txt': 'right:7' }, 'a/seed.txt:answer-without-input'],
])('%s, with the ids %j and %j', async ([forms, ids, more, faults]) => {
  expect(await faultsIn(forms, ids, more)).toBe(faults);
});

describe('a swapped pair', () => {
  test.for([
    ['in/*.txt out/*.txt', WORDS],
    ['in/*.txt out/*.txt', ['small']],
    ['entrada/*.txt salida/*.txt', WORDS],
    ['*_entrada.txt *_salida.txt', WORDS],
    ['q*.txt a*.txt', ['1', '2']],
    ['*.txt *.out', ['1']],
    ['*.in *.out', ['1']],
  ])('of %s is misnamed beside %j', async ([forms, ids]) => {
    const [input, answer] = forms.replaceAll('*', /\d/.test(ids[0]) ? '7' : 'big').split(' ');
    const faults = await faultsIn(forms, ids, { [input]: 'right:9', [answer]: 'input:9' });
    expect(faults.split(' ').sort()).toEqual([`${input}:misnamed-input`, `${answer}:misnamed-input`].sort());
  });

  test('says of each file what it holds', async () => {
    const files = { '1.in': 'input:1', '1.out': 'right:1', '2.in': 'right:2', '2.out': 'input:2' };
    expect((await check(setAsStoredZip(files))).unchecked.map(({ message }) => message)).toEqual([
      'it holds 5; the input is in 2.out; swap the two files',
      'it holds an input, and 2.in holds an answer; swap the two files',
    ]);
  });

  test('is misnamed by its own role words, where there is no other test', async () => {
    const { error } = await check(setAsStoredZip({ 'in/big.txt': 'right:1', 'out/big.txt': 'input:1' }));
    expect(error.message).toContain('in/big.txt was not checked: it holds 4; the input is in out/big.txt; swap');
  });
});

describe('a pointer', () => {
  const DVC = 'text:outs:\n- md5: 22a1a2931c8370d3aeedd7183606fd7f\n  size: 14445097\n  path: max.in\n';
  const ANNEX = '/annex/objects/SHA256E-s39553726--4d7a.in';
  const ONE = { '1.in': 'input:1', '1.out': 'right:1' };

  test.for([
    ['max.in.dvc', DVC, 'pointer', 'dvc pull'],
    ['secret.dvc', DVC, 'pointer', 'dvc pull'],
    ['max.in', `text:${ANNEX}\n`, 'pointer', 'git annex get'],
    ['secret', `text:../.git${ANNEX}`, 'pointer', 'git annex get'],
    ['max.in', `link:.git${ANNEX}`, 'link', 'git annex get'],
    ['2.in.rclonelink', 'text:1.in', 'link', 'rclone'],
    ['secret.rclonelink', 'text:7', 'link', 'rclone'],
    ['secret', `text:${LFS_POINTER}`, 'lfs-pointer', 'git lfs pull'],
  ])('%s is reported while its data is missing (%#)', async ([name, content, code, remedy]) => {
    const { unchecked } = await check(setAsStoredZip({ ...ONE, [name]: content, 'secret.d/.gitignore': 'text:' }));
    expect(unchecked).toMatchObject([{ name, code, message: expect.stringContaining(remedy) }]);
  });

  test("is not taken for fetched by its folder's .gitignore, or by another pointer", async () => {
    const files = { ...ONE, 'secret.dvc': DVC, 'secret/.gitignore': 'text:', 'secret/2.in.dvc': DVC };
    const { unchecked } = await check(setAsStoredZip(files));
    expect(unchecked.map(({ name }) => name)).toEqual(['secret.dvc', 'secret/2.in.dvc']);
  });

  test('is skipped once its data is there, or if it stands for a document', async () => {
    const pointers = ['1.in.dvc', '1.out.dvc', '1.out.rclonelink', 'secret.dvc', 'statement.pdf.dvc'];
    const files = { ...ONE, 'secret/2.in': 'input:2', ...Object.fromEntries(pointers.map((name) => [name, DVC])) };
    expect(await check(setAsStoredZip(files))).toMatchObject({ ok: true, skipped: pointers.map((name) => ({ name })) });
  });
});

test.for([
  ['input.txt', 'output.txt', 'expected_output.txt'],
  ['1_input.txt', '1_output.txt', '1_expected_output.txt'],
  ['输入.txt', '输出.txt', '期望输出.txt'],
])('beside %s and %s, %s is the answer file', async ([input, output, expected]) => {
  const { cases } = await check(setAsStoredZip({ [input]: 'input:1', [output]: 'right:1', [expected]: 'wrong:1' }));
  expect(cases).toMatchObject([{ verdict: 'mismatch', answerFile: expected }]);
});
