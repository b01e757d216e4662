// Holds the template to the reasons behind its numbers. The work is what `npm run tune` has measured.
import { readFileSync } from 'node:fs';
import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../core/input/limits.ts';
import { P8888Solver } from '../../../dist/cdk.js';
import { sizesFor } from '../../../infra/sizing.ts';
import { limitsWithin } from '../../../lambda/aws/memory.ts';
import { GRAVITON2_FACTOR, SLOWEST_PROCESSOR_FACTOR } from '../../../tools/bench/cost-model.ts';
import { ASSEMBLY, readDeployment } from '../../../tools/local/deployment.ts';
import { inProject } from '../../support/cases.ts';
import { fixture } from '../../support/release.ts';

const { functions, queues, stateMachine } = readDeployment('http://127.0.0.1:9');
const template = Template.fromString(readFileSync(`${ASSEMBLY}P8888.template.json`, 'utf8'));
const all = (type, from = template) => Object.values(from.findResources(type)).map(({ Properties }) => Properties);
const measuredIn = (file) => JSON.parse(readFileSync(inProject(`tools/bench/${file}`), 'utf8'));
const ROOM = 1.25;
const [HOUR, DAY] = [3600, 86_400];

/** Lambda gives one vCPU at 1,769 MB, and less in proportion. */
function expectToFit({ memorySize, timeoutSeconds }, cpuSeconds, peakMb = 0) {
  expect(memorySize).toBeGreaterThanOrEqual(ROOM * peakMb);
  expect(timeoutSeconds).toBeGreaterThanOrEqual((ROOM * cpuSeconds) / Math.min(memorySize / 1769, 1));
}

describe.for([
  ['the default sizes', functions, measuredIn('measured.json')],
  ['maxMemorySize: 512', sizesFor({ maxMemorySize: 512 }), measuredIn('measured-512.json'), 512],
])('with %s', ([, sizes, { calls, textBytesPerSecond, tarBytesPerSecond }, cap]) => {
  test.for(Object.keys(functions))('all work that was measured for %s fits its memory and its time-out', (name) => {
    const own = calls.filter((call) => call.name === name);
    expect(own.length).toBeGreaterThan(1);
    for (const { cpuMs, peakMb } of own) expectToFit(sizes[name], (GRAVITON2_FACTOR * cpuMs) / 1000, peakMb);
  });

  test('the largest input, in the slowest form on the slowest processor, fits the time-out of drop and of a shard', () => {
    const cpuSeconds = (SLOWEST_PROCESSOR_FACTOR * LIMITS.textBytes) / textBytesPerSecond;
    for (const size of [sizes.drop, sizes.shard, sizesFor({ speed: 'economy' }).drop]) expectToFit(size, cpuSeconds);
  });

  test("the largest tar is one shard, and fits that function's time-out", () => {
    expectToFit(sizes.shard, limitsWithin(cap).tarBytes / tarBytesPerSecond);
  });
});

function templateWith(props) {
  const stack = new Stack(new App(), 'P8888');
  new P8888Solver(stack, 'Solver', props);
  return Template.fromStack(stack);
}

test('maxMemorySize caps every function, and a larger size beside it is an error', () => {
  const ours = all('AWS::Lambda::Function', templateWith({ maxMemorySize: 512 })).filter((each) => each.MemorySize);
  expect(ours.map((each) => `${each.MemorySize} ${each.Environment.Variables.MAX_MEMORY_SIZE}`)).toEqual(
    Array(6).fill('512 512'),
  );
  expect(sizesFor({ maxMemorySize: 3008 })).toEqual(sizesFor());
  for (const props of [{ memorySize: 1024 }, { api: { memorySize: 1024 } }, { maxMemorySize: 256 }])
    expect(() => templateWith({ maxMemorySize: 512, ...props })).toThrow('maxMemorySize');
});

test('an app that sets no new prop gets no new resource but the routes for HEAD', () => {
  expect(
    Object.keys(template.toJSON().Resources)
      .filter((id) => !id.includes('ApiHEAD'))
      .sort(),
  ).toEqual(Object.keys(fixture('resources-0.2.0.json')).sort());
});

test('with a dashboard, the query of the docs is saved for the logs of the six functions', () => {
  const [{ QueryString, LogGroupNames }] = all('AWS::Logs::QueryDefinition', templateWith({ dashboard: true }));
  expect(new Set(LogGroupNames.map(({ Ref }) => Ref)).size).toBe(6);
  expect(readFileSync(inProject('docs/operations.md'), 'utf8')).toContain(QueryString);
});

