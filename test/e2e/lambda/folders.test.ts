// A folder in the bucket as a test set. The conformance suite compares its results with those of `batch`.
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { apiOf } from '../../support/api.ts';
import { verdictsOf, zipOf } from '../../support/archives.ts';
import { SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { inputOf, rowsOf, setAsFolder } from '../../support/sets.ts';
import { ALWAYS, cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const ONE = { '1.in': 'input:1', '1.out': 'right:1' };
const submit = (...args) => p8888(['submit', ...args], { env: offlineEnv(cloud.endpoint) });

async function sync(folder, files) {
  await Promise.all(rowsOf(files).map(([name, content]) => cloud.put(`inbox/${folder}/${name}`, content)));
  await cloud.quiet();
}
const ask = (folder, metadata, body = '') => cloud.drop(`${folder}/p8888.check`, body, metadata);

test('a request checks its folder and no other, each input keeps its own result, and asking again sees a change', async () => {
  await sync('t', { ...ONE, 'a b+c/样例%20.in': 'input:2', 'a b+c/样例%20.out': 'wrong:2' });
  await sync('t2', { '9.out': 'right:9' });
  const started = Date.now();
  const first = await ask('t');
  expect({ verdicts: verdictsOf(first), unchecked: first.unchecked }).toEqual({
    verdicts: { '1.in': 'match', 'a b+c/样例%20.in': 'mismatch' },
    unchecked: [],
  });
  expect(Date.parse(first.source.listed)).toBeGreaterThanOrEqual(started);
  expect(await cloud.files('t/p8888.check')).toEqual(['answers.zip', 'report.csv', 'report.html', 'result.json']);
  expect((await cloud.result('t/1.in')).answer).toBe(4);

  await sync('t', { 'a b+c/样例%20.out': 'right:2' });
  expect((await ask('t')).ok).toBe(true);
  expect(String(await cloud.read('results/t/p8888.check/report.csv'))).not.toContain('mismatch');
});

test('a key with a backslash after its point is no hidden file', async () => {
  await sync('dos', { ...ONE, '.\\1.out': 'wrong:1' });
  expect(await ask('dos')).toMatchObject({ ok: false, skipped: [] });
});

test.for([
  ['a time', '1735000000', {}, 'a set'],
  ['words, under strict', 'please', { strict: 'true' }, 'a set'],
  ['a broken gzip', Buffer.from('\x1f\x8bxx', 'latin1'), {}, 'a set'],
  ['an input', SAMPLE_2, {}, 15],
  ['an untidy input, under strict', SAMPLE_2.trim(), { strict: 'true' }, 'not-strict'],
  ['an archive', zipOf({ 'z.in': SAMPLE_2 }), {}, 'z.in'],
])('a p8888.check that holds %s', async ([name, body, metadata, expected]) => {
  await sync(name, ONE);
  const { source, answer, error, cases } = await ask(name, metadata, body);
  expect(source.listed ? 'a set' : (answer ?? error?.code ?? cases[0].name)).toBe(expected);
});

test.for(['', 'jobs/', 'submitted/'])(
  'a request directly in inbox/%s is rejected, and nothing is listed',
  async (folder) => {
    expect((await cloud.drop(`${folder}p8888.check`, '')).error.code).toBe('bad-folder');
    expect(cloud.s3Calls().filter(({ method }) => method === 'LIST')).toEqual([]);
  },
);

test('nothing that a caller of the API uploads makes a request', async () => {
  const { runJob } = await apiOf(cloud);
  await sync('secret', ONE);
  for (const body of ['', 'p8888.check', 'inbox/secret/p8888.check', zipOf({ '../../secret/p8888.check': '' })]) {
    expect((await runJob(body)).result.status).toBe('rejected');
    expect(cloud.s3Calls().filter(({ caller, method }) => caller === 'drop' && method === 'LIST')).toEqual([]);
  }
});

test.for([
  ['changes', () => cloud.put('inbox/changes/notes.md', 'new'), 'changed or deleted'],
  ['vanishes', () => cloud.remove('inbox/vanishes/notes.md'), 'changed or deleted'],
  ['is in Glacier', 'glacier', 'Glacier'],
  ['is forbidden', 'forbidden', 'may not read'],
])('an object that %s is named, whatever it is called', async ([name, action, says]) => {
  await sync(name, { ...ONE, 'notes.md': 'text:old' });
  const act = typeof action === 'string' ? action : async () => void (await action());
  intercept(
    cloud,
    { caller: 'drop', key: `${name}/notes.md`, range: 'bytes=0-2' },
    act,
    typeof action === 'string' ? ALWAYS : 1,
  );
  expect(await ask(name)).toMatchObject({
    ok: false,
    unchecked: [{ name: 'notes.md', message: expect.stringContaining(says) }],
  });
});

test("a copy of submit's request is rejected, in another folder or another bucket", async () => {
  await Promise.all(['v1', 'v1/v2', 'v10'].map((folder) => sync(folder, ONE)));
  expect((await submit('s3://p8888/inbox/v1/')).status).toBe(0);
  const request = String(await cloud.read('inbox/v1/p8888.check'));
  const copied = { error: { code: 'bad-folder', message: expect.stringContaining('copied') } };
  for (const folder of ['v10', 'v1/v2']) expect(await ask(folder, {}, request)).toMatchObject(copied);
  expect(await ask('v1', {}, request.replace('p8888', 'other'))).toMatchObject(copied);
  expect(await ask('v1', {}, request.replace('v1', 'v1/v2'))).toMatchObject(copied);
});

test('a request in a hidden folder checks it, and its files get no results of their own', async () => {
  await sync('.sets/tests', { ...ONE, 'gen.py': 'text:print(1)' });
  expect((await submit('s3://p8888/inbox/.sets/tests/')).status).toBe(0);
  expect(verdictsOf(await cloud.result('.sets/tests/p8888.check'))).toEqual({ '1.in': 'match' });
  expect((await cloud.list('results/.sets/')).filter((key) => !key.startsWith('tests/p8888.check/'))).toEqual([]);
});

test('markers and requests that were downloaded with a folder are no members in batch', async () => {
  const markers = { s_$folder$: 'text:', 's/p8888.check': 'text:7', 'p8888.check': 'text:' };
  const folder = setAsFolder({ ...ONE, ...markers, 's/2.in': 'input:2' }, scratchFolder(onTestFinished));
  const { stdout } = await p8888(['batch', folder, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, summary: { total: 2 }, skipped: [] });
});

test('submit prints what batch prints, and never an earlier result', async () => {
  const files = { ...ONE, '2.in': 'input:2', '2.out': 'wrong:2', '9.out': 'right:9' };
  await sync('cli', ONE);
  expect((await submit('s3://p8888/inbox/cli')).status).toBe(0);
  await sync('cli', files);
  const local = await p8888(['batch', setAsFolder(files, scratchFolder(onTestFinished))]);
  expect(await submit('s3://p8888/inbox/cli/')).toEqual(local);
});

test('submit writes no request beside an object, nor into a folder with nothing in it', async () => {
  await cloud.drop('look/tests.zip', inputOf(1));
  await cloud.put('inbox/look/empty/', '');
  expect(await submit('s3://p8888/inbox/look/tests.zip')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('s3://p8888/results/look/tests.zip/result.json'),
  });
  for (const name of ['empty', 'tests'])
    expect(await submit(`s3://p8888/inbox/look/${name}/`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('has no files'),
    });
  expect(await cloud.list('inbox/look/')).toEqual(['empty/', 'tests.zip']);
});

test('submit says so when another request takes the place of its own', async () => {
  await sync('rival', ONE);
  intercept(
    cloud,
    { caller: 'drop', method: 'LIST' },
    async () => void (await cloud.put('inbox/rival/p8888.check', inputOf(1))),
  );
  await ask('rival', {}, SAMPLE_2);
  expect(await submit('s3://p8888/inbox/rival/')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('was replaced'),
  });
  await cloud.quiet();
});

test.for([
  [['s3://p8888/tests/'], 'is outside inbox/'],
  [['s3://p8888/myinbox/t'], 'is outside inbox/'],
  [['s3://p8888/inbox/'], "everyone's files"],
  [['s3://p8888/inbox/t', '--bucket', 'other'], 'not in the bucket'],
])('submit %s is refused', async ([args, says]) => {
  expect(await submit(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(says) });
});

test("the solver's prefix is taken from the URL", async () => {
  await cloud.put('team/a/inbox/t/1.in', inputOf(1));
  const { stderr } = await submit('s3://p8888/team/a/inbox/t/', '--timeout', '0.1');
  expect(stderr).toContain('s3://p8888/team/a/results/t/p8888.check/result.json');
});
