// One schedule: a user syncs a folder and asks for checks, often with the same bytes in the same second.
// Each sync has a higher number, which is in the answer of `1.in`, so a result shows which state of the folder it is of.
import { inputOf } from '../../support/sets.ts';
import { newWorld } from './world.ts';

const REQUEST = { bucket: 'b', key: 'inbox/t/p8888.check' };

export function simulateFolder(seed, options = {}) {
  const world = newWorld(seed, REQUEST, options);
  const { draw, scheduler, bucket, later, enqueue } = world;
  /** The last sync; the last one before the last request; and the newest that a result has shown. */
  let [synced, requested, shown] = [0, 0, 0];
  let isMidSync = false;

  function sync(then) {
    scheduler.steps.push(`user syncs ${++synced}`);
    bucket.set('inbox/t/1.in', inputOf(synced));
    if (scheduler.chance(30)) bucket.objects.delete('inbox/t/2.in');
    else bucket.set('inbox/t/2.in', inputOf(500 + synced));
    later(() => {
      bucket.set('inbox/t/1.out', String(3 + synced));
      then();
    });
  }

  function request(then) {
    if (scheduler.chance(40)) bucket.seconds++;
    scheduler.steps.push(`user asks at ${bucket.seconds} s`);
    [requested, isMidSync] = [synced, false];
    enqueue(bucket.set(REQUEST.key, scheduler.pick(['', '', 'again'])).etag);
    later(then);
  }

  function userActs(left) {
    const act = scheduler.chance(50) ? sync : request;
    isMidSync ||= left > 0 && act === sync;
    if (left > 0) act(() => userActs(left - 1));
  }

  const syncOf = (result) => result.cases?.find(({ name }) => name === '1.in')?.answer - 3;

  function onResult(_, result) {
    if (syncOf(result) < shown) world.fault ??= 'lost: an older check replaced a newer one';
    if (result.ok && result.cases[0].expected !== result.cases[0].answer) world.fault ??= 'wrong: a false pass';
    shown = syncOf(result) || shown;
  }

  function inspect(result) {
    if (!result) return 'missing: there is no result';
    // A request that the service gave up on, and that S3 cannot tell from the one before it, leaves that one's result.
    if (world.gaveUp) return undefined;
    if (!result.source.listed) return 'missing: the result does not say when the folder was listed';
    if (syncOf(result) < requested) return 'stale: the folder was listed before the last request';
    return result.ok || isMidSync ? undefined : 'wrong: a folder that is sound and at rest is not ok';
  }

  sync(() => request(() => userActs(draw(0, 5))));
  return world.run(onResult, inspect);
}
