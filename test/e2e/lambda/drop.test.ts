import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { CUT, RELEASE, readCase, SAMPLE_1, SAMPLE_2, withLine } from '../../support/cases.ts';
import { s3Event } from '../../support/cloud.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();

test('a dropped file gets result.json and answer.out', async () => {
  const source = { key: 'inbox/set/2.in', etag: createHash('md5').update(SAMPLE_2).digest('hex'), bytes: 66 };
  expect(await cloud.drop('set/2.in', SAMPLE_2)).toEqual({
    version: 1,
    options: {},
    release: RELEASE,
    status: 'solved',
    answer: 15,
    n: 4,
    m: 4,
    warnings: [],
    source,
  });
  expect(await cloud.files('set/2.in')).toEqual(['answer.out', 'result.json']);
  expect(String(await cloud.read('results/set/2.in/answer.out'))).toBe('15\n');
});

test('a first drop takes five S3 requests and no DELETE, and its writes carry a checksum', async () => {
  await cloud.drop('first.in', SAMPLE_2);
  const calls = cloud.s3Calls();
  expect(calls.map(({ method }) => method).join(' ')).toMatch(/^(GET HEAD|HEAD GET) PUT PUT HEAD$/);
  expect(calls.filter(({ method }) => method === 'PUT').map(({ hasChecksum }) => hasChecksum)).toEqual([true, true]);
});

test('an overwrite deletes only the files that are there, since each DELETE leaves a marker in a versioned bucket', async () => {
  for (const body of [CUT, SAMPLE_1, SAMPLE_2, CUT]) await cloud.drop('versioned.in', body);
  expect(cloud.s3Calls().filter(({ method }) => method === 'DELETE')).toMatchObject([
    { key: 'results/versioned.in/answer.out' },
  ]);
});

test('the benchmark input, uploaded in parts', async () => {
  expect((await cloud.drop('standard.in', generate())).answer).toBe(955003);
});

test.for([
  'a b.in',
  'a+b.in',
  '100%.in',
  '%2B%20.in',
  '第一题/样例 (2).in',
  'a&b=c?#.in',
  "<i>'$&'.in",
  'no-extension',
])('the key %s', async (path) => {
  expect(await cloud.drop(path, SAMPLE_2)).toMatchObject({ answer: 15, source: { key: `inbox/${path}` } });
});

test("a key too long for its results' keys gets a shortened folder", async () => {
  const path = `long/${'长'.repeat(336)}.in`;
  await cloud.put(`inbox/${path}`, SAMPLE_2);
  await cloud.quiet();
  const folder = `${path.slice(0, 200)}~${createHash('sha256').update(path).digest('hex')}`;
  expect((await cloud.result(folder)).source.key).toBe(`inbox/${path}`);
});

test('what is no input is skipped, and nothing outside inbox/ triggers', async () => {
  for (const path of ['folder/', '.DS_Store', '.git/config', '1.out', '1.ANS'])
    await cloud.put(`inbox/synced/${path}`, '');
  await cloud.put('elsewhere/1.in', SAMPLE_2);
  for (const key of ['inbox/synced/deleted.in', 'results/set/2.in/answer.out'])
    await cloud.enqueue('drop', s3Event(key));
  await cloud.enqueue('drop', { Event: 's3:TestEvent' });
  await cloud.quiet();
  const calls = cloud.s3Calls().filter(({ method }) => method !== 'HEAD');
  expect(calls.map(({ method, key }) => `${method} ${key}`)).toEqual(['GET inbox/synced/deleted.in']);
});

test('metadata sets the options, and the same bytes with other options are solved again', async () => {
  const crlf = readCase('forms/crlf-trailing-spaces.in');
  expect((await cloud.drop('options.in', crlf, { schedule: 'true' })).schedule).toHaveLength(4);
  expect((await cloud.drop('options.in', crlf, { strict: 'True' })).error.code).toBe('not-strict');
  expect(await cloud.drop('options.in', crlf, { strict: 'false' })).not.toHaveProperty('schedule');
});

test.for([['gzip.in.gz'], ['utf16le-powershell.in'], ['title-gbk.in']])('forms/%s', async ([name]) => {
  expect((await cloud.drop(name, readCase(`forms/${name}`))).answer).toBe(15);
});

test.for([
  ['cut', CUT, 'too-few-numbers'],
  ['empty', '', 'empty'],
  ['7z', readCase('archives/set.7z'), 'unsupported-archive'],
])('a %s file is rejected, is not retried, and takes the old answer away', async ([, body, code]) => {
  await cloud.drop('mended.zip', SAMPLE_1);
  cloud.proxy.calls.length = 0;
  expect(await cloud.drop('mended.zip', body)).toMatchObject({ status: 'rejected', error: { code } });
  expect(await cloud.files('mended.zip')).toEqual(['result.json']);
  expect(cloud.proxy.calls.filter(({ method }) => method === 'GET')).toHaveLength(1);
});

test('late and repeated events leave the results of the newest upload', async () => {
  for (const body of [SAMPLE_1, CUT, SAMPLE_1, SAMPLE_2]) {
    await Promise.all([
      cloud.put('inbox/busy.in', body),
      cloud.enqueue('drop', s3Event('inbox/busy.in', { eTag: 'older' })),
    ]);
  }
  await cloud.quiet();
  expect((await cloud.result('busy.in')).answer).toBe(15);
  expect(String(await cloud.read('results/busy.in/answer.out'))).toBe('15\n');
});

test('logs and metrics are JSON, and quote nothing of the input', async () => {
  await cloud.drop('secret.in', withLine(3, '2 3 4 CONFIDENTIAL'));
  await expect
    .poll(() => cloud.logs.map((line) => JSON.parse(line)))
    .toEqual(
      expect.arrayContaining([
        expect.objectContaining({ message: 'rejected', key: 'inbox/secret.in', code: 'not-an-integer' }),
        expect.objectContaining({ Rejected: 1, InputBytes: 77 }),
      ]),
    );
  expect(cloud.logs.join()).not.toContain('CONFIDENTIAL');
});

test('the embedded bucket takes an empty content type, and the parts of an upload as rclone lists them', async () => {
  const url = (key) => `${cloud.endpoint}/p8888/inbox/${key}`;
  await fetch(url('untyped.in'), { method: 'PUT', body: SAMPLE_2, headers: { 'content-type': '' } });
  const [, id] = /<UploadId>(.*?)</.exec(await (await fetch(url('parts.in?uploads'), { method: 'POST' })).text());
  const { headers } = await fetch(url(`parts.in?partNumber=1&uploadId=${id}`), { method: 'PUT', body: SAMPLE_2 });
  const part = `<Part><ETag>${headers.get('etag').replaceAll('"', '&#34;')}</ETag><PartNumber>1</PartNumber></Part>`;
  await fetch(url(`parts.in?uploadId=${id}`), {
    method: 'POST',
    body: `<CompleteMultipartUpload>${part}</CompleteMultipartUpload>`,
  });
  await cloud.quiet();
  for (const name of ['untyped.in', 'parts.in']) expect((await cloud.result(name)).answer).toBe(15);
});
