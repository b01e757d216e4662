// Large inputs and results, and many of them, through the API and the bucket.
import { expect, test } from 'vitest';
import { generate } from '../../tools/bench/generate.ts';
import { apiOf } from '../support/api.ts';
import { zipOf } from '../support/archives.ts';
import { SAMPLE_2 } from '../support/cases.ts';
import { cloudForTests } from '../support/suite.ts';

const cloud = await cloudForTests();
const { runJob } = await apiOf(cloud);

test('the benchmark input goes through /jobs in one upload', async () => {
  const { id, upload, result } = await runJob(generate(), { schedule: true, strict: true });
  expect(result.answer).toBe(955003);
  expect(result.schedule.length).toBeGreaterThan(3000);
  expect(await (await fetch(result.links['answer.out'])).text()).toBe('955003\n');

  const { pathname, searchParams } = new URL(upload.url);
  expect(pathname).toBe(`/p8888/inbox/jobs/${id}`);
  expect(searchParams.get('X-Amz-SignedHeaders')).toBe('host;x-amz-meta-schedule;x-amz-meta-strict');
  expect(searchParams.get('X-Amz-Expires')).toBe('900');
  expect(upload.url).not.toContain('checksum');
});

test('a result too long for a reply leaves its lists to the link', async () => {
  const { result } = await runJob(
    zipOf(Array.from({ length: 2000 }, (_, k) => [`${'long'.repeat(750)}${k}.in`, SAMPLE_2])),
    { audit: true },
  );
  expect(result.truncated).toBe(true);
  expect(result.cases).toEqual(undefined);
  expect(result.summary.solved).toBe(2000);
  expect(result.ok).toBe(true);
  expect(result.audit.duplicates).toEqual(undefined);
  expect(result.audit.subtasks[0].cases).toBe(2000);
  expect((await (await fetch(result.links['result.json'])).json()).cases).toHaveLength(2000);
});

test('a file rejected early gives its socket back', async () => {
  const bad = `1 x\n${generate({ n: 600, m: 600 })}`;
  for (let index = 0; index < 60; index++) await cloud.put(`inbox/early/${index}.in`, bad);
  await cloud.quiet();
  expect(await cloud.list('results/early/')).toHaveLength(60);
  // Idle connections are kept for reuse. A leak would leave one for each file.
  expect(cloud.proxy.sockets.size).toBeLessThan(30);
});
