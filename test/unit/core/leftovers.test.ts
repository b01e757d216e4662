// Each row of the table in fates.ts, by the smallest set that shows it.
import { expect, test } from 'vitest';
import { answersZip } from '../../../core/report/answers-zip.ts';
import { reportCsv } from '../../../core/report/csv.ts';
import { check } from '../../support/archives.ts';
import { setAsZip } from '../../support/sets.ts';

const NUMBERED = { '1.in': 'input:1', '1.out': 'right:1', '2.in': 'input:2', '2.out': 'right:2' };
const LONE = { '1.in': 'input:1', '1.out': 'right:1', '2.in': 'input:2' };
const AGREES = 'a second answer file';

test.for([
  ['3.in.rtf', 'text:prose', 'not-a-test'],
  ['3.inp.rtf', 'binary', 'not-a-test'],
  ['3.index', 'text:prose', 'not-a-test'],
  ['a.out', 'program', 'a program', { 'b.in': 'input:1', 'b.out': 'right:1' }],
  ['score.dat', 'text:', 'not-a-test'],
  ['3.in.rtf', 'text:', 'not-a-test'],
  ['1.cor', 'right:1', AGREES],
  ['1.cor', 'wrong:1', 'conflicting-answer'],
  ['q1.cor', 'right:1', AGREES, { 'q1.txt': 'input:1', 'q1.ans': 'right:1', 'q2.txt': 'input:2' }],
  ['a1.cor', 'right:1', AGREES, { 'q1.txt': 'input:1', 'a1.out': 'right:1', 'q2.txt': 'input:2', 'a2.out': 'right:2' }],
  ['brute.txt', 'right:1', AGREES, { 'big.in': 'input:1', 'big.out': 'right:1' }],
  ['small.key', 'right:1', 'answer-without-input', { 'big.tst': 'input:1', 'big.key': 'right:1' }],
  ...['z01', 'zip.001', 'tar.bz2'].map((ending) => [`old.${ending}`, 'binary', 'nested-archive']),
  ['old.zipper', 'binary', 'not-a-test'],
  ['old.zip', 'lfs', 'lfs-pointer'],
  ['old.zip', 'link:nowhere', 'link'],
  ['input', 'zip', 'nested-archive'],
  ['input', 'binary', 'not-a-test'],
  ['input', 'text:prose', 'not-a-test'],
  ['9.ans', 'input:7', 'misnamed-input'],
  ['9.ans', 'text:3 1\n1 2 3\n', 'misnamed-input', { '1.txt': 'input:1', '1.key': 'right:1' }],
  ['all.txt', 'text:4\n5\n', 'invalid-input'],
  ['1.cor', 'text:4\n5\n', 'invalid-input'],
  ['1.in.rtf', 'text:prose', 'not-a-test'],
  ['2.cor', 'text:prose', 'not-a-test', LONE],
  ['report.csv', 'text:name,verdict,answer,expected', 'results that p8888 wrote'],
  ['report.csv', 'text:name,score', 'not-a-test'],
])('%s, which holds %j: %s', async ([name, content, verdict, tests = NUMBERED]) => {
  const { unchecked, skipped } = await check(setAsZip({ ...tests, [name]: content }));
  expect([...unchecked, ...skipped].map((each) => [each.name, each.code ?? each.reason])).toEqual([
    [name, expect.stringContaining(verdict)],
  ]);
});

test("a package's own folders are skipped", async () => {
  const { skipped } = await check(setAsZip({ ...NUMBERED, 'problem.xml': 'text:', 'files/9.in': 'text:prose' }));
  expect(skipped[0]).toMatchObject({ name: 'files/9.in', reason: expect.stringContaining('package') });
});

test('two programs that disagree on the one input are both named', async () => {
  const files = { 'data.in': 'input:1', 'data.out': 'right:1', 'brute.txt': 'wrong:1' };
  expect((await check(setAsZip(files))).unchecked).toMatchObject([
    { name: 'brute.txt', message: expect.stringContaining('1004, and data.out holds 4; if both are answers') },
  ]);
});

test.for(['out', 'answers/day1', 'in'])('the folder %s, which holds the whole set, gives no role', async (folder) => {
  const files = { '1.txt': 'input:1', '1.key': 'right:1', '2.txt': 'input:2', '2.key': 'text:crash' };
  const { cases } = await check(setAsZip(Object.entries(files).map(([name, each]) => [`${folder}/${name}`, each])));
  expect(cases.map(({ verdict }) => verdict)).toEqual(['match', 'mismatch']);
});

test('`not-a-test` does not quote the reader', async () => {
  const [{ message }] = (await check(setAsZip({ ...NUMBERED, 'hack.txt': 'text:Segmentation fault' }))).unchecked;
  expect(message).toMatch(/^it is neither an input nor an answer; /);
  expect(message).not.toContain('line');
});

test('our own answers.zip is skipped under any name, unless it has been changed', async () => {
  const ours = Buffer.from(await answersZip(await check(setAsZip(NUMBERED))));
  const changed = Buffer.from(ours.toString('latin1').replace('4\n', '7\n'), 'latin1');
  const { unchecked, skipped } = await check(
    setAsZip({ ...NUMBERED, 'answers (1).zip': ours, 'answers.zip': changed }),
  );
  expect({ unchecked, skipped }).toMatchObject({
    unchecked: [{ name: 'answers.zip' }],
    skipped: [{ name: 'answers (1).zip' }],
  });
});

test('report.csv lists the files that the user left out', async () => {
  const result = await check(setAsZip({ ...NUMBERED, 'x.txt': 'text:x', 'x.cpp': 'text:' }), { ignore: ['x.txt'] });
  expect(reportCsv(result).split('\r\n').slice(3)).toEqual(['x.txt,ignored,,,,,,,left out by you,,', '']);
});
