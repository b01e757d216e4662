// The command on a Node that has no WebAssembly, or little memory.
import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inProject, SAMPLE_2 } from '../../support/cases.ts';

test('falls back to the reference solver without WebAssembly, and says so once', () => {
  const sample = inProject('examples/2.in');
  const args = ['--jitless', inProject('dist/cli/main.cjs'), 'solve', sample, sample];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout).toBe(`${sample}: 15\n`.repeat(2));
  expect(stderr.match(/WebAssembly cannot be used/g)).toHaveLength(1);
});

/** Gzip members can be joined, so a small file can unpack to any size. */
const bomb = (start, filler) =>
  Buffer.concat([gzipSync(start), ...Array(200).fill(gzipSync(Buffer.alloc(16 << 20, filler)))]);

test.for([
  ['a huge header', () => bomb('30000 30000\n', '1 '), 'too-large', '100,000,000'],
  ['an endless token', () => bomb('1 1\n', '7'), 'token-too-long', '64'],
  ['endless numbers', () => bomb(SAMPLE_2, '1 '), 'too-many-numbers', 'extra number'],
  ['endless blanks', () => bomb('10000 10000\n', ' '), 'too-large', '16 MiB'],
  ['an endless title', () => bomb('', 'x'), 'too-large', '16 MiB'],
])('%s is refused in little memory', ([, input, code, limit]) => {
  const args = [
    '--max-old-space-size=32',
    '--import',
    inProject('tools/bench/report-peak.ts'),
    inProject('dist/cli/main.cjs'),
    'solve',
    '--json',
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    input: input(),
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect([status, JSON.parse(stdout).error]).toMatchObject([1, { code, message: expect.stringContaining(limit) }]);
  expect(Number(stderr)).toBeLessThan(190);
});
