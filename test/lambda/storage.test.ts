// The bucket's layout, an upload's options, and the API's jobs.
import { hash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { createJob, deleteJob, jobResult, newJobId } from '../../lambda/storage/jobs.ts';
import { BucketLayout } from '../../lambda/storage/keys.ts';
import { metadataOf, patternsOf, uploadOf } from '../../lambda/storage/uploads.ts';
import { ok, scriptedS3 } from '../support/scripted-s3.ts';

const layout = new BucketLayout('team');

describe('the layout', () => {
  test.for([
    [undefined, ''],
    ['a', 'a/'],
    ['a.b/.c-d_/', 'a.b/.c-d_/'],
    ['x'.repeat(127), `${'x'.repeat(127)}/`],
  ])('the prefix %s', ([given, prefix]) => {
    expect({ ...new BucketLayout(given) }).toEqual({
      prefix,
      inbox: `${prefix}inbox/`,
      results: `${prefix}results/`,
      work: `${prefix}p8888-work/`,
    });
  });

  test.for(['/root', 'a//b', '../up', 'ab/../c', 'a/.', 'a*', 'a/*', 'x'.repeat(128)])(
    'the prefix %s is refused',
    (prefix) => {
      expect(() => new BucketLayout(prefix)).toThrow(RangeError);
    },
  );

  test("S3: a key holds at most 1,024 bytes, so a result's key can overflow where the input's did not", () => {
    const keyFor = (path) => layout.resultFile({ bucket: 'b', key: `team/inbox/${path}` }, 'answer.out');
    const fits = '长'.repeat(333);
    expect(keyFor(fits)).toEqual({ bucket: 'b', key: `team/results/${fits}/answer.out` });
    expect(keyFor(`${fits}x`).key).toBe(`team/results/${fits.slice(0, 200)}~${hash('sha256', `${fits}x`)}/answer.out`);
  });

  test("S3: the console's folders are empty keys that end in a slash; nor is any of these an input", () => {
    const skipped = ['a/', '.git/1.in', 'a/__MACOSX/1.in', 'a/Thumbs.db', 'desktop.ini', '1.out', '1.ANS'];
    const inputs = ['1.in', '1.out.in', 'thumbs.db.in', 'a.b/1'];
    const isInput = (path) => new BucketLayout('a/.b').reasonToIgnore(`a/.b/inbox/${path}`) === undefined;
    expect([...skipped, ...inputs].filter(isInput)).toEqual(inputs);
    expect(layout.reasonToIgnore('inbox/1.in')).toContain('team/inbox/');
  });
});

describe('options', () => {
  const uploadWith = (metadata) =>
    uploadOf({ bucket: 'b', key: 'k' }, { etag: 'e', bytes: 1, modified: 1000, metadata });

  test('a switch is on for true, yes or 1', () => {
    const values = [' True ', 'yes', '1', 'false', '10', '01', '', undefined];
    expect(values.filter((strict) => uploadWith({ strict }).strict)).toEqual(values.slice(0, 3));
  });

  test('S3: an ETag is of the body and not of the metadata, so the fingerprint has each option', () => {
    const all = [{}, { schedule: '1' }, { strict: '1' }, { audit: '1' }, { ignore: 'a' }, { ignore: 'b' }];
    expect(new Set(all.map((metadata) => uploadWith(metadata).fingerprint)).size).toBe(all.length);
  });

  test('an option that is off adds nothing to a stored fingerprint, and patterns add little', () => {
    expect([{}, { ignore: '' }, { audit: 'true' }].map((metadata) => uploadWith(metadata).fingerprint)).toEqual([
      'e,1000,false,false',
      'e,1000,false,false',
      'e,1000,false,false,audit',
    ]);
    expect(uploadWith({ ignore: 'x'.repeat(2000) }).fingerprint.length).toBeLessThan(60);
  });

  test('S3: metadata carries only ASCII safely, and 2 KB in all', () => {
    expect(metadataOf({ strict: false })).toEqual({});
    expect(metadataOf({ audit: true, ignore: ['旧', 'a,b'] })).toEqual({ audit: 'true', ignore: '%E6%97%A7,a%2Cb' });
    const room = 2048 - 'x-amz-meta-ignorex-amz-meta-stricttrue'.length;
    expect(metadataOf({ strict: true, ignore: ['x'.repeat(room)] }).ignore).toHaveLength(room);
    const badIgnore = expect.objectContaining({ code: 'bad-ignore' });
    expect(() => metadataOf({ strict: true, ignore: ['x'.repeat(room + 1)] })).toThrow(badIgnore);
    expect(patternsOf(undefined)).toEqual([]);
    expect(patternsOf(' a%20, ,%E6%97%A7')).toEqual(['a ', '旧']);
    for (const value of ['100%', 'aæ', 'æa', '=?UTF-8?B?5pen?=']) expect(() => patternsOf(value)).toThrow(badIgnore);
  });
});

describe('a job', () => {
  const { reply, requests } = scriptedS3();
  const id = newJobId();

  test('S3: a presigned PUT would carry the checksum of an empty body, so it has none; its options are signed headers', async () => {
    reply(ok());
    const { upload, ...job } = await createJob('bucket', layout, id, { strict: true });
    const { pathname, searchParams } = new URL(upload.url);
    expect([job, pathname, upload]).toMatchObject([
      { id },
      `/bucket/team/inbox/jobs/${id}`,
      { method: 'PUT', headers: { 'x-amz-meta-strict': 'true' } },
    ]);
    expect(searchParams.get('X-Amz-SignedHeaders')).toBe('host;x-amz-meta-strict');
    expect(searchParams.get('X-Amz-Expires')).toEqual(String(upload.expiresIn));
    expect(upload.url).toEqual(expect.not.stringMatching(/checksum/i));
    expect(requests).toMatchObject([{ method: 'PUT', path: `/bucket/team/p8888-work/jobs/${id}`, body: '' }]);
  });

  test('is unknown under an id that is not one, and S3 is not asked', async () => {
    for (const other of [`../${id}`, `${id}/..`, 'a']) {
      expect(await jobResult('bucket', layout, other)).toBeUndefined();
      expect(await deleteJob('bucket', layout, other)).toBe('unknown');
    }
    expect(requests).toEqual([]);
  });

  test('links to the files that its result has', async () => {
    reply(ok('{"status":"solved","answer":1}'));
    const { answer, links } = await jobResult('bucket', layout, id);
    expect(answer).toBe(1);
    expect(Object.values(links).map((link) => new URL(link).pathname)).toEqual(
      ['result.json', 'answer.out'].map((file) => `/bucket/team/results/jobs/${id}/${file}`),
    );
  });
});
