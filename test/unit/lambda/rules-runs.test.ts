// The rules for archives: which get a run, and what a run may publish.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { processDrop } from '../../../lambda/service/drop.ts';
import { giveUpObject, giveUpRun } from '../../../lambda/service/give-up.ts';
import { examineShard, planRun, summariseRun } from '../../../lambda/service/runs.ts';
import { tarForRun, tarOf, zipForRun, zipOf } from '../../support/archives.ts';
import { inputOf, setAsZip } from '../../support/sets.ts';
import { oneWorker } from './simulation/one-worker.ts';

const SET = { '1.in': inputOf(1), '1.out': '4' };
const REPORTS = ['answers.zip', 'report.csv', 'report.html', 'result.json'];
const inRuns = () => oneWorker({ archiveDeadline: AbortSignal.abort() });
const empties = (count) => Array.from({ length: count }, (_, k) => [`d/.${k}`, '']);

/** Each input is a shard, since it is followed by a member that declares a shard's size. */
const zipOfShards = (count) =>
  zipOf(
    Array.from({ length: count }, (_, k) => [
      [`${k}.in`, inputOf(k), { method: 0 }],
      [`.${k}`, '', { method: 0, bytes: 250 << 20 }],
    ]).flat(),
  );

describe('one call or a run', () => {
  test.for([
    ['a small zip', () => zipOf(SET), 'solved'],
    ['a small tar', () => tarOf(SET), 'solved'],
    ['a cut zip', () => zipOf(SET).subarray(0, 50), 'bad-archive'],
    ['a zip of more than a shard', () => zipForRun(SET), 'pending'],
    ['a tar of too many members', () => tarForRun(SET), 'pending'],
    [
      'links that make too many members',
      () =>
        setAsZip([
          ['1.in', 'input:1'],
          ...empties(100).map(([name]) => [name, 'text:']),
          ...Array.from({ length: 50 }, (_, k) => [`l${k}`, 'link:d']),
        ]),
      'pending',
    ],
  ])('%s', async ([, pack, outcome]) => {
    const world = oneWorker();
    await world.drop(await pack());
    expect(world.outcome()).toEqual(outcome);
    expect(world.runs.length).toEqual(Number(outcome === 'pending'));
    if (outcome === 'solved') {
      expect(world.files()).toEqual(REPORTS);
      expect(world.file('result.json').info.metadata.run).toBe('none');
    }
  });

  test('a case that does not fit the memory needs a run, where it is rejected if it still does not', async () => {
    const world = oneWorker({ memory: { bytes: 0, advice: String } });
    await world.drop(zipOf(SET));
    expect(world.outcome()).toBe('pending');
    await world.finish();
    expect(world.result().cases[0].error.code).toBe('not-enough-memory');
  });

  test('a damaged member needs none', async () => {
    const world = oneWorker();
    await world.drop(zipOf([['1.in', inputOf(1), { crc: 1 }]]));
    expect(world.result().cases[0].error.code).toBe('bad-member');
  });

  test.for([zipOf, tarOf])('an archive gets a run once the deadline has passed %#', async (pack) => {
    const deadline = new AbortController();
    const world = oneWorker({ archiveDeadline: deadline.signal });
    world.before(/GET inbox/, () => deadline.abort());
    await world.drop(await pack(SET));
    expect(world.outcome()).toBe('pending');
  });

  test.for([oneWorker, inRuns])('strict, audit and ignore hold either way %#', async (newWorld) => {
    const world = newWorld();
    const files = { ...SET, '2.in': inputOf(2).trim(), 'old/9.out': '9' };
    await world.drop(gzipSync(await tarOf(files)), { strict: 'true', audit: 'true', ignore: 'old,none' });
    if (world.runs.length > 0) await world.finish();
    expect(world.result()).toMatchObject({
      cases: [{ verdict: 'match', audit: { subtask: 1 } }, { error: { code: 'not-strict' } }],
      skipped: [{ name: 'old/9.out', ignored: true }],
      warnings: [{ code: 'unused-ignore' }],
    });
    await world.drop(zipOf(files), { ignore: '%' });
    expect(world.outcome()).toBe('bad-ignore');
  });
});

