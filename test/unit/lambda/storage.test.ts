// The bucket's layout, and an upload's options.
import { hash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hashOfFiles } from '../../../lambda/service/folder.ts';
import { BucketLayout } from '../../../lambda/storage/keys.ts';
import { isFingerprintOf, isOn, metadataOf, optionsOf, patternsOf, uploadOf } from '../../../lambda/storage/uploads.ts';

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
    const inputs = ['1.in', '1.out.in', 'thumbs.db.in', 'a.b/1', '.sets/t/p8888.check'];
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

  test('any other word than these is neither on nor off', () => {
    const words = ['enable', 'Enabled', ' off ', 'disable', 'disabled', 'turn off', 'nope'];
    expect(words.map(isOn)).toEqual([true, true, false, false, false, undefined, undefined]);
    expect([{}, { audit: 'nope' }].map((metadata) => uploadWith(metadata).badOption)).toEqual([
      undefined,
      'audit=nope',
    ]);
  });

  test('S3: an ETag is of the body and not of the metadata, so the fingerprint has each option', () => {
    const all = [
      {},
      { schedule: '1' },
      { strict: '1' },
      { audit: '1' },
      { complete: '1' },
      { ignore: 'a' },
      { ignore: 'b' },
    ];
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

test('an upload gives its options for the result, and is known again in a listing', () => {
  const location = { bucket: 'b', key: 'inbox/1.in' };
  const upload = (metadata) => uploadOf(location, { etag: 'e', bytes: 1, modified: 7000, metadata });
  expect(optionsOf(upload({ strict: 'on', audit: 'off', ignore: 'a,%20' }))).toEqual({
    strict: true,
    ignore: ['a', ' '],
  });
  for (const ignore of ['100%', '']) expect(optionsOf(upload({ ignore }))).toEqual({});
  const isIt = (etag, modified) => isFingerprintOf(upload({}).fingerprint, { ...location, etag, modified });
  expect({ same: isIt('e', 7999), later: isIt('e', 8000), other: isIt('f', 7000) }).toEqual({
    same: true,
    later: false,
    other: false,
  });
});

test("a folder's hash changes with the files that are checked, and not with their order", () => {
  const hashOf = (files) =>
    hashOfFiles(
      Object.entries(files).map(([name, etag]) => ({ name, etag })),
      new Set(['old']),
    );
  const first = hashOf({ a: '1', b: '2' });
  expect(first).toMatch(/^\w{32}$/);
  expect(hashOf({ b: '2', a: '1', old: '3', '.git/x': '4', 'sub/p8888.check': '5' })).toBe(first);
  for (const files of [{ a: '1' }, { a: '1', b: '3' }, { a: '1', c: '2' }]) expect(hashOf(files)).not.toBe(first);
});
