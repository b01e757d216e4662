// The built `drop` behind the link, against a bare download of the same objects.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildFunction } from '../build/bundles.ts';
import type { DeployedFunction } from '../local/deployment.ts';
import { forgetResult, fresh, postOf, queued, resultOf, upload } from './bucket.ts';
import { dollarsOf } from './cost-model.ts';
import { BENCHMARK_ANSWER, baseline, FOLDER, INPUT_FILE, inputFile, setFolder, typicalZip } from './fixtures.ts';
import { generate } from './generate.ts';
import { type LinkedCloud, type Request, startLinkedCloud } from './link.ts';
import { check, mb, median, ms, pairs, type Row, timed, timeRow, times } from './measure.ts';

const [BARE, BARE_SOLVE] = ['bare-download', 'bare-solve'].map((name) => resolve(FOLDER, name));
for (const outdir of [BARE, BARE_SOLVE]) await buildFunction(`tools/bench/${basename(outdir)}.ts`, outdir);

const TINY = await inputFile({ n: 9, m: 9 });
const GZIPPED = gzipSync(readFileSync(INPUT_FILE));

function printTimeLine(title: string, requests: Request[], started: number): void {
  const column = (time: number): string => (time - started).toFixed(0).padStart(5);
  const shown = requests.length > 14 ? [...requests.slice(0, 4), ...requests.slice(-8)] : requests;
  console.log(`\n${title}, in ms:`);
  for (const { method, what, start, end } of shown)
    console.log(`${column(start)} to ${column(end)}  ${method} ${what}`);
}

const seenAt = ({ requests }: LinkedCloud): number =>
  requests.find(({ method, what }) => method === 'PUT' && what === 'result.json')?.end ?? Number.NaN;

/** Seen is until `result.json` is written, and billed until the handler returns. */
async function dropRow(cloud: LinkedCloud, title: string, name: string, event: object, count = 15): Promise<string[]> {
  using drop = fresh(cloud, cloud.functions.drop.deployed);
  using bare = fresh(cloud, { ...cloud.functions.drop.deployed, folder: BARE });
  const drops: { seen: number; billed: number; started: number; requests: Request[]; peakMb: number }[] = [];
  const dropping = async (): Promise<number> => {
    await forgetResult(cloud, name);
    const started = performance.now();
    const { peakMb } = await drop.call(event);
    const seen = seenAt(cloud) - started;
    drops.push({ seen, billed: performance.now() - started, started, requests: [...cloud.requests], peakMb });
    return seen;
  };
  const downloading = timed(() => bare.call(event));
  const { ratio, first, second } = await pairs(dropping, downloading, count, count > 1 ? 3 : 0);
  const kept = drops.slice(-count);
  const middle = kept.find(({ seen }) => seen === first) ?? kept[0];
  printTimeLine(title, middle.requests, middle.started);
  const billed = median(kept.map((each) => each.billed));
  const shown = [`${times(ratio)} (${ms(first)})`, `${times(billed / second)} (${ms(billed)})`];
  return [title, ms(second), ...shown, String(middle.requests.length), mb(drops[drops.length - 1].peakMb)];
}

export async function dropRows(): Promise<string[][]> {
  await using cloud = await startLinkedCloud();
  const uploads: [title: string, body: Buffer | string, expected: unknown][] = [
    ['The benchmark input', INPUT_FILE, BENCHMARK_ANSWER],
    ['The same, gzipped', GZIPPED, BENCHMARK_ANSWER],
    ['The typical set, as a zip', typicalZip(), 20],
    ['9 × 9', TINY, baseline(TINY)],
  ];
  return await Array.fromAsync(uploads, async ([title, body, expected]) => {
    const row = await dropRow(cloud, title, 'file', await upload(cloud, 'file', body));
    const { answer, summary } = await resultOf(cloud, 'file');
    check(answer ?? summary?.match, expected);
    return row;
  });
}

