import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { solve } from '../../../core/index.ts';
import { LIMITS } from '../../../core/input/limits.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { listCases, readCase, SAMPLE_1, SAMPLE_2, withLine } from '../../support/cases.ts';
import { reference, resultOf, simd } from '../../support/solvers.ts';

async function expectRejected(input, code, line, column, message, options = {}) {
  const { error } = await resultOf(simd, input, options);
  expect(error?.code).toEqual(code);
  expect(error?.line).toEqual(line);
  expect(error?.column).toEqual(column);
  expect(error.message).toMatch(message);
  expect((await resultOf(reference, input, options, [1])).error).toEqual(error);
}

const FILES = {
  'empty.in': ['empty', 1, 1, 'the input is empty'],
  'costs-missing.in': ['too-few-numbers', 7, 8, 'ends before `A B C D`'],
  'row-too-short.in': ['too-few-numbers', 6, 7, 'line 6 (row 3 of d) has 3 numbers, and 4 were expected'],
  'answer-pasted-below.in': ['too-many-numbers', 9, 1, 'an extra number, `15`, after `A B C D`'],
  'letter-in-number.in': ['not-an-integer', 3, 7, 'line 3, column 7: `9O` is not an integer (b[4])'],
  'fraction.in': ['not-an-integer', 3, 5, '`4.5` is not an integer'],
  'glued-minus.in': ['not-an-integer', 4, 1, '`4-2` is not an integer (d[1][1])'],
  'negative-cost.in': ['negative-cost', 8, 3, 'B is negative'],
  'wraps-16-bits.in': ['value-out-of-range', 3, 7, '`65545` (b[4]) is past the limit of 10,000'],
  'zero-weapons.in': ['value-out-of-range', 1, 1, 'n must be at least 1'],
  'huge-header.in': ['too-large', 1, 1, 'size limit: n and m up to 30,000'],
  'thousands-point.in': ['ambiguous-number', 2, 1, '`1.000` could be 1 or 1000; write it without the point'],
  'ragged-rows.in': ['ragged-rows', 4, 4, 'line 4 (row 1 of d) has 2 numbers, and 3 were expected'],
  'mistyped-header.in': ['not-an-integer', 1, 1, '`Z` is not an integer (n)'],
  'thousands-comma.in': ['not-an-integer', 3, 8, 'a comma inside a number is the likely cause'],
};

test.for(listCases('rejected'))('rejected/%s', (name) => expectRejected(readCase(`rejected/${name}`), ...FILES[name]));

const lines = SAMPLE_1.split('\n');
const gzip = gzipSync(SAMPLE_2);
const none = undefined;

