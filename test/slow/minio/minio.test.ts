// npm run test:minio: the built functions against MinIO, each as a user that has only its own synthesised policy.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { S3 } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { App, Stack } from 'aws-cdk-lib';
import { User } from 'aws-cdk-lib/aws-iam';
import { Bucket as CdkBucket } from 'aws-cdk-lib/aws-s3';
import * as fc from 'fast-check';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';
import { decodeKey } from '../../../lambda/storage/keys.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { startCloud } from '../../../tools/local/cloud.ts';
import { BUCKET as Bucket, readDeployment } from '../../../tools/local/deployment.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { smoke } from '../../../tools/smoke/smoke.ts';
import { zipForRun, zipOf } from '../../support/archives.ts';
import { CUT, SAMPLE_1, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { s3Event } from '../../support/cloud.ts';
import { p8888 } from '../../support/command.ts';
import { startProxy } from '../../support/proxy.ts';
import { intercept } from '../../support/suite.ts';
import { SECRET, startMinio, WEBHOOK_ARN } from './server.ts';

const folder = scratchFolder((remove) => afterAll(remove));
// A test that plays the events itself has `held` in its key.
const minio = await startMinio(folder, (event) => event.Key.includes('held') || cloud.enqueue('drop', event));
const proxy = await startProxy(minio.endpoint);
// Each function's access key is its name.
const cloud = await startCloud({ env: { AWS_ENDPOINT_URL_S3: proxy.endpoint, AWS_SECRET_ACCESS_KEY: SECRET } });
afterAll(async () => {
  await cloud.stop();
  proxy.close();
  await minio.stop();
});

const as = (accessKeyId) => new S3({ endpoint: minio.endpoint, credentials: { accessKeyId, secretAccessKey: SECRET } });
const envOf = (name) => ({
  AWS_ENDPOINT_URL_S3: minio.endpoint,
  AWS_ACCESS_KEY_ID: name,
  AWS_SECRET_ACCESS_KEY: SECRET,
});
const root = as('root');
const { functions, notification } = readDeployment(cloud.endpoint);
await root.createBucket({ Bucket, ObjectLockEnabledForBucket: true });
const QueueConfigurations = notification.QueueConfigurations.map((rule) => ({ ...rule, QueueArn: WEBHOOK_ARN }));
await root.putBucketNotificationConfiguration({ Bucket, NotificationConfiguration: { QueueConfigurations } });
for (const { name, policy } of Object.values(functions)) minio.addUser(name, policy);

const put = (Key, Body, Metadata) => root.putObject({ Bucket, Key, Body, Metadata });
const read = async (Key) => (await root.getObject({ Bucket, Key })).Body.transformToString();
const result = async (path) => JSON.parse(await read(`results/${path}/result.json`));
const files = async (path) =>
  (await root.listObjectsV2({ Bucket, Prefix: `results/${path}/` })).Contents.map(({ Key }) => Key.split('/').at(-1));
const play = (name, path) =>
  cloud.functions[name].invoke({ Records: [{ messageId: 'm', body: JSON.stringify(s3Event(`inbox/${path}`)) }] });
const DENIED = { name: 'AccessDenied' };

afterEach(() => {
  vi.unstubAllEnvs();
  proxy.decide = () => undefined;
  expect(proxy.calls.filter(({ status }) => status === 403)).toEqual([]);
});

test('the smoke test passes, on a versioned bucket with Object Lock', async () => {
  for (const [name, value] of Object.entries(envOf('root'))) vi.stubEnv(name, value);
  const said = [];
  const outputs = { BucketName: Bucket, ApiUrl: cloud.apiUrl, PageUrl: `${cloud.apiUrl}/` };
  const counts = await smoke({ P8888: outputs }, (line) => said.push(line), {
    events: 20,
    probe: 1,
    result: 40,
    look: 0.1,
  });
  expect(counts, said.join('\n')).toEqual({ ok: 14, FAILED: 0, skipped: 1 });
  expect(said.join()).toContain('The bucket is versioned');
});

test('`give-up` fails an upload, and takes the older answer away', async () => {
  await put('inbox/held.in', SAMPLE_1);
  await play('drop', 'held.in');
  await put('inbox/held.in', SAMPLE_2);
  await play('give-up', 'held.in');
  expect((await result('held.in')).error.code).toBe('gave-up');
  expect(await files('held.in')).toEqual(['result.json']);
});

test("a run takes its options from the metadata, and removes a loser's side file", async () => {
  intercept({ proxy }, { caller: 'shard' }, async () => void (await put('results/held.zip/answer.out', '1\n')));
  await put('inbox/held.zip', zipForRun({ '1.in': SAMPLE_2, '旧.out': '1' }), { ignore: encodeURIComponent('旧.out') });
  await play('drop', 'held.zip');
  await cloud.quiet();
  expect((await result('held.zip')).ok).toBe(true);
  expect(await files('held.zip')).toEqual(['answers.zip', 'report.csv', 'report.html', 'result.json']);
});

test.for([
  ['If-None-Match', undefined],
  ['If-Match', SAMPLE_1],
])("the server's own %s stops the older of two racing drops", async ([name, earlier]) => {
  const path = `held-${name}.in`;
  const drop = (body) => put(`inbox/${path}`, body).then(() => play('drop', path));
  if (earlier) await drop(earlier);
  intercept({ proxy }, { method: 'PUT', key: 'result.json' }, async () => void (await drop(CUT)));
  await drop(SAMPLE_2);
  expect((await result(path)).status).toBe('rejected');
  expect(await files(path)).toEqual(['result.json']);
  expect(proxy.calls.filter(({ key, status }) => key.includes(path) && status === 412)).toHaveLength(1);
});

test('of many drops of one key at once, the last upload has the result', async () => {
  const bodies = [SAMPLE_1, CUT, zipOf({ '1.in': SAMPLE_1 }), gzipSync(SAMPLE_1), SAMPLE_2];
  const calls = [];
  for (const body of [...bodies, ...bodies]) {
    await put('inbox/held-busy.in', body);
    calls.push(play('drop', 'held-busy.in'));
  }
  // SQS would deliver a message again whose call has lost too many races.
  for (const { batchItemFailures } of await Promise.all(calls))
    if (batchItemFailures.length > 0) await play('drop', 'held-busy.in');
  expect(await read('results/held-busy.in/answer.out')).toBe('15\n');
  expect(await files('held-busy.in')).toEqual(['answer.out', 'result.json']);
});

test.for([
  ['in one call', 1],
  ['in a run', 3],
])(
  'a folder is checked %s, with keys that need encoding, and again when it is asked again',
  async ([name, delivery]) => {
    const path = `held ${name}`;
    const attributes = { ApproximateReceiveCount: String(delivery) };
    for (const answer of ['16', '15']) {
      for (const [file, body] of Object.entries({
        '样例 a+b&.in': SAMPLE_2,
        '样例 a+b&.out': answer,
        'p8888.check': '',
      }))
        await put(`inbox/${path}/${file}`, body);
      const body = JSON.stringify(s3Event(`inbox/${path}/p8888.check`, { sequencer: answer }));
      await cloud.functions.drop.invoke({ Records: [{ messageId: 'm', attributes, body }] });
      await cloud.quiet();
      expect(await result(`${path}/p8888.check`)).toMatchObject({
        ok: answer === '15',
        cases: [{ name: '样例 a+b&.in' }],
      });
    }
  },
);

test('the API may follow a job and delete it', async () => {
  const { id, upload } = await (await fetch(`${cloud.apiUrl}/jobs`, { method: 'POST' })).json();
  const job = (method) => fetch(`${cloud.apiUrl}/jobs/${id}`, { method });
  const stage = async () => (await (await job('GET')).json()).stage;
  expect(await stage()).toBe('upload');
  await fetch(upload.url, { method: 'PUT', body: zipForRun({ '1.in': SAMPLE_2 }) });
  await expect.poll(stage, { timeout: 60_000 }).toBeUndefined();
  await cloud.quiet();
  expect({ deleted: (await job('DELETE')).status, after: (await job('GET')).status }).toEqual({
    deleted: 204,
    after: 404,
  });
  await expect(as('api').deleteObject({ Bucket, Key: 'inbox/held.in' })).rejects.toMatchObject(DENIED);
});

test('so far, each function has used every action on objects that its policy allows', () => {
  for (const { name, policy } of Object.values(functions)) {
    const used = proxy.calls
      .filter(({ caller, status }) => caller === name && status < 300)
      .map(({ action }) => action);
    const onObjects = (actions) => new Set(actions.filter((action) => /^s3:.*Object$/.test(action)));
    expect(onObjects(used), name).toEqual(onObjects(policy.flatMap(({ Action }) => Action)));
  }
});

test('`drop` may not write to inbox/, so it can start no loop', async () => {
  await expect(as('drop').putObject({ Bucket, Key: 'inbox/loop.in', Body: SAMPLE_2 })).rejects.toMatchObject(DENIED);
  await expect(as('drop').deleteObject({ Bucket, Key: 'inbox/held.in' })).rejects.toMatchObject(DENIED);
});

test("a presigned upload is refused if an option's header is dropped or changed", async () => {
  const job = await fetch(`${cloud.apiUrl}/jobs?ignore=旧`, { method: 'POST', body: '{"strict":true}' });
  const { url, headers } = (await job.json()).upload;
  const statusWith = async (changed) => (await fetch(url, { method: 'PUT', headers: changed, body: SAMPLE_2 })).status;
  expect(Object.keys(headers)).toHaveLength(2);
  for (const name of Object.keys(headers)) {
    const { [name]: _, ...others } = headers;
    // S3 answers 403 to both. MinIO answers 400 where a signed header is missing.
    expect(await statusWith(others)).toBeOneOf([400, 403]);
    expect(await statusWith({ ...others, [name]: 'false' })).toBe(403);
  }
  expect(await statusWith(headers)).toBe(200);
  proxy.calls.length = 0;
});

/** Adds a user who has only this grant, and gives the environment for the command. */
function userWith(grant, name, bucket = Bucket) {
  const stack = new Stack(new App({ outdir: join(folder, 'cdk') }), 'Stack');
  const user = new User(stack, 'User');
  new P8888Solver(stack, 'Solver', { bucket: CdkBucket.fromBucketArn(stack, 'Own', `arn:aws:s3:::${bucket}`) })[grant](
    user,
  );
  minio.addUser(name, stack.resolve(user.node.findChild('DefaultPolicy').document).Statement);
  return { ...offlineEnv(), ...envOf(name) };
}

test.for([
  ['a versioned bucket', Bucket],
  ['a plain one', 'plain'],
])('`status` and `retry` need only their grants, and a copy keeps all of its object, in %s', async ([, bucket]) => {
  const object = { Bucket: bucket, Key: "inbox/early/旧 a+b'.in" };
  const parts = { Bucket: bucket, Key: 'inbox/early/parts.in' };
  const notify = (QueueConfigurations) =>
    root.putBucketNotificationConfiguration({ Bucket: bucket, NotificationConfiguration: { QueueConfigurations } });
  if (bucket !== Bucket) {
    await root.createBucket({ Bucket: bucket });
    const policy = JSON.stringify(functions.drop.policy);
    minio.addPolicy('drop', 'drop-plain', JSON.parse(policy.replaceAll(`:::${Bucket}`, `:::${bucket}`)));
  }
  await notify([]);
  const kept = {
    Metadata: { schedule: 'true', mine: 'x' },
    ContentType: 'text/x-test',
    StorageClass: 'REDUCED_REDUNDANCY',
  };
  await root.putObject({ ...object, ...kept, Body: SAMPLE_2, Tagging: 'class=7b' });
  await new Upload({ client: root, params: { ...parts, Body: generate() } }).done();
  await root.putObject({ Bucket: bucket, Key: 'inbox/early/p8888.check', Body: '' });
  await notify(QueueConfigurations);
  const [reader, retrier] = ['grantReadResults', 'grantRetry'].map((grant) =>
    userWith(grant, `${grant}-${bucket}`, bucket),
  );
  const run = (command, env) => p8888([command, `s3://${bucket}/inbox/early/`], { env });

  expect(await run('status', reader)).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^3 uploads: 3 missing/),
  });
  expect((await run('retry', reader)).stderr.match(/cannot copy .*grantRetry/g)).toHaveLength(3);
  const solved = { status: 0, stdout: '3 uploads: 3 solved\n', stderr: '' };
  expect(await run('retry', retrier)).toEqual(solved);
  expect(await run('status', reader)).toEqual(solved);
  expect(await root.headObject(object)).toMatchObject(kept);
  expect((await root.getObjectTagging(object)).TagSet).toEqual([{ Key: 'class', Value: '7b' }]);
  await cloud.quiet();
});

