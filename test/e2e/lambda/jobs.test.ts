// A job's stages, and its removal.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { apiOf } from '../../support/api.ts';
import { zipForRun, zipOf } from '../../support/archives.ts';
import { inProject, SAMPLE_1, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { s3Event } from '../../support/cloud.ts';
import { allows } from '../../support/iam.ts';
import { cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const { call, post, runJob } = await apiOf(cloud);
const keysOf = async (id) => (await cloud.list('')).filter((key) => key.includes(id));

/** Holds a function's next call of this kind until `release`. `reached` resolves when it has come. */
function hold(fields) {
  const [reached, released] = [Promise.withResolvers(), Promise.withResolvers()];
  intercept(cloud, fields, () => reached.resolve() ?? released.promise);
  return { reached: reached.promise, release: released.resolve };
}

test('a job goes from upload through solving to its result, and cannot be deleted in between', async () => {
  const { id, upload } = (await post('/jobs')).body;
  const look = async () => {
    const { body, headers } = await call('GET', `/jobs/${id}`);
    return { stage: body.stage, progress: body.progress, retry: headers.get('retry-after') };
  };
  expect(await look()).toEqual({ stage: 'upload', retry: '2' });
  const steps = [
    [hold({ caller: 'drop', method: 'GET' }), { stage: 'solving', retry: '1' }],
    [hold({ caller: 'plan' }), { stage: 'solving', retry: '1' }],
    [hold({ caller: 'summarise' }), { stage: 'solving', progress: { done: 2, total: 2 }, retry: '5' }],
  ];
  await fetch(upload.url, { method: 'PUT', body: zipForRun({ '1.in': SAMPLE_2 }) });
  for (const [{ reached, release }, expected] of steps) {
    await reached;
    expect(await look()).toEqual(expected);
    expect((await call('DELETE', `/jobs/${id}`)).status).toBe(409);
    release();
  }
  await cloud.quiet();
  expect(await look()).toEqual({ retry: null });
});

test('a job whose URL is past its time says so', async () => {
  const { id } = (await post('/jobs')).body;
  const headers = { 'last-modified': new Date(Date.now() - 901_000).toUTCString() };
  intercept(cloud, { caller: 'api', method: 'HEAD', key: `jobs/${id}` }, { headers });
  expect((await call('GET', `/jobs/${id}`)).body.stage).toBe('expired');
});

test.for([
  ['an input', async () => (await runJob(SAMPLE_2)).id],
  ['an archive', async () => (await runJob(zipOf({ '1.in': SAMPLE_2 }))).id],
  ['no upload', async () => (await post('/jobs')).body.id],
])('DELETE removes all of a job with %s, and nothing else', async ([, makeJob]) => {
  const [id, other] = [await makeJob(), await makeJob()];
  const others = await keysOf(other);
  expect((await call('DELETE', `/jobs/${id}`)).status).toBe(204);
  expect({ own: await keysOf(id), others: await keysOf(other) }).toEqual({ own: [], others });
  for (const method of ['GET', 'DELETE']) expect((await call(method, `/jobs/${id}`)).status).toBe(404);
});

test('an id that no job can have is unknown, and S3 is not asked', async () => {
  const id = 'a'.repeat(32);
  for (const other of [`..%2F${id}`, `${id}%2F..`, 'a'])
    for (const method of ['GET', 'DELETE']) expect((await call(method, `/jobs/${other}`)).status).toBe(404);
  expect(cloud.s3Calls()).toEqual([]);
});

test('a job has an empty marker, and links to the files that its result has', async () => {
  const { id, result } = await runJob(SAMPLE_2);
  expect(String(await cloud.read(`p8888-work/jobs/${id}`))).toBe('');
  expect(Object.values(result.links).map((link) => new URL(link).pathname)).toEqual(
    ['result.json', 'answer.out'].map((file) => `/p8888/results/jobs/${id}/${file}`),
  );
});

test.for([
  ['an input', SAMPLE_1, SAMPLE_2, { answer: 15 }],
  ['a zip', zipOf({ '1.in': SAMPLE_2, '1.out': '15' }), zipOf({ '1.in': SAMPLE_2, '1.out': '16' }), { ok: false }],
])("a second upload of %s is pending, and never has the first one's result", async ([, first, second, expected]) => {
  const { id, upload } = await runJob(first);
  const { reached, release } = hold({ caller: 'drop', method: 'GET' });
  await fetch(upload.url, { method: 'PUT', body: second });
  await reached;
  const [got, deleted] = [await call('GET', `/jobs/${id}`), await call('DELETE', `/jobs/${id}`)];
  release();
  await cloud.quiet();
  expect({ got: got.body, deleted: deleted.status }).toEqual({
    got: { version: 1, status: 'pending', stage: 'solving' },
    deleted: 409,
  });
  expect((await call('GET', `/jobs/${id}`)).body).toMatchObject(expected);
});

test('a result whose upload has expired still stands', async () => {
  const { id } = await runJob(SAMPLE_2);
  await cloud.remove(`inbox/jobs/${id}`);
  expect((await call('GET', `/jobs/${id}`)).body.answer).toBe(15);
});

test('a job that is deleted while the same bytes are solved again stays deleted', async () => {
  const { id, upload } = await runJob(SAMPLE_2);
  const asking = hold({ caller: 'drop', method: 'HEAD', key: 'result.json' });
  await fetch(upload.url, { method: 'PUT', body: SAMPLE_2 });
  await asking.reached;
  await expect
    .poll(() => cloud.s3Calls().filter((each) => each.caller === 'drop' && each.method === 'GET' && each.status))
    .toHaveLength(2);
  const { status } = await call('DELETE', `/jobs/${id}`);
  asking.release();
  await cloud.quiet();
  expect({ status, left: await keysOf(id) }).toEqual({ status: 204, left: [] });
  expect((await call('GET', `/jobs/${id}`)).status).toBe(404);
});

const STEPS = ['inbox/jobs/ID', 'results/jobs/ID/result.json', 'results/jobs/ID/answer.out', 'p8888-work/jobs/ID'];
test.for(STEPS.flatMap((key) => ['a late event', 'a PUT'].map((what) => [what, key])))(
  'after %s just before DELETE removes %s, the job is whole or gone',
  async ([what, key]) => {
    const { id, upload } = await runJob(SAMPLE_2);
    intercept(cloud, { caller: 'api', method: 'DELETE', key: key.replace('ID', id) }, async () => {
      if (what === 'a PUT') await fetch(upload.url, { method: 'PUT', body: SAMPLE_1 });
      else await cloud.enqueue('drop', s3Event(`inbox/jobs/${id}`));
      await cloud.quiet();
    });
    await call('DELETE', `/jobs/${id}`);
    await cloud.quiet();
    const { status, body } = await call('GET', `/jobs/${id}`);
    const files = await cloud.files(`jobs/${id}`);
    expect(status === 404 ? { left: await keysOf(id) } : { what, answer: body.answer, files }).toBeOneOf([
      { left: [] },
      { what: 'a PUT', answer: 45, files: ['answer.out', 'result.json'] },
    ]);
  },
);

test("a job's first drop makes as many requests as any other", async () => {
  const requestsOf = async (drop) => {
    cloud.proxy.calls.length = 0;
    await drop();
    return cloud.s3Calls().filter(({ caller }) => caller === 'drop').length;
  };
  expect({
    job: await requestsOf(() => runJob(SAMPLE_2)),
    other: await requestsOf(() => cloud.drop('first.in', SAMPLE_2)),
  }).toEqual({ job: 5, other: 5 });
});

test('the API may delete nothing but jobs, and may not read an upload', () => {
  const may = (action, key) => allows(cloud.functions.api.deployed.policy, action, `arn:aws:s3:::p8888/${key}`);
  const keys = ['inbox/1.in', 'results/1.in/answer.out', 'inbox/submitted/x', 'p8888-work/runs/x', 'inbox/jobs/x'];
  expect(keys.filter((key) => may('s3:DeleteObject', key))).toEqual(['inbox/jobs/x']);
  expect(may('s3:GetObject', 'inbox/jobs/x')).toBe(false);
});

test.runIf(process.platform === 'linux')(
  "on a terminal, submit shows the time waited, and then a run's progress",
  async () => {
    const zip = join(scratchFolder(onTestFinished), 'set.zip');
    writeFileSync(zip, zipForRun({ '1.in': SAMPLE_2 }));
    const holds = [hold({ caller: 'plan' }), hold({ caller: 'shard', method: 'PUT', key: 'findings-1.json' })];
    const line = `"${process.execPath}" ${inProject('dist/cli/main.cjs')} submit ${zip} --bucket p8888 --lang en`;
    const { stdout } = spawn('script', ['-qec', line, '/dev/null'], { env: offlineEnv(cloud.endpoint) });
    stdout.on('data', (chunk) => {
      if (/waited \d+ s/.test(chunk)) holds[0].release();
      if (/ 50% set.zip/.test(chunk)) holds[1].release();
    });
    expect(await text(stdout)).toMatch(/waited \d+ s.* 50% set.zip.*1 case: 1 solved/s);
  },
);
