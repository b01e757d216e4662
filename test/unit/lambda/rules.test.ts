// The rules of a drop, each in one chosen order of requests. The simulation tries the orders that nobody chose.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { processDrop } from '../../../lambda/service/drop.ts';
import { giveUpObject } from '../../../lambda/service/give-up.ts';
import { AccessDenied, Unreadable } from '../../../lambda/storage/store.ts';
import { tarOf, zipOf } from '../../support/archives.ts';
import { inputOf } from '../../support/sets.ts';
import { oneWorker } from './simulation/one-worker.ts';

const [ONE, TWO, BAD] = [inputOf(1), inputOf(2), '1 x\n'];
const ZIP = zipOf({ '1.in': ONE });
/** Too large to be held, so its directory takes a request of its own. */
const largeZip = (name) =>
  zipOf([
    [name, ONE],
    ['a.pdf', Buffer.alloc(5 << 20), { method: 0 }],
  ]);
const TAR = await tarOf({ '1.in': ONE });
const ALWAYS = Number.POSITIVE_INFINITY;
const count = ({ requests }, pattern) => requests.filter((label) => pattern.test(label)).length;

describe('a drop', () => {
  test('the first takes five requests, and publishes once', async () => {
    const world = oneWorker();
    await world.drop(ONE);
    expect(world.requests).toEqual([
      'GET inbox/x',
      'HEAD results/x/result.json',
      'PUT results/x/answer.out solved',
      'PUT results/x/result.json solved',
      'HEAD results/x/answer.out',
    ]);
    expect(world.published).toEqual(['inbox/x solved']);
    expect(world.result().source).toEqual({ key: 'inbox/x', etag: expect.any(String), bytes: ONE.length });
  });

  test('S3: events come at least once, so a duplicate writes nothing', async () => {
    const world = oneWorker();
    const event = await world.drop(ONE);
    await processDrop(world.service, event);
    expect(count(world, /^(PUT|DELETE)/)).toBe(2);
    expect(world.published.length).toBe(1);
  });

  test('S3: an ETag is of the body, so an equal result for a new upload still gets a new body', async () => {
    const world = oneWorker();
    const etags = new Set();
    for (let times = 0; times < 3; times++) etags.add((await world.drop(ONE)) && world.file('result.json').info.etag);
    expect(etags.size).toBe(3);
    expect(world.result().source.revision).toEqual(expect.stringMatching(/^\w{16}$/));
  });

  test('S3: each DELETE adds a marker in a versioned bucket, so only files that are there are deleted', async () => {
    const world = oneWorker();
    for (const body of [BAD, ONE, BAD]) await world.drop(body);
    expect(world.requests.filter((label) => label.startsWith('DELETE'))).toEqual(['DELETE results/x/answer.out']);
  });

  test('the options and the memory limit reach the solver, and a later deployment may solve what did not fit', async () => {
    const world = oneWorker({ memory: { bytes: 0, advice: String } });
    const event = await world.drop(ONE, { schedule: 'true' });
    expect(world.outcome()).toBe('not-enough-memory');
    await processDrop({ ...world.service, memory: undefined }, event);
    expect(world.result().schedule).toHaveLength(1);
    await processDrop(world.service, event);
    expect(world.outcome()).toBe('solved');
  });

  test.for([
    ['a self-extracting zip', Buffer.concat([Buffer.alloc(9000, 'MZ\0'), ZIP]), 'solved', true],
    ['a short one', Buffer.concat([Buffer.from('MZ\0'), ZIP]), 'solved', true],
    ['a cut gzip', gzipSync(ONE).subarray(0, 15), 'bad-gzip', false],
    ['a zip inside gzip', gzipSync(ZIP, { level: 0 }), 'unsupported-archive', false],
    ['a 7z that stores a zip', Buffer.concat([Buffer.from('377abcaf271c', 'hex'), ZIP]), 'unsupported-archive', false],
    ['a long input', ONE + ' '.repeat(9000), 'solved', false],
    ['a short malformed input', BAD, 'not-an-integer', false],
  ])('%s', async ([, body, outcome, isReadAgain]) => {
    const world = oneWorker();
    await world.drop(body);
    expect(world.outcome()).toEqual(outcome);
    expect(count(world, /range/) > 0).toEqual(isReadAgain);
  });

  test('an object that is gone gets no result, and one that keeps changing is left to a retry', async () => {
    const world = oneWorker();
    await processDrop(world.service, { bucket: 'b', key: 'inbox/x' });
    expect(world.files()).toEqual([]);
    world.before(/range/, () => world.upload(largeZip(`${world.bucket.seconds}.in`)), ALWAYS);
    await expect(world.drop(largeZip('0.in'))).rejects.toThrow('The object keeps changing');
    expect(count(world, /^GET inbox/)).toBe(5);
  });

  test.for([
    ['a small zip', ZIP, 0],
    ['a tar.gz', gzipSync(TAR), 0],
    ['a large zip', largeZip('1.in'), 1],
    ['a large input', ONE.replace('\n', ' '.repeat(9 << 20)), 1],
  ])('%s is downloaded once', async ([, body, ranges]) => {
    const world = oneWorker();
    await world.drop(body);
    expect({ outcome: world.outcome(), ranges: count(world, /range/) }).toEqual({ outcome: 'solved', ranges });
  });

  test('a first drop that finds a side file looks again, and replaces it only if it has no result', async () => {
    const world = oneWorker();
    world.bucket.set('results/x/answer.out', 'left by a worker that was killed');
    await world.drop(ONE);
    expect({ answer: String(world.file('answer.out').body), looks: count(world, /HEAD .*result.json/) }).toEqual({
      answer: '4\n',
      looks: 2,
    });
  });

  test('an error of storage is thrown at once, and is never a result', async () => {
    for (const [pattern, body] of [
      [/^GET/, ONE],
      [/range/, largeZip('1.in')],
      [/^HEAD/, ONE],
      [/answer.out/, ONE],
    ]) {
      const world = oneWorker();
      world.refuse(pattern, new Error('S3 failed'), 1);
      await expect(world.drop(body)).rejects.toThrow('S3 failed');
      expect(world.files()).toEqual([]);
    }
  });
});

