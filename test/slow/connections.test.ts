// Lambda drops the idle connections of a frozen function.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SAMPLE_2 } from '../support/cases.ts';
import { inputOf } from '../support/sets.ts';
import { cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests({ workers: 1 });

/** Fills the function's pool. Gives the count of requests that then meet one of those connections, which reset. */
async function withDeadPool(folder) {
  await Promise.all(Array.from({ length: 40 }, (_, k) => cloud.put(`inbox/.${folder}/${k}.in`, inputOf(k))));
  await cloud.drop(`.${folder}/p8888.check`, '');
  expect(cloud.proxy.sockets.size).toBeGreaterThan(20);
  const resets = { count: 0 };
  for (const socket of cloud.proxy.sockets)
    socket.removeAllListeners('data').on('data', () => ++resets.count && socket.resetAndDestroy());
  cloud.logs.length = 0;
  return resets;
}

test('after a pause, a drop uses no old connection, for S3 or for SQS', async () => {
  const resets = await withDeadPool('paused');
  const [child] = cloud.functions.drop.usage.keys();
  child.kill('SIGSTOP');
  await sleep(3100);
  child.kill('SIGCONT');
  expect(await cloud.drop('paused.in', SAMPLE_2)).toMatchObject({ answer: 15 });
  expect(resets.count).toBe(0);
});

test('after one reset, no retry takes another old connection', async () => {
  await withDeadPool('reset');
  expect(await cloud.drop('reset.in', SAMPLE_2)).toMatchObject({ answer: 15 });
  expect(cloud.logs.filter((line) => /WARN|ERROR/.test(line))).toEqual([]);
});

test('a reply that takes longer than the idle limit is not asked for again', async () => {
  const GET = { method: 'GET', key: 'inbox/slow.in' };
  intercept(cloud, GET, () => sleep(3100));
  expect(await cloud.drop('slow.in', SAMPLE_2)).toMatchObject({ answer: 15 });
  expect(cloud.s3Calls().filter(({ method, key }) => method === GET.method && key === GET.key)).toHaveLength(1);
});
