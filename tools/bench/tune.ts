// npm run tune [-- MB]: measures each built function, at its default size or under `maxMemorySize`, and models Lambda from that.
// It saves the figures in measured.json, which the tests hold the template to.

import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { isGzip } from '../../core/bytes/formats.ts';
import { LIMITS } from '../../core/input/limits.ts';
import { t } from '../../core/language/language.ts';
import { grouped } from '../../core/language/text.ts';
import { type FunctionName, type Size, sizesFor } from '../../infra/sizing.ts';
import { limitsWithin, RUNTIME_MB } from '../../lambda/aws/memory.ts';
import { BUCKET } from '../local/deployment.ts';
import { runInputFor } from '../local/examples.ts';
import type { Usage } from '../local/functions.ts';
import { forgetResult, postOf, resultOf, upload, withFresh } from './bucket.ts';
import { dollarsPerThousand, GRAVITON2_FACTOR, secondsPerFile, type Workload } from './cost-model.ts';
import { fullSizeZip, inputFile, MACHINE, STANDARD_ANSWER, smallZip, typicalZip, writeTar } from './fixtures.ts';
import { FORMS, inForm } from './forms.ts';
import { generate } from './generate.ts';
import { startLinkedCloud } from './link.ts';
import { check, median, ms, printTable } from './measure.ts';

const maxMemorySize = Number(process.argv[2]) || undefined;
const sizes = sizesFor({ maxMemorySize });
const limits = limitsWithin(maxMemorySize);
const cloud = await startLinkedCloud({ isSlow: false });
for (const { deployed } of Object.values(cloud.functions)) {
  Object.assign(deployed, sizes[deployed.name]);
  if (maxMemorySize) deployed.environment.MAX_MEMORY_SIZE = String(maxMemorySize);
}
const calls: { name: FunctionName; work: string; cpuMs: number; peakMb: number }[] = [];
const overflows: string[] = [];

/** Plays the events to one process. Gives the median CPU seconds of a call, scaled to Graviton2. */
async function measure(
  name: FunctionName,
  work: string,
  events: object[],
  before?: () => Promise<void>,
): Promise<number> {
  const { deployed } = cloud.functions[name];
  const usages: Usage[] = [];
  await withFresh(cloud, deployed, async (call) => {
    for (const event of events) {
      await before?.();
      usages.push(await call(event));
    }
  });
  const cpu = median(usages.map(({ cpuMilliseconds }) => cpuMilliseconds));
  const peak = Math.ceil(usages[usages.length - 1].peakMb);
  calls.push({ name, work, cpuMs: Math.ceil(cpu), peakMb: peak });
  if (peak > deployed.memorySize) overflows.push(`${name}: ${work}`);
  return (GRAVITON2_FACTOR * cpu) / 1000;
}

async function startAfresh(name: string): Promise<void> {
  await forgetResult(cloud, name);
  cloud.requests.length = 0;
}

function lastRequests(): Workload['requests'] {
  const puts = cloud.requests.filter(({ method }) => method === 'PUT').length;
  return { puts, reads: cloud.requests.length - puts };
}

const repeated = (event: object): object[] => Array(21).fill(event);

async function measureDrops(name: string, bytes: Buffer, count = 21): Promise<Workload> {
  const events = Array(count).fill(await upload(cloud, 'input', bytes));
  const cpuSeconds = await measure('drop', `the benchmark input: ${name}`, events, () => startAfresh('input'));
  check((await resultOf(cloud, 'input')).answer, STANDARD_ANSWER);
  return { name, bytes: bytes.length, cpuSeconds, requests: lastRequests() };
}

/** An archive that `drop` checks itself. It writes result.json and three more files. */
async function measureOneCall(
  name: string,
  zip: Buffer,
  count: number,
  metadata?: Record<string, string>,
): Promise<Workload> {
  const events = Array(5).fill(await upload(cloud, 'ordinary', zip, metadata));
  const cpuSeconds = await measure('drop', name, events, () => startAfresh('ordinary'));
  check((await resultOf(cloud, 'ordinary')).summary?.total, count);
  return { name, bytes: zip.length, cpuSeconds, requests: lastRequests() };
}

