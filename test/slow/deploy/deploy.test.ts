// npm run deploy, with the real CDK CLI, against a CloudFormation on loopback.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { SETTING_NAMES } from '../../../infra/settings.ts';
import { settingsOfTemplate } from '../../../tools/deploy/template-settings.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { runNode } from '../../support/command.ts';
import { fixture } from '../../support/release.ts';
import { startCloudFormation } from './cloudformation.ts';

const aws = await startCloudFormation();
afterAll(() => aws.close());
beforeEach(
  () =>
    void Object.assign(aws, {
      template: undefined,
      status: 'CREATE_COMPLETE',
      isDenied: false,
      deployments: 0,
      readers: [],
    }),
);
const home = scratchFolder((remove) => afterAll(remove));

function deploy(settings = {}, flags = [], variables = {}) {
  const context = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const quiet = ['--require-approval', 'never', '--no-notices', '--no-lookups', '--output', join(home, 'cdk.out')];
  const env = { ...offlineEnv(aws.endpoint), HOME: home, CDK_HOME: home, ...variables };
  const outputs = ['--outputs-file', join(home, 'outputs.json')];
  return runNode(['tools/deploy/main.ts', ...context, ...quiet, ...outputs, ...flags], { cwd: inProject(''), env });
}

async function expectDeployed(given, expected) {
  const { status, stdout, stderr } = await deploy(given);
  expect(status, stderr).toBe(0);
  expect(JSON.parse(aws.template.Outputs.Settings.Value)).toEqual(expected);
  for (const [name, value] of Object.entries(expected)) expect(stdout).toContain(`  ${name}=${value}  (`);
}

const FIRST = {
  alarmTopicArn: 'arn:aws:sns:us-east-1:000000000000:first',
  allowedOrigins: 'https://a.example,https://b.example',
  apiMemorySize: '640',
  dashboard: 'true',
  jobRetentionDays: '3',
  maxCells: '9000000',
  maxConcurrency: '2',
  maxMemorySize: '1024',
  memorySize: '768',
  page: 'false',
  prefix: 'team/',
  speed: 'fast',
  timeoutSeconds: '99',
};
const SECOND = {
  alarmTopicArn: 'arn:aws:sns:us-east-1:000000000000:second',
  allowedOrigins: '*',
  apiMemorySize: '700',
  dashboard: 'false',
  jobRetentionDays: '30',
  maxCells: '1000',
  maxConcurrency: '9',
  maxMemorySize: '2048',
  memorySize: '900',
  page: 'true',
  prefix: 'other/',
  speed: 'economy',
  timeoutSeconds: '60',
};

test('each setting is kept, changed and reset', async () => {
  expect([Object.keys(FIRST), Object.keys(SECOND)]).toEqual([SETTING_NAMES, SETTING_NAMES]);
  await expectDeployed(FIRST, FIRST);
  const { Resources } = aws.template;
  // The output is not just repeated: the resources have these settings.
  const { maxCells, speed, ...visible } = FIRST;
  expect(settingsOfTemplate(aws.template, {})).toEqual(visible);
  aws.template = { ...aws.template, Resources: {} };
  await expectDeployed({}, FIRST);
  expect(aws.template.Resources).toEqual(Resources);

  const { prefix, alarmTopicArn, ...others } = SECOND;
  await expectDeployed(others, { ...FIRST, ...others });
  const reset = Object.fromEntries(Object.keys(others).map((name) => [name, '']));
  await expectDeployed({ ...reset, prefix, alarmTopicArn }, { prefix, alarmTopicArn });
  await expectDeployed({ prefix: '', alarmTopicArn: '' }, {});
  expect(settingsOfTemplate(aws.template, {})).toEqual({});
});

const RELEASED = fixture('templates.json');

test('a stack of 0.7.0 keeps its settings', async () => {
  const { template, settings } = RELEASED.find(({ release, settings }) => release === '0.7.0' && settings.prefix);
  aws.template = template;
  await expectDeployed({ maxConcurrency: 7 }, { ...settings, maxConcurrency: '7' });
});

test.for(RELEASED)('the template of $release with $flags gives its settings', ({ template, settings }) => {
  expect(settingsOfTemplate(template, {})).toEqual(settings);
});

test('nothing is deployed if a setting could be lost', async () => {
  const expectRefusal = async (says, ...args) =>
    expect(await deploy(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(says) });
  await expectRefusal('no setting alarmTopic. The settings are alarmTopicArn,', { alarmTopic: 'x' });
  await expectRefusal('no setting max-cells', {}, ['--context=max-cells=1']);
  await expectRefusal('-c prefix needs a value', {}, ['-c', 'prefix']);
  aws.template = { Outputs: { Settings: { Value: '{"later":"1"}' } } };
  await expectRefusal('setting later, from a later release');
  aws.template = { Resources: {} };
  await expectRefusal('not one that p8888-solver made');
  aws.status = 'UPDATE_IN_PROGRESS';
  await expectRefusal('it is UPDATE_IN_PROGRESS');
  aws.isDenied = true;
  await expectRefusal('cloudformation:DescribeStacks');
  expect(aws.deployments).toBe(0);
});

test('the settings are read with the credentials and in the region that CDK would use', async () => {
  writeFileSync(
    join(home, 'config'),
    '[profile p]\nregion=eu-west-1\naws_access_key_id=profile\naws_secret_access_key=x\n',
  );
  const variables = { AWS_CONFIG_FILE: join(home, 'config'), AWS_REGION: undefined };
  aws.isDenied = true;
  await deploy({}, ['--profile', 'p'], variables);
  await deploy({}, [], { ...variables, AWS_PROFILE: 'p', AWS_DEFAULT_REGION: 'eu-west-2' });
  await deploy({}, ['--region', 'eu-west-3'], variables);
  expect(aws.readers).toEqual(['profile eu-west-1', 'local eu-west-2', 'local eu-west-3']);
});