test('`grantSubmit` is enough for `p8888 submit`, with an upload in parts, and gives no more', async () => {
  const env = userWith('grantSubmit', 'setter');
  writeFileSync(join(folder, 'large.in'), generate());
  expect(
    await p8888(['submit', 'large.in', '--bucket', Bucket, '--timeout', '60'], { cwd: folder, env }),
  ).toMatchObject({ status: 0, stdout: '955003\n' });
  await put('inbox/synced/1.in', SAMPLE_2);
  expect(await p8888(['submit', `s3://${Bucket}/inbox/synced/`, '--timeout', '60'], { env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1.in: 15'),
  });

  const [setter, Key] = [as('setter'), 'inbox/aborted.in'];
  await setter.abortMultipartUpload({
    Bucket,
    Key,
    UploadId: (await setter.createMultipartUpload({ Bucket, Key })).UploadId,
  });
  await expect(setter.getObject({ Bucket, Key: 'inbox/held.in' })).rejects.toMatchObject(DENIED);
  await expect(setter.putObject({ Bucket, Key: 'results/held.in/answer.out', Body: '0' })).rejects.toMatchObject(
    DENIED,
  );
});

test('the embedded bucket lists invented keys as MinIO does, page by page', async () => {
  const embedded = new S3({ endpoint: cloud.endpoint });
  const step = fc.string({ unit: fc.constantFrom(...'abAB_-0 +%&<é中～😀'), minLength: 1, maxLength: 3 });
  const path = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => `${steps.join('/')}.x`);
  const keys = new Set((await fc.sample(path, 150)).map((each) => `listed/${each}`));
  for (const s3 of [root, embedded]) {
    await s3.createBucket({ Bucket: 'keys' });
    for (const Key of keys) await s3.putObject({ Bucket: 'keys', Key, Body: Key });
  }
  async function pagesOf(s3, call, query) {
    const pages = [];
    for (let next = {}; next; ) {
      const page = await s3[call]({ Bucket: 'keys', ...query, ...next });
      const decoded = page.EncodingType === 'url' ? decodeKey : String;
      const files = page.Contents?.map(({ Key, ETag, Size }) => [decoded(Key), ETag, Size]);
      pages.push([page.EncodingType, files, page.CommonPrefixes?.map(({ Prefix }) => decoded(Prefix))]);
      next = page.IsTruncated && {
        ContinuationToken: page.NextContinuationToken,
        Marker: decoded(page.NextMarker ?? ''),
      };
    }
    return pages;
  }
  const query = fc.record({
    Prefix: fc.constantFrom('', 'listed/', 'listed/a', 'listed/中'),
    MaxKeys: fc.constantFrom(7, 40, 1000),
    Delimiter: fc.constantFrom(undefined, '/'),
    EncodingType: fc.constantFrom(undefined, 'url'),
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('listObjects', 'listObjectsV2'), query, async (call, each) => {
      expect(await pagesOf(embedded, call, each)).toEqual(await pagesOf(root, call, each));
    }),
    { numRuns: 40 },
  );
});
