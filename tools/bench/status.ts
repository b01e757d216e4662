// `p8888 status` and `p8888 retry` behind the link, with 10,000 uploads.
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { ahead } from '../../cli/ahead.ts';
import { infoOf } from '../../lambda/storage/s3-store.ts';
import { uploadOf } from '../../lambda/storage/uploads.ts';
import { buildFunction } from '../build/bundles.ts';
import { BUCKET as Bucket, inProject } from '../local/deployment.ts';
import { offlineEnv } from '../local/offline.ts';
import './command.ts'; // builds report-peak.js
import { FOLDER } from './fixtures.ts';
import { type LinkedCloud, startLinkedCloud } from './link.ts';
import { check, mb, pairs, type Row, type Trial, timed, timeRow } from './measure.ts';

const INPUT = '1 1\n1\n2\n3\n0 0 0 0\n';

/** Stands in for `drop`, so that only the command is timed. */
async function writeResult({ s3 }: LinkedCloud, key: string): Promise<void> {
  const { etag, bytes, fingerprint } = uploadOf(
    { bucket: Bucket, key },
    infoOf(await s3.headObject({ Bucket, Key: key })),
  );
  const source = { key, etag, bytes, revision: fingerprint };
  const Body = JSON.stringify({
    version: 1,
    status: 'solved',
    release: '0.1.0',
    answer: 6,
    n: 1,
    m: 1,
    warnings: [],
    source,
  });
  const Key = `${key.replace('inbox', 'results')}/result.json`;
  await s3.putObject({ Bucket, Key, Body, Metadata: { status: 'solved', stamp: fingerprint } });
}

export async function statusRows(): Promise<Row[]> {
  const bare = resolve(FOLDER, 'bare-status');
  await buildFunction('tools/bench/bare-status.ts', bare);
  await using cloud: LinkedCloud = await startLinkedCloud({ afterPut: (key) => writeResult(cloud, key) });
  await cloud.s3.putBucketNotificationConfiguration({ Bucket, NotificationConfiguration: {} });
  const keysOf = (count: number): string[] => Array.from({ length: count }, (_, k) => `inbox/${count}/${k}.in`);
  const forEach = (keys: string[], work: (key: string) => Promise<unknown>): Promise<unknown> =>
    Array.fromAsync(ahead(keys, work));
  await forEach([...keysOf(1000), ...keysOf(10_000)], async (Key) => {
    await cloud.s3.putObject({ Bucket, Key, Body: INPUT });
    await writeResult(cloud, Key);
  });

  const env = { ...offlineEnv(cloud.functionOptions.endpoint), ...cloud.functionOptions.env };
  const node = async (count: number, args: string[]): Promise<string> => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { env });
    check(/[\d,]+ solved/.exec(stdout), `${count.toLocaleString('en')} solved`);
    return stderr;
  };
  const command = (name: string, count: number): string[] => [
    inProject('dist/cli/main.cjs'),
    name,
    `s3://${Bucket}/inbox/${count}/`,
  ];
  const status = (count: number): Trial => timed(() => node(count, command('status', count)));
  const loop = timed(() => node(10_000, [`${bare}/index.mjs`, Bucket, 'inbox/10000/']));
  const retry =
    (count: number): Trial =>
    async () => {
      await forEach(keysOf(count), (key) =>
        cloud.s3.deleteObject({ Bucket, Key: `${key.replace('inbox', 'results')}/result.json` }),
      );
      return timed(() => node(count, command('retry', count)))();
    };
  const peak = await node(10_000, ['--import', `./${FOLDER}/report-peak.js`, ...command('status', 10_000)]);
  return [
    timeRow('`status` on 10,000 uploads, against a bare loop', await pairs(status(10_000), loop, 3, 0)),
    timeRow('`status` on 10,000 against 1,000', await pairs(status(10_000), status(1000), 3, 0)),
    ['Peak memory of `status` on 10,000', mb(Number(peak)), ''],
    timeRow('`retry` on 10,000 with no result, against 1,000', await pairs(retry(10_000), retry(1000), 1, 0)),
  ];
}
