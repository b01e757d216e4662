// A file that was spoilt on its way is refused with the cause and the remedy, in both languages.
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { nextStepOf } from '../../../core/report/headline.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { check, tarOf, zipOf } from '../../support/archives.ts';
import { SAMPLE_2 } from '../../support/cases.ts';
import { englishIn, inChinese } from '../../support/chinese.ts';
import { checked, packedOf } from '../../support/pack.ts';
import { resultOf, simd } from '../../support/solvers.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'utf16le');
const redirected = (bytes) => utf16(`\ufeff${bytes.toString('latin1')}\n`);
function appended(text, lines, end) {
  const all = String(text).split('\n');
  return Buffer.concat([latin1(all.slice(0, lines).join(end) + end), utf16(all.slice(lines).join('\n'))]);
}
const ROWS = SAMPLE_2.trim()
  .split('\n')
  .map((line) => line.replaceAll(' ', ','));
const labelled = (rows) => rows.map((row, at) => `${at},${row}\n`).join('');
const FORM = `--b0\r\nContent-Disposition: form-data; name="file"; filename="2.in"\r\n\r\n${SAMPLE_2}\r\n--b0--\r\n`;
const [ZIP, TAR] = [zipOf([['1.in', SAMPLE_2, { crc: 0xff80ff80 }]]), await tarOf({ '1.in': SAMPLE_2 })];

function expectSaid(error, english, chinese = english) {
  expect(error.message).toContain(english);
  expect(inChinese(error)).toContain(chinese);
  expect(englishIn(inChinese(error), ['PowerShell DVC pandas cpio lz lzma compress'])).toEqual([]);
}

test.for([
  ['>> below a header', appended(SAMPLE_2, 1, '\r\n'), 'Add-Content'],
  ['>> below a header that ends in LF', appended(SAMPLE_2, 1, '\n'), 'Add-Content'],
  ['>> below long lines', appended(generate({ n: 2, m: 2000 }), 3, '\r\n'), 'Add-Content'],
  ['UTF-16LE with no mark', utf16(SAMPLE_2), 'UTF-16 with no byte-order mark', '不带 BOM'],
  ['UTF-16BE with no mark', utf16(SAMPLE_2).swap16(), 'UTF-16 with no byte-order mark', '不带 BOM'],
  ['the same below a title, in full width', Buffer.from('样例一\n１　１\n', 'utf16le'), 'UTF-16 with no', '不带 BOM'],
  ['a form', FORM, 'curl -T'],
  ['a DVC pointer', 'outs:\r\n- md5: 22a1a2931c8370d3aeedd7183606fd7f\r\n  size: 39\r\n  path: 1.in\r\n', 'dvc pull'],
  ['a DVC pointer with a comment', '# the tests\nouts:\n- hash: md5\n  md5: 22a1\n  path: 1.in\n', 'dvc pull'],
  ["pandas' labels", `,0,1,2,3\n${labelled(ROWS)}`, 'index=False'],
  ['its row labels', labelled(ROWS), 'index=False'],
  ['its column labels', `0,1,2,3\n${ROWS.join('\n')}`, 'index=False'],
  [
    'its labels on d alone',
    `${ROWS.slice(0, 3).join('\n')}\n,0,1,2,3\n${labelled(ROWS.slice(3, 7))}${ROWS[7]}`,
    'index=False',
  ],
])('an input: %s', async ([, bytes, ...says]) => expectSaid((await resultOf(simd, bytes)).error, ...says));

test.for([
  ['a zip through >', redirected(ZIP), '`>`'],
  ['a tar through >', redirected(TAR), '`>`'],
  ['a tar.gz through >', redirected(gzipSync(TAR)), '`>`'],
  ['a zip through > of PowerShell 7', Buffer.from(String(ZIP)), '`>`'],
  ['a tar in a form', Buffer.concat([latin1(FORM.slice(0, FORM.indexOf('4 4'))), TAR]), 'curl -T'],
  ['cpio', latin1(`070701${'0'.repeat(104)}1.in\0\0${SAMPLE_2}`), 'cpio'],
  ['binary cpio', latin1(`\xc7\x71\x01\x08\0\0\0\0${SAMPLE_2}`), 'cpio'],
  ['.tar.Z', latin1('\x1f\x9d\x90\x31\x5c\xa4'), '.Z'],
  ['lz4', latin1('\x04\x22\x4d\x18\x64\x40'), 'lz4'],
  ['lzma', latin1('\x5d\0\0\x80\0\xff\xff'), 'lzma'],
  ['nothing', zipOf({}), 'no files', '是空的'],
])('a test set: %s', async ([, bytes, ...says]) => expectSaid((await check(bytes)).error, ...says));

test('UTF-16 whose title has the bytes of two ASCII numbers is read', async () => {
  const bytes = Buffer.from(`\ufeffशशशश\n${SAMPLE_2}`, 'utf16le');
  for (const each of [bytes, Buffer.from(bytes).swap16()]) expect((await resultOf(simd, each)).answer).toBe(15);
});

test('an answer file in UTF-16 with no mark is told how to save it', async () => {
  const { cases } = await check(zipOf({ '1.in': SAMPLE_2, '1.out': utf16('15') }));
  expect(cases).toMatchObject([
    { verdict: 'mismatch', error: { message: expect.stringMatching(/1.out .*save it as UTF-8/) } },
  ]);
});

const withAnswer = (answer, overrides) =>
  check(
    zipOf([
      ['1.in', SAMPLE_2],
      ['1.out', answer, overrides],
    ]),
  );

test.for([
  ['37\0\n', 'it holds `37<U+0000>`'],
  ['-1000000000000000000\n', 'the answer is 15, and 1.out says -1000000000000000000'],
  ['9223372036854775807', 'the answer is 15, and 1.out says 9223372036854775807'],
])('the answer file %j is quoted as it is', async ([answer, says]) => {
  const [only] = (await withAnswer(answer)).cases;
  expect(only).toMatchObject({
    verdict: 'mismatch',
    expected: undefined,
    error: { message: expect.stringContaining(says) },
  });
});

test.for(['1.in:\n  score：10', '1.in: { score：10 }', '1.in： { score: 10 }'])(
  'the colon of %j is named',
  async (config) => {
    const { message } = await packedOf(await checked(zipOf({ '1.in': SAMPLE_2, 'config.yml': config })));
    expect(message).toContain('write each colon in ASCII');
  },
);

test('a report is headed by what is wrong with the zip, if its files are not at fault', async () => {
  const locked = await check(zipOf([['1.in', SAMPLE_2, { flags: 1 }]]));
  for (const result of [locked, await withAnswer('15', { flags: 1 })])
    expect(nextStepOf(result)).toBe('Make the zip again without a password');
  expect(nextStepOf(await check(zipOf([['1.in', SAMPLE_2, { crc: 1 }]])))).toBe('Replace the damaged file 1.in');
});

test('no long run of marks reaches `normalize`, which would sort it in quadratic time', async () => {
  const normalize = vi.spyOn(String.prototype, 'normalize');
  onTestFinished(() => normalize.mockRestore());
  const marks = (count) => '\u0315'.repeat(count) + '\u0300'.repeat(count);
  const { cases } = await check(zipOf({ [`a${marks(99)}.in`]: `Test 1 ${marks(25_000)}\n${SAMPLE_2}` }));
  expect(cases[0].answer).toBe(15);
  expect(normalize.mock.contexts.filter((text) => /[\u0300\u0315]{31}/.test(text))).toEqual([]);
});