describe('starting a run', () => {
  test('a first drop takes four requests, and a duplicate starts no other run', async () => {
    const world = inRuns();
    const event = await world.drop(zipOf(SET));
    expect(world.requests).toEqual([
      'GET inbox/x',
      'HEAD results/x/result.json',
      'PUT results/x/result.json pending',
      'start',
    ]);
    await processDrop(world.service, event);
    await world.finish();
    await processDrop(world.service, event);
    expect(world.runs).toEqual([world.runs[0], world.runs[0]]);
    expect(world.published).toEqual(['inbox/x pending', 'inbox/x solved']);
  });

  test('Step Functions: a name is reserved for 90 days, so the same file dropped again gets a new one', async () => {
    const world = inRuns();
    const event = await world.drop(zipOf(SET));
    await giveUpRun(world.service, world.runs[0], 'TIMED_OUT');
    await processDrop(world.service, event);
    expect(world.outcome()).toBe('run-timed-out');
    await processDrop(world.service, { ...event, eventId: 'again' });
    expect(world.outcome()).toBe('pending');
    expect(new Set(world.runs.map(({ id }) => id)).size).toBe(2);
  });

  test('a `pending` that loses a race is published under a new id, and only the id that stands is started', async () => {
    const world = inRuns();
    const event = world.upload(zipOf(SET));
    world.before(/PUT .*pending/, () => giveUpObject(world.service, event));
    await processDrop(world.service, event);
    expect(world.runs.map(({ id }) => id)).toEqual([world.file('result.json').info.metadata.run]);

    // The stale file makes the second event's worker look at the result again.
    world.before(/HEAD .*answer.out/, async () => {
      await processDrop(world.service, { ...event, eventId: 'third' });
      world.bucket.set('results/x/answer.out', '', { stamp: 'other' });
    });
    await processDrop(world.service, { ...event, eventId: 'second' });
    expect(world.runs.map(({ eventId }) => eventId)).toEqual([event.eventId, 'third']);
  });

  test('a run is started for the upload that `pending` names, and not for one that was read before it', async () => {
    for (const first of [zipOf({ 'old.in': inputOf(1) }), inputOf(1)]) {
      const world = inRuns();
      const event = world.upload(first);
      let etag = '';
      world.before(/HEAD results/, async () => {
        ({ etag } = world.upload(zipOf(SET)));
        await processDrop(world.service, event);
      });
      await processDrop(world.service, event);
      expect(world.runs.map(({ upload }) => upload.etag)).toEqual([etag, etag]);
    }
  });

  test('a delivery that dies before the start leaves it to the next, and the last to `give-up`', async () => {
    const world = inRuns();
    const event = world.upload(zipOf(SET));
    world.refuse(/start/, new Error('killed'), 2);
    for (const _ of [1, 2]) await expect(processDrop(world.service, event)).rejects.toThrow('killed');
    await giveUpObject(world.service, { ...event, etag: 'older', eventId: 'another' });
    expect(world.outcome()).toBe('pending');
    await giveUpObject(world.service, { ...event, etag: 'older' });
    expect(world.outcome()).toBe('gave-up');
  });
});

