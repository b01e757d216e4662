import { App, Duration, Stack } from 'aws-cdk-lib';
import { HttpIamAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { User } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Topic } from 'aws-cdk-lib/aws-sns';
import {
  type ErrorCode,
  InputError,
  LIMITS,
  type Second,
  type Solved,
  type SolveOptions,
  type Source,
  solve,
  type Warning,
  type WarningCode,
} from 'p8888-solver';
import { type ApiOptions, P8888Solver, type P8888SolverProps, type SizingOptions } from 'p8888-solver/cdk';

const source: Source = '1 1\n1\n2\n3\n0 0 0 0';
const options: SolveOptions = { schedule: true, strict: false };
const solved: Solved = await solve(source, options);
const schedule: Second[] | undefined = solved.schedule;
const warnings: WarningCode[] = solved.warnings.map((warning: Warning) => warning.code);
const refusal: [ErrorCode, number | undefined, number | undefined] | undefined = await solve(source, {
  strict: true,
}).then(
  () => undefined,
  (error) => (error instanceof InputError ? [error.code, error.line, error.column] : undefined),
);
const own = new InputError('empty', 'why', { line: 1, column: 2 }, { cause: 'this' }).toJSON();

const app = new App({ outdir: process.argv[2] });
const stack = new Stack(app, 'Theirs');
const sizing: SizingOptions = { maxCells: 9_000_000, speed: 'economy', memorySize: 1024 };
const api: ApiOptions = {
  authorizer: new HttpIamAuthorizer(),
  throttle: { rateLimit: 3, burstLimit: 4 },
  memorySize: 512,
};
const props: P8888SolverProps = {
  ...sizing,
  api,
  bucket: new Bucket(stack, 'Data'),
  timeout: Duration.minutes(15),
  maxConcurrency: 2,
  logRetention: RetentionDays.ONE_WEEK,
  alarmTopic: new Topic(stack, 'Alarms'),
};
const solver = new P8888Solver(stack, 'Solver', props);
new P8888Solver(new Stack(app, 'Fast'), 'Solver', { speed: 'fast' });
solver.grantInvoke(new User(stack, 'Caller')).assertSuccess();
solver.grantSubmit(new User(stack, 'Setter'));
const parts: string[] = [
  solver.bucket.bucketName,
  solver.queue.queueUrl,
  solver.deadLetterQueue.queueUrl,
  solver.stateMachine.stateMachineArn,
  solver.httpApi.apiId,
  solver.apiUrl,
  ...solver.alarms.slice(0, 5).map((alarm) => alarm.alarmArn),
];

const { version, status, answer, n, m } = solved;
const stacks = app.synth().stacks.length;
const facts = { version, status, answer, n, m, schedule, warnings, refusal, own, LIMITS, stacks };
console.log(JSON.stringify({ ...facts, parts: parts.filter(Boolean).length }));
