import { cpSync, globSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { BENCHMARK, generateLines } from '../../../tools/bench/generate.ts';
import { LocalFunction } from '../../../tools/local/functions.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { s3Event } from '../../support/cloud.ts';
import { playEvents } from '../../support/events.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests({ workers: 0 });

function copyOf(name, changes = {}) {
  const { deployed } = cloud.functions[name];
  const folder = scratchFolder((remove) => onTestFinished(remove));
  cpSync(deployed.folder, folder, { recursive: true });
  const copy = new LocalFunction({ ...deployed, folder, ...changes }, { endpoint: cloud.proxy.endpoint });
  onTestFinished(() => copy.stop());
  return copy;
}

test('each bundle, alone in an empty folder, handles its sample events', async () => {
  const played = await playEvents(cloud, (name, event) => copyOf(name).invoke(event));
  expect(played).toHaveLength(7);
});

test.for(readdirSync(inProject('dist/functions')))('what CDK deploys as %s is the built bundle', (name) => {
  const contents = (folder) => readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
  expect(contents(cloud.functions[name].deployed.folder)).toEqual(contents(inProject(`dist/functions/${name}`)));
});

test('one bad message does not fail its batch', async () => {
  await cloud.put('inbox/good.in', SAMPLE_2);
  cloud.proxy.decide = ({ key }) => (key === 'inbox/unreadable.in' ? 'forbidden' : undefined);
  const both = { Records: [...s3Event('inbox/unreadable.in').Records, ...s3Event('inbox/good.in').Records] };
  const bodies = [
    'not JSON',
    'null',
    '{"Records":[null,{}]}',
    ...[both, s3Event('inbox/gone.in', { key: 'inbox/100%' })].map((event) => JSON.stringify(event)),
  ];
  const Records = bodies.map((body, index) => ({ messageId: `m${index}`, receiptHandle: 'x', body }));
  expect(await cloud.functions.drop.invoke({ Records })).toEqual({ batchItemFailures: [{ itemIdentifier: 'm3' }] });
  expect((await cloud.result('good.in')).answer).toBe(15);
});

test('a message that is no S3 notification is logged with what it looks like', async () => {
  const messages = [
    { Type: 'Notification', TopicArn: 'arn', Message: 'SECRET' },
    { 'detail-type': 'Object Created', detail: {} },
    { hello: 1 },
    { Event: 's3:TestEvent' },
  ];
  const Records = [...messages.map((message) => JSON.stringify(message)), 'SECRET'].map((body) => ({
    messageId: 'm',
    receiptHandle: 'x',
    body,
  }));
  expect(await cloud.functions.drop.invoke({ Records })).toEqual({ batchItemFailures: [] });
  const warnings = () =>
    cloud.logs.map((line) => JSON.parse(line)).filter(({ level, looksLike }) => level === 'WARN' && looksLike);
  await expect
    .poll(() => warnings().map(({ looksLike }) => looksLike))
    .toEqual(['SNS', 'EventBridge', 'another kind', 'no JSON'].map((words) => expect.stringContaining(words)));
  expect(cloud.logs.join()).not.toContain('SECRET');
});

test('a header with any character in it is harmless', async () => {
  const headers = {
    'content-type': 'text/plain; name="样例.in"',
    accept: 'text/plain, 中/文',
    origin: 'https://例.example\0',
  };
  const call = (method, rawPath, body) =>
    cloud.functions.api.invoke({ rawPath, headers, body, requestContext: { http: { method } } });
  expect([await call('GET', '/health'), await call('POST', '/solve', SAMPLE_2)]).toMatchObject([
    { statusCode: 200 },
    { body: '15\n' },
  ]);
});

test('a plain input loads no archive code, and no function carries a translation or YAML', async () => {
  const drop = copyOf('drop');
  const { folder } = drop.deployed;
  const withArchiveCode = readdirSync(folder).filter((file) =>
    /split zip|no input pairs/.test(readFileSync(join(folder, file), 'utf8')),
  );
  for (const file of withArchiveCode) rmSync(join(folder, file));
  await cloud.put('inbox/plain.in', SAMPLE_2);
  await drop.invoke(s3Event('inbox/plain.in'));
  expect(withArchiveCode).not.toEqual([]);
  expect((await cloud.result('plain.in')).answer).toBe(15);
  const code = globSync(inProject('dist/functions/*/*.mjs')).map((file) => readFileSync(file, 'utf8'));
  expect(code.filter((text) => /测试点|\\u6D4B\\u8BD5\\u70B9|yaml\.org/.test(text))).toHaveLength(0);
});

test('/solve, /health and the page load neither the SDK nor zod', async () => {
  const api = copyOf('api');
  const { folder } = api.deployed;
  const heavy = globSync(`${folder}/*.mjs`).filter((file) =>
    /AWS4-HMAC|ZodError|"3\.1\.0"/.test(readFileSync(file, 'utf8')),
  );
  expect(heavy).not.toEqual([]);
  for (const file of heavy) rmSync(file);
  for (const [method, rawPath] of [
    ['POST', '/solve'],
    ['GET', '/health'],
    ['GET', '/'],
  ])
    expect(await api.invoke({ rawPath, body: SAMPLE_2, requestContext: { http: { method } } })).toMatchObject({
      statusCode: 200,
    });
});

test('a raw S3 event that meets a fault throws, so that Lambda retries it', async () => {
  cloud.proxy.decide = () => 'forbidden';
  await expect(cloud.functions.drop.invoke(s3Event('inbox/good.in'))).rejects.toMatchObject({ name: 'AccessDenied' });
});

test('an input that cannot fit is refused with the setting to raise', async () => {
  const [header] = generateLines({ ...BENCHMARK, n: 10_000, m: 10_000 });
  await cloud.put('inbox/large.in', header, { schedule: 'true' });
  await copyOf('drop', { memorySize: 256 }).invoke(s3Event('inbox/large.in'));
  expect((await cloud.result('large.in')).error).toMatchObject({
    code: 'not-enough-memory',
    message: expect.stringMatching(/`memorySize` from 256 to at least 4\d\d MB/),
  });
  await cloud.functions.drop.invoke(s3Event('inbox/large.in'));
  expect((await cloud.result('large.in')).error.code).toBe('too-few-numbers');
});

test('the API answers 413 before its time is up', async () => {
  const body = Buffer.concat(Array(120).fill(gzipSync(Buffer.alloc(16 << 20, ',').fill('1', 0, 1)))).toString('base64');
  const event = { rawPath: '/solve', requestContext: { http: { method: 'POST' } }, body, isBase64Encoded: true };
  // The function is told that 3 s are left, but is not killed then: a busy machine may take that long to start it.
  const hurried = async (changes) => (await cloud.functions.api.call({ ...event, ...changes }, 3000)).result;
  expect(await hurried()).toMatchObject({ statusCode: 413, body: expect.stringMatching(/30 s.*\/jobs/) });

  cloud.proxy.decide = () => 'silence';
  expect(await hurried({ rawPath: '/jobs', body: '' })).toMatchObject({ statusCode: 503 });
});

test('with a prefix, everything is read and written below it', async () => {
  const below = (name) =>
    copyOf(name, { environment: { ...cloud.functions[name].deployed.environment, PREFIX: 'team/' } });
  await cloud.put('team/inbox/1.in', SAMPLE_2);
  await below('drop').invoke(s3Event('team/inbox/1.in'));
  const { body } = await below('api').invoke({ rawPath: '/jobs', requestContext: { http: { method: 'POST' } } });
  const { id, upload } = JSON.parse(body);
  expect(upload.url).toContain(`/team/inbox/jobs/${id}`);
  expect(await cloud.list('team/')).toEqual([
    'inbox/1.in',
    `p8888-work/jobs/${id}`,
    'results/1.in/answer.out',
    'results/1.in/result.json',
  ]);
  cloud.proxy.calls.length = 0; // the deployed policies are for the default layout
});

test('with allowedOrigins, a preflight succeeds for those origins only', async () => {
  const api = copyOf('api', { environment: { ALLOWED_ORIGINS: '["https://judge.example"]' } });
  const preflight = async (origin) => {
    const { statusCode, headers } = await api.invoke({
      rawPath: '/solve',
      headers: { origin },
      requestContext: { http: { method: 'OPTIONS' } },
    });
    return [statusCode, headers['access-control-allow-origin']];
  };
  expect(await preflight('https://judge.example')).toEqual([204, 'https://judge.example']);
  expect(await preflight('https://other.example')).toEqual([204, undefined]);
});

test.for([
  ['https://id.execute-api.us-east-1.amazonaws.com', '$default', ''],
  ['https://id.execute-api.us-east-1.amazonaws.com/jobs', 'jobs', '/jobs'],
  ['https://judge.example/v1/p8888', '$default', ''],
  ['https://judge.example/v1', 'prod', '/prod'],
])('at %s, on the stage %s, the routes answer and the links are right', async ([url, stage, start]) => {
  const requestContext = { stage, domainName: new URL(url).host };
  const call = (method, path) =>
    cloud.functions.api.invoke({ rawPath: start + path, requestContext: { ...requestContext, http: { method } } });
  const { headers, body } = await call('POST', '/jobs');
  expect(new URL(headers.location, `${url}/jobs`).href).toBe(`${url}/jobs/${JSON.parse(body).id}`);
  const [server] = JSON.parse((await call('GET', '/openapi.json')).body).servers;
  expect(new URL(server.url, `${url}/openapi.json`).href.replace(/\/$/, '')).toBe(url);
  for (const path of ['', '/']) expect((await call('GET', path)).body).toContain('<title>P8888 solver');
});

test("with concurrent calls and a caller's trace, a job's URLs need no header of that trace", async () => {
  const { environment } = cloud.functions.api.deployed;
  const api = copyOf('api', { environment: { ...environment, AWS_LAMBDA_MAX_CONCURRENCY: '4' } });
  const headers = { traceparent: '00-1-2-01', tracestate: 'a=b', baggage: 'c=d' };
  const call = async (method, rawPath) =>
    JSON.parse((await api.invoke({ rawPath, headers, requestContext: { http: { method } } })).body);
  const { id, upload } = await call('POST', '/jobs');
  await cloud.put(`inbox/jobs/${id}`, SAMPLE_2);
  await cloud.functions.drop.invoke(s3Event(`inbox/jobs/${id}`));
  const { links } = await call('GET', `/jobs/${id}`);
  for (const url of [upload.url, links['answer.out']])
    expect(new URL(url).searchParams.get('X-Amz-SignedHeaders')).toBe('host');
});
