// What an operator finds in the logs and the metrics.
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { expect, onTestFinished, test } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';
import { withLogFields } from '../../../lambda/aws/telemetry.ts';
import { zipForRun, zipOf } from '../../support/archives.ts';
import { CUT, inProject, SAMPLE_1, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { s3Event } from '../../support/cloud.ts';
import { ALWAYS, cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const lines = () => cloud.logs.map((line) => JSON.parse(line));

/** What the query in docs/operations.md finds, once it has a line with `last`. */
async function storyOf(key, last) {
  const story = () =>
    lines()
      .filter((line) => line.key === key)
      .sort((x, y) => x.timestamp.localeCompare(y.timestamp));
  await expect.poll(() => story().map(({ message }) => message), { timeout: 20_000 }).toContain(last);
  for (const line of story()) expect(line.function_request_id).toMatch(/^[\da-f-]{36}$/);
  return story();
}

test('the key alone finds a broken drop, from its first retry to `failed`', async () => {
  const key = 'inbox/坏 1.in';
  intercept(cloud, { caller: 'drop', method: 'PUT', key: '坏 1.in/answer.out' }, 'forbidden', ALWAYS);
  await Promise.all([cloud.put(key, SAMPLE_2), cloud.put('inbox/bystander.in', SAMPLE_1)]);
  await cloud.quiet();
  const story = await storyOf(key, 'failed');
  expect(story.map(({ level, message }) => `${level} ${message}`)).toEqual([
    ...Array(5).fill(['INFO started', 'ERROR will be retried']).flat(),
    'INFO started',
    'ERROR failed',
  ]);
  const retries = story.filter(({ error }) => error);
  expect(retries.map(({ delivery }) => delivery)).toEqual([1, 2, 3, 4, 5]);
  expect(new Set(story.map((line) => line.function_request_id)).size).toBe(6);
  expect(story.filter(({ messageId }) => !messageId)).toEqual([]);
  expect(retries[0].error.stack).toMatch(/replaceSideFiles|Object\.put/);

  const fields = /fields (.*)/.exec(readFileSync(inProject('docs/operations.md'), 'utf8'))[1].split(', ');
  const isLogged = (field) => story.some((line) => field.split('.').reduce((at, name) => at?.[name], line));
  expect(fields.filter((field) => !field.startsWith('@') && !isLogged(field))).toEqual(['run', 'ok']);
});

test("SQS: a delivery shortens its visibility to the call's own time-out, and after an error backs off", async () => {
  intercept(cloud, { method: 'PUT' }, 'forbidden', 4);
  await cloud.drop('soon.in', SAMPLE_2);
  const { timeoutSeconds } = cloud.functions.drop.deployed;
  const waits = cloud.proxy.calls.flatMap(({ VisibilityTimeout }) => VisibilityTimeout ?? []);
  const call = expect.toSatisfy((seconds) => seconds > timeoutSeconds - 30 && seconds <= timeoutSeconds + 10);
  expect(waits).toEqual([call, 10, call, 20, call, 40, call, 80, call]);
});

test('a stack names our functions', async () => {
  intercept(cloud, { caller: 'drop', method: 'PUT', key: 'result.json' }, 'forbidden');
  await cloud.drop('stack.in', SAMPLE_2);
  const [, { error }] = await storyOf('inbox/stack.in', 'solved');
  expect(error.stack).toMatch(/publish .*processDrop/s);
});

test("each step of a run logs its key and the run's id, and a set that is not ok is counted", async () => {
  intercept(cloud, { caller: 'shard', method: 'PUT' }, 'forbidden');
  await cloud.drop('wrong.zip', zipForRun({ '1.in': SAMPLE_2, '1.out': '14' }));
  const [, ...story] = await storyOf('inbox/wrong.zip', 'solved');
  expect(new Set(story.map(({ run }) => run))).toEqual(new Set([[...cloud.executions.names].at(-1)]));
  expect(story.map(({ message }) => message)).toEqual(expect.arrayContaining(['run started', 'will be retried']));
  expect(story.at(-1)).toMatchObject({ message: 'solved', ok: false });
  await expect.poll(lines).toContainEqual(expect.objectContaining({ Solved: 1, SetsNotOk: 1 }));
  expect(lines().filter(({ level, key }) => level && !key)).toEqual([]);
});

test('a run that dies is failed under its key and its id', async () => {
  intercept(cloud, { caller: 'plan' }, 'forbidden', ALWAYS);
  await cloud.drop('dies.zip', zipForRun({ '1.in': SAMPLE_2 }));
  expect((await storyOf('inbox/dies.zip', 'failed')).at(-1)).toMatchObject({
    level: 'ERROR',
    code: 'run-failed',
    run: [...cloud.executions.names].at(-1),
    messageId: expect.any(String),
  });
});

test('nothing leaks from one record, message or call into the next', async () => {
  intercept(cloud, { key: 'inbox/a.in' }, 'server-error', ALWAYS);
  const both = { Records: [...s3Event('inbox/a.in').Records, ...s3Event('inbox/b.in').Records] };
  const Records = [JSON.stringify(both), 'no JSON'].map((body, at) => ({
    messageId: `m${at}`,
    receiptHandle: 'x',
    body,
  }));
  await cloud.functions.drop.invoke({ Records });
  await cloud.functions.drop.invoke(s3Event('inbox/c.in'));
  await storyOf('inbox/c.in', 'started');
  expect(
    lines()
      .filter(({ level }) => level !== 'WARN')
      .concat(lines().filter(({ looksLike }) => looksLike))
      .map(({ message, key, messageId }) => [message, key, messageId])
      .sort(),
  ).toEqual([
    ['skipped', undefined, 'm1'],
    ['started', 'inbox/a.in', 'm0'],
    ['started', 'inbox/b.in', 'm0'],
    ['started', 'inbox/c.in', undefined],
    ['will be retried', 'inbox/a.in', 'm0'],
  ]);
});

test("the API logs a job's key, and does not keep it for the next request", async () => {
  const post = (path, body) => fetch(cloud.apiUrl + path, { method: 'POST', body });
  const { id } = await (await post('/jobs')).json();
  intercept(cloud, { caller: 'api' }, 'forbidden');
  await fetch(`${cloud.apiUrl}/jobs/${id}`);
  await post('/solve', SAMPLE_2);
  await expect.poll(() => cloud.logs.join()).toContain('"Solved":1');
  const story = await storyOf(`inbox/jobs/${id}`, 'request failed');
  expect(story.map(({ message }) => message)).toEqual(['job created', 'request failed']);
});

test('a denied DELETE is an error that names the file and the permission, and the new result is still published', async () => {
  await cloud.drop('stale.in', SAMPLE_2);
  intercept(cloud, { caller: 'drop', method: 'DELETE' }, 'forbidden', ALWAYS);
  expect((await cloud.drop('stale.in', CUT)).status).toBe('rejected');
  expect((await storyOf('inbox/stale.in', 'will be retried')).find(({ error }) => error)).toMatchObject({
    level: 'ERROR',
    error: { message: expect.stringMatching(/results\/stale\.in\/answer\.out.*s3:DeleteObject/) },
  });
  expect(await cloud.files('stale.in')).toEqual(['result.json']);
});

test('our metrics on the dashboard and in the alarms are those that the functions emit, with their dimensions', async () => {
  intercept(cloud, { key: 'inbox/cold.in', method: 'GET' }, 'glacier', ALWAYS);
  const drops = { 'good.in': SAMPLE_2, 'cut.in': CUT, 'cold.in': SAMPLE_2, 'set.zip': zipOf({ '1.in': CUT }) };
  for (const [path, body] of Object.entries(drops)) await cloud.drop(path, body);
  const emitted = () =>
    lines().flatMap((line) =>
      (line._aws?.CloudWatchMetrics ?? []).flatMap(({ Namespace, Metrics, Dimensions }) =>
        Dimensions.flatMap((names) =>
          Metrics.map(({ Name }) => [Namespace, Name, ...names.flatMap((name) => [name, line[name]])].join()),
        ),
      ),
    );

  const stack = new Stack(new App({ outdir: scratchFolder((remove) => onTestFinished(remove)) }), 'P8888');
  new P8888Solver(stack, 'Solver', { dashboard: true });
  const all = (type) => Object.values(Template.fromStack(stack).findResources(`AWS::CloudWatch::${type}`));
  const [, parts] = all('Dashboard')[0].Properties.DashboardBody['Fn::Join'];
  const { widgets } = JSON.parse(parts.map((part) => (typeof part === 'string' ? part : 'X')).join(''));
  const inWidgets = widgets.flatMap(({ properties }) => properties.metrics ?? []);
  const inAlarms = all('Alarm').map(({ Properties: { Namespace, MetricName, Dimensions = [] } }) => [
    Namespace,
    MetricName,
    ...Dimensions.flatMap(({ Name, Value }) => [Name, Value]),
  ]);
  const ours = (metrics) =>
    metrics
      .filter(([namespace]) => namespace === 'P8888')
      .map((metric) => metric.filter((part) => typeof part === 'string').join());
  await expect.poll(() => new Set(emitted())).toEqual(new Set(ours(inWidgets)));
  expect(ours(inAlarms)).toEqual([expect.toBeOneOf(emitted())]);

  const docs = readFileSync(inProject('docs/operations.md'), 'utf8');
  expect(widgets.map(({ properties }) => properties.title).filter((title) => !docs.includes(`*${title}*`))).toEqual([]);
  expect(widgets[0].properties.alarms).toHaveLength(inAlarms.length);
});

test.for(['PUT', 'DELETE'])('the error of a %s is logged without the fields that S3 echoes', async (method) => {
  const key = `inbox/token-${method}.in`;
  await cloud.drop(key.slice(6), SAMPLE_2);
  intercept(cloud, { caller: 'drop', method, key: 'answer.out' }, 'forbidden', 2);
  await cloud.drop(key.slice(6), method === 'PUT' ? SAMPLE_1 : CUT);
  const { error } = (await storyOf(key, 'will be retried')).find((line) => line.error);
  const text = expect.any(String);
  expect(error).toEqual({ name: text, message: text, stack: text, status: 403, requestId: 'REQUEST' });
  expect(cloud.logs.join()).not.toContain('echoed-token');
});

test('Lambda, which logs all fields of what a handler throws, gets no more', async () => {
  const thrown = Object.assign(new Error('denied'), { 'Token-0': 'echoed-token' });
  const error = await withLogFields({}, () => Promise.reject(thrown)).catch((each) => each);
  expect(error.message).toBe('denied');
  expect(inspect(error)).not.toContain('echoed-token');
});
