import { afterAll, afterEach, expect } from 'vitest';
import { watchedCloud } from './cloud.ts';
import { deniedCalls } from './iam.ts';

/** In `npm test`, the files of one worker take turns with one cloud, whose functions stay warm. */
let shared = null;

async function emptied(cloud) {
  await cloud.quiet();
  for (let keys = await cloud.list(''); keys.length > 0; keys = await cloud.list(''))
    await cloud.s3.deleteObjects({ Bucket: 'p8888', Delete: { Objects: keys.map((Key) => ({ Key })) } });
}

/** A cloud with an empty bucket. After every test, each call that a function made is held against its policy. */
export async function cloudForTests(options) {
  const isShared = !options && process.env.SUITE === 'test';
  if (isShared) shared ??= await watchedCloud();
  const cloud = isShared ? shared : await watchedCloud(options);
  function reset() {
    cloud.proxy.decide = () => undefined;
    cloud.logs.length = 0;
    expect(deniedCalls(cloud.proxy.calls.splice(0), cloud.functions)).toEqual([]);
  }
  afterEach(reset);
  // The last test may have left work in the queues, and the next file must not see its calls or its logs.
  afterAll(() => (isShared ? emptied(cloud).then(reset) : cloud.stop()));
  return cloud;
}

/** Has the proxy act on the first `times` calls that have all the given fields, or keys that end so. Counts them. */
export function intercept({ proxy }, { key = '', ...fields }, action, times = 1) {
  const intercepted = { count: 0 };
  const earlier = proxy.decide;
  proxy.decide = (call) => {
    const hit =
      intercepted.count < times &&
      call.key.endsWith(key) &&
      Object.entries(fields).every(([name, value]) => call[name] === value);
    if (!hit) return earlier(call);
    intercepted.count++;
    return typeof action === 'function' ? action(call) : action;
  };
  return intercepted;
}

export const ALWAYS = Number.POSITIVE_INFINITY;
