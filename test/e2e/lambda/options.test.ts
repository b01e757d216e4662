// An option is used, or refused by name.
import { expect, test } from 'vitest';
import { apiOf } from '../../support/api.ts';
import { zipForRun } from '../../support/archives.ts';
import { SAMPLE_2 } from '../../support/cases.ts';
import { setAsZip } from '../../support/sets.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();
const { post } = await apiOf(cloud);
const CRLF = SAMPLE_2.replaceAll('\n', '\r\n');
const ALL = { schedule: 'true', strict: 'true', audit: 'true', complete: 'true', ignore: 'a%20b,%E6%97%A7' };

test.for([
  ['?schedule=1&strict=true&audit=on&complete=1&ignore=a+b&ignore=旧', undefined, ALL],
  ['', { schedule: true, strict: true, audit: true, complete: true, ignore: ['a b', '旧'] }, ALL],
  ['?strict=true&%69gnore=a', { strict: true, ignore: ['a'] }, { strict: 'true', ignore: 'a' }],
  ['?strict=false&X-Amz-Date=1', { audit: true }, { audit: 'true' }],
])('POST /jobs%s with %j', async ([query, options, metadata]) => {
  const { body } = await post(`/jobs${query}`, JSON.stringify(options));
  const headers = Object.entries(metadata).map(([name, value]) => [`x-amz-meta-${name}`, value]);
  expect(body.upload.headers).toEqual(Object.fromEntries(headers));
});

test.for([
  ['/jobs?strict=true', { strict: false }, 'strict has one value'],
  ['/jobs?ignore=a', { ignore: ['b'] }, 'ignore has one value'],
  ['/jobs?strict=ture', {}, '`ture`'],
  ['/jobs?audit', {}, 'audit must be'],
  ['/jobs', { ignore: 'a' }, '/ignore'],
  ['/jobs', { ignore: ['\ud800'] }, '/ignore/0'],
  ['/solve?strict=false&strict=true', {}, 'both true and false'],
  ['/jobs?compelte=true', {}, '"compelte"; it takes schedule, strict, audit, complete, ignore'],
  ['/jobs?Strict=1', {}, '"Strict"'],
  ['/solve?ignore=a', {}, '"ignore"'],
])('POST %s with %j is a 400', async ([path, options, says]) => {
  expect(await post(path, JSON.stringify(options))).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining(says) } },
  });
});

test('a stored result lists the options that were applied, and no other metadata', async () => {
  const metadata = { schedule: 'Y', strict: 'off', ignore: 'old,%E6%97%A7', compelte: 'true' };
  const options = { schedule: true, ignore: ['old', '旧'] };
  expect((await cloud.drop('one.in', CRLF, metadata)).options).toEqual(options);
  expect((await cloud.drop('run.zip', zipForRun({ '1.in': CRLF }), metadata)).options).toEqual(options);
  expect((await cloud.drop('plain.in', CRLF)).options).toEqual({});
});

test.for([
  ['on', 'not-strict'],
  ['Y', 'not-strict'],
  ['off', undefined],
  ['False', undefined],
  ['ture', 'bad-option'],
])('in the bucket, strict=%s gives the error %s', async ([strict, code]) => {
  expect((await cloud.drop(`${strict}.in`, CRLF, { strict })).error?.code).toBe(code);
});

test('a bad value rejects an archive too, until the same bytes come with a good one', async () => {
  const zip = setAsZip({ '1.in': 'input:1' });
  expect((await cloud.drop('set.zip', zip, { audit: 'maybe' })).error.message).toContain('`audit=maybe`');
  expect((await cloud.drop('set.zip', zip, { audit: 'no' })).ok).toBe(true);
});

test('complete does nothing for one input, and the same set with it is a new upload', async () => {
  for (const complete of ['true', '50%']) expect((await cloud.drop('one.in', SAMPLE_2, { complete })).answer).toBe(15);
  const zip = setAsZip({ '1.in': 'input:1' });
  expect((await cloud.drop('lone.zip', zip)).ok).toBe(true);
  expect((await cloud.drop('lone.zip', zip, { complete: 'true' })).unchecked).toMatchObject([{ code: 'no-answer' }]);
  expect((await cloud.drop('lone.zip', zip, { complete: '50%' })).error.code).toBe('bad-option');
});

test('a pattern that is past the limits makes no job', async () => {
  const { status, body } = await post(`/jobs?ignore=${'**/a/'.repeat(9)}b`);
  expect({ status, code: body.error.code }).toEqual({ status: 400, code: 'bad-ignore' });
});