describe('a race', () => {
  test("an older upload's result never replaces a newer one's", async () => {
    for (const request of [/HEAD results/, /PUT .*answer/, /PUT .*result/]) {
      const world = oneWorker();
      world.before(request, () => world.drop(TWO));
      await world.drop(ONE);
      expect(world.result().answer).toBe(5);
      expect(String(world.file('answer.out').body)).toBe('5\n');
      expect(world.published.length).toBe(1);
    }
  });

  test.for([
    ['answer.out', ONE],
    ['report.csv', ZIP],
  ])('a first drop notices that its %s has been deleted or replaced', async ([name, body]) => {
    const key = `results/x/${name}`;
    for (const harm of [
      (bucket) => bucket.objects.delete(key),
      (bucket) => bucket.set(key, 'stale', { stamp: 'other' }),
    ]) {
      const world = oneWorker();
      world.before(/PUT .*result.json/, () => harm(world.bucket));
      await world.drop(body);
      expect(String(world.file(name).body)).toMatch(/4/);
      expect(world.file(name).info.metadata).toEqual(world.file('result.json').info.metadata);
    }
  });

  test.for([{ status: 'failed' }, { run: 'another' }, { incomplete: 'true' }])(
    'a side file of the same upload is replaced if it has %j',
    async (changes) => {
      const world = oneWorker();
      const event = await world.drop(ZIP);
      world.bucket.set('results/x/report.csv', 'stale', { ...world.file('report.csv').info.metadata, ...changes });
      await processDrop(world.service, event);
      expect(String(world.file('report.csv').body)).toContain('1.in');
    },
  );

  test('a result that changes while a side file is made from it is read again', async () => {
    const world = oneWorker();
    const event = await world.drop(ONE);
    world.bucket.objects.delete('results/x/answer.out');
    world.before(/range of results/, () => world.drop(TWO));
    await processDrop(world.service, event);
    expect(String(world.file('answer.out').body)).toBe('5\n');
  });

  test("a first rejection removes a loser's side file", async () => {
    const world = oneWorker();
    world.bucket.set('results/x/answer.out', '4\n', { stamp: 'other' });
    await world.drop(BAD);
    expect(world.files()).toEqual(['result.json']);
  });

  test('a side file of the first release, which has no metadata, is kept beside its result', async () => {
    const world = oneWorker();
    const event = await world.drop(ONE);
    world.bucket.set('results/x/answer.out', 'as it was');
    await processDrop(world.service, event);
    expect(String(world.file('answer.out').body)).toBe('as it was');
  });

  test('a write whose reply was lost is counted once, and reconciled', async () => {
    const world = oneWorker();
    world.before(/PUT .*result.json/, (write) => write());
    await world.drop(ONE);
    expect(world.published).toEqual(['inbox/x solved']);
    expect(count(world, /HEAD .*report.csv/)).toBe(1);
  });

  test.for([
    [/PUT .*result.json/, 'results/x/result.json'],
    [/HEAD .*report.csv/, 'results/x/report.csv'],
  ])('a worker that loses eight times at %s leaves the rest to a retry', async ([request, key]) => {
    const world = oneWorker();
    await world.drop(BAD);
    world.before(request, () => world.bucket.set(key, String(world.requests.length), { stamp: 'other' }), ALWAYS);
    await expect(world.drop(ONE)).rejects.toThrow('The result keeps changing');
    expect(count(world, request)).toBe(8);
  });

  test('a denied DELETE does not keep the old result, and is thrown so that it is tried again', async () => {
    const world = oneWorker();
    await world.drop(ONE);
    world.refuse(/DELETE/, new AccessDenied());
    await expect(world.drop(BAD)).rejects.toThrow(AccessDenied);
    expect(world.outcome()).toBe('not-an-integer');
  });
});

