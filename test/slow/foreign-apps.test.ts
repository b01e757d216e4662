// The built construct in a CDK app that is not set up as ours is.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { inProject, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';

const APP = `
const { App, Duration, Stack, aws_kms, aws_s3, aws_sns } = require('aws-cdk-lib');
const { P8888Solver } = require(${JSON.stringify(inProject('dist/cdk.cjs'))});
const app = new App({ outdir: 'cdk.out' });
const stack = new Stack(app, 'S');
const alarmTopic = new aws_sns.Topic(stack, 'T', { enforceSSL: true, masterKey: new aws_kms.Key(stack, 'K').addAlias('alias/k') });
new P8888Solver(stack, 'Solver', { bucket: new aws_s3.Bucket(stack, 'B'), alarmTopic, jobRetention: Duration.days(3), allowedOrigins: ['*'] });
const { template, messages } = app.synth().getStackByName('S');
console.log(JSON.stringify({ template, warnings: messages.filter(({ entry }) => /p8888/.test(entry.data)) }));
`;

function appFolder(provide) {
  const cwd = scratchFolder(onTestFinished);
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of ['constructs', '@aws-cdk'])
    symlinkSync(inProject(`node_modules/${name}`), join(cwd, 'node_modules', name));
  provide(inProject('node_modules/aws-cdk-lib'), join(cwd, 'node_modules/aws-cdk-lib'));
  writeFileSync(join(cwd, 'app.cjs'), APP);
  return cwd;
}
const run = (cwd, file = 'app.cjs') => runNode([file], { cwd, env: offlineEnv() });

test('with its own copy of aws-cdk-lib, an app gets the template that it gets with ours', async () => {
  const shared = await run(appFolder(symlinkSync));
  const copied = await run(appFolder((from, to) => cpSync(from, to, { recursive: true })));
  expect(copied.status, copied.stderr).toBe(0);
  expect(JSON.parse(copied.stdout)).toEqual({ ...JSON.parse(shared.stdout), warnings: [] });
});

test('an app that has bundled the package is told to mark it as external', async () => {
  const cwd = appFolder(symlinkSync);
  const options = { bundle: true, platform: 'node', external: ['aws-cdk-lib', 'constructs'] };
  await build({ ...options, entryPoints: [join(cwd, 'app.cjs')], outfile: join(cwd, 'out/app.cjs') });
  expect((await run(cwd, 'out/app.cjs')).stderr).toContain('mark p8888-solver as external');
});
