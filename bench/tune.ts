// npm run tune: measures each built function, models Lambda from that, and draws docs/sizing.svg.

import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { FunctionName } from '../infra/sizing.ts';
import { RUNTIME_MB } from '../lambda/memory.ts';
import { startCloud } from '../local/cloud.ts';
import type { Usage } from '../local/functions.ts';
import { resultOf, runInputFor, upload, withFresh } from './bucket.ts';
import { sizingChart } from './chart.ts';
import { dollarsPerThousand, networkBoundFrom, secondsPerFile, type Workload } from './cost-model.ts';
import { fullSizeZip, inputFile, MACHINE, STANDARD_ANSWER, smallZip } from './fixtures.ts';
import { generate } from './generate.ts';
import { check, median, ms, printTable } from './measure.ts';

const cloud = await startCloud({ workers: 0 });
const rows: string[][] = [];
const overflows: string[] = [];

/** Plays the events to one process. Gives the median CPU seconds of a call. */
async function measure(name: FunctionName, work: string, events: object[]): Promise<number> {
  const { deployed } = cloud.functions[name];
  const usages: Usage[] = [];
  await withFresh(cloud, deployed, async (call) => {
    for (const event of events) usages.push(await call(event));
  });
  const cpu = median(usages.map(({ cpuMilliseconds }) => cpuMilliseconds));
  const peak = Math.ceil(usages[usages.length - 1].peakMb);
  rows.push([name, work, ms(cpu), String(peak), String(deployed.memorySize)]);
  if (peak > deployed.memorySize) overflows.push(`${name}: ${work}`);
  return cpu / 1000;
}

const repeated = (event: object): object[] => Array(21).fill(event);

async function measureDrops(name: string, bytes: Buffer): Promise<Workload> {
  const cpuSeconds = await measure('drop', `the standard input, ${name}`, repeated(await upload(cloud, name, bytes)));
  check((await resultOf(cloud, name)).answer, STANDARD_ANSWER);
  return { name, bytes: bytes.length, cpuSeconds };
}

async function measureRun(work: string, zip: Buffer, verdict: string, count: number): Promise<void> {
  await upload(cloud, 'set.zip', zip);
  const run = await runInputFor(cloud, 'inbox/set.zip', verdict);
  await measure('plan', work, [run]);
  const { shards } = (await cloud.functions.plan.invoke(run)) as { shards: number[] };
  await measure(
    'shard',
    `${work}, in ${shards.length} shards`,
    shards.map((shard) => ({ run, shard })),
  );
  await measure('summarise', work, [{ run, shards }]);
  check((await resultOf(cloud, 'set.zip')).summary?.[verdict], count);
}

const standard = readFileSync(inputFile());
const workloads = [await measureDrops('plain', standard), await measureDrops('gzip', gzipSync(standard))];

const withSchedule = { schedule: 'true' };
const largest = await upload(
  cloud,
  'largest',
  inputFile({ n: 10_000, m: 10_000, seed: 7, maxCost: 300 }),
  withSchedule,
);
const wide = inputFile({ n: 3333, m: 30_000, seed: 9, low: -10_000, high: 10_000, maxCost: 10_000 });
const another = await upload(cloud, 'another', gzipSync(readFileSync(wide), { level: 1 }), withSchedule);
await measure('drop', '100 million cells with `schedule`, then another such as gzip, then the first again', [
  largest,
  another,
  largest,
]);
check((await resultOf(cloud, 'largest')).answer, 4478654);
check((await resultOf(cloud, 'another')).answer, 7796970);

const posted = (bytes: Buffer): object => ({
  rawPath: '/solve',
  rawQueryString: 'schedule=true',
  requestContext: { http: { method: 'POST' } },
  body: bytes.toString('base64'),
  isBase64Encoded: true,
});
await measure('api', 'a body of 4.4 MB, with `schedule`', repeated(posted(generate({ n: 1000, m: 1000 }))));
await measureRun('30 full-size members', fullSizeZip(30), 'match', 30);
await measureRun('50,000 small members', smallZip(50_000), 'solved', 50_000);
const dead = JSON.stringify(await upload(cloud, 'dead', Buffer.from('1')));
await measure('give-up', 'a dead letter', repeated({ Records: [{ messageId: 'dead', body: dead }] }));
check((await resultOf(cloud, 'dead')).status, 'failed');
const defaultMb = cloud.functions.drop.deployed.memorySize;
await cloud.stop();

console.log(`${MACHINE}. The memory model allows ${RUNTIME_MB} MiB beside the solver's arrays.`);
printTable('Measured', ['Function', 'Work', 'CPU a call', 'Peak, MiB', 'Default size'], rows);
printTable(
  'Modelled, per 1,000 standard inputs',
  ['Memory, MB', ...workloads.flatMap(({ name }) => [`Time, ${name}`, `Cost, ${name}`])],
  [256, 512, 1024, 1769, 3008].map((size) => [
    String(size),
    ...workloads.flatMap((each) => [
      `${Math.round(1000 * secondsPerFile(each, size))} s`,
      `$${dollarsPerThousand(each, size).toFixed(4)}`,
    ]),
  ]),
);
for (const each of workloads)
  console.log(`\nA ${each.name} file waits for the network from ${networkBoundFrom(each)} MB up.`);
writeFileSync('docs/sizing.svg', sizingChart(workloads, defaultMb));
if (overflows.length > 0) throw new Error(`Past the default memory size: ${overflows.join('; ')}`);