/** With `audit`, which is the most work. Gives the CPU seconds of a shard. */
async function measureRun(work: string, archive: Buffer, verdict: string, count: number): Promise<number> {
  await upload(cloud, 'set', archive, { audit: 'true' });
  const run = await runInputFor(cloud, 'inbox/set', String(count));
  if (isGzip(archive)) run.format = 'tar';
  else await measure('plan', work, [run]);
  const { shards } = (await cloud.functions.plan.invoke(run)) as { shards: number[] };
  const events = shards.map((shard) => ({ run, shard }));
  const cpuSeconds = await measure('shard', t`${work}, in ${shards.length} [shard|shards]`, events);
  await measure('summarise', work, [{ run, shards }]);
  check((await resultOf(cloud, 'set')).summary?.[verdict], count);
  return cpuSeconds;
}

const standard = readFileSync(inputFile());
const workloads = [await measureDrops('plain', standard), await measureDrops('gzip', gzipSync(standard))];

const event = await upload(cloud, 'cold', generate({ n: 9, m: 9 }));
const starts: number[] = [];
for (let count = 0; count < 7; count++) {
  await startAfresh('cold');
  const { cpuBeforeMilliseconds, cpuMilliseconds } = await withFresh(cloud, cloud.functions.drop.deployed, (call) =>
    call(event),
  );
  starts.push(cpuBeforeMilliseconds + cpuMilliseconds);
}
workloads.push({ ...workloads[0], name: 'plain and cold', coldSeconds: (GRAVITON2_FACTOR * median(starts)) / 1000 });

const forms: Workload[] = [];
for (const name of Object.keys(FORMS) as (keyof typeof FORMS)[]) {
  const text = inForm(standard, name);
  forms.push({ ...(await measureDrops(`${name}, as gzip`, gzipSync(text, { level: 1 }), 3)), bytes: text.length });
}
const rateOf = ({ bytes, cpuSeconds }: Workload): number => bytes / cpuSeconds;
const [slowest] = forms.sort((x, y) => rateOf(x) - rateOf(y));
// Only the slowest form is worth a row.
calls.splice(-forms.length, forms.length, ...calls.filter(({ work }) => work.endsWith(`: ${slowest.name}`)));

const withSchedule = { schedule: 'true', audit: 'true' };
const square = inputFile({ n: 10_000, m: 10_000, seed: 7, maxCost: 300 });
const largest = await upload(cloud, 'largest', square, withSchedule);
const wide = inputFile({ n: 3333, m: 30_000, seed: 9, low: -10_000, high: 10_000, maxCost: 10_000 });
const another = await upload(cloud, 'another', gzipSync(readFileSync(wide), { level: 1 }), withSchedule);
await measure(
  'drop',
  '100 million cells with `schedule` and `audit`, then another such as gzip, then the first again',
  [largest, another, largest],
);
check((await resultOf(cloud, 'largest')).answer, 4478654);
check((await resultOf(cloud, 'another')).answer, 7796970);

const typical = await measureOneCall('a typical set', typicalZip(), 20);
const sixFullSize = await measureOneCall('6 full-size members, with `audit`', fullSizeZip(6), 6, { audit: 'true' });
await measureOneCall('3,900 small members, with `audit`', smallZip(3900), 3900, { audit: 'true' });

