import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../local/offline.ts';
import { verdictsOf } from '../support/archives.ts';
import { scratchFolder } from '../support/cases.ts';
import { p8888 } from '../support/command.ts';
import { setAsFolder } from '../support/sets.ts';
import { cloudForTests } from '../support/suite.ts';

const cloud = await cloudForTests();

test('submit takes a folder of over 4 GB', { timeout: 600_000 }, async () => {
  const files = { '1.in': 'input:1', '1.out': 'right:1', '2.mp4': 'text:', '3.in': 'input:3', '3.out': 'wrong:3' };
  const folder = setAsFolder(
    files,
    scratchFolder((remove) => onTestFinished(remove)),
  );
  truncateSync(join(folder, '2.mp4'), 2 ** 32 + 5);
  const { stdout } = await p8888(['submit', folder, '--bucket', 'p8888', '--json'], {
    env: offlineEnv(cloud.endpoint),
  });
  const result = JSON.parse(stdout);
  expect([verdictsOf(result), result.skipped[0].name]).toEqual([{ '1.in': 'match', '3.in': 'mismatch' }, '2.mp4']);
  expect(cloud.executions.names.size).toBe(1);
});