describe('each duration outlasts what it is for', () => {
  const [deadLetters, drops] = all('AWS::SQS::Queue');
  const runSeconds = JSON.parse(stateMachine.definition).TimeoutSeconds;
  const [work, uploads] = all('AWS::S3::Bucket')[0].LifecycleConfiguration.Rules;
  /** Somebody who is away for a week must still find what has failed. */
  const ABSENCE = 7 * DAY;
  const allDeliveries = drops.RedrivePolicy.maxReceiveCount * drops.VisibilityTimeout;

  test.for([
    [
      'a dead letter, whose age counts from its first queue',
      deadLetters.MessageRetentionPeriod,
      allDeliveries + ABSENCE,
    ],
    ['a drop that waits in a backlog', drops.MessageRetentionPeriod, allDeliveries + ABSENCE],
    ['a delivery, even if it is throttled', drops.VisibilityTimeout, 6 * functions.drop.timeoutSeconds],
    ['the delivery of a dead letter', deadLetters.VisibilityTimeout, 6 * functions['give-up'].timeoutSeconds],
    ["a run's working files, and a job's marker", work.ExpirationInDays * DAY, runSeconds + allDeliveries + DAY],
    ['the parts of 5 GB at 0.8 Mbit/s', uploads.AbortIncompleteMultipartUpload.DaysAfterInitiation * DAY, 5e9 / 1e5],
    ['a run, whose largest zip is 800 shards of a minute, five at a time', runSeconds, (800 * 60) / 5],
    [
      'the logs of a dead letter',
      Math.min(...all('AWS::Logs::LogGroup').map((each) => each.RetentionInDays)) * DAY,
      deadLetters.MessageRetentionPeriod,
    ],
  ])('%s', ([, seconds, needed]) => expect(seconds).toBeGreaterThanOrEqual(needed));

  test('the alarm on the backlog allows for one slow file, and goes off within the hour', () => {
    const { Threshold } = all('AWS::CloudWatch::Alarm').find(
      ({ MetricName }) => MetricName === 'ApproximateAgeOfOldestMessage',
    );
    expect(Threshold).toBeGreaterThan(3 * functions.drop.timeoutSeconds);
    expect(Threshold).toBeLessThanOrEqual(HOUR);
  });
});

test('SQS: a call gets one message, since its time-out is sized for one, and a kill counts against the whole batch', () => {
  template.allResourcesProperties('AWS::Lambda::EventSourceMapping', { BatchSize: 1 });
});

test('SQS: a message gets at least five deliveries, and a dead letter has no queue after it', () => {
  const [deadLetters, drops] = queues.map(({ attributes }) => JSON.parse(attributes.RedrivePolicy ?? 'null'));
  expect(deadLetters).toBe(null);
  expect(drops.deadLetterTargetArn).toEqual(queues[0].arn);
  expect(drops.maxReceiveCount).toBeGreaterThanOrEqual(5);
});

test("HTTP API: the function has all but a second of the gateway's 30, so that the caller hears from us", () => {
  expect(30 - functions.api.timeoutSeconds).toBe(1);
});

test('Step Functions: each step outlasts throttling and other errors, and a shard that fails does not fail the Map', () => {
  const { States, TimeoutSeconds } = JSON.parse(stateMachine.definition);
  const {
    States: { Shard },
    ProcessorConfig,
  } = States.Shards.ItemProcessor;
  const attempts = ({ Retry }, error) => Retry.find(({ ErrorEquals }) => ErrorEquals.includes(error)).MaxAttempts;
  for (const step of [States.Plan, Shard, States.Summarise]) {
    expect(attempts(step, 'States.ALL')).toBeGreaterThan(1);
    expect(step.Retry.filter((each) => !(each.IntervalSeconds > 0 && each.BackoffRate > 1))).toEqual([]);
    expect(attempts(step, 'Lambda.TooManyRequestsException')).toBeGreaterThan(attempts(step, 'States.ALL'));
  }
  // An Express child would end at five minutes.
  expect(Shard.Catch[0].ErrorEquals).toEqual(['States.ALL']);
  expect(ProcessorConfig.ExecutionType).toBe('STANDARD');
  expect(TimeoutSeconds).toBeGreaterThan((1 + attempts(Shard, 'Sandbox.Timedout')) * functions.shard.timeoutSeconds);
});
