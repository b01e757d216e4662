// What cannot work is said at synthesis, and what can is left alone.
import { App, CfnParameter, Duration, Stack } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { Alias, Key } from 'aws-cdk-lib/aws-kms';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { expect, onTestFinished, test } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';
import { scratchFolder } from '../../support/cases.ts';

const newStack = (context) =>
  new Stack(new App({ outdir: scratchFolder((remove) => onTestFinished(remove)), context }), 'S');
const warned = (stack, id) =>
  Annotations.fromStack(stack)
    .findWarning('*', Match.stringLikeRegexp(`p8888-solver:${id}`))
    .map(({ id }) => id.split('/')[2]);

test('two solvers whose folders overlap on one bucket', () => {
  const stack = newStack();
  const solver = (id, name, prefix, scope = stack) =>
    new P8888Solver(scope, id, { prefix, bucket: Bucket.fromBucketName(scope, `${id}Bucket`, name) });
  solver('Root', 'one', undefined, new Stack(stack.node.root, 'Other'));
  solver('Beside', 'one', 'team');
  solver('Same', 'one', 'team/');
  solver('Inside', 'one', 'results/x');
  solver('Elsewhere', 'two', 'team/inbox');
  solver('Around', 'two', 'team');
  expect(warned(stack, 'prefixes-overlap').sort()).toEqual(['Around', 'Inside', 'Same']);
});

test('two stacks that each have a new bucket do not overlap, and one that imports such a bucket does', () => {
  const prod = newStack();
  const staging = new Stack(prod.node.root, 'Staging');
  const { bucket } = new P8888Solver(staging, 'Solver');
  new P8888Solver(prod, 'Solver');
  new P8888Solver(prod, 'Guest', { bucket: Bucket.fromBucketName(prod, 'Theirs', bucket.bucketName) });
  expect(warned(prod, 'prefixes-overlap')).toEqual(['Guest']);
});

test('an origin loses its blanks and its last slash, and one that cannot deploy or match is refused', () => {
  const stack = newStack();
  const token = new CfnParameter(stack, 'Origin').valueAsString;
  const sound = ['http://localhost:5173', '*', 'https://*'];
  new P8888Solver(stack, 'Sound', { allowedOrigins: [' https://judge.example/ ', ...sound, `https://${token}`] });
  const template = Template.fromStack(stack);
  template.hasResourceProperties('AWS::ApiGatewayV2::Api', {
    CorsConfiguration: { AllowOrigins: ['https://judge.example', ...sound, Match.objectLike({})] },
  });
  expect(JSON.stringify(template)).not.toMatch(/ https|example\//);
  for (const [origin, says] of [
    ['null', 'http:// or https://'],
    ['', 'http:// or https://'],
    ['judge.example', 'http:// or https://'],
    ['chrome-extension://abc', 'http:// or https://'],
    ['https://*.example.com', 'no wildcard'],
    ['https://a.example/x', 'as https://a.example'],
    ['https://A.example', 'as https://a.example'],
    ['https://a.example:443', 'as https://a.example'],
  ])
    expect(() => new P8888Solver(newStack(), 'S', { allowedOrigins: [origin] }), origin).toThrow(says);
});

test('a bucket that the stack both owns and imports by name', () => {
  const stack = newStack();
  const solver = (id, name) =>
    new P8888Solver(stack, id, { prefix: id, bucket: Bucket.fromBucketName(stack, `${id}Bucket`, name) });
  solver('ByText', 'named');
  const own = new P8888Solver(stack, 'Owner', {
    prefix: 'own',
    bucket: new Bucket(stack, 'Own', { bucketName: 'named' }),
  });
  solver('ByRef', own.bucket.bucketName);
  solver('Unrelated', 'another');
  expect(warned(stack, 'bucket-owned-and-imported').sort()).toEqual(['ByRef', 'ByText']);
});

test.for([
  [false, ['Alias', 'AliasArn']],
  [true, ['AliasArn']],
])('a key that is imported by alias, with the flag %s', ([flag, expected]) => {
  const stack = newStack({ '@aws-cdk/aws-kms:applyImportedAliasPermissionsToPrincipal': flag });
  const keys = {
    Alias: Alias.fromAliasName(stack, 'K1', 'alias/ours'),
    AwsOwn: Alias.fromAliasName(stack, 'K2', 'alias/aws/s3'),
    AliasArn: Key.fromKeyArn(stack, 'K3', 'arn:aws:kms:us-east-1:000000000000:alias/ours'),
    KeyArn: Key.fromKeyArn(stack, 'K4', 'arn:aws:kms:us-east-1:000000000000:key/1'),
  };
  for (const [id, encryptionKey] of Object.entries(keys)) {
    const bucket = Bucket.fromBucketAttributes(stack, id, { bucketName: id.toLowerCase(), encryptionKey });
    const make = () => new P8888Solver(stack, `${id}Solver`, { bucket });
    if (expected.includes(id)) expect(make).toThrow('imported by alias');
    else expect(make).not.toThrow();
  }
});

test('a token for a size is an error that says so', () => {
  const stack = newStack();
  const size = new CfnParameter(stack, 'Size', { type: 'Number' }).valueAsNumber;
  const cases = [
    { memorySize: size },
    { maxCells: size },
    { maxConcurrency: size },
    { api: { memorySize: size } },
    { timeout: Duration.minutes(size) },
  ];
  for (const [at, props] of cases.entries())
    expect(() => new P8888Solver(stack, `S${at}`, props)).toThrow(new RegExp(`^${Object.keys(props)[0]}.* is a token`));
});

test('`functions` and `metric` serve alarms of your own, and there is no dashboard unless it is asked for', () => {
  const stack = newStack();
  const solver = new P8888Solver(stack, 'Solver');
  expect(Object.entries(solver.functions).map(([name, { node }]) => `${name} ${node.scope.node.id}`)).toEqual([
    'drop drop',
    'giveUp give-up',
    'api api',
    'plan plan',
    'shard shard',
    'summarise summarise',
  ]);
  solver
    .metric('SetsNotOk', { period: Duration.hours(1) })
    .createAlarm(stack, 'Mine', { threshold: 1, evaluationPeriods: 1 });
  expect(() => solver.metric('Sloved')).toThrow('Solved, Rejected');
  const template = Template.fromStack(stack);
  template.hasResourceProperties('AWS::CloudWatch::Alarm', {
    MetricName: 'SetsNotOk',
    Period: 3600,
    Statistic: 'Sum',
    Dimensions: [{ Name: 'service', Value: Match.stringLikeRegexp('^SSolver') }],
  });
  template.resourceCountIs('AWS::CloudWatch::Dashboard', 0);
});
