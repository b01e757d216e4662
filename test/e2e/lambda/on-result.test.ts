// examples/on-result.ts, as a function that the bucket notifies.
import { SQS } from '@aws-sdk/client-sqs';
import { expect, onTestFinished, test } from 'vitest';
import { BUCKET as Bucket, readDeployment } from '../../../tools/local/deployment.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { zipForRun } from '../../support/archives.ts';
import { CUT, inProject, SAMPLE_2 } from '../../support/cases.ts';
import { runNode } from '../../support/command.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();

test('the example reports each kind of result', async () => {
  const sqs = new SQS({ endpoint: cloud.endpoint });
  const { QueueUrl } = await sqs.createQueue({ QueueName: 'results' });
  const { QueueConfigurations: ours } = readDeployment(cloud.endpoint).notification;
  const notify = (QueueConfigurations) =>
    cloud.s3.putBucketNotificationConfiguration({ Bucket, NotificationConfiguration: { QueueConfigurations } });
  const FilterRules = [
    { Name: 'prefix', Value: 'results/' },
    { Name: 'suffix', Value: 'result.json' },
  ];
  await notify([
    ...ours,
    { ...ours[0], QueueArn: ours[0].QueueArn.replace(/\w+$/, 'results'), Filter: { Key: { FilterRules } } },
  ]);
  onTestFinished(() => notify(ours).then(() => sqs.destroy()));
  await cloud.drop('样例 a+b.in', SAMPLE_2);
  await cloud.drop('cut.in', CUT);
  await cloud.drop('set.zip', zipForRun({ '1.in': SAMPLE_2, '1.out': '16' }));

  const { Messages } = await sqs.receiveMessage({ QueueUrl, MaxNumberOfMessages: 10 });
  const Records = Messages.flatMap(({ Body }) => JSON.parse(Body).Records ?? []);
  const code = `await (await import('./examples/on-result.ts')).handler(${JSON.stringify({ Records })})`;
  const { stdout } = await runNode(['--input-type=module', '-e', code], {
    cwd: inProject(''),
    env: offlineEnv(cloud.endpoint),
  });
  expect([...new Set(stdout.trim().split('\n'))].sort()).toEqual([
    expect.stringMatching(/^inbox\/cut.in: .*the input ends/),
    'inbox/set.zip: needs attention',
    'inbox/样例 a+b.in: 15',
  ]);
});
