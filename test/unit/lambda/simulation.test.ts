import { expect, test } from 'vitest';
import { simulateFolder } from './simulation/folders.ts';
import { simulateJob } from './simulation/jobs.ts';
import { firstFault, simulate } from './simulation/simulate.ts';

// `npm run test:slow -- simulate` goes on from these seeds, and CI runs it.
test('schedules of one key leave nothing wrong, stale, missing or lost', async () => {
  expect(await firstFault(1, 100)).toBeUndefined();
});

test('without conditional writes, it finds `failed` replacing a good result', async () => {
  let fault = '';
  for (let seed = 1; seed <= 2000 && !/replaced by failed/.test(fault); seed++) {
    fault = (await simulate(seed, { conditionalWrites: false })).fault;
  }
  expect(fault).toBe('lost: a good result was replaced by failed');
});

test('without the condition on the side files of a first drop, it finds one overwritten', async () => {
  expect(await firstFault(1, 2000, { conditionalSideFiles: false })).toMatch(
    /overwritten on old news that there is none$/,
  );
});

test('schedules of a folder and of a job leave nothing wrong either', async () => {
  expect(await firstFault(1, 50, {}, simulateFolder)).toBeUndefined();
  expect(await firstFault(1, 50, {}, simulateJob)).toBeUndefined();
});

test('without conditional writes, it finds an older check of a folder replacing a newer one', async () => {
  let fault = '';
  for (let seed = 1; seed <= 5000 && !/older check/.test(fault); seed++)
    fault = (await simulateFolder(seed, { conditionalWrites: false })).fault;
  expect(fault).toBe('lost: an older check replaced a newer one');
});

test('a seed gives the same steps again', async () => {
  expect((await simulate(7)).steps).toEqual((await simulate(7)).steps);
});

test('the schedules check archives in one call and in runs, and overwrite each kind with the other', async () => {
  const orders = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const writers = (await simulate(seed)).steps.flatMap(
      (step) => /^(drop|summarise).* PUT .*report.csv solved$/.exec(step)?.[1] ?? [],
    );
    for (let at = 1; at < writers.length; at++) orders.add(`${writers[at - 1]} ${writers[at]}`);
  }
  expect([...orders]).toEqual(expect.arrayContaining(['drop summarise', 'summarise drop']));
});

test('a run whose upload was replaced, and put back in the same second, does not leave its pending', async () => {
  expect(await firstFault(73_838, 1)).toBeUndefined();
});
