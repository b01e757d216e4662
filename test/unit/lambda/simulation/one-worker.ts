// service/ against the bucket in memory, one worker at a time. A test can act just before any request.
import { processDrop } from '../../../../lambda/service/drop.ts';
import { examineShard, planRun, summariseRun } from '../../../../lambda/service/runs.ts';
import { BucketLayout } from '../../../../lambda/storage/keys.ts';
import { MemoryBucket } from './bucket.ts';

export function oneWorker(changes = {}) {
  const bucket = new MemoryBucket({});
  const world = { bucket, requests: [], runs: [], requeued: [], published: [] };
  const hooks = [];
  let ids = 0;
  const request = async (label, effect) => {
    world.requests.push(label.trim());
    for (const hook of hooks) if (hook.pattern.test(label) && hook.times-- > 0) await hook.action(effect);
    return effect();
  };
  const service = {
    store: bucket.storeFor(request),
    layout: new BucketLayout(),
    requeue: async (upload) => void world.requeued.push(upload),
    startRun: (run) => request('start', () => void world.runs.push(run)),
    newRunId: () => `run-${++ids}`,
    onPublished: (result, { key }) => world.published.push(`${key} ${result.error?.code ?? result.status}`),
    archiveDeadline: new AbortController().signal,
    ...changes,
  };
  const file = (name) => bucket.objects.get(`results/x/${name}`);
  return Object.assign(world, {
    service,
    file,
    result: () => file('result.json') && JSON.parse(file('result.json').body),
    /** The result's error code, or else its status. */
    outcome: () => world.result()?.error?.code ?? world.result()?.status,
    files: () => [...bucket.objects.keys()].flatMap((key) => key.split('results/x/')[1] ?? []).sort(),
    /** `action` is given the request's effect. */
    before: (pattern, action, times = 1) => hooks.push({ pattern, action, times }),
    refuse: (pattern, error, times = Number.POSITIVE_INFINITY) =>
      world.before(pattern, () => Promise.reject(error), times),
    /** Uploads inbox/x, a second after the last time, and gives its event. */
    upload(...object) {
      bucket.seconds++;
      return { bucket: 'b', key: 'inbox/x', etag: bucket.set('inbox/x', ...object).etag, eventId: `event-${++ids}` };
    },
    remove: () => bucket.objects.delete('inbox/x'),
    async drop(...object) {
      const event = world.upload(...object);
      world.requests.length = 0;
      await processDrop(service, event);
      return event;
    },
    /** `lost` are the shards that never finish. */
    async finish(run = world.runs.at(-1), lost = []) {
      const shards = await planRun(service, run);
      for (const shard of shards) if (!lost.includes(shard)) await examineShard(service, run, shard);
      await summariseRun(service, run, shards.length);
      return shards;
    },
  });
}
