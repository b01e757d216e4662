import { readFileSync } from 'node:fs';
import validateAsl from 'asl-validator';
import { App, Duration, Stack, Tags } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { DomainName } from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpJwtAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { Vpc } from 'aws-cdk-lib/aws-ec2';
import { Role, User } from 'aws-cdk-lib/aws-iam';
import { Alias, Key } from 'aws-cdk-lib/aws-kms';
import { Bucket, BucketEncryption } from 'aws-cdk-lib/aws-s3';
import { SnsDestination, SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../../core/input/limits.ts';
import { P8888Solver } from '../../../dist/cdk.js';
import { sizesFor } from '../../../infra/sizing.ts';
import { solverBytesWithin } from '../../../lambda/aws/memory.ts';
import { ASSEMBLY, readDeployment } from '../../../tools/local/deployment.ts';
import { scratchFolder } from '../../support/cases.ts';
import { allows, deniedCalls } from '../../support/iam.ts';

const template = Template.fromString(readFileSync(`${ASSEMBLY}P8888.template.json`, 'utf8'));
const deployment = readDeployment('http://127.0.0.1:9');
const all = (type, from = template) => Object.values(from.findResources(type)).map(({ Properties }) => Properties);
const newStack = (id = 'Theirs') =>
  new Stack(new App({ outdir: scratchFolder((remove) => onTestFinished(remove)) }), id);

test('the bucket is private, encrypted and TLS-only, outlives the stack, and expires only working files', () => {
  template.hasResource('AWS::S3::Bucket', {
    DeletionPolicy: 'RetainExceptOnCreate',
    UpdateReplacePolicy: 'Retain',
    Properties: { BucketEncryption: Match.anyValue() },
  });
  const [bucket] = all('AWS::S3::Bucket');
  expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
  expect(
    bucket.LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays).map(({ Prefix }) => Prefix),
  ).toEqual(['p8888-work/']);
  expect(all('AWS::S3::BucketPolicy')[0].PolicyDocument.Statement).toMatchObject([
    { Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } },
  ]);
  expect(Object.keys(template.findOutputs('*'))).toEqual([
    'BucketName',
    'Try1Drop',
    'Try2Result',
    'ApiUrl',
    'PageUrl',
    'Settings',
  ]);
});

test('only inbox/ triggers, and no function that it leads to may write there', () => {
  expect(deployment.notification.QueueConfigurations).toMatchObject([
    { Filter: { Key: { FilterRules: [{ Name: 'prefix', Value: 'inbox/' }] } } },
  ]);
  const who = (action, key) =>
    Object.values(deployment.functions)
      .filter(({ policy }) => allows(policy, action, `arn:aws:s3:::p8888/${key}`))
      .map(({ name }) => name)
      .sort();
  expect(who('s3:PutObject', 'inbox/1.in')).toEqual([]);
  expect(who('s3:PutObject', 'inbox/jobs/1')).toEqual(['api']);
  expect(who('s3:DeleteObject', 'inbox/jobs/1')).toEqual(['api']);
  expect(who('s3:DeleteObject', 'inbox/1.in')).toEqual([]);
  expect(who('s3:GetObject', 'results/1.in/result.json')).toEqual(['drop', 'give-up', 'summarise']);
  expect(who('s3:GetObject', 'other/1.in')).toEqual([]);
});

test('the check of calls against policies refuses what IAM would', () => {
  const { policy } = deployment.functions.drop;
  const read = { caller: 'drop', action: 's3:GetObject', resource: 'arn:aws:s3:::p8888/inbox/1.in', status: 404 };
  const write = { ...read, action: 's3:PutObject', status: 200 };
  expect(deniedCalls([read, write], { drop: { deployed: { policy } } })).toEqual([write]);
  const unlisted = policy.filter(({ Action }) => ![Action].flat().includes('s3:ListBucket'));
  expect(deniedCalls([read], { drop: { deployed: { policy: unlisted } } })).toEqual([read]);
});

