// The rules of a folder's check, against the bucket in memory.
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ARCHIVE_LIMITS } from '../../../core/archive/limits.ts';
import { processDrop } from '../../../lambda/service/drop.ts';
import { folderSource } from '../../../lambda/service/folder.ts';
import { giveUpObject } from '../../../lambda/service/give-up.ts';
import { refusalOf } from '../../../lambda/service/request.ts';
import { BucketLayout } from '../../../lambda/storage/keys.ts';
import { Unreadable } from '../../../lambda/storage/store.ts';
import { inputOf, rowsOf } from '../../support/sets.ts';
import { oneWorker } from './simulation/one-worker.ts';

const ONE = { '1.in': 'input:1', '1.out': 'right:1' };

/** A folder with these objects, and a function that drops its request. */
function newFolder(objects, changes) {
  const world = oneWorker(changes);
  for (const [name, content] of rowsOf(objects)) world.bucket.set(`inbox/t/${name}`, content);
  const ask = (eventId, body = '', metadata = {}) => {
    const { etag } = world.bucket.set('inbox/t/p8888.check', body, metadata);
    return processDrop(world.service, { bucket: 'b', key: 'inbox/t/p8888.check', etag, eventId });
  };
  const result = () => JSON.parse(world.bucket.objects.get('results/t/p8888.check/result.json').body);
  return Object.assign(world, { ask, result });
}

async function checked(objects) {
  const { ask, result, bucket } = newFolder(objects);
  await ask('e');
  return { ...result(), answers: Object.keys(unzipSync(bucket.objects.get('results/t/p8888.check/answers.zip').body)) };
}

/** Checks a sound folder, which is changed just after its last file has been read. */
async function checkedWhile(change, way, metadata) {
  const world = oneWorker(way === 'a run' ? { archiveDeadline: AbortSignal.abort() } : {});
  const { bucket } = world;
  for (const [name, content] of rowsOf({ ...ONE, 'old.log': 'text:x' })) bucket.set(`inbox/t/${name}`, content);
  bucket.set('inbox/t/p8888.check', '', metadata);
  const set = (name, content) =>
    content ? bucket.set(`inbox/t/${name}`, content) : bucket.objects.delete(`inbox/t/${name}`);
  const reads = () => world.requests.filter((label) => label.startsWith('GET a range of inbox/t/1.')).length;
  world.before(/^(LIST inbox|PUT results)/, () => reads() > 1 && set(...change), Number.POSITIVE_INFINITY);
  await processDrop(world.service, { bucket: 'b', key: 'inbox/t/p8888.check', eventId: 'e' });
  if (way === 'a run') await world.finish();
  const { ok, cases, unchecked } = JSON.parse(bucket.objects.get('results/t/p8888.check/result.json').body);
  const named = [...cases, ...unchecked].filter((each) => /after the folder was listed/.test(JSON.stringify(each)));
  return { ok, named: named.flatMap(({ name, answerFile = [] }) => [name, answerFile].flat()) };
}

test.for(['one call', 'a run'])('a file that comes, changes or goes during %s is named', async (way) => {
  for (const change of [['2.in', inputOf(2)], ['1.in', inputOf(2)], ['1.out', '9'], ['1.out'], ['old.log']])
    expect(await checkedWhile(change, way)).toEqual({ ok: false, named: expect.arrayContaining([change[0]]) });
  for (const change of [['.x/2.in', '1'], ['new.log', '1'], ['old.log', 'y'], ['old.log'], ['s/p8888.check', '1']])
    expect(await checkedWhile(change, way, { ignore: '*.log' })).toEqual({ ok: true, named: [] });
});

test("an old dead letter leaves a newer request's run alone", async () => {
  const world = oneWorker({ archiveDeadline: AbortSignal.abort() });
  for (const [name, content] of rowsOf(ONE)) world.bucket.set(`inbox/t/${name}`, content);
  const request = { bucket: 'b', key: 'inbox/t/p8888.check', etag: world.bucket.set('inbox/t/p8888.check', '').etag };
  await processDrop(world.service, { ...request, eventId: 'new' });
  await giveUpObject(world.service, { ...request, eventId: 'old' });
  await world.finish();
  expect(JSON.parse(world.bucket.objects.get('results/t/p8888.check/result.json').body)).toMatchObject({ ok: true });
});

test('markers and requests are no members', async () => {
  const markers = { s_$folder$: 'text:', 's/p8888.check': 'text:7', 's/2.in': 'input:2' };
  const result = await checked({ ...ONE, ...markers, '': 'text:', s: 'text:', 's/': 'text:' });
  expect(result).toMatchObject({ ok: true, summary: { total: 2 }, skipped: [] });
});

test('keys that no disk allows stay distinct, and are harmless in answers.zip', async () => {
  const stems = ['a/b', 'a//b', 'a/./b', 'a\\b', 'a/%/b', '../x', '__/x', '/x', 'C:x', 'C_x'];
  const files = stems.flatMap((stem, k) => [
    [`${stem}.in`, `input:${k}`],
    [`${stem}.out`, `right:${k}`],
  ]);
  const { summary, unchecked, answers } = await checked(files);
  expect({ matches: summary.match, unchecked, answers: new Set(answers).size }).toEqual({
    matches: 10,
    unchecked: [],
    answers: 10,
  });
  expect(answers.filter((name) => /(^|\/)(\.+)?\/|\\|:/.test(name))).toEqual([]);
});

const refusal = (key, bytes) => refusalOf(new BucketLayout(), { bucket: 'b', key }, Buffer.from(bytes))?.message ?? '';

