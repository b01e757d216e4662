// One schedule: a client PUTs a job's upload, often the same bytes again, and GETs and DELETEs the job, while service/ runs.
import { deleteJob, stateOf } from '../../../../lambda/service/jobs.ts';
import { UPLOADS } from './simulate.ts';
import { newWorld, unless } from './world.ts';

const ID = 'a'.repeat(32);
const input = { bucket: 'b', key: `inbox/jobs/${ID}` };
const marker = { bucket: 'b', key: `p8888-work/jobs/${ID}` };
/** The options are signed into a job's URL. */
const PLAIN = UPLOADS.filter(({ metadata, unreadable }) => !metadata && !unreadable);

export function simulateJob(seed, options = {}) {
  const world = newWorld(seed, input, options);
  const { draw, scheduler, bucket, later, enqueue, retried, givenUp } = world;
  const choices = Array.from({ length: draw(1, 2) }, () => scheduler.pick(PLAIN));
  const infoOf = (key) => bucket.objects.get(key)?.info;
  /** For each GET that is under way, the ETags that the upload has had since it began. */
  const gets = new Set();
  let [newest, puts, isDeleted] = [undefined, 0, false];
  bucket.set(marker.key, '');

  function put() {
    if (scheduler.chance(50)) bucket.seconds++;
    [newest, puts, isDeleted] = [scheduler.pick(choices), puts + 1, false];
    scheduler.steps.push(`client uploads ${UPLOADS.indexOf(newest)} at ${bucket.seconds} s`);
    const { etag } = enqueue(bucket.set(input.key, newest.body).etag);
    for (const etags of gets) etags.add(etag);
  }

  async function get(service) {
    const [upload, stored] = [infoOf(input.key), bucket.objects.get(world.RESULT)];
    const etags = new Set([upload?.etag]);
    gets.add(etags);
    const state = await stateOf({ ...service, input, marker });
    gets.delete(etags);
    // Once a DELETE has begun, there may be no upload to compare with.
    const isWhole = infoOf(marker.key) !== undefined;
    const isRetried = stored?.info.metadata.status === 'failed' && upload?.modified > stored.info.modified;
    const isUnchanged = bucket.objects.get(world.RESULT) === stored;
    world.fault ??=
      unless(
        isWhole && state && !state.stage,
        etags.has(state?.source?.etag),
        "stale: GET gave an earlier upload's result",
      ) ??
      unless(
        isWhole && isRetried && isUnchanged,
        state?.stage === 'solving',
        'stale: GET gave a failure from before the upload',
      );
  }

  async function remove(service) {
    const [putsBefore, hasBegun] = [puts, !infoOf(marker.key)];
    const isRefused = (await deleteJob({ ...service, input, marker })) === 'busy';
    if (!isRefused) isDeleted ||= puts === putsBefore;
    world.fault ??= unless(hasBegun, !isRefused, 'stale: a job that is partly deleted cannot be deleted');
  }

  /** A client repeats a call that ends in a 5xx. */
  const calling = (name, work) => () => retried(name, work, {});
  function clientActs(left) {
    scheduler.pick([put, put, calling('GET', get), calling('GET', get), calling('DELETE', remove)])();
    // It often waits for a while, as one that polls does.
    const waited = (steps) => (steps > 0 ? later(() => waited(steps - 1)) : clientActs(left - 1));
    if (left > 0) waited(scheduler.pick([1, 1, 3, 8]));
  }

  function inspect(result) {
    const upload = infoOf(input.key);
    const hasFailed = result?.status === 'failed' || result?.summary?.failed > 0;
    const answer = result?.answer ?? result?.cases?.[0].answer;
    const isWhole = result?.source.etag === upload?.etag && (hasFailed ? givenUp.size > 0 : answer === newest.answer);
    return (
      unless(isDeleted || !upload, isOnlyWork(), 'stale: something is left of a deleted job') ??
      unless(upload, isWhole, 'missing: a job that is not deleted has no result of its upload')
    );
  }
  const isOnlyWork = () => [...bucket.objects.keys()].every((key) => key.startsWith('p8888-work/runs/'));

  put();
  later(() => clientActs(draw(1, 7)));
  return world.run(() => {}, inspect);
}
