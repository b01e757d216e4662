// The solver's properties, shared by the tests and `npm run test:slow -- arm64`.

import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { chunkings, reference, resultOf, simd } from './solvers.ts';
import { exhaustive, problems, textOf } from './statement.ts';

export const solversAreExact = fc.asyncProperty(problems(4, 5), async (problem) => {
  const best = exhaustive(problem);
  for (const solver of [reference, simd]) assert.equal((await resultOf(solver, textOf(problem))).answer, best);
});

export const solversAgree = fc.asyncProperty(
  problems(12, 35),
  fc.boolean(),
  chunkings,
  async (problem, schedule, sizes) => {
    const [text, options] = [textOf(problem), { schedule, audit: schedule }];
    assert.deepEqual(await resultOf(simd, text, options, sizes), await resultOf(reference, text, options));
  },
);
