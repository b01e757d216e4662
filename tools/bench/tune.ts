// npm run tune [-- MB]: measures each built function, at its default size or under `maxMemorySize`, and models Lambda from that.
// It saves the figures in measured.json, which the tests hold the template to.

import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../../core/input/limits.ts';
import { t } from '../../core/language/language.ts';
import { grouped } from '../../core/language/text.ts';
import { type FunctionName, type Size, sizesFor } from '../../infra/sizing.ts';
import { limitsWithin } from '../../lambda/aws/memory.ts';
import { BUCKET } from '../local/deployment.ts';
import { runInputFor } from '../local/examples.ts';
import { forgetResult, fresh, postOf, queued, resultOf, upload } from './bucket.ts';
import { dollarsPerThousand, GRAVITON2_FACTOR, secondsPerFile, type Workload } from './cost-model.ts';
import {
  BENCHMARK_ANSWER,
  fullSizeZip,
  INPUT_FILE,
  inputFile,
  MACHINE,
  smallZip,
  typicalZip,
  writeTar,
} from './fixtures.ts';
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
async function measure(name: FunctionName, work: string, events: object[], firstDropOf?: string): Promise<number> {
  const { deployed } = cloud.functions[name];
  using copy = fresh(cloud, deployed);
  const usages = await Array.fromAsync(events, async (event) => {
    if (firstDropOf) await forgetResult(cloud, firstDropOf);
    return copy.call(event);
  });
  const cpu = median(usages.map(({ cpuMilliseconds }) => cpuMilliseconds));
  const peak = Math.ceil(usages[usages.length - 1].peakMb);
  calls.push({ name, work, cpuMs: Math.ceil(cpu), peakMb: peak });
  if (peak > deployed.memorySize) overflows.push(`${name}: ${work}`);
  return (GRAVITON2_FACTOR * cpu) / 1000;
}

const repeated = (event: object, count = 21): object[] => Array(count).fill(event);

/** An input, or an archive that `drop` checks itself. `expected` is the answer, or the count of cases. */
async function measureDrops(name: string, body: Buffer, expected: number, count = 21, options = {}): Promise<Workload> {
  const cpuSeconds = await measure('drop', name, repeated(await upload(cloud, 'file', body, options), count), 'file');
  const { answer, summary } = await resultOf(cloud, 'file');
  check(answer ?? summary?.total, expected);
  const puts = cloud.requests.filter(({ method }) => method === 'PUT').length;
  return { name, bytes: body.length, cpuSeconds, requests: { puts, reads: cloud.requests.length - puts } };
}

const AUDIT = { audit: 'true' };

/** With `audit`, which is the most work. A zip is given by its path. Gives the CPU seconds of a shard. */
async function measureRun(work: string, archive: Buffer | string, verdict: string, count: number): Promise<number> {
  await upload(cloud, 'set', archive, AUDIT);
  const run = await runInputFor(cloud, 'inbox/set', String(count));
  if (typeof archive === 'string') await measure('plan', work, [run]);
  else run.format = 'tar';
  const { shards } = await cloud.functions.plan.invoke<{ shards: number[] }>(run);
  const events = shards.map((shard) => ({ run, shard }));
  const cpuSeconds = await measure('shard', t`${work}, in ${shards.length} [shard|shards]`, events);
  await measure('summarise', work, [{ run, shards }]);
  check((await resultOf(cloud, 'set')).summary?.[verdict], count);
  return cpuSeconds;
}

const clean = readFileSync(INPUT_FILE);
const plain = await measureDrops('the benchmark input', clean, BENCHMARK_ANSWER);
const gzip = await measureDrops('the same, gzipped', gzipSync(clean), BENCHMARK_ANSWER);

const tiny = await upload(cloud, 'cold', generate({ n: 9, m: 9 }));
const starts = await Array.fromAsync({ length: 7 }, async () => {
  await forgetResult(cloud, 'cold');
  using copy = fresh(cloud, cloud.functions.drop.deployed);
  const { cpuBeforeMilliseconds, cpuMilliseconds } = await copy.call(queued(tiny));
  return cpuBeforeMilliseconds + cpuMilliseconds;
});
const workloads = { plain, gzip, cold: { ...plain, coldSeconds: (GRAVITON2_FACTOR * median(starts)) / 1000 } };

const forms = await Array.fromAsync(Object.keys(FORMS) as (keyof typeof FORMS)[], async (name) => {
  const text = inForm(clean, name);
  const workload = await measureDrops(`${name}, gzipped`, gzipSync(text, { level: 1 }), BENCHMARK_ANSWER, 3);
  return { ...workload, bytes: text.length };
});
const rateOf = ({ bytes, cpuSeconds }: Workload): number => bytes / cpuSeconds;
const [slowest] = forms.sort((x, y) => rateOf(x) - rateOf(y));
// Only the slowest form is worth a row.
calls.splice(-forms.length, forms.length, ...calls.filter(({ work }) => work === slowest.name));

