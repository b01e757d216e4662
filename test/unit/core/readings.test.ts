// A file with one reading is solved, however it was saved. A file with two is refused, with the place.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { samples } from '../../support/sample.ts';
import { chunkings, reference, resultOf, simd } from '../../support/solvers.ts';
import { problems, textOf } from '../../support/statement.ts';

const RUNS = samples(4000);
const rowsOf = (text) => Array.from(String(text).matchAll(/.+/g), ([line]) => line.split(' '));
const inputs = problems(9, 40, [1, 9, 99, 1000, 10_000]).map((problem) => rowsOf(textOf(problem)));
const savings = fc.record({
  separator: fc.constantFrom(' ', ' ', '\t', ';', ',', ', ', '\u3000'),
  lineEnd: fc.constantFrom('\n', '\r\n', ' \n'),
  sizes: chunkings,
});
const PLAINLY = { separator: ' ', lineEnd: '\n', sizes: [4099] };
const picks = fc.noBias(fc.nat());

/** The kernels and the scanner alone must agree, however the bytes are cut. */
async function read(lines, { separator, lineEnd, sizes }) {
  const text = lines.map((line) => line.join(separator) + lineEnd).join('');
  const result = await resultOf(simd, text, { schedule: true }, sizes);
  expect(result).toEqual(await resultOf(reference, text, { schedule: true }));
  return result;
}

async function expectRead(lines, saving, clean) {
  const { answer, schedule } = await read(clean, PLAINLY);
  expect(await read(lines, saving)).toMatchObject({ answer, schedule });
}

async function expectRefused(lines, saving, error) {
  expect(await read(lines, saving)).toMatchObject({ error });
}

const belowHeader = ([header, ...rows], write) => [header, ...rows.map((row) => row.map(write))];
const inGerman = (number) => number.replace(/(?<=\d)(?=\d{3}$)/, '.');
const oneALine = (lines) => lines.flat().map((number) => [number]);

/** One value of a, b or d is replaced. */
function withValue(rows, pick, value) {
  const at = 1 + (pick % (rows.length - 2));
  return rows.with(at, rows[at].with((pick >> 8) % rows[at].length, value));
}

test('a thousand with a point is refused at the first one', () =>
  fc.assert(
    fc.asyncProperty(
      inputs,
      picks,
      fc.integer({ min: -10, max: 10 }).filter(Boolean),
      fc.boolean(),
      savings,
      (rows, pick, thousands, isColumn, saving) => {
        const round = belowHeader(rows, (number) =>
          Math.abs(number) > 999 ? `${Math.trunc(number / 1000)}000` : number,
        );
        const saved = belowHeader(withValue(round, pick, `${thousands}000`), inGerman);
        const lines = isColumn ? oneALine(saved) : saved;
        const line = 1 + lines.findIndex((each) => each.join().includes('.'));
        return expectRefused(lines, saving, { code: 'ambiguous-number', line });
      },
    ),
    RUNS,
  ));

test('decimals are read where the file shows a decimal point', () =>
  fc.assert(
    fc.asyncProperty(
      inputs,
      picks,
      fc.constantFrom('0', '11', '-537'),
      fc.nat(6),
      savings,
      async (rows, pick, telling, digits, saving) => {
        const clean = withValue(rows, pick, telling);
        const fixed = (number) => Number(number).toFixed(pick % 2 ? 3 : digits);
        await expectRead(belowHeader(clean, fixed), saving, clean);
        await expectRead(oneALine(belowHeader(clean, fixed)), saving, clean);
        await expectRead(
          belowHeader(rows, (number) => Number(number).toExponential(4)),
          saving,
          rows,
        );
        const mixed = belowHeader(rows, (number, at) => (at % 2 ? number : `${number}.000`));
        await expectRead(
          mixed.with(
            0,
            rows[0].map((size) => `${size}.000`),
          ),
          saving,
          rows,
        );
      },
    ),
    samples(1000),
  ));

test('one line that has `1.000` beside a number with no point is enough, wherever it is', () =>
  fc.assert(
    fc.asyncProperty(inputs, picks, savings, (rows, pick, saving) => {
      const lines = belowHeader(withValue(rows, pick, '0'), (number) => `${number}.000`);
      const at = 1 + (pick % (lines.length - 1));
      fc.pre(lines[at].length > 1);
      const mixed = lines[at].with(pick % 2, '1.000').with(1 - (pick % 2), '7');
      return expectRefused(lines.with(at, mixed), saving, { code: 'ambiguous-number' });
    }),
    samples(1000),
  ));

test.for([
  ['the statement', (lines) => lines],
  ['one number', oneALine],
])('a lone thousand is found deep in a large file, with the lines of %s', async ([, laidOut]) => {
  const clean = rowsOf(generate({ n: 20, m: 2000, low: -999, high: 999 }));
  const rows = clean.with(20, clean[20].with(1234, '-1.000'));
  const lines = laidOut(rows);
  const line = 1 + lines.findIndex((each) => each.includes('-1.000'));
  await expectRefused(lines, PLAINLY, { code: 'ambiguous-number', line });
  const decimals = belowHeader(clean, (number) => `${number}.000`);
  await expectRead(laidOut(decimals), PLAINLY, clean);
  await expectRefused(decimals.with(20, rows[20]), PLAINLY, { message: expect.stringContaining('line 21 has such') });
});

