import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { listCases, readCase, SAMPLE_2, withLine } from '../../support/cases.ts';
import { parsersAgree } from '../../support/damage.ts';
import { samples } from '../../support/sample.ts';
import { reference, resultOf, simd } from '../../support/solvers.ts';

const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const latin1 = (text) => Buffer.from(text, 'latin1');
const fullWidth = (text) =>
  text.replace(/[-\d]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0)).replaceAll(' ', '\u3000');
const gbkWide = (text) =>
  latin1(
    text.replace(/[-\d]/g, (c) => `\xa3${String.fromCharCode(c.charCodeAt(0) + 0x80)}`).replaceAll(' ', '\xa1\xa1'),
  );
const each = (from, to) => (text) => text.replaceAll(from, to);

const FORMS = [
  ['a BOM', 'byte-order-mark', (text) => `\ufeff${text}`],
  ['UTF-16LE with a BOM', 'utf-16', (text) => utf16le(`\ufeff${text}`)],
  ['UTF-16BE with a BOM', 'utf-16', (text) => utf16be(`\ufeff${text}`)],
  ['full-width UTF-16LE under a title', 'utf-16', (text) => utf16le(`\ufeff样例输入一\n${fullWidth(text)}`)],
  ['UTF-16 in gzip', 'utf-16', (text) => gzipSync(utf16le(`\ufeff${text}`))],
  ['CRLF', 'line-endings', each('\n', '\r\n')],
  ['CR', 'line-endings', each('\n', '\r')],
  ['CR CR LF', 'line-endings', each('\n', '\r\r\n')],
  ['U+2028', 'wide-characters', each('\n', '\u2028')],
  ['blank lines', 'blank-lines', (text) => `\n \n${text.replaceAll('\n', '\n\n')}`],
  ['aligned columns', 'extra-spaces', each(/-?\d+/g, (number) => number.padStart(6))],
  ['trailing spaces', 'extra-spaces', each('\n', '   \n')],
  ['tabs', 'tabs', each(' ', '\t')],
  ['no final newline', 'no-final-newline', (text) => text.trimEnd()],
  ['Ctrl-Z against the last number', 'ctrl-z', (text) => `${text.trimEnd()}\x1a`],
  ['a number a line', 'line-layout', each(' ', '\n')],
  ['lines wrapped at seven numbers', 'line-layout', (text) => text.replaceAll('\n', ' ').replace(/(\S+ ){7}/g, '$&\n')],
  ['padded CSV', 'separators', (text) => text.replaceAll(' ', ',').replaceAll('\n', ',,,\r\n,,,,\r\n,')],
  ['semicolons under a sep line', 'separators', (text) => `sep=;\n${text.replaceAll(' ', ';')}`],
  ['comma and space', 'separators', each(' ', ', ')],
  ['Chinese commas', 'wide-characters', each(' ', '，')],
  ['quoted cells', 'quotes', (text) => text.replace(/\S+/g, '"$&"').replaceAll(' ', ',')],
  ['full-width text', 'wide-characters', fullWidth],
  ['full-width text in GBK', 'wide-characters', gbkWide],
  ['no-break spaces in Windows-1252', 'wide-characters', (text) => latin1(text.replaceAll(' ', '\xa0'))],
  ['the Unicode minus and zero-width spaces', 'wide-characters', each('-', '\u200b\u2212')],
  ['code fences', 'code-fence', (text) => `\`\`\`cpp\n${text}\`\`\``],
  ['comments', 'title', (text) => `# seed 42\n  // n m\n输入 #1\n${text}`],
  ['a title in Big5', 'title', (text) => latin1(`\xb4\xfa\xb8\xd5\n${text}`)],
  ['a title in GBK whose bytes begin like a space', 'title', (text) => latin1(`\xa1\xbe\xd1\xf9\xa1\xbf\r\n${text}`)],
  ['plus signs', 'number-format', each(/(?<![-\d])\d/g, '+$&')],
  ['leading zeros', 'number-format', each(/\d+/g, '00$&')],
  ['decimals', 'number-format', each(/\d+/g, '$&.0')],
  ['exponents', 'number-format', each(/-?\d+/g, (number) => Number(number).toExponential(18))],
  ['negative exponents', 'number-format', each(/\d+/g, '$&0E-1')],
];