export async function folderRows(): Promise<string[][]> {
  await using cloud = await startLinkedCloud();
  const { folder } = setFolder('typical');
  for (const name of readdirSync(folder)) await upload(cloud, `typical/${name}`, `${folder}/${name}`);
  for (let seed = 1; seed <= 2000; seed++) await upload(cloud, `tiny/${seed}.in`, generate({ n: 9, m: 9, seed }));
  const [typical, many] = ['typical/p8888.check', 'tiny/p8888.check'];
  const inTurn = { ...(await upload(cloud, many, Buffer.of())), inTurn: true };
  const rows = [
    await dropRow(cloud, 'The typical set, as a folder', typical, await upload(cloud, typical, Buffer.of()), 7),
    await dropRow(cloud, '2,000 tiny objects, against one after another', many, inTurn, 1),
  ];
  check([(await resultOf(cloud, typical)).summary?.match, (await resultOf(cloud, many)).summary?.solved], [20, 2000]);
  return rows;
}

/** Files that wait in the queue, as SQS gives them to one warm function. */
async function backlogRow(title: string, count: number, file: string): Promise<string[]> {
  await using cloud = await startLinkedCloud({ workers: 1 });
  const { drop } = cloud.functions;
  const [call, billed, uploaded] = [drop.call.bind(drop), [] as number[], Promise.withResolvers<void>()];
  drop.call = async (event) => {
    const reply = await uploaded.promise.then(() => call(event));
    billed.push(reply.usage.milliseconds);
    return reply;
  };
  for (let k = 0; k < count; k++) await upload(cloud, `${k}.in`, file);
  uploaded.resolve();
  await cloud.quiet();
  for (let k = 0; k < count; k++) check((await resultOf(cloud, `${k}.in`)).status, 'solved');
  const each = (name: RegExp): number => cloud.requests.filter(({ method }) => name.test(method)).length / count;
  const [puts, reads, posts] = [/PUT/, /GET|HEAD/, /POST/].map(each);
  const { lambda, s3 } = dollarsOf(median(billed) / 1000, drop.deployed.memorySize, { puts, reads });
  const costs = [`$${(1e6 * (lambda + s3)).toFixed(2)}`, `${Math.round((100 * lambda) / (lambda + s3))}%`];
  return [`${count} ${title}`, ms(median(billed)), `${puts} PUTs, ${reads} reads, ${posts} to SQS`, ...costs];
}

export async function backlogRows(): Promise<string[][]> {
  return [await backlogRow('tiny drops', 200, TINY), await backlogRow('drops of the benchmark input', 20, INPUT_FILE)];
}

/** Each call is a new process, and is timed from its start. */
export async function coldRows(): Promise<Row[]> {
  await using cloud = await startLinkedCloud({ hasTls: false });
  const [api, drop] = [cloud.functions.api.deployed, cloud.functions.drop.deployed];
  async function cold(deployed: DeployedFunction, event: object, until = () => performance.now()): Promise<number> {
    using copy = fresh(cloud, deployed);
    // The clock starts once the process exists: to make one takes longer the larger this one is.
    const [reply, started] = [copy.call(event), performance.now()];
    await reply;
    return until() - started;
  }
  const post = postOf(readFileSync(TINY));
  const bareSolve = (): Promise<number> => cold({ ...api, folder: BARE_SOLVE }, post);
  const solving = await pairs(() => cold(api, post), bareSolve, 41);
  const rows = [timeRow('`POST /solve`, 9 × 9, against a handler that only calls the library', solving)];
  for (const [title, body, isQueued] of [
    ['A drop of 9 × 9, until seen, against a bare download', TINY],
    ['The same, as a message of SQS', TINY, true],
    ['The benchmark input', INPUT_FILE],
    ['The same, gzipped', GZIPPED],
  ] as const) {
    const event = await upload(cloud, 'file', body);
    const dropping = (): Promise<number> =>
      forgetResult(cloud, 'file').then(() => cold(drop, isQueued ? queued(event) : event, () => seenAt(cloud)));
    rows.push(timeRow(title, await pairs(dropping, () => cold({ ...drop, folder: BARE }, event))));
    check((await resultOf(cloud, 'file')).status, 'solved');
  }
  return rows;
}
