// The built `drop` behind the link, against a bare download of the same objects.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { FUNCTION_BUNDLE } from '../build/bundles.ts';
import type { DeployedFunction } from '../local/deployment.ts';
import { forgetResult, postOf, resultOf, upload, withFresh } from './bucket.ts';
import { dollarsOf } from './cost-model.ts';
import { FOLDER, inputFile, STANDARD_ANSWER, setFolder, typicalZip } from './fixtures.ts';
import { generate } from './generate.ts';
import { inCloud, type LinkedCloud, type Request } from './link.ts';
import { check, mb, median, ms, pairs, type Row, type Trial, timed, timeRow, times } from './measure.ts';

const [BARE, BARE_SOLVE] = ['bare-download', 'bare-solve'].map((name) => resolve(FOLDER, name));
for (const outdir of [BARE, BARE_SOLVE])
  await build({ ...FUNCTION_BUNDLE, entryPoints: { index: `tools/bench/${basename(outdir)}.ts` }, outdir });

const tiny = (seed: number): Buffer => generate({ n: 9, m: 9, seed });

function printTimeLine(title: string, requests: Request[], started: number): void {
  const column = (time: number): string => (time - started).toFixed(0).padStart(5);
  console.log(`\n${title}, in ms:`);
  for (const { method, what, start, end } of requests.length > 14
    ? [...requests.slice(0, 4), ...requests.slice(-8)]
    : requests)
    console.log(`${column(start)} to ${column(end)}  ${method.padEnd(4)} ${what}`);
}

const seenAt = ({ requests }: LinkedCloud): number =>
  requests.find(({ method, what }) => method === 'PUT' && what === 'result.json')?.end ?? Number.NaN;

/** Seen is until `result.json` is written, and billed until the handler returns. */
function dropRow(cloud: LinkedCloud, title: string, name: string, event: object, count = 15): Promise<string[]> {
  const { deployed } = cloud.functions.drop;
  return withFresh(cloud, deployed, (solve) =>
    withFresh(cloud, { ...deployed, folder: BARE }, async (download) => {
      const drops: { seen: number; billed: number; started: number; requests: Request[]; peakMb: number }[] = [];
      const dropping = async (): Promise<number> => {
        await forgetResult(cloud, name);
        cloud.requests.length = 0;
        const started = performance.now();
        const { peakMb } = await solve(event);
        const seen = seenAt(cloud) - started;
        drops.push({ seen, billed: performance.now() - started, started, requests: [...cloud.requests], peakMb });
        return seen;
      };
      const { ratio, first, second } = await pairs(
        dropping,
        timed(() => download(event)),
        count,
        count > 1 ? 3 : 0,
      );
      const kept = drops.slice(-count);
      const middle = kept.find(({ seen }) => seen === first) ?? kept[0];
      printTimeLine(title, middle.requests, middle.started);
      const billed = median(kept.map((each) => each.billed));
      const shown = [`${times(ratio)} (${ms(first)})`, `${times(billed / second)} (${ms(billed)})`];
      return [title, ms(second), ...shown, String(middle.requests.length), mb(drops[drops.length - 1].peakMb)];
    }),
  );
}

export const dropRows = (): Promise<string[][]> =>
  inCloud(async (cloud) => {
    const standard = readFileSync(inputFile());
    const uploads: [title: string, body: Buffer, expected: unknown][] = [
      ['The benchmark input', standard, STANDARD_ANSWER],
      ['The same, gzipped', gzipSync(standard), STANDARD_ANSWER],
      ['The typical set, as a zip', typicalZip(), 20],
      ['9 × 9', tiny(1), (await (await import('../../core/index.ts')).solve(tiny(1))).answer],
    ];
    const rows: string[][] = [];
    for (const [title, body, expected] of uploads) {
      rows.push(await dropRow(cloud, title, 'file', await upload(cloud, 'file', body)));
      const { answer, summary } = await resultOf(cloud, 'file');
      check(answer ?? summary?.solved, expected);
    }
    return rows;
  });

