// Text and invisible marks around an input never give another number.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { SAMPLE_2, withLine } from '../../support/cases.ts';
import { samples } from '../../support/sample.ts';
import { chunkings, reference, resultOf, simd } from '../../support/solvers.ts';
import { exhaustive, textOf } from '../../support/statement.ts';

/** Below `2 1`, its answer is 47. Alone, it is an input whose answer is 48. */
const BODY = '1 1\n5\n3\n40\n0 0 0 0\n';

test.for([
  ['# 2 1', 1],
  ['n=2 m=1', 1],
  ['Input: 2 1', 1],
  ['Case 7\nn: 2\nm: 1', 2],
  ['m = 1 (up to 3000), n = 2', 1],
  ['```2 1', 1],
  ['# 2.000e+00,1.000e+00', 1],
  ['输入：２　１', 1],
  ['title\u20282 1', 1],
  [Buffer.from('\xca\xe4\xc8\xeb\xa3\xb2 \xa3\xb1', 'latin1'), 1],
])('%s is not dropped as a title', async ([title, line]) => {
  const { error } = await resultOf(simd, Buffer.concat([Buffer.from(title), Buffer.from(`\n${BODY}`)]));
  expect(error).toMatchObject({ code: 'ambiguous-header', line, message: expect.stringContaining('remove the text') });
});

test.for(['Case 1:', 'Sample (n = 2, m = 1)', '# 2 1', 'made on 2026-12-24, seed 8888'])(
  '%s above a real header is read',
  async (title) => {
    expect(await resultOf(simd, `${title}\n2 1\n${BODY}`)).toMatchObject({ answer: 47, warnings: [{ code: 'title' }] });
  },
);

test.for([
  [300, 200],
  [2, 500],
])('a %i × %i input that does not parse without its header gets the same advice', async ([n, m]) => {
  for (const seed of [1, 2, 3, 4]) {
    const { error } = await resultOf(simd, `made on 12-24 at 7\n# ${generate({ n, m, seed })}`);
    expect(error).toMatchObject({ line: 2, message: expect.stringContaining(`\`# ${n} ${m}\` could hold n and m`) });
  }
});

test('a fault below a title and a real header keeps its own place', async () => {
  const { error } = await resultOf(simd, `Sample (n = 4, m = 4)\n${withLine(6, '1 2 3')}`);
  expect(error).toMatchObject({ code: 'too-few-numbers', line: 7 });
});

test('titles that are too long to look through are refused', async () => {
  const { error } = await resultOf(simd, '# 1\n'.repeat(300_000) + SAMPLE_2);
  expect(error).toMatchObject({ code: 'too-large', message: expect.stringContaining('1 MiB') });
});

const CHARACTERS = Array.from({ length: 0xe1000 }, (_, code) => String.fromCodePoint(code));

test('every format character but the soft hyphen is read as the zero-width space is', async () => {
  const marked = (mark) => SAMPLE_2.replace(/-?\d+/g, `${mark}$&${mark}`);
  const expected = await resultOf(reference, marked('\u200b'));
  expect(expected.answer).toBe(15);
  for (const mark of CHARACTERS.filter((each) => /\p{Cf}/u.test(each) && each !== '\u00ad'))
    expect(await resultOf(simd, marked(mark), {}, [5]), escape(mark)).toEqual(expected);
});

test.for(['FE0F', '3164', '0080', '007F', '2800', 'E0100'])('U+%s is shown by its code point', async (code) => {
  const { error } = await resultOf(simd, withLine(3, `2 3${String.fromCodePoint(Number.parseInt(code, 16))} 4 9`));
  expect(error.message).toContain(`\`3<U+${code}>\``);
});

// Values of 1 and 2 make it likely that the lines below a skipped one are an input too.
const tiny = fc.tuple(fc.constantFrom(1, 2, 2, 2, 4), fc.constantFrom(1, 1, 2)).chain(([n, m]) => {
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const [small, any] = [fc.constantFrom(1, 1, 1, 2, 2), fc.integer({ min: 1, max: 9 })];
  return fc.record({ a: list(small, n), b: list(small, m), d: list(list(any, m), n), A: any, B: any, C: any, D: any });
});

/** A digit, a sign or a point that touches a number makes it another number, so text has those only inside. */
const character = fc
  .oneof(fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }), fc.string({ minLength: 1, maxLength: 1 }))
  .filter((each) => !/[\d.+\-\p{Pd}\u2212]/u.test(each.normalize('NFKC')));
const word = fc.string({ unit: character, minLength: 1, maxLength: 4 });
const text = fc.oneof(
  word,
  fc.tuple(word, fc.nat(5), word).map(([x, number, y]) => `x${x}${number}${y}x`),
);
const decoration = fc.record({
  at: fc.oneof(fc.constant(0), fc.nat(1), fc.nat()),
  before: fc.oneof(
    text,
    text.map((each) => `${each}\n`),
    fc.constant(''),
  ),
  after: fc.oneof(fc.constant(''), text),
});

test('any text before, after or around any line gives the clean answer or a refusal', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      tiny,
      fc.array(decoration, { minLength: 1, maxLength: 2 }),
      chunkings,
      async (problem, decorations, sizes) => {
        const lines = textOf(problem).trim().split('\n');
        for (const { at, before, after } of decorations)
          lines[at % lines.length] = before + lines[at % lines.length] + after;
        const { answer, error } = await resultOf(simd, `${lines.join('\n')}\n`, {}, sizes);
        outcomes.add(error?.code ?? 'solved');
        if (!error) expect(answer).toBe(exhaustive(problem));
      },
    ),
    samples(24_000),
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['solved', 'ambiguous-header']));
});
