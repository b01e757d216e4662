// service/ with a bucket, two queues and a state machine in memory, for one input's key.

import { sideFileContents } from '../../../../core/report/files.ts';
import { processDrop } from '../../../../lambda/service/drop.ts';
import { giveUpObject, giveUpRun } from '../../../../lambda/service/give-up.ts';
import { examineShard, planRun, summariseRun } from '../../../../lambda/service/runs.ts';
import { BucketLayout } from '../../../../lambda/storage/keys.ts';
import { seeded } from '../../../../tools/bench/generate.ts';
import { MemoryBucket } from './bucket.ts';
import { Scheduler } from './scheduler.ts';

const DELIVERIES = 3;
const MAX_STEPS = 20_000;

/** How often each check has had something to look at. A check that never has would pass whatever the code does. */
export const checksRun = {};

/** `fault` if the check applies and does not hold. */
export function unless(applies, holds, fault) {
  checksRun[fault] = (checksRun[fault] ?? 0) + Number(Boolean(applies));
  return applies && !holds ? fault : undefined;
}

export function newWorld(seed, INPUT, options) {
  const draw = seeded(Math.imul(seed, 0x9e3779b1) | 1);
  const scheduler = new Scheduler(draw, [0, 2, 8][draw(0, 2)]);
  const bucket = new MemoryBucket(options);
  const doomRate = scheduler.pick([0, 25, 50]);
  const runRate = scheduler.pick([0, 50, 100]);
  /** What can happen next: a delivery, a step of a run, or the user's next action. */
  const ready = new Set();
  const started = new Set();
  const path = INPUT.key.slice('inbox/'.length);
  const RESULT = `results/${path}/result.json`;
  /** The ids of the events and runs that the service has given up on, in whole or in part. */
  const givenUp = new Set();
  const world = { draw, scheduler, bucket, later, enqueue, retried, RESULT, run, givenUp, fault: undefined };
  let ids = 0;

  function later(action) {
    const once = () => ready.delete(once) && action();
    ready.add(once);
  }

  /** Runs `work` until it succeeds or has used up its tries. */
  function retried(name, work, { id, tries = Number.POSITIVE_INFINITY, onDone = () => {}, onExhausted }) {
    const isDoomed = onExhausted && scheduler.chance(doomRate);
    const attempt = (left) =>
      later(() => {
        const onEnd = (succeeded) => {
          if (succeeded) return onDone();
          if (left > 1) return attempt(left - 1);
          givenUp.add(id);
          onExhausted();
        };
        scheduler.start(name, (request) => work(serviceFor(request)), onEnd, isDoomed);
      });
    attempt(tries);
  }

  function enqueue(etag) {
    const event = { ...INPUT, etag, eventId: `event-${++ids}` };
    const onExhausted = () => retried('give-up', (service) => giveUpObject(service, event), {});
    do
      retried(`drop(${event.eventId})`, (service) => processDrop(service, event), {
        id: event.eventId,
        tries: DELIVERIES,
        onExhausted,
      });
    while (scheduler.chance(35));
    return event;
  }

  function startRun(run) {
    if (started.has(run.id)) return;
    started.add(run.id);
    const onExhausted = () => retried('give-up', (service) => giveUpRun(service, run, 'FAILED'), {});
    const task = (name, work, then, otherwise = onExhausted) =>
      retried(`${name}(${run.id})`, work, { id: run.id, tries: DELIVERIES, onDone: then, onExhausted: otherwise });
    let shards = [];
    const summarise = () => task('summarise', (service) => summariseRun(service, run, shards.length));
    const examine = ([shard, ...rest]) => {
      const next = () => examine(rest);
      if (shard === undefined) summarise();
      else task('shard', (service) => examineShard(service, run, shard), next, next);
    };
    const plan = async (service) => {
      shards = await planRun(service, run);
    };
    task('plan', plan, () => examine(shards));
    // An aborted execution's functions go on running.
    if (scheduler.chance(doomRate / 3)) {
      givenUp.add(run.id);
      onExhausted();
    }
  }

  const serviceFor = (request) => ({
    store: bucket.storeFor(request, true),
    layout: new BucketLayout(),
    requeue: ({ etag }) => request('requeue', () => void enqueue(etag)),
    startRun: (run) => request(`start ${run.id}`, () => startRun(run)),
    newRunId: () => `run-${++ids}`,
    onPublished() {},
    // So one upload may be checked by `drop` in one delivery, and get a run in another.
    archiveDeadline: scheduler.chance(runRate) ? AbortSignal.abort() : new AbortController().signal,
  });

  /** Runs until all is quiet. `onResult` hears of each write of `result.json`, and `inspect` is given the last one. */
  async function run(onResult, inspect) {
    bucket.onWrite = (key, metadata, body, isOnOldNews) => {
      if (key === RESULT) return onResult(metadata, JSON.parse(body));
      if (isOnOldNews && key.startsWith('results/') && bucket.objects.has(key) && bucket.objects.has(RESULT))
        world.fault ??= 'stale: a side file of a result was overwritten on old news that there is none';
    };
    while (await scheduler.step(() => [...ready])) {
      if (scheduler.steps.length > MAX_STEPS) return { steps: scheduler.steps, fault: 'the queues never become quiet' };
    }
    const result = bucket.objects.has(RESULT) ? JSON.parse(bucket.objects.get(RESULT).body) : undefined;
    return { steps: scheduler.steps, fault: world.fault ?? (await faultOfFiles(result)) ?? inspect(result) };
  }

  async function faultOfFiles(result) {
    if (result?.status === 'pending') return 'missing: the result is still pending';
    const files = [...bucket.objects.keys()].filter((key) => key.startsWith('results/') && key !== RESULT);
    const expected = result ? await sideFileContents(result, path) : {};
    if (files.length !== Object.keys(expected).length)
      return `stale: a ${result?.status} result has the files [${files}]`;
    for (const [name, content] of Object.entries(expected)) {
      const body = bucket.objects.get(`results/${path}/${name}`)?.body;
      if (!body?.equals(Buffer.from(content))) return `stale: ${name} is not its result's`;
    }
    return undefined;
  }

  return world;
}
