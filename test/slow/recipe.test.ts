// The docs' bash scripts, with the real AWS CLI. Needs Debian's awscli and jq.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { zipForRun } from '../support/archives.ts';
import { inProject, SAMPLE_2, scratchFolder } from '../support/cases.ts';
import { setAsFolder } from '../support/sets.ts';
import { ALWAYS, cloudForTests, intercept } from '../support/suite.ts';

const cloud = await cloudForTests();

const scriptIn = (page, word) =>
  readFileSync(inProject(`docs/${page}`), 'utf8')
    .match(/(?<=```bash\n).*?(?=```)/gs)
    .find((block) => block.includes(word))
    .replace(/(?<![$\w])BUCKET(?!=)|your-bucket/g, 'p8888');

const run = (script, cwd = scratchFolder(onTestFinished)) =>
  promisify(execFile)('bash', ['-ec', `aws() { command aws --endpoint-url ${cloud.endpoint} "$@"; }\n${script}`], {
    cwd,
    env: { ...offlineEnv(cloud.endpoint), AWS_DEFAULT_REGION: 'us-east-1' },
  });

test("the folder's recipe sees a fault of the same size in an old file, and a test that was removed", async () => {
  const cwd = scratchFolder(onTestFinished);
  const inTests = (name) => join(cwd, 'examples/tests', name);
  cpSync(inProject('examples'), join(cwd, 'examples'), { recursive: true });
  const check = async () => ({
    status: await run(scriptIn('usage.md', 'p8888.check'), cwd).then(
      () => 0,
      ({ code }) => code,
    ),
    summary: JSON.parse(readFileSync(join(cwd, 'result.json'))).summary,
  });
  expect(await check()).toMatchObject({ status: 0, summary: { match: 3 } });
  writeFileSync(inTests('2.out'), '17\n');
  utimesSync(inTests('2.out'), 1, 1);
  expect(await check()).toMatchObject({ status: 1, summary: { match: 2, mismatch: 1 } });
  for (const name of ['2.in', '2.out']) rmSync(inTests(name));
  for (const ending of ['in', 'out']) renameSync(inTests(`3.${ending}`), inTests(`Worst.${ending}`));
  expect(await check()).toMatchObject({ status: 0, summary: { total: 2, match: 2 } });
  expect((await cloud.list('results/.sets/tests/')).filter((key) => !key.startsWith('p8888.check/'))).toEqual([]);
});

test('it lists each failed result, and retries it with its options', async () => {
  intercept(cloud, { method: 'PUT', key: "坏 it's+1.in/answer.out" }, 'forbidden', ALWAYS);
  intercept(cloud, { caller: 'shard', method: 'PUT', key: '-0.json' }, 'forbidden', ALWAYS);
  const sound = await cloud.drop('sound.in', SAMPLE_2);
  await cloud.drop("坏 it's+1.in", SAMPLE_2, { schedule: 'true' });
  await cloud.drop('set.zip', zipForRun({ '1.in': SAMPLE_2 }));
  cloud.proxy.decide = () => undefined;

  const { stdout } = await run(scriptIn('operations.md', 'failed.txt'));
  await cloud.quiet();
  expect(stdout.trim().split('\n').sort()).toEqual(['inbox/set.zip', "inbox/坏 it's+1.in"]);
  expect(await cloud.result("坏 it's+1.in")).toMatchObject({ answer: 15, schedule: expect.any(Array) });
  expect((await cloud.result('set.zip')).ok).toBe(true);
  expect(await cloud.result('sound.in')).toEqual(sound);
});

test('the line of jq lists the results from before a release', async () => {
  const results = [undefined, '0.6.9', '0.7.0', '0.10.0', '1.0.0'].map((release) => [
    `results/${release}/result.json`,
    `text:${JSON.stringify({ release, source: { key: `by ${release}` } })}`,
  ]);
  const { stdout } = await run(
    scriptIn('operations.md', '.release'),
    setAsFolder(results, scratchFolder(onTestFinished)),
  );
  expect(stdout.trim().split('\n').sort()).toEqual(['by 0.6.9', 'by undefined']);
});
