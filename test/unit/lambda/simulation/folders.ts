// One schedule: a user syncs a folder and asks for checks, often with the same bytes in the same second.
// Each sync has a higher number, which is in the answer of `1.in`, so a result shows which state of the folder it is of.
import { inputOf } from '../../../support/sets.ts';
import { newWorld, unless } from './world.ts';

const REQUEST = { bucket: 'b', key: 'inbox/t/p8888.check' };
const COPIED = 's3://b/inbox/other/ 1';

export function simulateFolder(seed, options = {}) {
  const world = newWorld(seed, REQUEST, options);
  const { draw, scheduler, bucket, later, enqueue, givenUp } = world;
  /** The last sync; the last one before the last request; and the newest that a result has shown. */
  let [synced, requested, shown] = [0, 0, 0];
  let isMidSync = false;
  /** The last request, with its event. */
  let last = null;
  /** The step at which an answer file with no input came, and the metadata of the last `pending` that is still there or has failed. */
  let [spoiltAt, pending] = [];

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

  function spoil(then) {
    spoiltAt ??= scheduler.steps.push('user adds 0.out');
    bucket.set('inbox/t/0.out', '1');
    later(then);
  }

  function request(then) {
    if (scheduler.chance(40)) bucket.seconds++;
    const body = scheduler.pick(['', '', '', '', 'again', 's3://b/inbox/t/ 1', COPIED]);
    scheduler.steps.push(`user asks with "${body}" at ${bucket.seconds} s`);
    [requested, isMidSync] = [synced, false];
    last = { ...enqueue(bucket.set(REQUEST.key, body).etag), body };
    later(then);
  }

  function userActs(left) {
    const act = scheduler.pick([sync, sync, sync, request, request, request, request, spoil]);
    isMidSync ||= left > 0 && act === sync;
    if (left > 0) act(() => userActs(left - 1));
  }

  const syncOf = (result) => result.cases?.find(({ name }) => name === '1.in')?.answer - 3;

  /** Whether the check that is writing now was still reading when the folder was spoilt. */
  function hasReadSinceSpoilt(run) {
    const reader = run === 'none' ? `${scheduler.steps.at(-1).split(' ')[0]} ` : `shard(${run})`;
    const since = scheduler.steps.slice(spoiltAt ?? scheduler.steps.length);
    return since.some((step) => step.startsWith(reader) && step.includes('GET a range of inbox/t/'));
  }

  function onResult(metadata, result) {
    const replaced = bucket.objects.get(world.RESULT)?.info.metadata;
    const isGiveUp = result.error?.code === 'gave-up';
    const isRunThere = replaced?.status === 'pending' && replaced.stamp === metadata.stamp;
    world.fault ??=
      unless(shown && syncOf(result), syncOf(result) >= shown, 'lost: an older check replaced a newer one') ??
      unless(result.ok, result.cases?.[0].expected === result.cases?.[0].answer, 'wrong: a false pass') ??
      unless(
        result.cases && hasReadSinceSpoilt(metadata.run),
        !result.ok,
        'wrong: ok, though a file came during the check',
      ) ??
      unless(isGiveUp && isRunThere, givenUp.has(replaced?.trigger), "lost: a give-up replaced another event's run");
    if (metadata.status === 'pending' || (isGiveUp && isRunThere)) pending = isGiveUp ? replaced : metadata;
    shown = syncOf(result) || shown;
  }

  function inspect(result) {
    if (!result) return 'missing: there is no result';
    // Only the last request is excused: if it was given up, or the run that had taken its place was.
    const hasFailed = result.status === 'failed' || result.summary?.failed > 0;
    const hasLostRun = hasFailed && pending && (givenUp.has(pending.run) || givenUp.has(pending.trigger));
    if (givenUp.has(last.eventId) || hasLostRun) return undefined;
    const isCopied = last.body === COPIED;
    return (
      unless(isCopied, result.error?.code === 'bad-folder', 'wrong: a copied request was not refused') ??
      unless(
        !isCopied && givenUp.size > 0,
        result.status !== 'failed',
        'missing: another give-up failed this request',
      ) ??
      unless(!isCopied, result.source.listed, 'missing: the result does not say when the folder was listed') ??
      unless(!isCopied, !(syncOf(result) < requested), 'stale: the folder was listed before the last request') ??
      unless(!isCopied && !isMidSync && !spoiltAt, result.ok, 'wrong: a folder that is sound and at rest is not ok')
    );
  }

  sync(() => request(() => userActs(draw(0, 5))));
  return world.run(onResult, inspect);
}