describe.for([
  ['sample 2', SAMPLE_2],
  ['a wide input', generate({ n: 3, m: 2500 }).toString()],
])('%s', ([, clean]) => {
  test.for(FORMS)('saved with %s', async ([, code, save]) => {
    const { answer, schedule } = await resultOf(reference, clean, { schedule: true });
    const result = await resultOf(simd, save(clean), { schedule: true });
    expect(result).toMatchObject({ answer, schedule });
    expect(result.warnings.filter((warning) => warning.code === code)).toHaveLength(1);
    expect(await resultOf(simd, save(clean), { schedule: true }, [1, 2, 3])).toEqual(result);
    expect((await resultOf(simd, save(clean), { strict: true })).error).toMatchObject({
      code: 'not-strict',
      line: expect.any(Number),
    });
  });
});

test.for(listCases('forms'))('forms/%s gives 15', async (name) => {
  const bytes = readCase(`forms/${name}`);
  const { answer, warnings } = await resultOf(simd, bytes);
  const { status } = await resultOf(simd, bytes, { strict: true });
  expect([answer, warnings.length > 0, status]).toEqual(
    name.endsWith('.gz') ? [15, false, 'solved'] : [15, true, 'rejected'],
  );
});

test('gzip of several members, padded with zeros, needs no warning', async () => {
  const bytes = Buffer.concat([
    gzipSync(SAMPLE_2.slice(0, 9)),
    gzipSync(''),
    gzipSync(SAMPLE_2.slice(9)),
    Buffer.alloc(5000),
  ]);
  for (const sizes of [[1], [7], [1e6]])
    expect(await resultOf(simd, bytes, {}, sizes)).toMatchObject({ answer: 15, warnings: [] });
});

test('runs of blanks are counted, and keep the place, however they are chunked', async () => {
  const padded = `${' \t\r\n\n\r'.repeat(50)}\t\t${withLine(1, '4 \t  +4')}`;
  for (const sizes of [[1], [5], [1e6]]) {
    const { warnings } = await resultOf(simd, padded, {}, sizes);
    expect(warnings.map(({ code, count }) => `${code} ${count}`)).toEqual([
      'blank-lines 150',
      'extra-spaces 52',
      'tabs 53',
      'line-endings 100',
      'number-format 1',
    ]);
    expect(warnings.at(-1)).toMatchObject({ line: 151, column: 8 });
  }
});

test('a warning has its count and its first place', async () => {
  expect((await resultOf(simd, withLine(5, '0 -1001 -10000 0'))).warnings).toMatchObject([
    { code: 'outside-statement', message: expect.stringContaining('d[2][2] = -1001'), count: 2, line: 5, column: 3 },
  ]);
});

/** The share of a file's numbers that each kernel reads. */
async function sharesOf(bytes, numbers) {
  const shares = { readPlain: 0, readMixed: 0 };
  const textKernels = { ...simd.textKernels };
  for (const kernel of Object.keys(shares)) {
    textKernels[kernel] = (...args) => {
      const count = simd.textKernels[kernel](...args);
      shares[kernel] += count / numbers;
      return count;
    };
  }
  expect((await resultOf({ ...simd, textKernels }, bytes)).status).toBe('solved');
  return shares;
}

test.for([
  ['clean', (text) => text],
  ['in CRLF', each('\n', '\r\n')],
  ['padded with trailing spaces', each('\n', '  \n')],
  ['marked with a BOM', (text) => `\ufeff${text}`],
  ['separated by tabs', each(' ', '\t')],
  ['CSV', each(' ', ',')],
  ['separated by semicolons', each(' ', ';')],
  ['of five-digit values', each(/(?<=^| )(-?)\d{3}(?= )/gm, (_, sign) => `${sign}10000`)],
])('a file that is %s is read by the SIMD kernel', async ([, save]) => {
  const { readPlain } = await sharesOf(save(generate({ n: 50, m: 3000 }).toString()), 51 * 3000);
  expect(readPlain).toBeGreaterThan(0.99);
});

test.for(FORMS.filter(([name]) => /aligned|comma|quoted|full-width text|plus|zeros|decimals|exponents/.test(name)))(
  'a file saved with %s is read by the mixed kernel',
  async ([, , save]) => {
    const { readMixed } = await sharesOf(save(generate({ n: 5, m: 3000 }).toString()), 6 * 3000);
    expect(readMixed).toBeGreaterThan(0.99);
  },
);

test.for(['\u200b$&', '\u202d$&\u202c'])(
  'a file with each number as %j is read by the mixed kernel',
  async (marked) => {
    const text = String(generate({ n: 5, m: 3000 })).replace(/-?\d+/g, marked);
    expect((await sharesOf(Buffer.from(text), 6 * 3000)).readMixed).toBeGreaterThan(0.99);
  },
);

test('on damaged files the kernels and the scanner alone agree, on results and errors alike', () =>
  fc.assert(parsersAgree, samples(1000)));
