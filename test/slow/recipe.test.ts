// The docs' recipe for a folder in the bucket, with the real AWS CLI. Needs Debian's awscli.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { inProject, scratchFolder } from '../support/cases.ts';
import { cloudForTests } from '../support/suite.ts';

const cloud = await cloudForTests();

const RECIPE = readFileSync(inProject('docs/usage.md'), 'utf8')
  .match(/(?<=```sh\n).*?(?=```)/gs)
  .find((block) => block.includes('.sets/'))
  .replaceAll('BUCKET', 'p8888');
const PROGRAMS = `aws() { command aws --endpoint-url ${cloud.endpoint} "$@"; }
p8888() { "${process.execPath}" "${inProject('dist/cli/main.cjs')}" "$@" --json; }`;

test('run again, it sees a fault of the same size in an old file, and a file that was removed', async () => {
  const cwd = scratchFolder(onTestFinished);
  const inTests = (name) => join(cwd, 'examples/tests', name);
  cpSync(inProject('examples'), join(cwd, 'examples'), { recursive: true });
  const env = { ...offlineEnv(cloud.endpoint), AWS_DEFAULT_REGION: 'us-east-1' };
  async function summary() {
    const { stdout } = await promisify(execFile)('bash', ['-ec', `${PROGRAMS}\n${RECIPE}`], { cwd, env }).catch(
      (error) => error,
    );
    return JSON.parse(stdout).summary;
  }
  expect(await summary()).toMatchObject({ match: 3 });
  writeFileSync(inTests('2.out'), '17\n');
  utimesSync(inTests('2.out'), 1, 1);
  rmSync(inTests('3.out'));
  expect(await summary()).toMatchObject({ match: 1, mismatch: 1, solved: 1 });
  expect((await cloud.list('results/.sets/tests/')).filter((key) => !key.startsWith('p8888.check/'))).toEqual([]);
});
