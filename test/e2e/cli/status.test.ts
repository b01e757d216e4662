// `p8888 status` and `p8888 retry`, against the embedded cloud.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { BUCKET as Bucket, readDeployment } from '../../../tools/local/deployment.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { zipOf } from '../../support/archives.ts';
import { CUT, RELEASE, SAMPLE_1, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { englishIn } from '../../support/chinese.ts';
import { p8888 } from '../../support/command.ts';
import { startProxy } from '../../support/proxy.ts';
import { fixture, restore } from '../../support/release.ts';
import { sampled } from '../../support/sample.ts';
import { ALWAYS, cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const { s3 } = cloud;
/** Between the command and the bucket. */
const proxy = await startProxy(cloud.endpoint);
afterAll(() => proxy.close());
beforeEach(async () => {
  proxy.decide = () => undefined;
  proxy.calls.length = 0;
  await cloud.quiet();
  for (const key of await cloud.list('')) await cloud.remove(key);
});

const INBOX = 's3://p8888/inbox/';
const run = (...args) => p8888(args, { env: offlineEnv(proxy.endpoint) });
const linesOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const statesOf = (outcome) => Object.fromEntries(linesOf(outcome).map(({ key, state }) => [key.slice(6), state]));
const states = async (url = INBOX) => statesOf(await run('status', url, '--json'));
const writes = () =>
  proxy.calls.filter(({ method }) => !['GET', 'HEAD', 'LIST'].includes(method)).map(({ key }) => key.slice(6));

async function withoutTrigger(work) {
  const notify = (NotificationConfiguration) =>
    s3.putBucketNotificationConfiguration({ Bucket, NotificationConfiguration });
  await cloud.quiet();
  await notify({});
  await work().finally(() => notify(readDeployment(cloud.endpoint).notification));
}

async function checkFolder(folder, files, metadata) {
  for (const [name, body] of Object.entries(files)) await cloud.put(`inbox/${folder}/${name}`, body);
  return cloud.drop(`${folder}/p8888.check`, '', metadata);
}

/** All that a user can see of each object, but its time. */
async function snapshot(prefix) {
  const all = {};
  for (const key of await cloud.list(prefix)) {
    // S3 computes a copy's checksum, and the embedded bucket does not.
    const { $metadata, LastModified, ChecksumCRC32, ChecksumType, Body, ...head } = await s3.getObject({
      Bucket,
      Key: prefix + key,
    });
    all[key] = { ...head, body: await Body.transformToString('base64') };
  }
  return all;
}

test('retry leaves every kind of upload current, and changes nothing else', async () => {
  const odd = "早 it's+1%.in";
  await cloud.drop('sound.in', SAMPLE_2);
  await cloud.drop('cut.in', CUT);
  await cloud.drop('wrong.zip', zipOf({ '1.in': SAMPLE_2, '1.out': '16' }));
  await cloud.drop('replaced.in', SAMPLE_1);
  await checkFolder('.sets/t', { '1.in': SAMPLE_2, '1.out': '15' }, { complete: 'true' });
  intercept(cloud, { method: 'PUT', key: 'failed.in/answer.out' }, 'forbidden', ALWAYS);
  await cloud.drop('failed.in', SAMPLE_2, { audit: 'true' });
  cloud.proxy.decide = () => undefined;
  const { jobs, objects } = fixture('stored.json');
  const old = `jobs/${jobs.archive}`;
  await withoutTrigger(async () => {
    await restore(
      cloud,
      objects.filter(({ key }) => key.includes(old)),
    );
    const headers = { ContentType: 'text/x-test', CacheControl: 'max-age=5', ContentLanguage: 'zh' };
    await s3.putObject({
      Bucket,
      Key: `inbox/${odd}`,
      Body: SAMPLE_2,
      Metadata: { schedule: 'true', mine: 'x' },
      ...headers,
    });
    await cloud.put('inbox/replaced.in', SAMPLE_2);
    await cloud.put('inbox/.sets/t/1.out', '16');
    await cloud.put('inbox/1.out', '15');
  });
  const before = {
    'sound.in': 'solved',
    'cut.in': 'rejected',
    'wrong.zip': 'not-ok',
    [old]: 'not-ok',
    'replaced.in': 'stale',
    '.sets/t/p8888.check': 'stale',
    'failed.in': 'failed',
    [odd]: 'missing',
  };
  const [inputs, results] = [await snapshot('inbox/'), await snapshot('results/')];

  const { status, stdout } = await run('status', INBOX);
  expect(status).toBe(3);
  expect(stdout.split('\n')).toEqual([
    '8 uploads: 1 solved, 2 not-ok, 1 rejected, 1 failed, 1 missing, 2 stale',
    '  stale     inbox/.sets/t/p8888.check: the folder has changed since it was checked',
    expect.stringMatching(/^ {2}rejected {2}inbox\/cut.in: .*the input ends/),
    expect.stringMatching(/^ {2}failed {4}inbox\/failed.in: the service gave up/),
    expect.stringContaining(old),
    '  stale     inbox/replaced.in: its result is about an earlier upload',
    '  not-ok    inbox/wrong.zip: 1 of 1 case needs attention; 0 answers matched (see 1.in)',
    expect.stringContaining(`missing   inbox/${odd}: it has no result`),
    'Not counted: 3 hidden or answer files, which get no result.',
    expect.stringContaining(`: p8888 retry ${INBOX}`),
    expect.stringMatching(`^1 result is from an earlier release.* --before ${RELEASE}$`),
    '',
  ]);
  const chinese = await run('status', INBOX, '--lang', 'zh');
  expect(englishIn(chinese.stdout, [...Object.keys(before), 'inbox retry'])).toEqual([]);
  const dryRun = await run('retry', INBOX, '--dry-run', '--json');
  expect(statesOf(dryRun)).toEqual(before);
  expect(dryRun.stderr.match(/^would retry /gm)).toHaveLength(4);
  expect(linesOf(dryRun).find(({ key }) => key === 'inbox/replaced.in')).not.toHaveProperty('answer');
  expect(writes()).toEqual([]);

  const retried = await run('retry', INBOX, '--before', RELEASE, '--json');
  const after = {
    ...before,
    'replaced.in': 'solved',
    '.sets/t/p8888.check': 'not-ok',
    'failed.in': 'solved',
    [odd]: 'solved',
  };
  expect({ status: retried.status, stderr: retried.stderr, states: statesOf(retried) }).toEqual({
    status: 1,
    stderr: '',
    states: after,
  });
  expect(linesOf(retried).filter(({ release }) => release !== RELEASE)).toEqual([]);
  expect(writes().sort()).toEqual(['.sets/t/p8888.check', 'failed.in', old, 'replaced.in', odd]);
  expect(await cloud.result(odd)).toMatchObject({ answer: 15, options: { schedule: true } });
  expect(await snapshot('inbox/')).toEqual(inputs);
  const untouched = Object.entries(results).filter(([key]) => /^(sound|cut|wrong)/.test(key));
  expect(await snapshot('results/')).toMatchObject(Object.fromEntries(untouched));

  proxy.calls.length = 0;
  expect(statesOf(await run('retry', INBOX, '--before', RELEASE, '--json'))).toEqual(after);
  expect(writes()).toEqual([]);
});

test('a folder is stale when a file that counts has come, changed or gone, whatever its time', async () => {
  await checkFolder('.sets/t', { '1.in': SAMPLE_2, '1.out': '15', 'old/1.in': CUT }, { ignore: 'old' });
  const state = async () => (await states(`${INBOX}.sets/t`))['.sets/t/p8888.check'];
  for (const name of ['1.in', 'old/2.in', '.DS_Store']) await cloud.put(`inbox/.sets/t/${name}`, SAMPLE_2);
  await cloud.put('inbox/.sets/t2/1.in', SAMPLE_2);
  expect(await state()).toBe('solved');
  await cloud.put('inbox/.sets/t/2.in', SAMPLE_2);
  expect(await state()).toBe('stale');
  for (const name of ['2.in', '1.out']) await cloud.remove(`inbox/.sets/t/${name}`);
  expect(await state()).toBe('stale');
});

test('so is a folder whose result has no hash of its files', async () => {
  const objects = fixture('stored-folder-0.6.0.json').map((each) => ({
    ...each,
    body: each.body.replace(/"listed":".*?"/, '"listed":"2100-01-01T00:00:00Z"'),
  }));
  const state = async () => (await states())['tests/p8888.check'];
  await withoutTrigger(async () => {
    await restore(cloud, objects);
    expect(await state()).toBe('not-ok');
    await cloud.remove('inbox/tests/9.out');
    expect(await state()).toBe('stale');
    await restore(cloud, fixture('stored-folder-0.6.0.json'));
    expect(await state()).toBe('stale');
  });
});

test.for(sampled(['', '-0.2.0', '-0.3.0', '-0.4.0', '-0.5.0', '-0.6.0', '-0.7.0'], 6))(
  'it reads stored%s.json',
  async (release) => {
    const { jobs, objects } = fixture(`stored${release}.json`);
    await withoutTrigger(() => restore(cloud, objects));
    const expected = {
      solved: 'solved',
      rejected: 'rejected',
      archive: 'not-ok',
      failed: 'failed',
      'pending archive': 'pending',
    };
    expect(await states()).toEqual(
      Object.fromEntries(Object.entries(expected).map(([kind, state]) => [`jobs/${jobs[kind]}`, state])),
    );
  },
);

test('status.csv has every input and every case, and is replaced only while it is unedited', async () => {
  const out = scratchFolder(onTestFinished);
  await cloud.drop('=1.in', SAMPLE_2);
  await cloud.drop('large.zip', zipOf({ '1.in': SAMPLE_2, '1.out': '15', '旧.in': SAMPLE_1, '9.out': '1' }));
  // It is past the size that is read ahead.
  await cloud.drop('long.in', `1 9000\n1\n${'1 '.repeat(9000)}\n${'0 '.repeat(9000)}\n0 0 0 0\n`, { schedule: 'true' });
  for (const _ of [1, 2]) expect((await run('status', INBOX, '--out', out)).status).toBe(1);
  expect(readFileSync(join(out, 'status.csv'), 'utf8').split('\r\n')).toEqual([
    '\ufeffkey,state,name,verdict,answer,expected,n,m,line,column,message,warnings,answerFile,release,checksum',
    `inbox/=1.in,solved,,solved,15,,4,4,,,,,,'${RELEASE},`,
    `inbox/large.zip,not-ok,1.in,match,15,15,4,4,,,,,1.out,'${RELEASE},`,
    `inbox/large.zip,not-ok,旧.in,solved,45,,7,6,,,,,,'${RELEASE},`,
    expect.stringMatching(/^inbox\/large.zip,not-ok,9.out,unchecked,/),
    expect.stringMatching(/^inbox\/long.in,solved,,solved,9001,/),
    '',
  ]);
  appendFileSync(join(out, 'status.csv'), 'my note\r\n');
  expect(await run('status', INBOX, '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
});

test('an upload that comes during the copy keeps its bytes, and a refused copy is named', async () => {
  await withoutTrigger(async () => {
    for (const name of ['raced.in', 'denied.in']) await cloud.put(`inbox/${name}`, SAMPLE_1);
  });
  intercept(
    { proxy },
    { method: 'PUT', key: 'raced.in' },
    async () => void (await cloud.put('inbox/raced.in', SAMPLE_2)),
  );
  intercept({ proxy }, { method: 'PUT', key: 'denied.in' }, 'forbidden', ALWAYS);
  const outcome = await run('retry', INBOX, '--json');
  expect(outcome).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/^p8888: cannot copy inbox\/denied.in: .*grantRetry.*\n$/),
  });
  expect(linesOf(outcome)).toMatchObject([{ state: 'missing' }, { state: 'solved', answer: 15 }]);
  expect(proxy.calls.filter(({ status }) => status === 412)).toHaveLength(1);
});

test('retry says when the trigger is dead, and when the stack is too old to do better', async () => {
  await withoutTrigger(async () => {
    await cloud.put('inbox/1.in', SAMPLE_2);
    expect(await run('retry', INBOX, '--timeout', '0.2')).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("the stack's trigger"),
    });
  });
  expect(await run('retry', INBOX)).toMatchObject({ status: 0, stdout: '1 upload: 1 solved\n' });
  expect(await run('retry', INBOX, '--before', '10.0.0')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('older than 10.0.0'),
  });
});

test('a wrong URL is never a success', async () => {
  await cloud.drop('tests2/1.in', SAMPLE_2);
  for (const [args, says] of [
    [['status', `${INBOX}tests`], 'has no uploads'],
    [['status', 's3://p8888/results/'], 'outside inbox/'],
    [['retry', 'inbox'], 's3://BUCKET/inbox/'],
    [['retry', INBOX, '--before', '8'], '--before takes'],
  ])
    expect(await run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(says) });
});
