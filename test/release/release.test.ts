// Holds this version to what each release offered and stored. Add to these tests; never change one to make it pass.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HeadObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { ASSEMBLY } from '../../tools/local/deployment.ts';
import { offlineEnv } from '../../tools/local/offline.ts';
import { zipOf } from '../support/archives.ts';
import { RELEASE, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { s3Event } from '../support/cloud.ts';
import { p8888 } from '../support/command.ts';
import { fixture, folderOf, restore } from '../support/release.ts';
import { sampled } from '../support/sample.ts';
import { setAsFolder } from '../support/sets.ts';
import { cloudForTests } from '../support/suite.ts';

const cwd = scratchFolder((remove) => afterAll(remove));
const [cloud, working] = [await cloudForTests({ workers: 0 }), await cloudForTests()];

test.for(['resources.json', 'resources-0.2.0.json'])(
  'the stack keeps the logical ids of %s, and nothing that would replace those resources has changed',
  (file) => {
    const { Resources } = JSON.parse(readFileSync(`${ASSEMBLY}P8888.template.json`, 'utf8'));
    const replacing = /^(BucketName|QueueName|FifoQueue|ProtocolType|StageName|StateMachine(Name|Type)|RouteKey)$/;
    for (const [id, released] of Object.entries(fixture(file))) {
      const fixed = Object.entries(Resources[id].Properties).filter(([name]) => replacing.test(name));
      expect({ Type: Resources[id].Type, ...Object.fromEntries(fixed) }).toEqual(released);
    }
  },
);

test.for(sampled(['0.1.0', '0.2.0', '0.3.0', '0.4.0', '0.5.0', '0.6.0'], 5))(
  'the command writes again where %s wrote, with --force for files of an older form',
  async (version) => {
    const folder = folderOf(version, join(cwd, version));
    const force = version < '0.5.0' ? ['--force'] : [];
    const run = (line) => p8888([...line.split(' '), ...force], { cwd: folder, env: offlineEnv(working.endpoint) });
    const read = (path) => readFileSync(join(folder, path), 'utf8');
    writeFileSync(join(folder, '2.in'), '1 1\n1\n2\n3\n0 0 0 0\n');
    setAsFolder({ '7.in': 'input:1', '7.out': 'right:1' }, join(folder, 'set'));
    for (const line of [
      'solve 2.in --audit --svg battle.svg',
      'batch set --audit --out batch',
      'submit 2.in --bucket p8888 --audit --out sent',
      'submit set --bucket p8888 --audit --out folder',
    ])
      expect(await run(line), line).toMatchObject({ status: 0, stderr: '' });
    expect([read('battle.svg'), read('batch/report.csv'), read('sent/answer.out'), read('folder/report.csv')]).toEqual([
      expect.stringContaining('Energy 6'),
      expect.stringContaining('7.in,match'),
      '6\n',
      expect.stringContaining('7.in,match'),
    ]);
    expect(readdirSync(join(folder, 'batch/suggested-tests'))).toContain('no-rests.in');
    expect((await run('submit 2.in --bucket p8888 --prefix team --timeout 0.1')).stderr).toContain('/team/results/');
  },
);

test('what 0.3.0 added to the command still works, over what it wrote', async () => {
  const folder = folderOf('0.3.0', join(cwd, 'added'));
  const run = (line) => p8888(line.split(' '), { cwd: folder });
  const read = (path) => readFileSync(join(folder, path), 'latin1');
  const packed = read('upload.zip');
  writeFileSync(join(folder, 'mine.svg'), 'mine');
  for (const line of [
    'pack upload.zip --out again.zip',
    'pack sound.zip --out upload.zip --lang en',
    'batch sound.zip --out chinese --lang=zh --force',
    'solve ?.in --svg mine.svg --force',
  ])
    expect(await run(line), line).toMatchObject({ status: 0, stderr: '' });
  expect([read('upload.zip'), read('again.zip')]).toEqual([packed, packed]);
  expect([read('chinese/report.html'), read('mine.svg'), readdirSync(join(folder, 'chinese'))]).toEqual([
    expect.stringContaining('lang="zh-CN"'),
    expect.stringContaining('Energy 15'),
    ['answers.zip', 'report.csv', 'report.html', 'result.json'],
  ]);
});

test('what 0.4.0 added to the command still works, over what it wrote', async () => {
  const folder = folderOf('0.4.0', join(cwd, 'ignoring'));
  const flags = '--ignore 样例* --ignore 9.out --ignore 3.in';
  const run = (line) => p8888(`${line} ${flags}`.split(' '), { cwd: folder });
  for (const line of ['batch set.zip --out chinese --lang zh-CN --force', 'pack set.zip --out upload.zip'])
    expect(await run(line), line).toMatchObject({ status: 0, stderr: '' });
});

test('every route still answers', async () => {
  const call = (path, body) => fetch(cloud.apiUrl + path, { method: body ? 'POST' : 'GET', body });
  for (const path of ['/', '/health', '/openapi.json']) expect((await call(path)).status).toBe(200);
  expect(await (await call('/solve?schedule=true&strict=true&audit=true', SAMPLE_2)).json()).toMatchObject({
    answer: 15,
    schedule: { length: 4 },
    audit: { subtask: 1 },
  });
  const { upload } = await (await call('/jobs', '{"schedule":true,"strict":true,"audit":true}')).json();
  expect(Object.keys(upload.headers)).toEqual(['x-amz-meta-schedule', 'x-amz-meta-strict', 'x-amz-meta-audit']);
});

test('every flag of the command still works', async () => {
  writeFileSync(join(cwd, '2.in'), SAMPLE_2);
  writeFileSync(join(cwd, 'set.zip'), zipOf({ '1.in': SAMPLE_2, '1.out': '15' }));
  const run = async (line) => {
    const { status, stdout } = await p8888(line.split(' '), { cwd, env: offlineEnv(working.endpoint) });
    expect(status).toBe(0);
    return stdout;
  };
  const battle = { answer: 15, schedule: [{ b: 1 }, { b: 2 }, { b: 3 }, { a: 1, b: 4 }] };
  expect(JSON.parse(await run('solve 2.in --json --schedule --strict --svg 2.svg'))).toMatchObject(battle);
  expect(JSON.parse(await run('batch set.zip --out batch --json --strict'))).toMatchObject({
    summary: { total: 1, match: 1, mismatch: 0, solved: 0, rejected: 0, failed: 0 },
    cases: [{ name: '1.in', verdict: 'match', answer: 15, expected: 15, answerFile: '1.out', n: 4, m: 4 }],
    warnings: [],
    skipped: [],
  });
  const submit = 'submit 2.in --bucket s3://p8888/ --out sent --json --schedule --strict --timeout 60';
  expect(JSON.parse(await run(submit))).toMatchObject(battle);
  const batchFiles = ['result.json', 'report.csv', 'report.html', 'answers.zip'].map((name) => `batch/${name}`);
  const files = ['2.svg', ...batchFiles, 'sent/result.json', 'sent/answer.out'];
  expect(files.filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
  for (const flag of ['--help', '-h', 'help']) expect(await run(flag)).toContain('p8888 solve');
  for (const flag of ['--version', '-v']) expect(await run(flag)).toMatch(/^\d+\.\d+\.\d+\n$/);
});

describe.for(
  sampled(
    [
      ['0.1.0', 'stored.json'],
      ['0.2.0', 'stored-0.2.0.json'],
      ['0.3.0', 'stored-0.3.0.json'],
      ['0.4.0', 'stored-0.4.0.json'],
      ['0.5.0', 'stored-0.5.0.json'],
      ['0.6.0', 'stored-0.6.0.json'],
      ['0.7.0', 'stored-0.7.0.json'],
    ],
    6,
  ),
)('a bucket that %s wrote', ([, file]) => {
  const { jobs, objects } = fixture(file);
  const head = (Key) => cloud.s3.send(new HeadObjectCommand({ Bucket: 'p8888', Key }));
  const resultsOf = (kind) => objects.filter(({ key }) => key.startsWith(`results/jobs/${jobs[kind]}/`));
  const storedResult = (kind) => JSON.parse(resultsOf(kind).find(({ key }) => key.endsWith('result.json')).body);
  const deadLetter = (body) =>
    cloud.functions['give-up'].invoke({ Records: [{ messageId: 'dead', body: JSON.stringify(body) }] });

  beforeEach(async () => {
    for (const key of await cloud.list('')) await cloud.remove(key);
    await restore(cloud, objects);
  });

  test.for(Object.keys(jobs))('gives the job that is %s whole', async (kind) => {
    const { links = {}, stage, progress, ...result } = await (await fetch(`${cloud.apiUrl}/jobs/${jobs[kind]}`)).json();
    expect(stage !== undefined).toBe(result.status === 'pending');
    expect(result).toEqual(resultsOf(kind).length > 0 ? storedResult(kind) : { version: 1, status: 'pending' });
    for (const { key, encoding, body } of result.status === 'pending' ? [] : resultsOf(kind)) {
      const linked = await (await fetch(links[key.split('/').at(-1)])).arrayBuffer();
      expect(Buffer.from(linked).toString(encoding)).toBe(body);
    }
  });

  test.for(['solved', 'rejected', 'archive'])('keeps the %s result when a dead letter comes', async (kind) => {
    expect(await deadLetter(s3Event(`inbox/jobs/${jobs[kind]}`))).toEqual({ batchItemFailures: [] });
    for (const { key, encoding, body } of resultsOf(kind))
      expect((await cloud.read(key)).toString(encoding)).toBe(body);
  });

  test.for(['solved', 'rejected', 'archive', 'failed', 'pending archive'])(
    'replaces the %s result and its files after an overwrite',
    async (kind) => {
      const path = `jobs/${jobs[kind]}`;
      await cloud.put(`inbox/${path}`, '1 1\n1\n2\n3\n0 0 0 0\n');
      await cloud.functions.drop.invoke(s3Event(`inbox/${path}`));
      expect([(await cloud.result(path)).answer, await cloud.files(path)]).toEqual([6, ['answer.out', 'result.json']]);
      expect(String(await cloud.read(`results/${path}/answer.out`))).toBe('6\n');
      const { ETag, LastModified } = await head(`inbox/${path}`);
      expect((await head(`results/${path}/result.json`)).Metadata).toMatchObject({
        status: 'solved',
        stamp: `${JSON.parse(ETag)},${LastModified.getTime()},false,false`,
      });
    },
  );

  test('has its pending archive checked again by p8888 retry --before', async () => {
    const path = `jobs/${jobs['pending archive']}`;
    const [key, bucket] = [`inbox/${path}`, { cwd, env: offlineEnv(cloud.endpoint) }];
    const before = (await head(key)).LastModified;
    for (const other of await cloud.list('inbox/')) if (other !== path) await cloud.remove(`inbox/${other}`);
    const retrying = p8888(['retry', 's3://p8888/inbox/', '--before', RELEASE, '--json'], bucket);
    await expect.poll(async () => (await head(key)).LastModified, { timeout: 60_000 }).not.toEqual(before);
    await cloud.functions.drop.invoke(s3Event(key));
    const { summary, cases } = storedResult('archive');
    expect(JSON.parse((await retrying).stdout)).toMatchObject({ summary, cases, release: RELEASE });
  });
});

test.for(['0.6.0', '0.7.0'])(
  "a folder's result of %s stays as it is until a new request, and its request still counts",
  async (release) => {
    const objects = fixture(`stored-folder-${release}.json`);
    const request = objects.find(({ key }) => key === 'inbox/tests/p8888.check');
    const results = objects.filter(({ key }) => key.startsWith('results/'));
    await restore(cloud, objects);
    const event = s3Event(request.key, { sequencer: '02' });
    await cloud.functions['give-up'].invoke({ Records: [{ messageId: 'dead', body: JSON.stringify(event) }] });
    for (const { key, encoding, body } of results) expect((await cloud.read(key)).toString(encoding)).toBe(body);

    await cloud.remove('inbox/tests/9.out');
    await cloud.functions.drop.invoke(event);
    expect(await cloud.result('tests/p8888.check')).toMatchObject({
      ok: true,
      release: RELEASE,
      summary: { match: 1 },
    });
  },
);
