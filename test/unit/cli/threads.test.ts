// What makes the command quick must change no result.
import { deflateRawSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { inflateHere } from '../../../cli/inflate.ts';
import { chunksOf, collect } from '../../../core/bytes/chunks.ts';
import { inflate } from '../../../core/bytes/platform.ts';
import { examineInThreads } from '../../../core/test-set/shards.ts';

test('inflating on the calling thread gives what the stream gives, for sound, cut and damaged data', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ minLength: 1 }),
      fc.nat(60_000),
      fc.constantFrom('sound', 'cut', 'damaged', 'padded'),
      fc.nat(),
      fc.nat(300_000),
      async (word, times, harm, place, declared) => {
        const whole = deflateRawSync(word.repeat(times));
        const at = place % whole.length;
        if (harm === 'damaged') whole[at] ^= 0x55;
        const parts = [
          whole.subarray(0, at),
          harm === 'cut' ? [] : whole.subarray(at),
          harm === 'padded' ? [7, 7] : [],
        ];
        const [ours, theirs] = await Promise.all(
          [inflateHere, inflate].map((inflater) =>
            collect(
              inflater(
                chunksOf(...parts.map((part) => Buffer.from(part))),
                'deflate',
                (isCut) => `cut: ${isCut}`,
                declared,
              ),
            )
              .then((bytes) => Buffer.from(bytes).toString('latin1'))
              .catch(String),
          ),
        );
        expect(ours).toBe(theirs);
      },
    ),
    { numRuns: 150 },
  ));

test('findings keep their order, and nobody waits for a thread that is not ready', async () => {
  const members = Array.from({ length: 9 }, (_, at) => ({ name: `${at}.in`, bytes: 30e6 }));
  const slow = (milliseconds) => ({ examine: (shard) => new Promise((done) => setTimeout(done, milliseconds, shard)) });
  const threads = [slow(9), slow(1), { ready: new Promise(() => {}), stop: vi.fn() }];
  const shares = [];
  const findings = await examineInThreads(
    members,
    3,
    (index) => threads[index],
    (share) => shares.push(share),
  );
  expect([findings, shares.length, shares.at(-1), threads[2].stop.mock.calls.length]).toEqual([members, 9, 1, 1]);
});
