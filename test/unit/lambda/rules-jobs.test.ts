// The rules of a job's state and its removal, against the bucket in memory.
import { expect, onTestFinished, test, vi } from 'vitest';
import { processDrop } from '../../../lambda/service/drop.ts';
import { giveUpObject } from '../../../lambda/service/give-up.ts';
import { deleteJob, stateOf } from '../../../lambda/service/jobs.ts';
import { zipOf } from '../../support/archives.ts';
import { SAMPLE_1, SAMPLE_2 } from '../../support/cases.ts';
import { oneWorker } from './simulation/one-worker.ts';

const ID = 'a'.repeat(32);
const [INPUT, MARKER] = [`inbox/jobs/${ID}`, `p8888-work/jobs/${ID}`];

function newJob(changes) {
  const world = oneWorker(changes);
  const { bucket, service } = world;
  bucket.seconds = Math.floor(Date.now() / 1000);
  bucket.set(MARKER, '');
  const job = { ...service, input: { bucket: 'b', key: INPUT }, marker: { bucket: 'b', key: MARKER } };
  const put = (body) => ({ ...job.input, etag: bucket.set(INPUT, body).etag, eventId: `e${world.requests.length}` });
  return Object.assign(world, {
    put,
    solve: (body) => processDrop(service, put(body)),
    get: () => stateOf(job),
    delete: () => deleteJob(job),
    keys: () => [...bucket.objects.keys()],
  });
}

test('a job waits 15 minutes for its upload', async () => {
  const job = newJob();
  vi.useFakeTimers({ toFake: ['Date'], now: 1000 * (job.bucket.seconds + 900) });
  onTestFinished(() => vi.useRealTimers());
  expect(await job.get()).toEqual({ version: 1, status: 'pending', stage: 'upload' });
  vi.setSystemTime(Date.now() + 1);
  expect((await job.get()).stage).toBe('expired');
});

test('a result stands for the same bytes, and once they have expired, but not for other bytes', async () => {
  const job = newJob();
  await job.solve(SAMPLE_1);
  job.bucket.seconds += 5;
  job.put(SAMPLE_1);
  expect((await job.get()).answer).toBe(45);
  job.put(SAMPLE_2);
  expect(await job.get()).toEqual({ version: 1, status: 'pending', stage: 'solving' });
  expect(await job.delete()).toBe('busy');
  job.bucket.objects.delete(INPUT);
  expect((await job.get()).answer).toBe(45);
});

const SET = zipOf({ '1.in': SAMPLE_2 });
const IN_A_RUN = { archiveDeadline: AbortSignal.abort() };

test.for([
  ['gave up', 'solving', (job) => giveUpObject(job.service, job.put(SET))],
  ['lost a shard', 'solving', (job) => job.solve(SET).then(() => job.finish(undefined, [0]))],
  ['checked all', undefined, (job) => job.solve(SET).then(() => job.finish())],
])('where the service %s, the stage after a retry of the same bytes is %s', async ([, stage, work]) => {
  const job = newJob(IN_A_RUN);
  await work(job);
  expect((await job.get()).stage).toBeUndefined();
  job.bucket.seconds++;
  job.put(SET);
  expect((await job.get()).stage).toBe(stage);
});

test('a job in a run is solving, with its progress', async () => {
  const job = newJob(IN_A_RUN);
  await job.solve(SET);
  const states = [];
  job.before(/^PUT results/, async () => states.push(await job.get()));
  await job.finish();
  expect(states).toMatchObject([{ stage: 'solving', progress: { done: 1, total: 1 } }]);
});

test('DELETE removes only what is there, the marker first', async () => {
  const job = newJob();
  await job.solve(SAMPLE_2);
  expect([await job.delete(), await job.delete(), await job.get()]).toEqual(['deleted', 'unknown', undefined]);
  expect(job.requests.flatMap((label) => label.split('DELETE ')[1] ?? [])).toEqual([
    MARKER,
    INPUT,
    `results/jobs/${ID}/result.json`,
    `results/jobs/${ID}/answer.out`,
  ]);
});

test('a DELETE that failed half way can be repeated', async () => {
  const job = newJob();
  await job.solve(SAMPLE_2);
  job.before(/^DELETE results/, () => job.put(SAMPLE_1));
  job.refuse(/^DELETE .*answer.out/, new Error('down'), 1);
  await expect(job.delete()).rejects.toThrow('down');
  expect({ again: await job.delete(), left: job.keys() }).toEqual({ again: 'deleted', left: [] });
});

test('DELETE gives up on a job whose uploads never end', async () => {
  const job = newJob();
  await job.solve(SAMPLE_2);
  job.before(/^LIST inbox/, () => job.put(SAMPLE_2), Number.POSITIVE_INFINITY);
  await expect(job.delete()).rejects.toThrow('keeps changing');
  expect(job.requests.filter((label) => label === `DELETE ${INPUT}`)).toHaveLength(8);
});

test('a worker removes what it wrote for a job that was deleted meanwhile, and keeps it if only the upload expired', async () => {
  for (const [gone, left] of [
    [[INPUT, MARKER], 0],
    [[INPUT], 3],
  ]) {
    const job = newJob();
    job.before(/^PUT .*result.json/, () => gone.map((key) => job.bucket.objects.delete(key)));
    await job.solve(SAMPLE_2);
    expect(job.keys()).toHaveLength(left);
  }
});

test("only a key directly in inbox/jobs/ that is a job's id has a marker", () => {
  const { layout } = oneWorker().service;
  const keys = [INPUT, `${INPUT}0`, `inbox/jobs/0${ID}`, `inbox/jobz/${ID}`, 'inbox/jobs/1.in'];
  expect(keys.flatMap((key) => layout.jobMarker({ bucket: 'b', key }) ?? [])).toEqual([{ bucket: 'b', key: MARKER }]);
});

test('a run that is not planned yet has no progress, and a key that only starts like the upload is not the upload', async () => {
  const job = newJob(IN_A_RUN);
  job.bucket.set(`${INPUT}0`, 'x');
  expect((await job.get()).stage).toBe('upload');
  await job.solve(SET);
  expect(await job.get()).toEqual(expect.objectContaining({ stage: 'solving', progress: undefined }));
});
