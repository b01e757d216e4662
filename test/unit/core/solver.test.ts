import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../core/index.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { listCases, readCase, SAMPLE_2 } from '../../support/cases.ts';
import { checkLarge, LARGE } from '../../support/large.ts';
import { solversAgree, solversAreExact } from '../../support/properties.ts';
import { chunkings, reference, resultOf, simd } from '../../support/solvers.ts';
import { problems, score, textOf } from '../../support/statement.ts';

test('both solvers find what an exhaustive search does', () => fc.assert(solversAreExact, { numRuns: 300 }));

test('SIMD equals the reference at every width around the vector size, ties in the schedule included', () =>
  fc.assert(solversAgree, { numRuns: 1000 }));

test('with the costs known from the tail, only a window of d is kept, and the answer is the same', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom([900, 300], [3, 30_000], [30_000, 3], [1, 1]),
      fc.integer({ min: 1 }),
      fc.constantFrom(0, -1000),
      chunkings,
      async ([n, m], seed, low, sizes) => {
        const bytes = generate({ n, m, seed, low, high: 9, maxCost: 9 });
        const { answer } = await resultOf(reference, bytes);
        expect((await resultOf(simd, bytes, { tail: bytes.subarray(-30) }, [...sizes, 200_000])).answer).toBe(answer);
        expect(simd.reserve(3000, 3000, false, { A: 0, B: 0, C: 0, D: 0 }).length).toBeLessThan(150_000);
      },
    ),
    { numRuns: 30 },
  ));

test('a tail that is not the end of the file gives an error, never a number', async () => {
  await expect(resultOf(simd, SAMPLE_2, { tail: Buffer.from(' 1 1 1 1') })).rejects.toThrow('changed while');
});

test('a schedule is a legal battle, and the statement scores each of its beginnings as its energies add up', () =>
  fc.assert(
    fc.asyncProperty(problems(12, 12), async (problem) => {
      const { answer, schedule } = await solve(textOf(problem), { schedule: true });
      const battle = schedule.map(({ a, b }) => [a, b]);
      for (const player of [0, 1]) {
        const fired = battle.map((second) => second[player]).filter(Boolean);
        expect(fired).toEqual(fired.map((_, index) => index + 1));
      }
      let total = 0;
      for (const [index, { second, energy, a, b }] of schedule.entries()) {
        total += energy;
        expect(second).toEqual(index + 1);
        expect(total).toEqual(score(problem, battle.slice(0, second)));
        expect(Boolean(a || b)).toBe(true);
      }
      expect(total).toBe(answer);
      expect(schedule.length).toBeGreaterThan(0);
    }),
    { numRuns: 1000 },
  ));

test("sample 2's schedule ends with the joint shot that is worth 11", async () => {
  expect((await solve(SAMPLE_2, { schedule: true })).schedule.at(-1)).toEqual({ second: 4, a: 1, b: 4, energy: 11 });
});

test.for(listCases('solved').filter((name) => name.endsWith('.in')))('solved/%s', async (name) => {
  const answer = Number(readCase(`solved/${name.replace('.in', '.ans')}`));
  for (const solver of [reference, simd]) {
    expect(await resultOf(solver, readCase(`solved/${name}`), { strict: true })).toMatchObject({
      answer,
      warnings: [],
    });
  }
});

// The other large inputs are in slow/large.test.ts.
test('the benchmark input has its checked answer', () => checkLarge(LARGE[0]));
