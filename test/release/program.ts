// A user's program, with the names, options and props that the docs show. It prints what it has found.
import { createReadStream, openAsBlob } from 'node:fs';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { HttpIamAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { User } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import { checkArchive, InputError, isSetResult, LIMITS, type Result, type StoredResult, solve } from 'p8888-solver';
import { P8888Solver } from 'p8888-solver/cdk';

const [outdir, inputFile, zipFile] = process.argv.slice(2);

const { answer, schedule, audit } = await solve(createReadStream(inputFile), {
  schedule: true,
  strict: false,
  audit: true,
});
const refusal = await solve('1 1\n1\n2\n3\n0 0 0 0', { strict: true }).catch(
  (error) => error instanceof InputError && [error.code, error.line, error.column],
);
const set = await checkArchive(await openAsBlob(zipFile), {
  audit: true,
  complete: true,
  strict: false,
  ignore: ['9.*'],
});
const stored: StoredResult = { ...set, source: { key: 'inbox/set.zip', etag: '', bytes: 0 } };
const results: Result[] = [stored];

const app = new App({ outdir });
const stack = new Stack(app, 'Theirs');
const solver = new P8888Solver(stack, 'Solver', {
  maxCells: 9_000_000,
  speed: 'economy',
  memorySize: 1024,
  maxMemorySize: 1024,
  timeout: Duration.minutes(15),
  maxConcurrency: 2,
  alarmTopic: new Topic(stack, 'Alarms'),
  dashboard: true,
  jobRetention: Duration.days(3),
  logRetention: RetentionDays.ONE_WEEK,
  bucket: new Bucket(stack, 'Data'),
  prefix: 'team/',
  vpc: new Vpc(stack, 'Vpc'),
  vpcSubnets: { subnetType: SubnetType.PRIVATE_WITH_EGRESS },
  allowedOrigins: ['https://judge.example'],
  api: { authorizer: new HttpIamAuthorizer(), throttle: { rateLimit: 3, burstLimit: 4 }, memorySize: 512, page: true },
});
const user = new User(stack, 'Caller');
solver.grantInvoke(user).assertSuccess();
solver.grantSubmit(user);
solver.grantReadResults(user);
solver.grantRetry(user);
solver.onResult(new SqsDestination(new Queue(stack, 'Results')));
solver.metric('SetsNotOk').createAlarm(stack, 'NotOk', { threshold: 1, evaluationPeriods: 1 });
const { bucket, apiUrl, pageUrl, httpApi, queue, deadLetterQueue, stateMachine, alarms, functions } = solver;
const { drop, giveUp, api, plan, shard, summarise } = functions;
const parts = [
  bucket,
  apiUrl,
  pageUrl,
  httpApi,
  queue,
  deadLetterQueue,
  stateMachine,
  ...alarms,
  drop,
  giveUp,
  api,
  plan,
  shard,
  summarise,
];

console.log(
  JSON.stringify({
    answer,
    lastSecond: schedule?.at(-1),
    subtask: audit?.subtask,
    refusal,
    ok: results.filter(isSetResult).map(({ ok }) => ok),
    verdicts: set.cases.map(({ verdict }) => verdict),
    explainedBy: set.cases.flatMap((each) => each.explainedBy ?? []),
    ignored: set.skipped.filter((each) => each.ignored).map(({ name }) => name),
    cells: LIMITS.cells,
    parts: parts.filter(Boolean).length,
    stacks: app.synth().stacks.length,
  }),
);
