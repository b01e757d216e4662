import { expect, test } from 'vitest';
import { firstFault, simulate } from './simulation/simulate.ts';

test('2,000 schedules leave nothing wrong, stale, missing or lost', async () => {
  expect(await firstFault(1, 2000)).toBeUndefined();
});

test('without conditional writes, it finds `failed` replacing a good result', async () => {
  let fault = '';
  for (let seed = 1; seed <= 2000 && !/replaced by failed/.test(fault); seed++) {
    fault = (await simulate(seed, { conditionalWrites: false })).fault;
  }
  expect(fault).toBe('lost: a good result was replaced by failed');
});

test('a seed gives the same steps again', async () => {
  expect((await simulate(7)).steps).toEqual((await simulate(7)).steps);
});