test.for([
  ['a value that wraps 32 bits', withLine(6, '-1 4294967296 1 0'), 'value-out-of-range', 6, 4, 'd[3][2]'],
  ['a value just past the limit', withLine(6, '-1 -10001 1 0'), 'value-out-of-range', 6, 4, '-10001'],
  ['a huge exponent', withLine(8, '1 2 1e999 0'), 'value-out-of-range', 8, 5, '(C)'],
  ['a fraction too fine for a double', withLine(3, '2 3 4.00000000000000000001 9'), 'not-an-integer', 3, 5, 'b[3]'],
  ['a fraction too small for a double', withLine(3, '2 3 1e-999 9'), 'not-an-integer', 3, 5, 'b[3]'],
  ['a soft hyphen, which may be a minus', withLine(4, '4 \u00ad2 0 4'), 'not-an-integer', 4, 3, 'a soft hyphen'],
  ['a thousands point in 1500', withLine(3, '2 3 1.500 9'), 'not-an-integer', 3, 5, 'separates thousands'],
  ['hexadecimal', withLine(3, '2 3 0x4 9'), 'not-an-integer', 3, 5, '0x4'],
  ['a lone minus', withLine(2, '- 2 -2 -2 -2'), 'not-an-integer', 2, 1, 'a sign must touch'],
  ['a colon after padding', withLine(5, '0    : 0 0'), 'not-an-integer', 5, 6, '`:`'],
  ['Chinese after full-width digits', withLine(3, '２　３　四　９'), 'not-an-integer', 3, 5, '`四`'],
  ['a control character in a token', withLine(3, '2 3 4\u202e\x7f 9'), 'not-an-integer', 3, 5, '`4<U+007F>`'],
  ['a thousands comma that makes the count right', withLine(3, '2 3 1,000'), 'not-an-integer', 3, 6, 'comma inside'],
  ['a quoted thousands comma', withLine(3, '2,3,4,"1,000"'), 'not-an-integer', 3, 8, 'comma inside'],
  ['a decimal comma', withLine(3, '2;3;4,5'), 'not-an-integer', 3, 6, 'comma inside'],
  ['a thousands comma in CSV', withLine(3, '2,3,4,1,000'), 'too-many-numbers', 3, 12, 'comma inside'],
  ['a quote inside a number', withLine(3, '2 3 4"9'), 'not-an-integer', 3, 7, 'a quote'],
  [
    'a long row, not the cost that it shifts',
    withLine(7, '0 0 2 0 -5'),
    'too-many-numbers',
    7,
    11,
    'row 4 of d) has 5',
  ],
  ['a missing row', lines.toSpliced(5, 1).join('\n'), 'too-few-numbers', 10, 8, 'd seems to have 6 rows, and n is 7'],
  ['a doubled row', lines.toSpliced(5, 0, lines[5]).join('\n'), 'too-many-numbers', 11, 12, 'd seems to have 8 rows'],
  ['a wrong n', lines.with(0, '9 6').join('\n'), 'too-few-numbers', 2, 14, 'line 2 (a) has 7 numbers, and 9'],
  ['a cut file', SAMPLE_1.slice(0, 60), 'too-few-numbers', 6, 7, 'cut short'],
  [
    'a short file on one line',
    SAMPLE_2.replaceAll('\n', ' ').slice(0, 30),
    'too-few-numbers',
    1,
    31,
    'ends before d[1][4]',
  ],
  ['only n', '4\n', 'too-few-numbers', 1, 2, 'ends before m'],
  [
    'swapped n and m, whose count is right',
    lines.with(0, '6 7').join('\n'),
    'swapped-dimensions',
    1,
    1,
    'n and m look swapped',
  ],
  [
    'swapped n and m, and no costs',
    lines.with(0, '6 7').slice(0, -2).join('\n'),
    'too-few-numbers',
    2,
    14,
    'look swapped',
  ],
  ['swapped a and b', lines.with(1, lines[2]).with(2, lines[1]).join('\n'), 'swapped-dimensions', 2, 1, 'a and b'],
  [
    'a transposed d above split costs',
    '2 3\n1 1\n1 1 1\n1 2\n3 4\n5 6\n0\n0\n0\n0\n',
    'swapped-dimensions',
    4,
    1,
    'transposed',
  ],
  [
    'costs on the first line',
    '3 3 0 0 0 0\n1 1 1\n1 1 1\n1 2 3\n4 5 6\n7 8 9\n',
    'ragged-rows',
    1,
    12,
    'has 6 numbers',
  ],
  ['a transposed d', '2 3\n1 1\n1 1 1\n1 2\n3 4\n5 6\n0 0 0 0\n', 'swapped-dimensions', 4, 1, 'transposed'],
  [
    'a header that reads as a title',
    withLine(1, 'n=4 m=4'),
    'value-out-of-range',
    1,
    1,
    'line 1 was skipped as a title',
  ],
  ['a title that starts with a digit', `2024 contest\n${SAMPLE_2}`, 'not-an-integer', 1, 6, 'start it with #'],
  ['prose', 'hello\nworld\n', 'empty', 1, 1, 'no line that starts with a number'],
  ['too many cells', '30000 3334\n', 'too-large', 1, 7, '100,000,000'],
  ['a token of 65 characters', withLine(3, `2 3 ${'0'.repeat(65)} 9`), 'token-too-long', 3, 5, '64 characters'],
  ['text after Ctrl-Z', withLine(5, '0 0\x1a0 0'), 'binary', 5, 5, 'Ctrl-Z'],
  ['a zero-filled tail', `${SAMPLE_2.slice(0, 20)}${'\0'.repeat(99)}`, 'binary', 3, 5, '0x00'],
  ['numbers dumped as 32-bit words', Buffer.from(Int32Array.of(4, 4, 2, 2).buffer), 'binary', 1, 1, '0x04'],
  ['a PNG', Buffer.from('89504e470d0a1a0a', 'hex'), 'binary', none, none, 'PNG'],
  ['UTF-32', Buffer.from([...SAMPLE_2].join('\0\0\0')), 'bad-encoding', none, none, 'UTF-32'],
  [
    'GBK below the header',
    Buffer.from(withLine(5, '\xbd\xe1\xca\xf8'), 'latin1'),
    'bad-encoding',
    5,
    1,
    'as GBK it reads `结束`',
  ],
  ['cut gzip', gzip.subarray(0, -5), 'bad-gzip', none, none, 'cut short'],
  [
    'gzip with a wrong checksum',
    Buffer.from(gzip).fill(1, gzip.length - 8, gzip.length - 6),
    'bad-gzip',
    none,
    none,
    'corrupt',
  ],
  ['the JSON form', '{"a":[1],"b":[2],"d":[[3]],"A":0,"B":0,"C":0,"D":0}', 'json-input', none, none, 'POST /solve'],
  [
    'indented JSON in UTF-16',
    Buffer.from(`\ufeff${JSON.stringify({ A: 0, a: [1, 2] }, null, 2)}`, 'utf16le'),
    'json-input',
    none,
    none,
    'JSON',
  ],
  ['a zip', readCase('archives/zip64.zip'), 'unsupported-archive', none, none, 'p8888 batch'],
  ['a 7z', readCase('archives/set.7z'), 'unsupported-archive', none, none, /7z.*repack it as zip/],
])('%s', ([, ...rest]) => expectRejected(...rest));

