import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { manyCases, verdictsOf } from '../support/archives.ts';
import { scratchFolder } from '../support/cases.ts';
import { p8888 } from '../support/command.ts';
import { rowsOf, setAsFolder } from '../support/sets.ts';
import { cloudForTests } from '../support/suite.ts';

const cloud = await cloudForTests();

test('submit takes a folder of over 4 GB, and does not send its video', { timeout: 600_000 }, async () => {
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
  expect(verdictsOf(result)).toEqual({ '1.in': 'match', '3.in': 'mismatch' });
  expect(result.skipped[0].name).toBe('2.mp4');
  expect(result.source.bytes).toBeLessThan(1000);
});

test('50,000 members take few requests and a small state, and only working files are written beside the results', async () => {
  expect((await cloud.drop('many.zip', manyCases(25_000))).summary.match).toBe(25_000);
  expect(cloud.proxy.calls.length).toBeLessThan(130);
  expect(cloud.executions.largestState).toBeLessThan(2000);
  const reads = cloud.proxy.calls.filter(
    ({ caller, key, method }) => caller !== 'drop' && key === 'inbox/many.zip' && method === 'GET',
  );
  expect(reads.filter(({ range, ifMatch }) => range && ifMatch)).toEqual(reads);
  const written = cloud.proxy.calls.filter(({ method }) => method === 'PUT').map(({ key }) => key);
  expect(
    written.filter(
      (key) => !/^(results\/many.zip\/|p8888-work\/runs\/[\w-]+\/([\w-]+\.json|progress\/[\w-]+)$)/.test(key),
    ),
  ).toEqual([]);
});

test("a folder's listing of several pages is followed to its end", async () => {
  for (let k = 0; k < 1100; k++) await cloud.put(`inbox/many/a${k}/`, '');
  for (const [name, content] of rowsOf({ 'z.in': 'input:1', 'z.out': 'wrong:1' }))
    await cloud.put(`inbox/many/${name}`, content);
  expect(verdictsOf(await cloud.drop('many/p8888.check', ''))).toEqual({ 'z.in': 'mismatch' });
});