test('functions run Node 24 on arm64 within a new account, and their queues wait long enough', () => {
  const functions = all('AWS::Lambda::Function').filter(({ Description }) => Description?.startsWith('p8888'));
  expect(functions).toHaveLength(6);
  for (const each of functions) {
    expect(each).toMatchObject({
      Runtime: 'nodejs24.x',
      Architectures: ['arm64'],
      LoggingConfig: { LogGroup: expect.anything() },
    });
    expect(each.MemorySize).toBeLessThanOrEqual(3008);
    expect(each.ReservedConcurrentExecutions).toEqual(undefined);
  }
  for (const { consumer, attributes } of deployment.queues) {
    expect(Number(attributes.VisibilityTimeout)).toBeGreaterThanOrEqual(
      6 * deployment.functions[consumer].timeoutSeconds,
    );
  }
  template.allResourcesProperties('AWS::Lambda::EventSourceMapping', {
    FunctionResponseTypes: ['ReportBatchItemFailures'],
    ScalingConfig: Match.anyValue(),
  });
  template.allResourcesProperties('AWS::Logs::LogGroup', { RetentionInDays: 30 });
});

test('the alarm watches the very metric that the functions publish', () => {
  const [{ Dimensions }] = all('AWS::CloudWatch::Alarm').filter(
    ({ Namespace, MetricName }) => Namespace === 'P8888' && MetricName === 'Failed',
  );
  expect(Dimensions).toEqual([
    { Name: 'service', Value: deployment.functions['give-up'].environment.POWERTOOLS_SERVICE_NAME },
  ]);
});

test('DeadLettersStuck counts messages, since their age leaves out those that were received three times', () => {
  const [{ Properties }] = Object.entries(template.findResources('AWS::CloudWatch::Alarm')).flatMap(([id, alarm]) =>
    id.includes('DeadLettersStuck') ? [alarm] : [],
  );
  const metrics = Properties.Metrics.flatMap(({ MetricStat }) =>
    MetricStat ? [[MetricStat.Metric.MetricName, MetricStat.Period]] : [],
  );
  expect(metrics).toEqual([
    ['ApproximateNumberOfMessagesVisible', 60],
    ['ApproximateNumberOfMessagesNotVisible', 60],
  ]);
  expect(Properties.DatapointsToAlarm).toBe(12);
  expect(Properties.EvaluationPeriods).toBe(15);
  expect(JSON.stringify(all('AWS::CloudWatch::Alarm'))).not.toContain('FILL');
});

const principalsOf = (policy) =>
  policy.Statement.map(({ Effect, Principal }) => `${Effect} ${Principal.Service ?? 'others'}`).sort();
const CLOUDWATCH = 'Allow cloudwatch.amazonaws.com';

test('CloudWatch joins the policy of an alarm topic that has one, and a topic with none keeps the default', () => {
  const stack = newStack();
  const other = new Stack(stack.node.scope, 'Other');
  const solverFor = (alarmTopic) => new P8888Solver(stack, alarmTopic.node.id.toLowerCase(), { alarmTopic });
  solverFor(new Topic(stack, 'Plain'));
  const shared = new Topic(stack, 'Shared');
  solverFor(shared).onResult(new SnsDestination(shared));
  solverFor(new Topic(other, 'Secure', { enforceSSL: true, masterKey: new Key(other, 'Key') }));
  new Topic(other, 'Unrelated', { enforceSSL: true });

  const policies = (from) =>
    all('AWS::SNS::TopicPolicy', Template.fromStack(from)).map(({ PolicyDocument }) => principalsOf(PolicyDocument));
  expect(policies(stack)).toEqual([[CLOUDWATCH, 'Allow s3.amazonaws.com']]);
  expect(policies(other)).toEqual([[CLOUDWATCH, 'Deny others'], ['Deny others']]);
  expect(principalsOf(all('AWS::KMS::Key', Template.fromStack(other))[0].KeyPolicy)).toEqual([
    CLOUDWATCH,
    'Allow others',
  ]);
  expect(Annotations.fromStack(stack).findWarning('*', Match.stringLikeRegexp('alarm topic'))).toEqual([]);
});

test('an alarm topic or a key that cannot be granted from here gets a warning', () => {
  const stack = newStack();
  const masterKey = Alias.fromAliasName(stack, 'Key', 'alias/aws/sns');
  new P8888Solver(stack, 'A', { alarmTopic: new Topic(stack, 'Encrypted', { masterKey }) });
  new P8888Solver(stack, 'B', {
    alarmTopic: Topic.fromTopicArn(stack, 'Imported', 'arn:aws:sns:us-east-1:000000000000:t'),
  });
  Annotations.fromStack(stack).hasWarning('/Theirs/A', Match.stringLikeRegexp('KMS key is imported'));
  Annotations.fromStack(stack).hasWarning('/Theirs/B', Match.stringLikeRegexp('topic is imported'));
});