describe('a run', () => {
  test('shares a zip out in shards, keeps its lists in S3, and reads no ignored member', async () => {
    const world = inRuns();
    await world.drop(zipOfShards(20), { ignore: '0.in' });
    const shards = await world.finish();
    expect(shards.length).toBeGreaterThan(16);
    expect(world.result().summary.solved).toBe(19);
    expect(world.files()).toEqual(REPORTS);
    const work = (name) => world.bucket.objects.get(`p8888-work/runs/${world.runs[0].id}/${name}.json`);
    expect(JSON.parse(work('findings-0').body)[0].kind).toBe('ignored');
    expect(work(`members-${shards.length}`)).toEqual(undefined);
    await expect(examineShard(world.service, world.runs[0], 99)).rejects.toThrow('no shard 99');
  });

  test.for([
    [zipOf({}), 'no-inputs'],
    [zipOf(SET).subarray(0, 50), 'bad-archive'],
  ])('with no shard says why %#', async ([zip, outcome]) => {
    const world = inRuns();
    await world.drop(zip);
    expect(await world.finish()).toEqual([]);
    expect(world.outcome()).toEqual(outcome);
  });

  test('marks the cases of a lost shard. `failed` does not replace that, and a whole result does', async () => {
    const world = inRuns();
    const event = await world.drop(zipOfShards(3));
    await world.finish(undefined, [0]);
    await giveUpRun(world.service, world.runs[0], 'FAILED');
    await giveUpObject(world.service, event);
    expect(world.result().summary.failed).toBeGreaterThan(0);
    expect(world.file('result.json').info.metadata.incomplete).toBe('true');
    await world.finish();
    expect(world.result().ok).toBe(true);
    expect(String(world.file('report.csv').body)).toEqual(expect.not.stringContaining('failed'));
  });

  test.for([() => tarOf(SET), () => zipOf({ 'notes.log': 'x' })])(
    'does not say "no inputs" when they may have been in the lost shard %#',
    async (pack) => {
      const world = inRuns();
      await world.drop(await pack());
      await world.finish(undefined, [0]);
      expect(world.outcome()).toBe('shard-failed');
      expect(world.file('result.json').info.metadata.incomplete).toEqual(undefined);
    },
  );

  test('fails only the result that waits for it, but may solve any of its upload', async () => {
    const world = inRuns();
    const event = await world.drop(zipOf(SET));
    await processDrop(world.service, { ...event, eventId: 'again' });
    await giveUpRun(world.service, world.runs[0], 'ABORTED');
    expect(world.outcome()).toBe('pending');
    await world.finish(world.runs[0]);
    expect(world.outcome()).toBe('solved');
  });

  test('leaves a newer upload to its own run, and queues it again', async () => {
    for (const end of [
      (world) => summariseRun(world.service, world.runs[0], 1),
      (world) => giveUpRun(world.service, world.runs[0], 'FAILED'),
    ]) {
      const world = inRuns();
      await world.drop(zipOf(SET));
      await planRun(world.service, world.runs[0]);
      const { etag } = world.upload(zipOf({ '2.in': inputOf(2) }));
      await examineShard(world.service, world.runs[0], 0);
      expect(await planRun(world.service, world.runs[0])).toEqual([]);
      await end(world);
      expect([world.outcome(), world.requeued]).toMatchObject(['pending', [{ etag }]]);
    }
  });

  test('whose archive is deleted ends as `deleted`, and is counted once', async () => {
    const world = inRuns();
    await world.drop(zipOf(SET));
    world.remove();
    world.before(/PUT .*result.json failed/, () => giveUpRun(world.service, world.runs[0], 'FAILED'));
    await world.finish();
    expect(world.outcome()).toBe('deleted');
    expect(world.published).toEqual(['inbox/x pending', 'inbox/x deleted']);
    expect(world.file('result.json').info.metadata).toMatchObject({ status: 'failed', run: world.runs[0].id });
  });

  test('`deleted` does not replace the result of an upload that comes meanwhile', async () => {
    const world = inRuns();
    await world.drop(zipOf(SET));
    world.remove();
    world.before(/PUT .*result.json/, () => world.drop(inputOf(1)));
    await world.finish();
    expect(world.outcome()).toBe('solved');
  });

  test("keeps the reports that it has just written while a duplicate event reconciles, but not another run's", async () => {
    const world = inRuns();
    const event = await world.drop(zipOf(SET));
    world.bucket.set('results/x/report.csv', '', { run: world.runs[0].id });
    world.bucket.set('results/x/report.html', '', { run: 'another' });
    await processDrop(world.service, event);
    expect(world.files()).toEqual(['report.csv', 'result.json']);
  });
});

test.for([
  [0, (250 << 20) + inputOf(0).length],
  [1, Number.MAX_SAFE_INTEGER],
])('what shard 0 has unpacked counts towards the limit only for others: shard %d marks %d', async ([shard, bytes]) => {
  const world = inRuns();
  await world.drop(zipOfShards(2));
  const [run] = world.runs;
  await planRun(world.service, run);
  const done = `p8888-work/runs/${run.id}/progress/done`;
  world.bucket.set(`${done}-0-${200 * 2 ** 30}`, '');
  await examineShard(world.service, run, shard);
  expect([...world.bucket.objects.keys()]).toContain(`${done}-${shard}-${bytes}`);
});

test('a shard that meets a transient error fails, so that it is tried again', async () => {
  const world = inRuns();
  await world.drop(zipOf(SET));
  await planRun(world.service, world.runs[0]);
  world.refuse(/^PUT .*findings/, new Error('down'));
  await expect(examineShard(world.service, world.runs[0], 0)).rejects.toThrow('down');
});

test("a large zip's members come from its first download, and only its end is asked for again", async () => {
  const world = oneWorker();
  const padded = (k) => [`${k}.in`, inputOf(k) + ' '.repeat(2 << 20), { method: 0 }];
  await world.drop(zipOf([1, 2, 3].flatMap((k) => [padded(k), [`${k}.out`, `${3 + k}`]])));
  expect(world.result().summary.match).toBe(3);
  expect(world.requests.filter((label) => label.startsWith('GET'))).toEqual(['GET inbox/x', 'GET a range of inbox/x']);
});
