// npm run smoke, against the embedded cloud.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { offlineEnv } from '../../local/offline.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';
import { ALWAYS, cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests();
const file = join(
  scratchFolder((remove) => afterAll(remove)),
  'outputs.json',
);

function smoke(changes = {}) {
  writeFileSync(
    file,
    JSON.stringify({ P8888: { BucketName: 'p8888', ApiUrl: cloud.apiUrl, PageUrl: `${cloud.apiUrl}/`, ...changes } }),
  );
  return runNode([inProject('scripts/smoke.ts'), file], { env: offlineEnv(cloud.endpoint) });
}

test('it passes, says which check cannot apply, and removes its own objects and no others', async () => {
  for (const path of ['smoke-mine/1.in', 'jobs/mine']) await cloud.drop(path, SAMPLE_2);
  await cloud.put('p8888-work/runs/mine/members-0.json', '[]');
  const before = await cloud.list('');
  const { status, stdout } = await smoke();
  expect([status, stdout.match(/^ok +[\d.]+ s /gm).length]).toEqual([0, 11]);
  expect(stdout).toMatch(/^skipped +an unsigned .*: the embedded cloud/m);
  await cloud.quiet();
  expect(await cloud.list('')).toEqual(before);
});

test.for([
  ['shard', ['an archive that needs a run'], 'Step Functions'],
  ['api', ['a job'], 'p8888 api'],
])('it fails when %s is broken, and says where to look', async ([caller, failures, where]) => {
  const before = await cloud.list('');
  intercept(cloud, { caller }, 'forbidden', ALWAYS);
  const { status, stdout } = await smoke();
  expect([status, Array.from(stdout.matchAll(/^FAILED .* s {2}(.*)/gm), ([, name]) => name)]).toEqual([1, failures]);
  expect(stdout).toMatch(new RegExp(`Look at .*${where}`));
  await cloud.quiet();
  expect(await cloud.list('')).toEqual(before);
});

test('it fails on an API that takes an unsigned call', async () => {
  const { status, stdout } = await smoke({ ApiUrl: cloud.apiUrl.replace('127.0.0.1', 'localhost') });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^FAILED .*an unsigned .*\n.*403, and got 200/m)]);
});
