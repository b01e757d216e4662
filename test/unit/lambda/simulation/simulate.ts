// One schedule: a user drops, overwrites and deletes one key, while service/ runs. When all is quiet, the bucket is checked.

import { fromStored, isFinal } from '../../../../lambda/service/result-metadata.ts';
import { uploadOf } from '../../../../lambda/storage/uploads.ts';
import { tarOf, zipForRun, zipOf } from '../../../support/archives.ts';
import { newWorld } from './world.ts';

const input = (k) => `1 1\n1\n2\n${k}\n0 0 0 0\n`;
const stored = (k) => [['1.in', input(k), { method: 0 }]];
/** Each upload, and the answer that it must get. */
export const UPLOADS = [
  { body: input(1), answer: 4 },
  { body: input(1), answer: 4, metadata: { strict: 'true' } },
  { body: input(2), answer: 5 },
  { body: '1 x\n' },
  { body: await tarOf({ '1.in': input(3) }), answer: 6 },
  { body: await tarOf({ '1.in': input(4) }), answer: 7 },
  { body: zipOf(stored(5)), answer: 8 },
  { body: zipForRun(stored(6)), answer: 9 },
  { body: zipOf(stored(5)).subarray(0, 50) },
  { body: input(6), unreadable: 'archived-object' },
  { body: input(7), unreadable: 'sse-c-encrypted' },
];
const INPUT = { bucket: 'b', key: 'inbox/x' };

/** Resolves to the steps taken, and to `fault` if the bucket ends up wrong, stale or missing something. */
export function simulate(seed, options = {}) {
  const world = newWorld(seed, INPUT, options);
  const { draw, scheduler, bucket, later, enqueue } = world;
  const choices = Array.from({ length: draw(1, 3) }, () => scheduler.pick(UPLOADS));

  function userActs(left) {
    if (scheduler.chance(60)) bucket.seconds++;
    world.newest = world.newest && scheduler.chance(20) ? undefined : scheduler.pick(choices);
    world.isNewestAnswered = false;
    scheduler.steps.push(
      world.newest ? `user uploads ${UPLOADS.indexOf(world.newest)} at ${bucket.seconds} s` : 'user deletes',
    );
    if (world.newest)
      enqueue(bucket.set(INPUT.key, world.newest.body, world.newest.metadata, world.newest.unreadable).etag);
    else bucket.objects.delete(INPUT.key);
    if (left > 1) later(() => userActs(left - 1));
  }

  const newestFingerprint = () => world.newest && uploadOf(INPUT, bucket.objects.get(INPUT.key).info).fingerprint;
  function onResult(metadata) {
    const isAnswer = isFinal(fromStored(metadata)) && metadata.stamp === newestFingerprint();
    if (world.isNewestAnswered && !isAnswer) world.fault ??= `lost: a good result was replaced by ${metadata.status}`;
    world.isNewestAnswered = isAnswer;
  }

  function inspect(result) {
    const { newest, givenUp } = world;
    const answer = result?.answer ?? result?.cases?.[0].answer;
    if (!newest) return undefined;
    if (!result) return 'missing: there is no result';
    const { stamp } = bucket.objects.get(world.RESULT).info.metadata;
    if (stamp !== (newest.unreadable === 'sse-c-encrypted' ? 'unreadable' : newestFingerprint()))
      return 'stale: the result is of another upload';
    if (result.status === 'failed' || result.summary?.failed) {
      const isExplained = givenUp.size > 0 || (newest.unreadable && result.error?.code === newest.unreadable);
      return isExplained
        ? undefined
        : `missing: ${result.error?.code ?? 'a case failed'}, although nothing was given up`;
    }
    return answer === newest.answer && !newest.unreadable ? undefined : `wrong: the answer is ${answer}`;
  }

  userActs(draw(1, 4));
  return world.run(onResult, inspect);
}

/** The first schedule of these seeds that goes wrong, as a report. */
export async function firstFault(firstSeed, count, options, schedule = simulate) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { steps, fault } = await schedule(seed, options);
    if (fault) return `${steps.join('\n')}\nseed ${seed}: ${fault}`;
  }
  return undefined;
}