test.for([
  '',
  '1735000000',
  'see s3://b/docs/',
  's3://b/inbox/题 1',
  's3://b/inbox/题 1/',
  's3://b/inbox/题 1/ 2026/12/25',
  's3://b/inbox/题 1 1735000000\n2026/12/25',
  's3://b/inbox/题 1/p8888.check',
  '{"folder":"s3://b/inbox/题 1/","from":"s3://b/inbox/old/"}',
  Buffer.from('\ufeffs3://b/inbox/题 1/\r\n', 'utf16le'),
  Buffer.from('s3://b/inbox/\xcc\xe2 1/', 'latin1'),
])('the request %j is for the folder that it lies in', (bytes) => {
  expect(refusal('inbox/题 1/p8888.check', bytes)).toBe('');
});

test.for([
  's3://b/inbox/t2/',
  's3://b/inbox/t2',
  's3://b/inbox/t/sub/',
  's3://b/inbox/t (old)/',
  's3://b/inbox/',
  's3://other/inbox/t/',
  's3://b/team/inbox/t/',
  Buffer.from('\ufeffs3://b/inbox/u/', 'utf16le'),
])('the request %j was copied into t/', (bytes) => {
  expect(refusal('inbox/t/p8888.check', bytes)).toContain('copied');
});

test.for(['', 'jobs/', 'submitted/'])('inbox/%s cannot be checked as one set', (folder) => {
  expect(refusal(`inbox/${folder}p8888.check`, '')).toContain("everyone's files");
});

test.for([
  ['a broken gzip', Buffer.from('\x1f\x8bxx', 'latin1'), {}, true],
  ['words, under strict', 'please', { strict: 'true' }, true],
  ['an untidy input, under strict', inputOf(1).trim(), { strict: 'true' }, 'not-strict'],
  ['nothing, with a bad option', '', { complete: 'maybe' }, 'bad-option'],
  ['an input, with a bad option', inputOf(1), { strict: 'maybe' }, 'bad-option'],
  ['an input, with a bad option for sets', inputOf(1), { complete: 'maybe' }, 4],
])('a p8888.check that holds %s', async ([, body, metadata, expected]) => {
  const folder = newFolder(ONE);
  await folder.ask('e', body, metadata);
  const { ok, answer, error } = folder.result();
  expect(ok ?? answer ?? error.code).toBe(expected);
});

test('a duplicate event checks nothing again, and a new request does', async () => {
  const folder = newFolder(ONE);
  await folder.ask('first');
  folder.bucket.set('inbox/t/1.out', '9');
  await folder.ask('first');
  expect(folder.result().ok).toBe(true);
  await folder.ask('second');
  expect(folder.result().ok).toBe(false);
});

test('a new request gets a new run, and the older run may publish nothing', async () => {
  const folder = newFolder(ONE, { archiveDeadline: AbortSignal.abort() });
  await folder.ask('first');
  await folder.finish();
  await folder.ask('second');
  await folder.ask('third');
  await folder.finish(folder.runs[1]);
  expect({ runs: folder.runs.length, status: folder.result().status }).toEqual({ runs: 3, status: 'pending' });
  await folder.finish();
  expect(folder.result().ok).toBe(true);
  expect(folder.bucket.objects.get('results/t/p8888.check/result.json').info.metadata.check).toBe('run');
});

test('a folder whose time runs out gets a run, and an ignored file is never read', async () => {
  const deadline = new AbortController();
  const folder = newFolder({ ...ONE, 'old.in': 'text:x' }, { archiveDeadline: deadline.signal });
  folder.before(/^GET a range of inbox.t.1.in/, () => deadline.abort());
  await folder.ask('e', '', { ignore: 'old.in' });
  expect(folder.result().status).toBe('pending');
  expect(folder.requests.filter((label) => label.includes('old.in'))).toEqual([]);
});

test.for([
  [100, 48],
  [256 << 10, 3],
])('of objects of %d bytes, %d are read ahead', async ([bytes, ahead]) => {
  const folder = newFolder(Array.from({ length: 60 }, (_, k) => [`${k}.in`, Buffer.alloc(bytes)]));
  const source = folderSource(folder.service.store, { bucket: 'b', key: 'inbox/t/p8888.check' }, ARCHIVE_LIMITS);
  const reads = [];
  for await (const _ of source.read(await source.list()))
    reads.push(folder.requests.filter((label) => label.startsWith('GET')).length);
  expect(reads.slice(0, 3)).toEqual([ahead, ahead + 1, ahead + 2]);
});

test('a folder of too many objects is refused, and an empty object is a member', async () => {
  const { store } = newFolder({ '1.in': 'text:', '2.in': 'text:', 'a/': 'text:', 'b/': 'text:x' }).service;
  const list = (members) =>
    folderSource(store, { bucket: 'b', key: 'inbox/t/x' }, { ...ARCHIVE_LIMITS, members }).list();
  expect(await list(3)).toHaveLength(3);
  await expect(list(2)).rejects.toMatchObject({ code: 'too-large' });
});

test('an object that cannot be read is named, and a transient error fails the whole check', async () => {
  const folder = newFolder({ ...ONE, '2.in': 'input:2' });
  folder.refuse(/^GET a range of inbox.t.2/, new Error('down'), 1);
  await expect(folder.ask('e')).rejects.toThrow('down');
  folder.refuse(/^GET a range of inbox.t.2/, new Unreadable('archived-object'));
  await folder.ask('e');
  expect(folder.result().cases[1].error).toMatchObject({
    code: 'unreadable-file',
    message: expect.stringContaining('Glacier'),
  });
});