describe('an object that cannot be read', () => {
  test('S3: HEAD succeeds where GET lacks kms:Decrypt. Two denials may be transient, and three are final', async () => {
    for (const [denials, outcome] of [
      [2, 'solved'],
      [3, 'kms-access-denied'],
    ]) {
      const world = oneWorker();
      world.refuse(/^GET/, new AccessDenied(), denials);
      await world.drop(ONE);
      expect(world.outcome()).toBe(outcome);
    }
  });

  test('a refusal is not blamed on an upload that came after it, or on one that has gone', async () => {
    for (const [change, outcome] of [
      [(world) => world.upload(TWO), 'solved'],
      [(world) => world.remove(), undefined],
    ]) {
      const world = oneWorker();
      world.before(/HEAD inbox/, () => count(world, /^GET/) === 3 && change(world), 3);
      await world.drop(ONE, {}, 'archived-object');
      expect(world.published).toEqual(outcome ? [`inbox/x ${outcome}`] : []);
    }
  });

  test('S3: with SSE-C even HEAD fails, and the result still names the event', async () => {
    const world = oneWorker();
    await world.drop(ONE);
    const { etag } = await world.drop(TWO, {}, 'sse-c-encrypted');
    expect([world.result(), world.files()]).toMatchObject([
      { error: { code: 'sse-c-encrypted' }, source: { etag, bytes: 0 } },
      ['result.json'],
    ]);
  });
});

describe('giving up', () => {
  test('an upload with no result is failed, also by an event with no ETag, and a later delivery mends that', async () => {
    for (const changes of [{}, { etag: undefined }]) {
      const world = oneWorker();
      await world.drop(ONE);
      const event = { ...world.upload(TWO), ...changes };
      await giveUpObject(world.service, event);
      expect(world.outcome()).toBe('gave-up');
      expect(world.files()).toEqual(['result.json']);
      expect(world.requeued).toEqual([]);
      await processDrop(world.service, event);
      expect(world.result().answer).toBe(5);
    }
  });

  test.for([ONE, BAD])('a good result is never replaced by `failed` %#', async (body) => {
    const world = oneWorker();
    await giveUpObject(world.service, await world.drop(body));
    expect(world.published).toHaveLength(1);
  });

  test('a newer upload is queued again and not failed, and one that has gone gets nothing', async () => {
    const world = oneWorker();
    const older = world.upload(ONE);
    const { etag } = world.upload(TWO);
    await giveUpObject(world.service, older);
    world.remove();
    await giveUpObject(world.service, older);
    expect([world.files(), world.requeued]).toMatchObject([[], [{ etag }]]);
  });

  test('three denials of HEAD are final here, and any other error is thrown', async () => {
    for (const [denials, outcome] of [
      [2, 'gave-up'],
      [ALWAYS, 'access-denied'],
    ]) {
      const world = oneWorker();
      world.refuse(/HEAD inbox/, new AccessDenied(), denials);
      await giveUpObject(world.service, world.upload(ONE));
      expect(world.outcome()).toBe(outcome);
    }
    const world = oneWorker();
    world.refuse(/HEAD inbox/, new Error('S3 failed'), 1);
    await expect(giveUpObject(world.service, world.upload(ONE))).rejects.toThrow('S3 failed');
  });

  test('an upload that has become unreadable keeps its own good result, and no other', async () => {
    const outcomeAfter = async (first, last) => {
      const world = oneWorker();
      await first(world);
      world.refuse(/HEAD inbox/, new Unreadable('access-denied'));
      await giveUpObject(world.service, world.upload(last));
      return [world.outcome(), world.requeued.length];
    };
    expect(await outcomeAfter((world) => world.drop(ONE), ONE)).toEqual(['solved', 0]);
    expect(await outcomeAfter((world) => world.drop(ONE), TWO)).toEqual(['access-denied', 0]);
    expect(await outcomeAfter((world) => giveUpObject(world.service, world.upload(ONE)), ONE)).toEqual([
      'access-denied',
      0,
    ]);
  });
});