test('a token of 64 characters is read', async () => {
  expect((await solve(withLine(3, `2 3 ${'4'.padStart(64, '0')} 9`))).answer).toBe(15);
});

test('damaged gzip is blamed, and not the nonsense that it unpacks to', async () => {
  const bytes = gzipSync(generate({ n: 500, m: 500 }), { level: 0 }).fill('x', 9000, 9001);
  await expect(solve(bytes)).rejects.toMatchObject({ code: 'bad-gzip' });
});

test.for([
  ['a trailing space', withLine(3, '2 3 4 9 '), 3, 8, 'an extra space'],
  ['a leading space', withLine(3, ' 2 3 4 9'), 3, 1, 'an extra space'],
  ['minus zero', withLine(5, '0 -0 0 0'), 5, 3, '`-0`'],
  ['a value past the statement', withLine(5, '0 1001 0 0'), 5, 3, 'd[2][2] = 1001'],
  ['n past the statement', '3001 1\n', 1, 1, 'n = 3001'],
  ['a line after the last', `${SAMPLE_2}\n`, 9, 1, 'a blank line'],
  ['a space after the last line', `${SAMPLE_2} `, 9, 1, 'an extra space'],
  ['a row on two lines', withLine(5, '0 0\n0 0'), 5, 4, 'row 2 of d'],
])('strict refuses %s', ([, input, ...rest]) => expectRejected(input, 'not-strict', ...rest, { strict: true }));

test.for([[1e5], [1e8]])('the limit for a gap is exact, in chunks of %i', async (sizes) => {
  const withGap = (bytes) => resultOf(simd, `1 1 1${' '.repeat(bytes)}2${' '.repeat(bytes)}3 0 0 0 0`, {}, sizes);
  expect((await withGap(LIMITS.bytesBetweenNumbers)).answer).toBe(6);
  expect((await withGap(LIMITS.bytesBetweenNumbers + 1)).error.code).toBe('too-large');
});

test.for([
  ['9O', 'its character 2 is the letter `O`, not the digit 0'],
  ['-1l', 'its character 3 is the letter `l`, not the digit 1'],
  ['１Ｏ', 'its character 2 is the letter `O`, not the digit 0'],
  ['1О0', 'its character 2 is the letter `О`, not the digit 0'],
  ['I', 'its character 1 is the letter `I`, not the digit 1'],
  ['B', '(d[1][1])'],
  ['1Ox', '(d[1][1])'],
])('`%s` is told from a number', async ([word, ending]) => {
  const { message } = await solve(`1 1\n1\n2\n${word}\n0 0 0 0\n`).catch((error) => error);
  expect(message.slice(-ending.length)).toBe(ending);
});
