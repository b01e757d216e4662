// npm run simulate [-- --schedules 100000 --seed 1]: the simulation of the bucket's rules, for many schedules.

import { parseArgs } from 'node:util';
import { simulateFolder } from '../lambda/simulation/folders.ts';
import { firstFault } from '../lambda/simulation/simulate.ts';

const { values } = parseArgs({
  options: { schedules: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
});
const [seed, count] = [Number(values.seed), Number(values.schedules)];
const fault = (await firstFault(seed, count)) ?? (await firstFault(seed, Math.ceil(count / 5), {}, simulateFolder));
console.log(
  fault ??
    `${values.schedules} schedules of one key and a fifth as many of a folder, from seed ${seed}: 0 wrong, 0 stale, 0 missing, 0 lost`,
);
process.exitCode = fault ? 1 : 0;
