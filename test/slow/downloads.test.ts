// A download that breaks, or whose object changes under it.

import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { solve } from '../../core/index.ts';
import { generate } from '../../tools/bench/generate.ts';
import { tarForRun, tarOf, zipForOneShard, zipOf } from '../support/archives.ts';
import { cloudForTests, intercept } from '../support/suite.ts';

// The reads are counted, so the time-out is not shortened: a busy machine's pause would count as one more break.
const cloud = await cloudForTests();
// Of one length and layout, so that a mix of the two would read as a valid input.
const [OLD, NEW] = [1, 2].map((seed) => generate({ n: 700, m: 700, seed, low: 1, high: 9, maxCost: 9 }));
const [oldAnswer, newAnswer] = await Promise.all([OLD, NEW].map(async (input) => (await solve(input)).answer));

const answerIn = (result) => result.answer ?? result.cases?.[0].answer ?? result;
const stored = (input) => [['1.in', input, { method: 0 }]];
const KINDS = [
  ['plain', 'drop', (input) => input],
  ['gzip', 'drop', (input) => gzipSync(input)],
  ['zip', 'shard', (input) => zipForOneShard(stored(input))],
  ['tar', 'shard', (input) => tarForRun({ '1.in': input })],
];

describe.for(KINDS)('a %s file', ([kind, reader, pack]) => {
  const reads = (path) =>
    cloud.proxy.calls.filter(
      ({ caller, method, key }) => caller === reader && method === 'GET' && key === `inbox/${path}`,
    );

  test.for(['reset', 'stall', 'short-body'])('resumes where a %s broke it', async (fault) => {
    const path = `${kind}-${fault}`;
    intercept(cloud, { caller: reader, method: 'GET', key: path }, fault, 2);
    expect(answerIn(await cloud.drop(path, await pack(OLD)))).toBe(oldAnswer);
    const resumed = reads(path).slice(1);
    expect(resumed.map(({ ifMatch }) => Boolean(ifMatch))).toEqual([true, true]);
    // A reset may take with it what the socket had not yet read.
    if (fault !== 'reset') expect(resumed[1].range).toMatch(/^bytes=[1-9]\d{5,}-/);
  });

  test('never mixes in a version that overwrites it in mid-read', async () => {
    const path = `${kind}-overwritten`;
    const midway = async () => cloud.put(`inbox/${path}`, await pack(NEW));
    intercept(cloud, { caller: reader, method: 'GET', key: path }, { fault: 'short-body', midway });
    expect(answerIn(await cloud.drop(path, await pack(OLD)))).toBe(newAnswer);
    expect(reads(path).map(({ status }) => status)).toContain(412);
  });

  test('gets no answer if it is deleted in mid-read', async () => {
    const path = `${kind}-deleted`;
    intercept(
      cloud,
      { caller: reader, method: 'GET', key: path },
      { fault: 'short-body', midway: () => cloud.remove(`inbox/${path}`) },
    );
    await cloud.put(`inbox/${path}`, await pack(OLD));
    await cloud.quiet();
    if (reader === 'drop') expect(await cloud.files(path)).toEqual([]);
    else
      expect((await cloud.result(path)).status === 'failed' || (await cloud.result(path)).summary.failed === 1).toBe(
        true,
      );
  });
});

test.for([
  ['zip', (input) => zipOf(stored(input))],
  ['tar', (input) => tarOf({ '1.in': input })],
])('a %s that drop checks itself never mixes in a version that overwrites it in mid-read', async ([kind, pack]) => {
  const path = `ordinary-${kind}`;
  const overwrite = { fault: 'short-body', midway: async () => cloud.put(`inbox/${path}`, await pack(NEW)) };
  intercept(cloud, { caller: 'drop', method: 'GET', key: path }, overwrite);
  expect(answerIn(await cloud.drop(path, await pack(OLD)))).toBe(newAnswer);
  expect(cloud.proxy.calls.map(({ status }) => status)).toContain(412);
});
