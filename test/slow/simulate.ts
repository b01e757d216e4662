// npm run test:slow -- simulate [--schedules 100000 --seed 1]: the simulation of the bucket's rules, for many schedules.

import { parseArgs } from 'node:util';
import { simulateFolder } from '../unit/lambda/simulation/folders.ts';
import { simulateJob } from '../unit/lambda/simulation/jobs.ts';
import { firstFault } from '../unit/lambda/simulation/simulate.ts';
import { checksRun } from '../unit/lambda/simulation/world.ts';

const { values } = parseArgs({
  options: { schedules: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
});
const [seed, count] = [Number(values.seed), Number(values.schedules)];
const fifth = Math.ceil(count / 5);
const fault =
  (await firstFault(seed, count)) ??
  (await firstFault(seed, fifth, {}, simulateFolder)) ??
  (await firstFault(seed, fifth, {}, simulateJob)) ??
  // A short run, as for one seed, need not meet every check.
  Object.keys(checksRun)
    .find((check) => count >= 10_000 && checksRun[check] === 0)
    ?.replace(/^/, 'No schedule met the check ');
console.table(checksRun);
console.log(
  fault ??
    `${values.schedules} schedules of one key and a fifth as many each of a folder and a job, from seed ${seed}: 0 wrong, 0 stale, 0 missing, 0 lost`,
);
process.exitCode = fault ? 1 : 0;
