// npm run test:slow -- fuzz [--minutes 10 --seed N]: the parser's properties, for a long time.
import { parseArgs } from 'node:util';
import * as fc from 'fast-check';
import { parsersAgree } from '../support/damage.ts';

const { values } = parseArgs({ options: { minutes: { type: 'string', default: '10' }, seed: { type: 'string' } } });
const firstSeed = Number(values.seed ?? Date.now() % 1e9);
const deadline = Date.now() + Number(values.minutes) * 60_000;
const numRuns = 2000;

let rounds = 0;
do await fc.assert(parsersAgree, { seed: firstSeed + rounds++, numRuns });
while (Date.now() < deadline);
console.log(`${rounds * numRuns} damaged inputs from seed ${firstSeed}: the parsers agree on all.`);
