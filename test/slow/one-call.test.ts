// Ordinary archives, which `drop` checks itself.

import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { checkInOneCall } from '../../lambda/service/one-call.ts';
import { BENCHMARK, generateLines } from '../../tools/bench/generate.ts';
import { readDeployment } from '../../tools/local/deployment.ts';
import { LocalFunction } from '../../tools/local/functions.ts';
import { tarOf, zipOf } from '../support/archives.ts';
import { s3Event } from '../support/cloud.ts';
import { inputOf, setAsTar } from '../support/sets.ts';
import { cloudForTests, intercept } from '../support/suite.ts';

const { maxConcurrency } = readDeployment('').queues.find(({ consumer }) => consumer === 'drop');
const cloud = await cloudForTests({ workers: Number.POSITIVE_INFINITY });
const SET = { '1.in': inputOf(1), '1.out': '4', '2.in': inputOf(2), '2.out': '0', 'x.out': '1' };

/** The result of an action, and how many runs it started. */
async function withRuns(action) {
  const before = cloud.executions.names.size;
  return [await action(), cloud.executions.names.size - before];
}

test('an ordinary zip takes few requests, with no pending result and no run', async () => {
  const [{ summary }, runs] = await withRuns(() => cloud.drop('set.zip', zipOf(SET)));
  expect(summary.mismatch).toBe(1);
  expect(runs).toBe(0);
  expect(
    cloud
      .s3Calls()
      .map(({ method }) => method)
      .join(' '),
  ).toMatch(/^(GET HEAD|HEAD GET) PUT PUT PUT PUT HEAD HEAD HEAD$/);
  expect(await cloud.files('set.zip')).toEqual(['answers.zip', 'report.csv', 'report.html', 'result.json']);
});

test('200 zips at once all get their results, with never more than maxConcurrency calls of any function', async () => {
  const calls = { now: 0, most: 0 };
  for (const each of Object.values(cloud.functions)) {
    each.invoke = (event) => {
      calls.most = Math.max(calls.most, ++calls.now);
      return LocalFunction.prototype.invoke.call(each, event).finally(() => calls.now--);
    };
  }
  const names = Array.from({ length: 200 }, (_, k) => `sync/${k}.zip`);
  const [, runs] = await withRuns(async () => {
    await Promise.all(
      names.map((name, k) => cloud.put(`inbox/${name}`, zipOf({ '1.in': inputOf(k), '1.out': `${3 + k}` }))),
    );
    await cloud.quiet();
  });
  const results = await Promise.all(names.map(cloud.result));
  expect(results.map(({ ok, cases }) => ok && cases[0].answer)).toEqual(names.map((_, k) => 3 + k));
  expect(runs).toBe(0);
  expect(calls.most).toBeGreaterThan(1);
  expect(calls.most).toBeLessThanOrEqual(maxConcurrency);
});

test.for([
  [
    'a tar.gz that unpacks past a shard',
    async () => gzipSync(await tarOf({ ...SET, 'a.pdf': Buffer.alloc(257 << 20) }), { level: 1 }),
  ],
  [
    'a small tar whose links make many members',
    () =>
      setAsTar([
        ...Array.from({ length: 70 }, (_, k) => [
          [`a/${k}.in`, 'input:1'],
          [`b${k}`, 'link:a'],
        ]).flat(),
      ]),
  ],
])('%s goes to a run', async ([name, pack]) => {
  expect(await withRuns(async () => (await cloud.drop(name, await pack())).status)).toEqual(['solved', 1]);
});

/** Has a copy of `drop` take an object first, and keeps the deployed one from it. */
async function dropWith(changes, path, body, receiveCount = 1) {
  const copy = new LocalFunction({ ...cloud.functions.drop.deployed, ...changes }, { endpoint: cloud.endpoint });
  const { promise, resolve } = Promise.withResolvers();
  onTestFinished(() => copy.stop());
  intercept(cloud, { caller: 'drop', method: 'GET' }, () => promise);
  return withRuns(async () => {
    await cloud.put(`inbox/${path}`, body);
    const attributes = { ApproximateReceiveCount: String(receiveCount) };
    await copy.invoke({ Records: [{ messageId: 'm', attributes, body: JSON.stringify(s3Event(`inbox/${path}`)) }] });
    await expect.poll(async () => (await cloud.result(path)).status, { timeout: 60_000 }).toBe('solved');
    const result = await cloud.result(path);
    resolve();
    await cloud.quiet();
    return result;
  });
}

test('a case that does not fit the memory of drop goes to a shard', async () => {
  const [header] = generateLines({ ...BENCHMARK, n: 10_000, m: 10_000 });
  const [{ cases }, runs] = await dropWith({ memorySize: 256 }, 'wide.zip', zipOf({ '1.in': header }));
  expect(cases[0].error.code).toBe('too-few-numbers');
  expect(runs).toBe(1);
});

test('an archive whose message keeps coming back goes to a run, with the same result', async () => {
  const [{ source, ...byRun }, runs] = await dropWith({}, 'again.zip', zipOf(SET), 3);
  expect({ ...(await cloud.result('set.zip')), source }).toEqual({ ...byRun, source });
  expect(runs).toBe(1);
});

test.for([
  ['zip', async () => zipOf(SET)],
  ['tar', () => tarOf(SET)],
])('a %s is left to a run, and not rejected, whenever the deadline passes', async ([format, pack]) => {
  const bytes = await pack();
  const outcomes = new Set();
  for (let chunks = 1; !outcomes.has('solved'); chunks++) {
    const deadline = new AbortController();
    let left = chunks;
    async function* range(_, start, end) {
      for (let at = start; at < end; at += 64) {
        if (--left === 0) deadline.abort();
        yield bytes.subarray(at, Math.min(at + 64, end));
      }
    }
    const service = { store: { range }, archiveDeadline: deadline.signal };
    const { result } = (await checkInOneCall(service, { upload: { key: 'set', bytes: bytes.length }, format })) ?? {};
    outcomes.add(result?.status ?? 'run');
    if (result) expect(result.summary).toMatchObject({ total: 2, match: 1, mismatch: 1 });
  }
  expect([...outcomes]).toEqual(['run', 'solved']);
});
