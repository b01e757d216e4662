// Inputs at the size limits.

import { expect, test } from 'vitest';
import { solve } from '../../core/index.ts';
import { LIMITS } from '../../core/input/limits.ts';
import { generateLines } from '../../tools/bench/generate.ts';
import { checkLarge, LARGE } from '../support/large.ts';
import { uniformAnswers } from '../support/statement.ts';

test.for(LARGE.slice(1))('large: $n × $m, seed $seed', checkLarge);

test.for([
  [30_000, 3333, 10_000],
  [3333, 30_000, -10_000],
  [10_001, 9999, 10_000],
])('the audit of %i × %i of the value %i, with the greatest costs, stays within 32 bits', async ([n, m, value]) => {
  async function* lines() {
    for (const line of generateLines({ n, m, seed: 1, low: value, high: value, maxCost: 0 })) {
      yield line.length === '0 0 0 0\n'.length ? '10000 10000 10000 10000\n' : line;
    }
  }
  expect((await solve(lines(), { audit: true })).audit.misreadings).toEqual(uniformAnswers(n, m, value));
});

test.for([',', '""', '\u3000', '\u200b', '``` ', ',\r\n', '\x1a'])(
  'over 16 MiB of %j after a number is refused',
  async (filler) => {
    const gap = Buffer.alloc(
      Buffer.byteLength(filler) * Math.ceil((LIMITS.bytesBetweenNumbers + 9) / Buffer.byteLength(filler)),
      filler,
    );
    const error = await solve(Buffer.concat([Buffer.from('1 1 '), gap, Buffer.from(' 1 1 1 0 0 0 0')])).catch(
      (thrown) => thrown,
    );
    expect(error).toMatchObject({ code: 'too-large', line: 1, column: 4, message: expect.stringContaining('16 MiB') });
  },
);

test('text past 2 GiB is refused, although it never goes 16 MiB without a number', async () => {
  const part = Buffer.alloc(15 << 20, ' ').fill('1', 0, 1);
  async function* parts() {
    yield '99 99\n';
    for (let count = 0; count < 200; count++) yield part;
  }
  await expect(solve(parts())).rejects.toMatchObject({ code: 'too-large', message: expect.stringContaining('2 GiB') });
});