export const folderRows = (baseline: string): Promise<string[][]> =>
  inCloud(async (cloud) => {
    const { folder } = setFolder('typical', baseline);
    for (const name of readdirSync(folder)) await upload(cloud, `typical/${name}`, `${folder}/${name}`);
    for (let k = 1; k <= 2000; k++) await upload(cloud, `tiny/${k}.in`, tiny(k));
    const [typical, many] = ['typical/p8888.check', 'tiny/p8888.check'];
    const inTurn = { ...(await upload(cloud, many, Buffer.of())), inTurn: true };
    const rows = [
      await dropRow(cloud, 'The typical set, as a folder', typical, await upload(cloud, typical, Buffer.of()), 7),
      await dropRow(cloud, '2,000 tiny objects, against one after another', many, inTurn, 1),
    ];
    check([(await resultOf(cloud, typical)).summary?.match, (await resultOf(cloud, many)).summary?.solved], [20, 2000]);
    return rows;
  });

/** Files that wait in the queue, as SQS gives them to one warm function. */
export async function backlogRows(): Promise<string[][]> {
  const rows: string[][] = [];
  for (const [title, count, body] of [
    ['200 tiny drops', 200, tiny(1)],
    ['20 drops of the benchmark input', 20, inputFile()],
  ] as const) {
    const measure = async (cloud: LinkedCloud): Promise<void> => {
      const { drop } = cloud.functions;
      const [call, billed, uploaded] = [drop.call.bind(drop), [] as number[], Promise.withResolvers<void>()];
      drop.call = async (event) => {
        const reply = await uploaded.promise.then(() => call(event));
        billed.push(reply.usage.milliseconds);
        return reply;
      };
      for (let k = 0; k < count; k++) await upload(cloud, `${k}.in`, body);
      uploaded.resolve();
      await cloud.quiet();
      for (let k = 0; k < count; k++) check((await resultOf(cloud, `${k}.in`)).status, 'solved');
      const each = (...methods: string[]): number =>
        cloud.requests.filter(({ method }) => methods.includes(method)).length / count;
      const requests = { puts: each('PUT'), reads: each('GET', 'HEAD') };
      const { lambda, s3 } = dollarsOf(median(billed) / 1000, drop.deployed.memorySize, requests);
      const share = `${Math.round((100 * lambda) / (lambda + s3))}%`;
      rows.push([
        title,
        ms(median(billed)),
        `${requests.puts} PUTs, ${requests.reads} reads, ${each('POST')} to SQS`,
        `$${(1e6 * (lambda + s3)).toFixed(2)}`,
        share,
      ]);
    };
    await inCloud(measure, { workers: 1 });
  }
  return rows;
}

/** Each call is a new process, and is timed from its start. */
export async function coldRows(cloud: LinkedCloud): Promise<Row[]> {
  const { api, drop } = cloud.functions;
  // The clock starts once the process exists: to make one takes longer the larger this one is.
  const cold =
    (deployed: DeployedFunction, event: object, until = () => performance.now()): Trial =>
    () =>
      withFresh(cloud, deployed, async (call) => {
        const [reply, started] = [call(event), performance.now()];
        await reply;
        return until() - started;
      });
  const post = postOf(tiny(1));
  const solving = await pairs(cold(api.deployed, post), cold({ ...api.deployed, folder: BARE_SOLVE }, post), 41);
  const rows = [timeRow('`POST /solve`, 9 × 9, against a handler that only calls the library', solving)];
  const large = readFileSync(inputFile());
  for (const [title, body, isQueued] of [
    ['A drop of 9 × 9, until seen, against a bare download', tiny(1)],
    ['The same, as a message of SQS', tiny(1), true],
    ['The benchmark input', large],
    ['The same, gzipped', gzipSync(large)],
  ] as const) {
    const event = await upload(cloud, 'file', body);
    const queued = { Records: [{ messageId: 'm', receiptHandle: 'r', body: JSON.stringify(event) }] };
    const dropping = async (): Promise<number> => {
      await forgetResult(cloud, 'file');
      cloud.requests.length = 0;
      return cold(drop.deployed, isQueued ? queued : event, () => seenAt(cloud))();
    };
    rows.push(timeRow(title, await pairs(dropping, cold({ ...drop.deployed, folder: BARE }, event))));
    check((await resultOf(cloud, 'file')).status, 'solved');
  }
  return rows;
}
