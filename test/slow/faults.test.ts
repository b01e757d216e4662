import { describe, expect, test } from 'vitest';
import { zipForRun, zipOf } from '../support/archives.ts';
import { CUT, SAMPLE_1, SAMPLE_2 } from '../support/cases.ts';
import { s3Event } from '../support/cloud.ts';
import { FAULTS } from '../support/proxy.ts';
import { ALWAYS, cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests({ env: { P8888_STALL_MS: '700' } });
const stored = (input) => [['1.in', input, { method: 0 }]];
describe.for(FAULTS)('%s', (fault) => {
  test('on each kind of call for a file is survived', async () => {
    await cloud.drop(`${fault}.in`, zipOf(stored(SAMPLE_1)));
    const intercepted = ['GET', 'HEAD', 'PUT', 'DELETE'].map((method) => intercept(cloud, { method }, fault));
    expect((await cloud.drop(`${fault}.in`, SAMPLE_2)).answer).toBe(15);
    expect(await cloud.files(`${fault}.in`)).toEqual(['answer.out', 'result.json']);
    expect(intercepted.map(({ count }) => count)).toEqual([1, 1, 1, 1]);
  });

  test('in each step of a run is survived', async () => {
    const steps = ['plan', 'shard', 'summarise'].flatMap((caller) =>
      ['GET', 'PUT'].map((method) => ({ caller, method })),
    );
    const intercepted = [...steps, { action: 'states:StartExecution' }].map((call) => intercept(cloud, call, fault));
    expect((await cloud.drop(`${fault}.zip`, zipForRun({ '1.in': SAMPLE_2, '1.out': '15' }))).summary).toMatchObject({
      total: 1,
      match: 1,
    });
    expect(intercepted).toEqual(intercepted.map(() => ({ count: 1 })));
  });
});

const killing = (name) => () => {
  cloud.functions[name].kill();
  return 'silence';
};

test('a worker killed between its two writes is repaired by the next delivery', async () => {
  await cloud.drop('killed.in', SAMPLE_1);
  const intercepted = intercept(cloud, { method: 'PUT', key: 'result.json' }, killing('drop'));
  expect((await cloud.drop('killed.in', SAMPLE_2)).answer).toBe(15);
  expect(intercepted.count).toBe(1);
});

test('a summariser killed between its writes is retried', async () => {
  const intercepted = intercept(
    cloud,
    { caller: 'summarise', method: 'PUT', key: 'result.json' },
    killing('summarise'),
  );
  expect((await cloud.drop('killed.zip', zipForRun(stored(SAMPLE_2)))).summary.solved).toBe(1);
  expect(intercepted.count).toBe(1);
});

test("a slow worker's answer does not stay beside a newer rejection", async () => {
  const intercepted = intercept(cloud, { method: 'PUT', key: 'answer.out' }, async () => {
    await cloud.put('inbox/slow.in', CUT);
    await cloud.functions.drop.invoke(s3Event('inbox/slow.in'));
  });
  expect((await cloud.drop('slow.in', SAMPLE_2)).status).toBe('rejected');
  expect(await cloud.files('slow.in')).toEqual(['result.json']);
  expect(intercepted.count).toBe(1);
});

test.for([
  ['is always killed', killing('drop'), { method: 'GET' }],
  ['is always refused', 'forbidden', { method: 'PUT' }],
])('an input whose worker %s is failed after five deliveries, and counted for the alarm', async ([, fault, call]) => {
  await cloud.drop('doomed.in', SAMPLE_1);
  const intercepted = intercept(cloud, { caller: 'drop', ...call }, fault, ALWAYS);
  expect(await cloud.drop('doomed.in', SAMPLE_2)).toMatchObject({ status: 'failed', error: { code: 'gave-up' } });
  expect(await cloud.files('doomed.in')).toEqual(['result.json']);
  expect(intercepted.count).toBe(5);
  await expect.poll(() => cloud.logs.join()).toContain('"Failed":1');
});

const visibilityTimeouts = () => cloud.proxy.calls.flatMap(({ VisibilityTimeout }) => VisibilityTimeout ?? []);

test('an input that always times out is failed within 30 minutes', async () => {
  const { timeoutSeconds } = cloud.functions.drop.deployed;
  let delivery = 0;
  const hang = async () => {
    delivery++;
    await expect.poll(() => visibilityTimeouts().length, { timeout: 600 }).toBe(delivery);
    return killing('drop')();
  };
  intercept(cloud, { caller: 'drop', method: 'GET' }, hang, ALWAYS);
  expect((await cloud.drop('endless.in', SAMPLE_2)).error.code).toBe('gave-up');
  const waits = visibilityTimeouts();
  expect(waits.length).toBe(5);
  expect(Math.min(...waits)).toBeGreaterThan(timeoutSeconds);
  expect(waits.reduce((sum, seconds) => sum + seconds)).toBeLessThan(30 * 60);
});

test.for([
  ['kms', 'kms-access-denied', 'kms:Decrypt'],
  ['forbidden', 'kms-access-denied', 'kms:Decrypt'],
  ['glacier', 'archived-object', 'Glacier'],
  ['sse-c', 'sse-c-encrypted', 'SSE-C'],
])('an object whose GET meets %s is failed on its first delivery', async ([fault, code, words]) => {
  await cloud.drop(`${fault}-locked.in`, SAMPLE_1);
  cloud.proxy.calls.length = 0;
  intercept(cloud, { key: `inbox/${fault}-locked.in`, ...(fault !== 'sse-c' && { method: 'GET' }) }, fault, ALWAYS);
  const result = await cloud.drop(`${fault}-locked.in`, SAMPLE_2);
  expect(result).toMatchObject({ status: 'failed', error: { code, message: expect.stringContaining(words) } });
  expect(visibilityTimeouts().length).toBe(1);
  expect(await cloud.files(`${fault}-locked.in`)).toEqual(['result.json']);
});

test.for([0, 1, 2, 3, 4, 5])(
  'a duplicate that succeeds while give-up waits at request %i keeps its result',
  async (request) => {
    const path = `paused-${request}.in`;
    await cloud.drop(path, SAMPLE_1);
    intercept(cloud, { caller: 'drop', method: 'PUT' }, 'forbidden', 5);
    let seen = 0;
    const duplicate = async () => {
      if (seen++ === request) await cloud.functions.drop.invoke(s3Event(`inbox/${path}`));
    };
    intercept(cloud, { caller: 'give-up' }, duplicate, ALWAYS);
    expect((await cloud.drop(path, SAMPLE_2)).answer).toBe(15);
    expect(String(await cloud.read(`results/${path}/answer.out`))).toBe('15\n');
  },
);

test('an object that no function may read is failed, with the cause', async () => {
  intercept(cloud, { key: 'inbox/foreign.in' }, 'forbidden', ALWAYS);
  expect((await cloud.drop('foreign.in', SAMPLE_2)).error.code).toBe('access-denied');
});

test.for([
  ['an older upload', { eTag: 'older' }],
  ['a duplicate', {}],
])('the dead letter of %s spoils no good result', async ([, object]) => {
  await cloud.drop('fine.in', SAMPLE_2);
  await cloud.enqueue('give-up', s3Event('inbox/fine.in', object));
  await cloud.quiet();
  expect((await cloud.result('fine.in')).answer).toBe(15);
  expect(await cloud.files('fine.in')).toEqual(['answer.out', 'result.json']);
});
