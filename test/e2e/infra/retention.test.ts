import { App, Duration, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { expect, test } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';

function expiriesWith(propsIn) {
  const stack = new Stack(new App());
  new P8888Solver(stack, 'Solver', propsIn(stack));
  const [{ Properties }] = Object.values(Template.fromStack(stack).findResources('AWS::S3::Bucket'));
  const rules = Properties.LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays);
  return Object.fromEntries(rules.map((rule) => [rule.Prefix, rule.ExpirationInDays]));
}

test('jobRetention expires jobs and submitted files with their results, and nothing else', () => {
  expect(expiriesWith(() => ({ jobRetention: Duration.days(30), prefix: 'a/' }))).toEqual({
    'a/p8888-work/': 7,
    'a/inbox/jobs/': 30,
    'a/inbox/submitted/': 30,
    'a/results/jobs/': 30,
    'a/results/submitted/': 30,
  });
});

test("under 7 days, a job's marker expires with its result", () => {
  expect(expiriesWith(() => ({ jobRetention: Duration.days(3) }))).toMatchObject({
    'p8888-work/runs/': 7,
    'p8888-work/jobs/': 3,
    'results/jobs/': 3,
  });
});

test('it takes whole days, and for an imported bucket gives the rules to add', () => {
  expect(() => expiriesWith(() => ({ jobRetention: Duration.hours(36) }))).toThrow('jobRetention, in days');
  const imported = (stack) => ({ jobRetention: Duration.days(3), bucket: Bucket.fromBucketName(stack, 'B', 'theirs') });
  expect(() => expiriesWith(imported)).toThrow(
    '{"Filter":{"Prefix":"inbox/jobs/"},"Status":"Enabled","Expiration":{"Days":3}}',
  );
});
