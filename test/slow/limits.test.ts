// A small file that would cost much is refused at a limit. `npm run bench -- limits` shows the cost below the limits.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ARCHIVE_LIMITS } from '../../core/archive/limits.ts';
import { archiveSource } from '../../core/archive/open.ts';
import { bytesRanges } from '../../core/bytes/cursor.ts';
import { checkSet } from '../../core/test-set/check.ts';
import { checkArchive } from '../../dist/index.js';
import { check, tarOf, zipOf } from '../support/archives.ts';
import { englishIn, inChinese } from '../support/chinese.ts';
import { inputOf, setAsZip } from '../support/sets.ts';
import { oneWorker } from '../unit/lambda/simulation/one-worker.ts';

const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const tarWith = (...entries) => tarOf([['1.in', inputOf(1)], ...entries]);
const tarLink = (name, linkname) => [name, '', { type: 'symlink', linkname }];
const deep = (folders) => 'd/'.repeat(folders);
const withRecords = (count, value) => ['.pax', '', { pax: Object.fromEntries(many(count, (k) => [k, value])) }];

test.for([
  ['a deep link loop', () => tarWith(tarLink('loop', `${deep(1000)}loop`)), '100 folders deep'],
  ['the same in a zip', () => setAsZip({ '1.in': 'input:1', loop: `link:${deep(1000)}loop` }), '100 folders deep'],
  ['a deep file', () => tarWith([`${deep(2000)}x`, '']), '100 folders deep'],
  ['a deep name that is not UTF-8', () => zipOf([[Buffer.from('\xff/'.repeat(30_000), 'latin1'), 'x']]), '4,096 bytes'],
  ['long names', () => zipOf(many(4300, (k) => [String(k).padEnd(4000, 'x'), '', { method: 0 }])), '16 MiB in all'],
  ['many pax headers', () => tarWith(...many(135, () => withRecords(1000, 'x'.repeat(1000)))), '128 MiB'],
  [
    'many links into a long loop',
    () => tarWith(tarLink('a', `${'d/../'.repeat(49)}a`), ...many(300, (k) => tarLink(`l${k}`, 'a'))),
    '1,000,000 steps',
  ],
])('%s is refused', async ([, make, says]) => {
  const { error } = await check(await make());
  expect(error).toMatchObject({ code: 'too-large', message: expect.stringContaining(says) });
  expect(englishIn(inChinese(error))).toEqual([]);
});

test('just within the limits, a set is read', async () => {
  const tar = await tarWith(
    withRecords(80_000, 'b'),
    [`${deep(100)}2.in`, inputOf(2)],
    tarLink('3.in', `${deep(100)}2.in`),
  );
  expect(await check(tar, { ignore: ['**/a/**/b/**/**/c/**'] })).toMatchObject({ ok: true, summary: { solved: 3 } });
});

test('a pattern whose time would be exponential is refused, in the library and in the bucket', async () => {
  const pattern = `${'**/a/'.repeat(9)}b`;
  const zip = zipOf({ [`${'a/'.repeat(40)}1.in`]: inputOf(1) });
  await expect(checkArchive(zip, { ignore: [pattern] })).rejects.toMatchObject({ code: 'bad-ignore' });
  const world = oneWorker();
  await world.drop(zip, { ignore: pattern });
  expect({ outcome: world.outcome(), runs: world.runs }).toEqual({ outcome: 'bad-ignore', runs: [] });
});

test('a long name is not repeated whole in the message of each other file', async () => {
  const { unchecked } = await check(zipOf({ [`${'x'.repeat(4000)}.in`]: inputOf(1), '1.txt': '', '2.txt': '' }));
  expect(unchecked.map(({ message }) => message.length < 400)).toEqual([true, true]);
});

/** Each member is about 1 kB, and holds 1 MB of text. */
const gzipMembers = (count) => many(count, (k) => [`${k}.in.gz`, gzipSync(inputOf(1) + ' '.repeat(1e6))]);
const TEN_MB = { ...ARCHIVE_LIMITS, zipBytes: 10e6, tarBytes: 10e6 };

test.for([
  ['zip', zipOf],
  ['tar', tarOf],
])('the text of gzip members counts towards the limit of a %s', async ([format, pack]) => {
  const checking = async (count) =>
    checkSet(archiveSource(format, bytesRanges(await pack(gzipMembers(count))), '', TEN_MB), {});
  expect((await checking(9)).result.ok).toBe(true);
  await expect(checking(11)).rejects.toThrow('unpacks past the limit');
});

test('a small zip of much gzip goes to a run of several shards, which stop reading at the limit', async () => {
  const world = oneWorker({ limits: TEN_MB });
  await world.drop(zipOf(gzipMembers(900)));
  expect(world.outcome()).toBe('pending');
  world.requests.length = 0;
  const shards = await world.finish();
  expect(shards.length).toBeGreaterThan(2);
  expect(world.outcome()).toBe('too-large');
  const afterFirstShard = world.requests.slice(world.requests.findIndex((each) => each.includes('done-0')));
  expect(afterFirstShard.filter((each) => each.includes('range of inbox'))).toEqual([]);
});
