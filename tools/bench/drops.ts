// The built `drop` behind the link, against a bare download of the same objects.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { FUNCTION_BUNDLE } from '../build/bundles.ts';
import { forgetResult, resultOf, upload, withFresh } from './bucket.ts';
import { dollarsOf } from './cost-model.ts';
import { FOLDER, inputFile, STANDARD_ANSWER, setFolder, typicalZip } from './fixtures.ts';
import { generate } from './generate.ts';
import { inCloud, type LinkedCloud, type Request } from './link.ts';
import { check, exec, mb, median, ms, pairs, type Row, timed, timeRow, times } from './measure.ts';

const BARE = resolve(FOLDER, 'bare');
await build({ ...FUNCTION_BUNDLE, entryPoints: { index: 'tools/bench/bare-download.ts' }, outdir: BARE });

const tiny = (seed: number): Buffer => generate({ n: 9, m: 9, seed });

function printTimeLine(title: string, requests: Request[], started: number): void {
  const column = (time: number): string => (time - started).toFixed(0).padStart(5);
  console.log(`\n${title}, in ms:`);
  for (const { method, what, start, end } of requests.length > 14
    ? [...requests.slice(0, 4), ...requests.slice(-8)]
    : requests)
    console.log(`${column(start)} to ${column(end)}  ${method.padEnd(4)} ${what}`);
}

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
        const written = cloud.requests.find(({ method, what }) => method === 'PUT' && what === 'result.json');
        const seen = (written?.end ?? Number.NaN) - started;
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
      ['The standard input', standard, STANDARD_ANSWER],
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
    ['20 standard drops', 20, inputFile()],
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

export async function loadingRows(): Promise<Row[]> {
  const folder = resolve('dist/functions/drop');
  const loading = (from: string) => (): number => {
    const script = `const started = performance.now(); await import(${JSON.stringify(`${from}/index.mjs`)}); console.log(performance.now() - started)`;
    return Number(exec(process.execPath, ['--input-type=module', '-e', script]).stdout);
  };
  const bytes = readdirSync(folder).reduce((sum, file) => sum + statSync(`${folder}/${file}`).size, 0);
  return [
    timeRow('Loading the drop handler against the bare S3 client', await pairs(loading(folder), loading(BARE), 31)),
    ["The drop handler's size, with the parts that load on demand", `${Math.round(bytes / 1000)} kB`, ''],
  ];
}
