// The recipe of docs/operations.md that retries failed results, with the real AWS CLI. Needs Debian's awscli and jq.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { zipForRun } from '../support/archives.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { ALWAYS, cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests();

test('it lists each failed result, and retries it with its options', async () => {
  const [recipe] = /(?<=```sh\n)BUCKET=.*?(?=```)/s.exec(readFileSync(inProject('docs/operations.md'), 'utf8'));
  intercept(cloud, { method: 'PUT', key: "坏 it's+1.in/answer.out" }, 'forbidden', ALWAYS);
  intercept(cloud, { caller: 'shard', method: 'PUT', key: '-0.json' }, 'forbidden', ALWAYS);
  const sound = await cloud.drop('sound.in', SAMPLE_2);
  await cloud.drop("坏 it's+1.in", SAMPLE_2, { schedule: 'true' });
  await cloud.drop('set.zip', zipForRun({ '1.in': SAMPLE_2 }));
  cloud.proxy.decide = () => undefined;

  const script = `aws() { command aws --endpoint-url ${cloud.endpoint} "$@"; }\n${recipe.replace(/=.*/, '=p8888')}`;
  const options = {
    cwd: scratchFolder(onTestFinished),
    env: { ...offlineEnv(cloud.endpoint), AWS_DEFAULT_REGION: 'us-east-1' },
  };
  const { stdout } = await promisify(execFile)('bash', ['-ec', script], options);
  await cloud.quiet();
  expect(stdout.trim().split('\n').sort()).toEqual(['inbox/set.zip', "inbox/坏 it's+1.in"]);
  expect(await cloud.result("坏 it's+1.in")).toMatchObject({ answer: 15, schedule: expect.any(Array) });
  expect((await cloud.result('set.zip')).ok).toBe(true);
  expect(await cloud.result('sound.in')).toEqual(sound);
});
