// A job's stages, and its removal.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { apiOf } from '../support/api.ts';
import { zipForRun, zipOf } from '../support/archives.ts';
import { inProject, SAMPLE_1, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { allows } from '../support/iam.ts';
import { cloudForTests, intercept } from '../support/suite.ts';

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

test('a second upload is being worked on, although the first has its result', async () => {
  const { id, upload } = await runJob(SAMPLE_2);
  const { reached, release } = hold({ caller: 'drop', method: 'GET' });
  await fetch(upload.url, { method: 'PUT', body: SAMPLE_1 });
  await reached;
  expect((await call('DELETE', `/jobs/${id}`)).status).toBe(409);
  release();
  await cloud.quiet();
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
    const holds = [hold({ caller: 'plan' }), hold({ caller: 'shard', method: 'PUT', key: 'findings-v6-1.json' })];
    const line = `"${process.execPath}" ${inProject('dist/cli/main.cjs')} submit ${zip} --bucket p8888 --lang en`;
    const { stdout } = spawn('script', ['-qec', line, '/dev/null'], { env: offlineEnv(cloud.endpoint) });
    stdout.on('data', (chunk) => {
      if (/waited \d+ s/.test(chunk)) holds[0].release();
      if (/ 50% set.zip/.test(chunk)) holds[1].release();
    });
    expect(await text(stdout)).toMatch(/waited \d+ s.* 50% set.zip.*1 case: 1 solved/s);
  },
);