test('two solvers on a bucket of another stack, or on one imported twice, share the notification resource of the first', () => {
  const stack = newStack();
  const bucket = new Bucket(new Stack(stack.node.scope, 'Data'), 'Own');
  new P8888Solver(stack, 'Solver', { bucket, prefix: 'a' });
  new P8888Solver(stack, 'Second', { bucket, prefix: 'b' }).onResult(new SqsDestination(new Queue(stack, 'Results')));
  for (const prefix of ['c', 'd'])
    new P8888Solver(stack, prefix, { prefix, bucket: Bucket.fromBucketName(stack, `${prefix}Bucket`, 'named') });
  const resources = Object.entries(Template.fromStack(stack).findResources('Custom::S3BucketNotifications'));
  expect(
    resources.map(([id, { Properties }]) => [id, Properties.NotificationConfiguration.QueueConfigurations?.length]),
  ).toEqual([
    ['SolverBucketNotifications4019A6EE', 3],
    [expect.stringMatching(/^cBucket/), 2],
  ]);
});

test('buckets of two stacks stay two, though they have one logical id', () => {
  const stack = newStack();
  for (const id of ['One', 'Two'])
    new P8888Solver(stack, id, { bucket: new Bucket(new Stack(stack.node.scope, id), 'Own') });
  const resources = all('Custom::S3BucketNotifications', Template.fromStack(stack));
  expect(resources.map((each) => each.NotificationConfiguration.QueueConfigurations.length)).toEqual([1, 1]);
});

test("an app's tags reach the functions, but not the event source mappings, which China's regions would refuse", () => {
  const stack = newStack();
  new P8888Solver(stack, 'Solver');
  Tags.of(stack).add('team', 'judges');
  const tagsOf = (type) => all(`AWS::Lambda::${type}`, Template.fromStack(stack)).map((each) => each.Tags?.length);
  expect(tagsOf('EventSourceMapping')).toEqual([undefined, undefined]);
  expect(tagsOf('Function')).toEqual(expect.arrayContaining([1]));
});

test("as the docs say, CDK's notification function has no log group in the template, and onResult across stacks is a cycle", () => {
  const unlogged = Object.entries(template.findResources('AWS::Lambda::Function')).filter(
    ([, { Properties }]) => !Properties.LoggingConfig,
  );
  expect(unlogged.map(([id]) => id)).toEqual([expect.stringMatching(/^BucketNotificationsHandler/)]);
  const stack = newStack();
  new P8888Solver(stack, 'Solver').onResult(
    new SqsDestination(new Queue(new Stack(stack.node.scope, 'Other'), 'Results')),
  );
  expect(() => Template.fromStack(stack)).toThrow(/cycl/);
});

test('the logs of the API and of the state machine are vended logs', () => {
  expect(all('AWS::Logs::LogGroup').flatMap(({ LogGroupName }) => LogGroupName ?? [])).toEqual([
    expect.stringMatching(/^\/aws\/vendedlogs\/states\/P8888/),
    expect.stringMatching(/^\/aws\/vendedlogs\/apigateway\/P8888/),
  ]);
});

