// Archives in the cloud, with the built bundles. Those for a run go through the synthesised state machine.

import { gzipSync } from 'node:zlib';
import { HeadObjectCommand } from '@aws-sdk/client-s3';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { manyCases, tarForRun, tarOf, verdictsOf, zipForRun, zipOf } from '../../support/archives.ts';
import { CUT, SAMPLE_1, SAMPLE_2 } from '../../support/cases.ts';
import { s3Event } from '../../support/cloud.ts';
import { ALWAYS, cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const REPORTS = ['answers.zip', 'report.csv', 'report.html', 'result.json'];
const SET = { '1.in': SAMPLE_1, '1.out': '45', '2.in': SAMPLE_2, '2.out': '14', '3.in': CUT, '10.in': SAMPLE_2 };
const OTHER = zipForRun({ 'new.in': SAMPLE_2, 'new.out': '15' });

test.for([
  ['zip', async () => zipOf(SET), 0],
  ['tar', () => tarOf(SET), 0],
  ['tar.gz', async () => gzipSync(await tarOf(SET)), 0],
  ['large zip', async () => zipForRun(SET), 1],
  ['large tar.gz', async () => gzipSync(await tarForRun(SET)), 1],
])('a %s, known by its bytes, gets its verdicts and reports', async ([name, pack, runs]) => {
  const before = cloud.executions.names.size;
  const result = await cloud.drop(`${name}.bin`, await pack());
  expect(cloud.executions.names.size - before).toBe(runs);
  expect(result.summary).toEqual({ total: 4, match: 1, mismatch: 1, solved: 1, rejected: 1, failed: 0 });
  expect(Object.entries(verdictsOf(result)).join(' ')).toBe('1.in,match 2.in,mismatch 3.in,rejected 10.in,solved');
  expect(await cloud.files(`${name}.bin`)).toEqual(REPORTS);
  expect(Object.keys(unzipSync(await cloud.read(`results/${name}.bin/answers.zip`)))).toEqual([
    '1.out',
    '2.out',
    '10.out',
  ]);
});

test('a self-extracting zip is read, and a middle volume of a split zip is named as one', async () => {
  expect((await cloud.drop('set.exe', Buffer.concat([Buffer.alloc(9000, 'MZ\0'), OTHER]))).ok).toBe(true);
  expect((await cloud.drop('set.z02', OTHER.subarray(9, 60))).error.message).toContain('split zip');
});

test('strict holds for each member', async () => {
  const zip = zipForRun({ '1.in': SAMPLE_2, '2.in': SAMPLE_2.trim() });
  expect(verdictsOf(await cloud.drop('strict.zip', zip, { strict: 'true' }))).toEqual({
    '1.in': 'solved',
    '2.in': 'rejected',
  });
});

test.for([
  ['a cut zip', async () => OTHER.subarray(0, 99), 'bad-archive'],
  ['a cut tar', async () => (await tarOf(SET)).subarray(0, 2100), 'bad-archive'],
  ['a large cut tar', async () => (await tarForRun(SET)).subarray(0, -2100), 'bad-archive'],
  ['an empty zip', async () => zipOf({}), 'no-inputs'],
  ['a cut input', async () => CUT, 'too-few-numbers'],
])('%s is rejected, and takes the old reports away', async ([, pack, code]) => {
  await cloud.drop('replaced.zip', OTHER);
  expect(await cloud.drop('replaced.zip', await pack())).toMatchObject({ status: 'rejected', error: { code } });
  expect(await cloud.files('replaced.zip')).toEqual(['result.json']);
});

test('a shard that keeps failing marks only its cases', async () => {
  const intercepted = intercept(cloud, { caller: 'shard', key: 'members-1.json' }, 'forbidden', ALWAYS);
  const { summary, cases } = await cloud.drop('part.zip', manyCases(3000));
  expect(intercepted.count).toBe(5);
  expect(summary).toMatchObject({ match: 1500, failed: 1500 });
  expect(cases.at(-1)).toMatchObject({ verdict: 'failed', error: { code: 'shard-failed' } });
  await expect.poll(() => cloud.logs.join()).toContain('"Failed":1500');
});

test.for([['plan'], ['summarise']])(
  'a run that dies in %s is failed, and dropping the same file runs it again',
  async ([caller]) => {
    intercept(cloud, { caller }, 'forbidden', 5);
    expect(await cloud.drop(`dies-in-${caller}.zip`, OTHER)).toMatchObject({
      status: 'failed',
      error: { code: 'run-failed' },
    });
    expect((await cloud.drop(`dies-in-${caller}.zip`, OTHER)).summary.match).toBe(1);
  },
);

test('the result is pending while the run lasts, and failed once it is aborted', async () => {
  let during = {};
  intercept(cloud, { caller: 'shard' }, async () => {
    during = await cloud.result('aborted.zip');
    for (const abort of cloud.executions.running.values()) abort();
  });
  expect((await cloud.drop('aborted.zip', OTHER)).error.code).toBe('run-aborted');
  expect(during).toMatchObject({ version: 1, status: 'pending' });
});

test("a run's time-out fails its result, but the end of a child or of another run does not", async () => {
  const seen = [];
  intercept(cloud, { caller: 'shard' }, async () => {
    const [id] = cloud.executions.running.keys();
    const { stamp } = (
      await cloud.s3.send(new HeadObjectCommand({ Bucket: 'p8888', Key: 'results/late.zip/result.json' }))
    ).Metadata;
    const run = { id, upload: { bucket: 'p8888', key: 'inbox/late.zip', fingerprint: stamp } };
    for (const input of [{ run, shard: 0 }, { ...run, id: 'another' }, run]) {
      const body = JSON.stringify({ detail: { status: 'TIMED_OUT', input: JSON.stringify(input) } });
      await cloud.functions['give-up'].invoke({ Records: [{ messageId: 'ended', body }] });
      const { status, error } = await cloud.result('late.zip');
      seen.push(error?.code ?? status);
    }
  });
  await cloud.drop('late.zip', OTHER);
  expect(seen).toEqual(['pending', 'pending', 'run-timed-out']);
});

test('a run that cannot be started is failed', async () => {
  intercept(cloud, { action: 'states:StartExecution' }, 'forbidden', ALWAYS);
  expect((await cloud.drop('unstarted.zip', OTHER)).error.code).toBe('gave-up');
});

test('a duplicate event starts nothing, during the run or after it', async () => {
  intercept(cloud, { action: 'states:StartExecution' }, 'forbidden', 5);
  await cloud.drop('twice.zip', OTHER);
  const before = cloud.executions.names.size;
  const again = () => cloud.functions.drop.invoke(s3Event('inbox/twice.zip'));
  const intercepted = intercept(cloud, { caller: 'shard' }, async () => void (await again()));
  await again();
  await cloud.quiet();
  await again();
  expect(intercepted.count).toBe(1);
  expect(cloud.executions.names.size - before).toBe(1);
  expect((await cloud.result('twice.zip')).status).toBe('solved');
});

test.for([
  ['plan', 'GET', '.zip'],
  ['shard', 'GET', '.zip'],
  ['summarise', 'PUT', 'report.csv'],
  ['summarise', 'PUT', 'result.json'],
])('an upload that is finished while %s waits to %s %s still wins', async ([caller, method, key]) => {
  const path = `race-${caller}-${key}.zip`;
  const intercepted = intercept(cloud, { caller, method, key }, async () => {
    await cloud.put(`inbox/${path}`, OTHER);
    await expect.poll(async () => (await cloud.result(path)).summary?.total, { timeout: 7000 }).toBe(1);
  });
  expect(verdictsOf(await cloud.drop(path, zipForRun(SET)))).toEqual({ 'new.in': 'match' });
  expect(intercepted.count).toBe(1);
  expect(String(await cloud.read(`results/${path}/report.csv`))).toEqual(expect.stringContaining('new.in'));
});

test('an archive deleted in mid-run does not stay pending', async () => {
  intercept(cloud, { caller: 'plan' }, async () => void (await cloud.remove('inbox/deleted.zip')));
  expect((await cloud.drop('deleted.zip', OTHER)).error.code).toBe('deleted');
});