test.for([
  [1000, 1],
  [2, 3000],
  [1000, 1000],
])('a header of %i × %i with points gets the same advice', async ([n, m]) => {
  const text = String(generate({ n, m })).replace(/000\b/g, '.000');
  const { error } = await resultOf(simd, text);
  expect(error).toMatchObject({
    code: 'ambiguous-number',
    line: 1,
    message: expect.stringContaining('without the point'),
  });
});

test('a header with decimals is not blamed for a few extra numbers', async () => {
  expect((await resultOf(simd, '1.000 1.000\n1\n2\n3\n0 0 0 0\n6\n')).error.code).toBe('too-many-numbers');
});

test('a short row that a long one makes up for is refused at the first of the two', () =>
  fc.assert(
    fc.asyncProperty(inputs, picks, picks, fc.boolean(), savings, (rows, x, y, splitsCosts, saving) => {
      const choices = rows.length - (splitsCosts ? 2 : 1);
      const [short, long] = [x, y].map((pick) => 1 + (pick % choices));
      // Where a row is one number, a long row is whole rows on one line.
      fc.pre(short !== long && rows[1].length > 1 && rows[2].length > 1);
      const ragged = rows.with(short, rows[short].slice(1)).with(long, [...rows[long], '7']);
      const isSwap = ragged[1].length === rows[2].length && ragged[2].length === rows[1].length && short + long === 3;
      const lines = splitsCosts ? [...ragged.slice(0, -1), ...oneALine(ragged.slice(-1))] : ragged;
      return expectRefused(lines, saving, {
        code: isSwap ? 'swapped-dimensions' : 'ragged-rows',
        line: 1 + Math.min(short, long),
      });
    }),
    RUNS,
  ));

/** Starts a new line wherever `fits` refuses the next number. */
function wrapped(numbers, fits) {
  const lines = [[numbers[0]]];
  for (const number of numbers.slice(1)) {
    if (fits([...lines.at(-1), number])) lines.at(-1).push(number);
    else lines.push([number]);
  }
  return lines;
}

test('rows that are split, or joined whole, are read', () =>
  fc.assert(
    fc.asyncProperty(inputs, fc.array(fc.noBias(fc.nat(99)), { minLength: 13 }), savings, (rows, draws, saving) => {
      const lines = [];
      for (let at = 0; at < rows.length; ) {
        const draw = draws[at];
        const joined = draw < 15 ? 2 + (draw % 3) : 1;
        const numbers = rows.slice(at, at + joined).flat();
        lines.push(...(draw < 85 ? [numbers] : wrapped(numbers, ({ length }) => length <= draw - 84)));
        at += joined;
      }
      return expectRead(lines, saving, rows);
    }),
    RUNS,
  ));

test('a file that is wrapped at any count of numbers or characters is read', () =>
  fc.assert(
    fc.asyncProperty(inputs, fc.integer({ min: -3, max: 3 }), savings, async (rows, more, saving) => {
      // Near the length of a row, wrapped lines look most like the statement's.
      const [count, width] = [rows[2].length + more, rows[2].join(' ').length + more];
      await expectRead(
        wrapped(rows.flat(), ({ length }) => length <= count),
        saving,
        rows,
      );
      await expectRead(
        wrapped(rows.flat(), (line) => line.join(' ').length <= width),
        { ...saving, separator: ' ' },
        rows,
      );
    }),
    RUNS,
  ));

test('ten numbers a line, below the header, are read', () => {
  const [header, ...rows] = rowsOf(generate({ n: 5, m: 10 }));
  return expectRead([header, ...wrapped(rows.flat(), ({ length }) => length <= 10)], PLAINLY, [header, ...rows]);
});

const letter = fc.stringMatching(/^[A-Za-zЗООбΟｚＯ]$/);

test('a header with a letter in it is refused on its own line', () =>
  fc.assert(
    fc.asyncProperty(
      problems(12, 12),
      fc.nat(1),
      picks,
      letter,
      fc.boolean(),
      savings,
      (problem, which, pick, slip, hasTitle, saving) => {
        const [header, ...rows] = rowsOf(textOf(problem));
        const digits = [...header[which]];
        const mistyped = header.with(which, digits.with(pick % digits.length, slip).join(''));
        const lines = [...(hasTitle ? [['Sample']] : []), mistyped, ...rows];
        return expectRefused(lines, saving, { code: 'not-an-integer', line: hasTitle ? 2 : 1 });
      },
    ),
    RUNS,
  ));

test.for(['Case 1:', 'Case 1', 'T1', '样例 1', '例 1', '测试点1 20', 'n m', '# 1', 'Test 7 of 9'])(
  '%s is a title',
  async (title) => {
    expect((await resultOf(simd, `${title}\n1 1\n5\n3\n40\n0 0 0 0\n`)).answer).toBe(48);
  },
);