test('prefix, onResult, vpc and allowedOrigins reach the template', () => {
  const stack = newStack();
  const allowedOrigins = ['https://judge.example'];
  const solver = new P8888Solver(stack, 'Solver', { prefix: 'team', vpc: new Vpc(stack, 'Vpc'), allowedOrigins });
  const destination = new SqsDestination(new Queue(stack, 'Results'));
  solver.onResult(destination);
  expect(() => solver.onResult(destination)).toThrow('SNS');
  solver.grantSubmit(new User(stack, 'Setter'));
  const theirs = Template.fromStack(stack);

  const { QueueConfigurations } = all('Custom::S3BucketNotifications', theirs)[0].NotificationConfiguration;
  expect(QueueConfigurations.map(({ Filter }) => Filter.Key.FilterRules.map(({ Value }) => Value).sort())).toEqual([
    ['team/inbox/'],
    ['result.json', 'team/results/'],
  ]);
  expect(JSON.stringify(theirs)).not.toMatch(/"\/?(inbox|results|p8888-work)\//);
  const ours = all('AWS::Lambda::Function', theirs).filter(({ Description }) => Description?.startsWith('p8888'));
  expect(ours.map(({ Environment, VpcConfig }) => [Environment.Variables.PREFIX, VpcConfig.SubnetIds.length])).toEqual(
    Array(6).fill(['team/', 2]),
  );
  expect(JSON.stringify(theirs).match(/AWSLambdaVPCAccessExecutionRole/g)).toHaveLength(6);
  theirs.hasResourceProperties('AWS::ApiGatewayV2::Api', { CorsConfiguration: { AllowOrigins: allowedOrigins } });
  theirs.hasResourceProperties('AWS::ApiGatewayV2::Route', {
    RouteKey: 'OPTIONS /{proxy+}',
    AuthorizationType: 'NONE',
  });
  theirs.hasResourceProperties('AWS::S3::Bucket', {
    CorsConfiguration: { CorsRules: [{ AllowedOrigins: allowedOrigins }] },
  });
  expect(JSON.stringify(template)).not.toMatch(/Cors|VpcConfig|PREFIX/);
});

test.for([undefined, 'v1/p8888'])(
  'a custom domain with the base path %s is mapped, and is in the URLs',
  (mappingKey) => {
    const stack = newStack();
    const attributes = { name: 'judge.example', regionalDomainName: 'd.example', regionalHostedZoneId: 'Z' };
    const domainName = DomainName.fromDomainNameAttributes(stack, 'Domain', attributes);
    const { apiUrl, pageUrl } = new P8888Solver(stack, 'Solver', {
      api: { domainMapping: { domainName, mappingKey } },
    });
    const url = mappingKey ? 'https://judge.example/v1/p8888' : 'https://judge.example';
    expect({ apiUrl, pageUrl }).toEqual({ apiUrl: url, pageUrl: `${url}/` });
    const [{ DomainName: name, Stage, ApiMappingKey }] = all(
      'AWS::ApiGatewayV2::ApiMapping',
      Template.fromStack(stack),
    );
    expect({ name, Stage, ApiMappingKey }).toEqual({
      name: 'judge.example',
      Stage: '$default',
      ApiMappingKey: mappingKey,
    });
  },
);

test('under Role.customizeRoles, the report lets the state machine start and watch its own children', () => {
  const stack = newStack();
  Role.customizeRoles(stack);
  new P8888Solver(stack, 'Solver');
  const { directory } = stack.node.root.synth();
  const { roles } = JSON.parse(readFileSync(`${directory}/iam-policy-report.json`, 'utf8'));
  const { identityPolicyStatements } = roles.find(({ roleConstructPath }) =>
    roleConstructPath.includes('StateMachine'),
  );
  expect(identityPolicyStatements.flatMap(({ Action }) => Action)).toEqual(
    expect.arrayContaining(['states:StartExecution', 'states:DescribeExecution', 'states:StopExecution']),
  );
});

test('a prefix that cannot be used is refused', () => {
  expect(() => new P8888Solver(newStack(), 'Solver', { prefix: 'a*' })).toThrow('prefix must be');
});

test('the state machine is valid, capped and distributed, and may start its own children', () => {
  const definition = JSON.parse(deployment.stateMachine.definition);
  expect(validateAsl(definition).errors).toEqual([]);
  expect(definition.States.Shards).toMatchObject({
    MaxConcurrency: 5,
    ResultPath: null,
    ItemProcessor: { ProcessorConfig: { Mode: 'DISTRIBUTED' } },
  });
  const [[machine, { Properties }]] = Object.entries(template.findResources('AWS::StepFunctions::StateMachine'));
  template.hasResourceProperties('AWS::IAM::Policy', {
    Roles: [{ Ref: Properties.RoleArn['Fn::GetAtt'][0] }],
    PolicyDocument: {
      Statement: Match.arrayWith([Match.objectLike({ Action: 'states:StartExecution', Resource: { Ref: machine } })]),
    },
  });
  expect(deployment.runDied.statuses).toEqual(['FAILED', 'TIMED_OUT', 'ABORTED']);
});

test('every route but /health and the page needs IAM, and the stage throttles and logs', () => {
  expect(
    all('AWS::ApiGatewayV2::Route')
      .filter((route) => route.AuthorizationType !== 'AWS_IAM')
      .map(({ RouteKey }) => RouteKey),
  ).toEqual(['GET /health', 'HEAD /health', 'GET /', 'HEAD /']);
  expect(all('AWS::ApiGatewayV2::Stage')).toMatchObject([
    { DefaultRouteSettings: { ThrottlingRateLimit: 10 }, AccessLogSettings: expect.anything() },
  ]);
});

test('props and grants reach the template', () => {
  const stack = newStack();
  const authorizer = new HttpJwtAuthorizer('Jwt', 'https://issuer.example', { jwtAudience: ['p8888'] });
  const api = { authorizer, page: false, memorySize: 512, throttle: { rateLimit: 3, burstLimit: 4 } };
  const solver = new P8888Solver(stack, 'Solver', {
    memorySize: 2048,
    timeout: Duration.seconds(77),
    maxConcurrency: 40,
    alarmTopic: new Topic(stack, 'Topic'),
    api,
  });
  solver.grantInvoke(new User(stack, 'Caller'));
  solver.grantSubmit(new User(stack, 'Setter'));
  const theirs = Template.fromStack(stack);
  theirs.hasResourceProperties('AWS::Lambda::Function', { Description: 'p8888 drop', MemorySize: 2048, Timeout: 77 });
  theirs.hasResourceProperties('AWS::Lambda::Function', { Description: 'p8888 api', MemorySize: 512 });
  theirs.hasResourceProperties('AWS::Lambda::EventSourceMapping', { ScalingConfig: { MaximumConcurrency: 40 } });
  theirs.resourcePropertiesCountIs('AWS::ApiGatewayV2::Route', { AuthorizationType: 'JWT' }, 5);
  theirs.resourcePropertiesCountIs('AWS::ApiGatewayV2::Route', { RouteKey: 'GET /' }, 0);
  expect(solver.pageUrl).toBeUndefined();
  theirs.allResourcesProperties('AWS::CloudWatch::Alarm', { AlarmActions: Match.anyValue() });
  const [caller, setter] = all('AWS::IAM::Policy', theirs)
    .filter(({ Users }) => Users)
    .map((policy) => JSON.stringify(policy));
  expect(caller).toMatch(/execute-api:Invoke.*"\/\*\/\*\/\*"/);
  expect(setter).toMatch(/s3:GetObject.*\/results\/\*.*s3:PutObject.*\/inbox\/\*/);
});

test.for([
  ['in the same stack', (stack) => new Bucket(stack, 'Own'), 0],
  [
    'in another stack, under KMS',
    (stack) => new Bucket(new Stack(stack.node.scope, 'Data'), 'Own', { encryption: BucketEncryption.KMS }),
    0,
  ],
  ['by name', (stack) => Bucket.fromBucketName(stack, 'Own', 'their-bucket'), 1],
])("a user's bucket %s", ([name, make, warnings]) => {
  const stack = newStack();
  new P8888Solver(stack, 'Solver', { bucket: make(stack) });
  const theirs = Template.fromStack(stack);
  theirs.resourceCountIs('Custom::S3BucketNotifications', 1);
  expect(JSON.stringify(theirs).includes('kms:Decrypt')).toBe(name.includes('KMS'));
  expect(Annotations.fromStack(stack).findWarning('*', Match.stringLikeRegexp('lifecycle rule'))).toHaveLength(
    warnings,
  );
  const crossStack = Annotations.fromStack(stack).findWarning('*', Match.stringLikeRegexp('belongs to another stack'));
  expect(crossStack).toHaveLength(name.includes('another') ? 1 : 0);
});

test('sizing fits the largest input with a schedule, and follows the options', () => {
  const { drop } = sizesFor({ speed: 'economy' });
  expect(sizesFor()).toEqual(sizesFor({ speed: 'fast' }));
  expect(solverBytesWithin(drop.memorySize)).toBeGreaterThanOrEqual(3 * LIMITS.cells);
  expect(sizesFor({ maxCells: 9e6 }).drop.memorySize).toBeLessThan(drop.memorySize);
  expect(sizesFor({ speed: 'fast' }).drop.memorySize).toBe(1769);
  for (const options of [{ maxCells: 2e8 }, { memorySize: 128 }, { memorySize: Number.NaN }, { speed: 'ludicrous' }]) {
    expect(() => sizesFor(options)).toThrow(Object.keys(options)[0]);
  }
});