const withSchedule = { schedule: 'true', ...AUDIT };
const square = await inputFile({ n: 10_000, m: 10_000, seed: 7, maxCost: 300 });
const largest = await upload(cloud, 'largest', square, withSchedule);
const wide = await inputFile({ n: 3333, m: 30_000, seed: 9, low: -10_000, high: 10_000, maxCost: 10_000 });
const another = await upload(cloud, 'another', gzipSync(readFileSync(wide), { level: 1 }), withSchedule);
await measure('drop', '100 million cells with `schedule` and `audit`, three times', [largest, another, largest]);
check((await resultOf(cloud, 'largest')).answer, 4478654);
check((await resultOf(cloud, 'another')).answer, 7796970);

const typical = await measureDrops('the typical set', readFileSync(typicalZip()), 20, 5);
const six = await measureDrops('6 full-size members, with `audit`', readFileSync(await fullSizeZip(6)), 6, 5, AUDIT);
await measureDrops('3,900 small members, with `audit`', readFileSync(await smallZip(3900)), 3900, 5, AUDIT);

const post = postOf(generate({ n: 1000, m: 1000 }), 'schedule=true');
await measure('api', 'a body of 4.4 MB, with `schedule`', repeated(post));
await measureRun('30 full-size members', await fullSizeZip(30), 'match', 30);
const tar = await writeTar(Array.from({ length: 10 }, (_, index) => [`${index}.in`, clean]));
const tarSeconds = await measureRun('a tar.gz of 10 full-size members', gzipSync(tar, { level: 1 }), 'solved', 10);
const { members, allNameBytes, tarBytes } = limits;
const most = await smallZip(members, Math.floor(allNameBytes / members));
await measureRun(`${grouped(members)} small members, with the longest names`, most, 'solved', members);
const jobId = '0'.repeat(32);
const CopySource = `${BUCKET}/results/set/result.json`;
await cloud.s3.copyObject({ Bucket: BUCKET, CopySource, Key: `results/jobs/${jobId}/result.json` });
const polled = { rawPath: `/jobs/${jobId}`, requestContext: { http: { method: 'GET' } } };
await measure('api', 'the result of those', [polled, polled, polled]);
check((await cloud.functions.api.invoke<{ statusCode: number }>(polled)).statusCode, 200);
await measure('give-up', 'a dead letter', repeated(queued(await upload(cloud, 'dead', Buffer.from('1')))));
check((await resultOf(cloud, 'dead')).status, 'failed');
await cloud.s3.deleteObject({ Bucket: BUCKET, Key: 'results/set/report.html' });
const lost = { Records: [{ s3: { bucket: { name: BUCKET }, object: { key: 'inbox/set' } } }] };
await measure('give-up', 'writing the report of that set again', [queued(lost)]);
await cloud[Symbol.asyncDispose]();

console.log(`${MACHINE}. Models take ${GRAVITON2_FACTOR} times the CPU time.`);
printTable(
  'Measured',
  ['Function', 'Work', 'CPU a call', 'Peak, MiB', 'Size'],
  calls.map(({ name, work, cpuMs, peakMb }) => [name, work, ms(cpuMs), String(peakMb), String(sizes[name].memorySize)]),
);
const timeAndCost = (workload: Workload, size: number): string =>
  `${secondsPerFile(workload, size).toFixed(2)} s, $${dollarsPerThousand(workload, size).toFixed(4)}`;
printTable(
  'Modelled, the time of one benchmark input and the cost of 1,000',
  ['Memory, MB', ...Object.keys(workloads)],
  [256, 512, 1024, 1769, 3008].map((mb) => [`${mb}`, ...Object.values(workloads).map((each) => timeAndCost(each, mb))]),
);
console.log(`\nA cold drop of 9 × 9 takes ${ms(median(starts))} of CPU, from the start of its process.`);
console.log(
  `Modelled, the time of one typical set and the cost of 1,000: ${timeAndCost(typical, sizes.drop.memorySize)}`,
);
const largest2GiB = { ...slowest, bytes: LIMITS.textBytes, cpuSeconds: LIMITS.textBytes / rateOf(slowest) };
const largestTar = { ...slowest, bytes: tarBytes, cpuSeconds: (tarSeconds * tarBytes) / (10 * clean.length) };
const worstCases: [string, Workload, Size][] = [
  [`2 GiB in the slowest form (${(rateOf(slowest) / 1e6).toFixed(1)} MB a CPU second)`, largest2GiB, sizes.drop],
  ['One shard of work in `drop`, with `audit`', six, sizes.drop],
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
