// The app that `npm run deploy` deploys.
import { App, CfnOutput, Duration, Stack, Validations } from 'aws-cdk-lib';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { AwsSolutionsChecks } from 'cdk-nag';
import { BucketLayout } from '../lambda/storage/keys.ts';
import { isOn } from '../lambda/storage/uploads.ts';
import { type SettingName, STACK_NAME, settingsIn } from './settings.ts';
import { P8888Solver } from './solver.ts';

const app = new App();
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));

const settings = settingsIn((name) => app.node.tryGetContext(name));

function setting<T>(name: SettingName, parse: (text: string, name: string) => T): T | undefined {
  const text = settings[name];
  return text === undefined ? undefined : parse(text, name);
}

function onOrOff(word: string, name: string): boolean {
  const value = isOn(word);
  if (value === undefined) throw new RangeError(`${name} must be true or false, and is ${word}`);
  return value;
}

const stack = new Stack(app, STACK_NAME, {
  description: 'Solves Luogu P8888 for files in a bucket, HTTP calls and archives',
});
const prefix = setting('prefix', String);
const solver = new P8888Solver(stack, 'Solver', {
  maxCells: setting('maxCells', Number),
  speed: setting('speed', (text) => text as 'economy' | 'fast'),
  memorySize: setting('memorySize', Number),
  maxMemorySize: setting('maxMemorySize', Number),
  timeout: setting('timeoutSeconds', (text) => Duration.seconds(Number(text))),
  maxConcurrency: setting('maxConcurrency', Number),
  jobRetention: setting('jobRetentionDays', (text) => Duration.days(Number(text))),
  alarmTopic: setting('alarmTopicArn', (arn) => Topic.fromTopicArn(stack, 'AlarmTopic', arn)),
  dashboard: setting('dashboard', onOrOff),
  prefix,
  allowedOrigins: setting('allowedOrigins', (text) => text.split(',')),
  api: { memorySize: setting('apiMemorySize', Number), page: setting('page', onOrOff) },
});

new CfnOutput(stack, 'BucketName', { value: solver.bucket.bucketName, description: 'inbox/NAME gives results/NAME/' });
const { inbox, results } = new BucketLayout(prefix);
// CDK prints outputs in the order of their names.
new CfnOutput(stack, 'Try1Drop', { value: `aws s3 cp examples/1.in ${solver.bucket.s3UrlForObject(inbox)}` });
new CfnOutput(stack, 'Try2Result', { value: `aws s3 cp ${solver.bucket.s3UrlForObject(results)}1.in/answer.out -` });
new CfnOutput(stack, 'ApiUrl', { value: solver.apiUrl });
if (solver.pageUrl) new CfnOutput(stack, 'PageUrl', { value: solver.pageUrl });
if (prefix) new CfnOutput(stack, 'Prefix', { value: prefix });
new CfnOutput(stack, 'Settings', { value: JSON.stringify(settings), description: 'npm run deploy keeps these' });