await measure(
  'api',
  'a body of 4.4 MB, with `schedule`',
  repeated(postOf(generate({ n: 1000, m: 1000 }), 'schedule=true')),
);
await measureRun('30 full-size members', fullSizeZip(30), 'match', 30);
const tar = await writeTar(Array.from({ length: 10 }, (_, index) => [`${index}.in`, standard]));
const tarSeconds = await measureRun('a tar.gz of 10 full-size members', gzipSync(tar, { level: 1 }), 'solved', 10);
const { members, allNameBytes, tarBytes } = limits;
const most = smallZip(members, Math.floor(allNameBytes / members));
await measureRun(`${grouped(members)} small members, with the longest names`, most, 'solved', members);
const jobId = '0'.repeat(32);
const CopySource = `${BUCKET}/results/set/result.json`;
await cloud.s3.copyObject({ Bucket: BUCKET, CopySource, Key: `results/jobs/${jobId}/result.json` });
const polled = { rawPath: `/jobs/${jobId}`, requestContext: { http: { method: 'GET' } } };
await measure('api', 'the result of those', [polled, polled, polled]);
check(((await cloud.functions.api.invoke(polled)) as { statusCode: number }).statusCode, 200);
const dead = JSON.stringify(await upload(cloud, 'dead', Buffer.from('1')));
await measure('give-up', 'a dead letter', repeated({ Records: [{ messageId: 'dead', body: dead }] }));
check((await resultOf(cloud, 'dead')).status, 'failed');
await cloud.s3.deleteObject({ Bucket: BUCKET, Key: 'results/set/report.html' });
const lost = JSON.stringify({ Records: [{ s3: { bucket: { name: BUCKET }, object: { key: 'inbox/set' } } }] });
await measure('give-up', 'writing the report of that set again', [{ Records: [{ messageId: 'lost', body: lost }] }]);
await cloud.stop();

console.log(
  `${MACHINE}. The memory model allows ${RUNTIME_MB} MiB beside the solver's arrays. Models take ${GRAVITON2_FACTOR} times the CPU time.`,
);
printTable(
  'Measured',
  ['Function', 'Work', 'CPU a call', 'Peak, MiB', 'Size'],
  calls.map(({ name, work, cpuMs, peakMb }) => [name, work, ms(cpuMs), String(peakMb), String(sizes[name].memorySize)]),
);
printTable(
  'Modelled, per 1,000 benchmark inputs',
  ['Memory, MB', ...workloads.flatMap(({ name }) => [`Time, ${name}`, `Cost, ${name}`])],
  [256, 512, 1024, 1769, 3008].map((size) => [
    String(size),
    ...workloads.flatMap((each) => [
      `${Math.round(1000 * secondsPerFile(each, size))} s`,
      `$${dollarsPerThousand(each, size).toFixed(4)}`,
    ]),
  ]),
);
const [setSeconds, setDollars] = [secondsPerFile, dollarsPerThousand].map((of) => of(typical, sizes.drop.memorySize));
console.log(`\nA cold drop of 9 × 9 takes ${ms(median(starts))} of CPU, from the start of its process.`);
console.log(`Modelled, a typical set takes ${setSeconds.toFixed(1)} s, and 1,000 cost $${setDollars.toFixed(3)}.`);
const largest2GiB = { ...slowest, bytes: LIMITS.textBytes, cpuSeconds: LIMITS.textBytes / rateOf(slowest) };
const largestTar = { ...slowest, bytes: tarBytes, cpuSeconds: (tarSeconds * tarBytes) / (10 * standard.length) };
const worstCases: [string, Workload, Size][] = [
  [`2 GiB in the slowest form (${(rateOf(slowest) / 1e6).toFixed(1)} MB a CPU second)`, largest2GiB, sizes.drop],
  ['One shard of work in `drop`, with `audit`', sixFullSize, sizes.drop],
  [`A tar.gz that unpacks to ${tarBytes / 2 ** 30} GiB, with \`audit\``, largestTar, sizes.shard],
];
printTable(
  'Modelled, the largest work',
  ['Work', 'Time', 'Time-out'],
  worstCases.map(([work, workload, { memorySize, timeoutSeconds }]) => {
    const seconds = secondsPerFile(workload, memorySize);
    if (seconds > timeoutSeconds) overflows.push(work);
    return [work, `${Math.round(seconds)} s`, `${timeoutSeconds} s`];
  }),
);
const measured = {
  machine: MACHINE,
  calls,
  textBytesPerSecond: Math.floor(rateOf(slowest)),
  tarBytesPerSecond: Math.floor(rateOf(largestTar)),
};
const file = `tools/bench/measured${maxMemorySize ? `-${maxMemorySize}` : ''}.json`;
writeFileSync(file, `${JSON.stringify(measured, null, 2)}\n`);
if (overflows.length > 0) throw new Error(`Past the memory size or the time-out: ${overflows.join('; ')}`);
