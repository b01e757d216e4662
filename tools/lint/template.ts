// npm run test:slow -- template: cfn-lint on the default stack, and on one with every prop set.
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { DomainName } from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpJwtAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { User } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Bucket, BucketEncryption } from 'aws-cdk-lib/aws-s3';
import { SnsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { type ApiOptions, P8888Solver, type P8888SolverProps } from '../../infra/index.ts';
import { ASSEMBLY } from '../local/deployment.ts';
import { goOffline } from '../local/offline.ts';
import { lintWith, program } from './program.ts';

const launcher = program('cfn-lint');
// conda-forge's launcher imports a module that cfn-lint no longer has. The Python beside it can call the real entry point.
const [cfnLint, ...start] =
  spawnSync(launcher, ['--version']).status === 0
    ? [launcher]
    : [join(dirname(launcher), 'python'), '-c', 'import sys, cfnlint.runner; sys.exit(cfnlint.runner.main())'];

goOffline();
const app = new App({ outdir: 'build/every-prop' });
const stack = new Stack(app, 'EveryProp');
// `Required` makes the type checker ask for each new prop here.
const DOMAIN = { name: 'judge.example', regionalDomainName: 'd.example', regionalHostedZoneId: 'Z' };
const api: Required<ApiOptions> = {
  authorizer: new HttpJwtAuthorizer('Jwt', 'https://issuer.example', { jwtAudience: ['p8888'] }),
  throttle: { rateLimit: 3, burstLimit: 4 },
  memorySize: 512,
  page: false,
  domainMapping: { domainName: DomainName.fromDomainNameAttributes(stack, 'Domain', DOMAIN), mappingKey: 'p8888' },
};
const props: Required<P8888SolverProps> = {
  bucket: new Bucket(stack, 'Bucket', { encryption: BucketEncryption.KMS, versioned: true }),
  prefix: 'team/',
  vpc: new Vpc(stack, 'Vpc'),
  vpcSubnets: { subnetType: SubnetType.PRIVATE_WITH_EGRESS },
  allowedOrigins: ['https://judge.example'],
  timeout: Duration.minutes(15),
  maxConcurrency: 1000,
  maxCells: 9_000_000,
  speed: 'economy',
  memorySize: 2048,
  maxMemorySize: 3008,
  logRetention: RetentionDays.ONE_WEEK,
  alarmTopic: new Topic(stack, 'Alarms', { enforceSSL: true, masterKey: new Key(stack, 'Key') }),
  jobRetention: Duration.days(30),
  dashboard: true,
  api,
};
const solver = new P8888Solver(stack, 'Solver', props);
solver.onResult(new SnsDestination(new Topic(stack, 'Results')));
solver.grantInvoke(new User(stack, 'Caller'));
solver.grantSubmit(new User(stack, 'Setter'));

const templates = [`${ASSEMBLY}P8888.template.json`, app.synth().stacks[0].templateFullPath];
// W3005 is a DependsOn that a Ref already implies, which CDK always writes.
const flags = '--regions us-east-1 cn-north-1 --ignore-checks W3005 --'.split(' ');
await lintWith(cfnLint, [...start, ...flags, ...templates]);
if (!process.exitCode) console.log('cfn-lint has no finding in either stack, for us-east-1 and cn-north-1.');
