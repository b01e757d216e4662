// The parser's properties, shared by the tests and `npm run test:slow -- fuzz`.

import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { LIMITS } from '../../core/input/limits.ts';
import { TAIL_BYTES } from '../../core/input/read.ts';
import { generate } from '../../tools/bench/generate.ts';
import { chunkings, reference, resultOf, simd } from './solvers.ts';

const INSERTS = [
  ...' \n\r\t,;"-+.0159:/!#eO\0\x1a\x7f'.split(''),
  ...[
    '  ',
    '\r\n',
    ' \t\r\n\n\r \r\n\t\t\n',
    '\n\n',
    ' \n',
    ' -',
    '- ',
    '--',
    '-0',
    '00',
    ' 0',
    '.0',
    '.000',
    ' 1.000 ',
    '1000',
    '10000',
    '10001',
    '100',
    'e1',
    '""',
    '65536',
    ' 7 ',
    '    : ',
    '```',
  ],
  ...['\u00a0', '\u3000', '５', '\u2212', '\ufeff', '\u200b', '\u2028', '中', '9'.repeat(70)],
].map((text) => Buffer.from(text));

const insertion = fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...INSERTS) }, fc.uint8Array({ maxLength: 3 }));
const edit = fc.record({
  at: fc.noBias(fc.nat()),
  remove: fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 200),
  insert: insertion,
});

/** Mostly small. Some have rows longer than a kernel's stretch, and span several blocks. */
const shapes = fc
  .record({
    n: fc.integer({ min: 1, max: 6 }),
    m: fc.oneof(
      { weight: 3, arbitrary: fc.integer({ min: 1, max: 40 }) },
      fc.noBias(fc.integer({ min: 200, max: 4500 })),
    ),
    seed: fc.integer({ min: 1 }),
    range: fc.constantFrom(
      [0, 1],
      [-9, 9],
      [-120, 120],
      [-1000, 1000],
      [-1000, -1000],
      [-1100, 1100],
      [-10_000, 10_000],
      [9990, 10_000],
      [-10_000, -9998],
    ),
  })
  .map(({ range: [low, high], ...shape }) => ({ ...shape, low, high }));

const each = (from, to) => (text) => text.replaceAll(from, to);
const fullWidth = (text) => text.replace(/[-\d]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));
const numberStyles = fc.constantFrom(
  ...Array(6).fill((text) => text),
  each(/\d+/g, '$&.0'),
  (text) => text.replace(/\n.*/s, each(/\d+/g, '$&.000')),
  each(/000\b/g, '.000'),
  each(/-?\d+/g, (number) => Number(number).toExponential(18)),
  each(/\d+/g, '0$&0.00E-1'),
  each(/(?<![-\d])\d/g, '+$&'),
  each(/-?\d+/g, '"$&"'),
  each(/-?\d+/g, (number) => number.padStart(6, '_')),
  each('-', '\u2212'),
  fullWidth,
  each(/-?\d+/g, '\u202d$&\u202c'),
  each(/[1-3]/g, '$&\u200b'),
  (text) => fullWidth(text).replaceAll('７', '７\u200e\u2066'),
);
const separators = fc.constantFrom(
  ...Array(5).fill(' '),
  '\t',
  ',',
  ';',
  ', ',
  ' ,',
  '\n',
  '\r\n',
  ' \n\n',
  '，',
  '\u3000',
  ' \ufeff ',
  '\u200b,\u200b',
);
const lineEnds = fc.constantFrom('\n', '\n', '\n', '\r\n', '\r', ' \n', ' ', ',,\n', '\u2028');
/** Past some 30,000 lines the kernels read across line ends, so some files start with that many. */
const styles = fc.tuple(
  numberStyles,
  separators,
  lineEnds,
  fc.nat(39).map((draw) => draw === 7),
);

function damaged(shape, [restyle, separator, lineEnd, isLong], edits) {
  const m = isLong ? 2000 + (shape.m % 20) : shape.m;
  let clean = generate({ ...shape, m, n: isLong ? 17 : shape.n }).toString();
  const longStart = isLong
    ? new RegExp(`^(\\S+\\s){${LIMITS.weapons + 100}}`).exec(clean)[0].replaceAll(' ', '\n')
    : '';
  clean = clean.slice(longStart.length);
  const styled = restyle(clean).replace(/[ \n]/g, (blank) => (blank === ' ' ? separator : lineEnd));
  let bytes = Buffer.from(styled.replaceAll('_', ' '));
  for (const { at, remove, insert } of edits) {
    const start = at % (bytes.length + 1);
    bytes = Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]);
  }
  return Buffer.concat([Buffer.from(longStart), bytes]);
}

/** For text in which nothing but blanks separates plain numbers: those numbers, read by other means. */
function obviousNumbers(bytes) {
  const tokens = bytes
    .toString('latin1')
    .split(/[ \t\r\n]+/)
    .filter(Boolean);
  return tokens.every((token) => /^[-+]?\d+$/.test(token)) ? tokens.map(Number) : undefined;
}

const recipes = fc.tuple(shapes, styles, fc.array(edit, { maxLength: 3 }));

export const damagedInputs = recipes.map((recipe) => damaged(...recipe));

export const parsersAgree = fc.asyncProperty(
  recipes,
  fc.constantFrom(false, false, false, true),
  chunkings,
  async (recipe, strict, sizes) => {
    const bytes = damaged(...recipe);
    const options = { strict, schedule: true };
    const scanned = await resultOf(reference, bytes, options);
    assert.deepEqual(await resultOf(simd, bytes, options, sizes), scanned);
    const { schedule: _, ...answerAlone } = scanned;
    assert.deepEqual(await resultOf(simd, bytes, { strict, tail: bytes.subarray(-TAIL_BYTES) }), answerAlone);

    const numbers = obviousNumbers(bytes);
    if (scanned.status !== 'solved') return;
    if (strict)
      assert.equal(
        bytes.toString(),
        bytes.toString().replace(/[^ \n]+/g, (token) => String(Number(token))),
      );
    if (numbers)
      assert.deepEqual((await resultOf(reference, numbers.join(' '), { schedule: true })).schedule, scanned.schedule);
  },
);
