// What makes the command quick must change no result.
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { naturally } from '../../core/test-set/natural-order.ts';
import { examineInThreads } from '../../core/test-set/shards.ts';

test('names are in the order that Intl.Collator gives', () => {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...'0019aAbZ_-./ 测试') },
    { weight: 3, arbitrary: fc.string({ maxLength: 2 }) },
    { weight: 1, arbitrary: fc.constantFrom('１', '\u0301', 'é', '9007199254740993', '٣') },
  );
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  return fc.assert(
    fc.property(text, text, text, (start, x, y) => {
      expect(Math.sign(naturally(start + x, start + y))).toBe(compare(start + x, start + y));
    }),
    { numRuns: 20_000 },
  );
});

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
  expect(findings).toEqual(members);
  expect(shares.length).toBe(9);
  expect(shares.at(-1)).toBe(1);
  expect(threads[2].stop.mock.calls.length).toBe(1);
});
