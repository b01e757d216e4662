// npm run smoke, against the embedded cloud.

import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { PutBucketNotificationConfigurationCommand } from '@aws-sdk/client-s3';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { readDeployment } from '../../tools/local/deployment.ts';
import { offlineEnv } from '../../tools/local/offline.ts';
import { smoke } from '../../tools/smoke/smoke.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';
import { ALWAYS, cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests();
const OUTPUTS = { BucketName: 'p8888', ApiUrl: cloud.apiUrl, PageUrl: `${cloud.apiUrl}/` };
const WAITS = { events: 60, probe: 0.2, result: 90, look: 0.1 };

const notify = (NotificationConfiguration = readDeployment(cloud.endpoint).notification) =>
  cloud.s3.send(new PutBucketNotificationConfigurationCommand({ Bucket: 'p8888', NotificationConfiguration }));

afterEach(async () => {
  vi.unstubAllEnvs();
  // The smoke test's own calls are held to no function's policy.
  cloud.proxy.calls = cloud.proxy.calls.filter(({ caller }) => caller !== 'local');
  await notify();
});

/** With shorter waits, and S3 through the proxy. */
async function run(changes = {}, waits = {}) {
  vi.stubEnv('AWS_ENDPOINT_URL', cloud.proxy.endpoint);
  const [lines, before] = [[], await cloud.list('')];
  await smoke({ P8888: { ...OUTPUTS, ...changes } }, (line) => lines.push(line), { ...WAITS, ...waits });
  await cloud.quiet();
  const said = lines.join('\n');
  const failed = Array.from(said.matchAll(/^FAILED .* s {2}(.*)/gm), ([, name]) => name);
  return { said, failed, left: (await cloud.list('')).filter((key) => !before.includes(key)) };
}

/** The API, behind a gateway that may answer with a status of its own, or change the reply. */
async function gateway(statusFor, change = (text) => text) {
  const server = createServer(async (request, response) => {
    const { method, url } = request;
    const body = method === 'POST' ? await buffer(request) : undefined;
    const status = statusFor(url, method);
    const reply = status ? new Response('{}', { status }) : await fetch(cloud.apiUrl + url, { method, body });
    response.writeHead(reply.status).end(change(await reply.text()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const ApiUrl = `http://127.0.0.1:${server.address().port}`;
  return { ApiUrl, PageUrl: `${ApiUrl}/` };
}

test('it tries each stack, says what it does not try, and removes its own objects and no others', async () => {
  for (const path of ['smoke-mine/1.in', 'jobs/mine']) await cloud.drop(path, SAMPLE_2);
  await cloud.put('p8888-work/runs/mine/members-0.json', '[]');
  const before = await cloud.list('');
  const file = join(
    scratchFolder((remove) => onTestFinished(remove)),
    'outputs.json',
  );
  const command = (stacks) => {
    writeFileSync(file, JSON.stringify(stacks));
    return runNode([inProject('tools/smoke/main.ts'), file], { env: offlineEnv(cloud.endpoint) });
  };
  const { status, stdout } = await command({ Data: {}, P8888: OUTPUTS });
  expect({ status, passed: stdout.match(/^ok +[\d.]+ s /gm).length }).toEqual({ status: 0, passed: 14 });
  expect(stdout).toMatch(
    /^Stack Data is not tried.*^skipped +an unsigned .*: the embedded cloud.*^Not tried: alarms, dead/ms,
  );
  await cloud.quiet();
  expect(await cloud.list('')).toEqual(before);
  expect((await command({ P8888: OUTPUTS, Second: { ...OUTPUTS, BucketName: 'missing' } })).status).toBe(1);
  expect((await command({ Data: {} })).status).toBe(2);
});

test('it passes on a stack that loses every event of its first moments', async () => {
  await notify({});
  intercept(cloud, { caller: 'local', method: 'PUT', key: 'probe-5.in' }, () => notify().then(() => undefined));
  const { said, failed } = await run();
  expect(failed).toEqual([]);
  expect(said).toEqual(expect.stringMatching(/^Waiting .* for S3 to send events.*^14 passed/ms));
});

test('it fails on a stack that never sends any, names the cause, and blames nothing else', async () => {
  await notify({});
  const { said, failed, left } = await run({}, { events: 1 });
  const skipped = said.match(/needs the bucket's events/g).length;
  expect({ failed, left, skipped }).toEqual({ failed: ["the bucket's events"], left: [], skipped: 9 });
  expect(said).toMatch(/S3 sends no events for inbox\/.*none of \d probes/);
});

test('it outlasts errors and throttles of S3 and of the API, and says that old versions stay', async () => {
  const faults = [
    intercept(cloud, { caller: 'local', method: 'GET', key: '样例 1.in/result.json' }, 'server-error', 7),
    intercept(cloud, { caller: 'local', method: 'GET', key: 'twice.in/result.json' }, 'slow-down', 4),
  ];
  intercept(cloud, { caller: 'local', method: 'DELETE' }, { headers: { 'x-amz-delete-marker': 'true' } }, ALWAYS);
  const statuses = [503, 429, 500];
  const { said, failed } = await run(await gateway((url) => url.startsWith('/jobs/') && statuses.pop()));
  expect(failed).toEqual([]);
  expect(faults.map(({ count }) => count)).toEqual([7, 4]);
  expect(statuses).toEqual([]);
  expect(said).toMatch(/versioned, so their old versions stay: the keys with smoke-/);
});

test.for([
  ['shard', ['an archive that needs a run'], 'Step Functions'],
  ['api', ['a job, the links to its files, and its deletion'], 'p8888 api'],
])('it fails when %s is broken, and says where to look', async ([caller, failures, where]) => {
  intercept(cloud, { caller }, 'forbidden', ALWAYS);
  const { said, failed, left } = await run();
  expect(failed).toEqual(failures);
  expect(left).toEqual([]);
  expect(said).toEqual(expect.stringMatching(new RegExp(`Look at .*${where}`)));
});

test('it fails if DELETE does not reach the function', async () => {
  const { said, failed } = await run(await gateway((_url, method) => method === 'DELETE' && 404));
  expect(failed).toEqual(['a job, the links to its files, and its deletion']);
  expect(said).toContain('after DELETE to be gone');
});

test("it fails on a job's dead link, and on a page that is refused outside China", async () => {
  const { failed } = await run(
    await gateway(
      (url) => url === '/' && 403,
      (text) => text.replace('/answer.out?', '/gone?'),
    ),
  );
  expect(failed.sort()).toEqual(['a job, the links to its files, and its deletion', 'the page']);
});

test('in China, a page that is refused is skipped, with the reason', async () => {
  vi.stubEnv('AWS_REGION', 'cn-north-1');
  const { said, failed } = await run(await gateway((url) => url === '/' && 403));
  expect(failed).toEqual([]);
  expect(said).toEqual(expect.stringMatching(/^skipped +the page: .*ICP filing.*-c page=false/m));
});

test('it fails on an API that takes an unsigned call', async () => {
  const { said } = await run({ ApiUrl: cloud.apiUrl.replace('127.0.0.1', 'localhost') });
  expect(said).toMatch(/^FAILED .*an unsigned .*\n.*403, and got 200/m);
});
