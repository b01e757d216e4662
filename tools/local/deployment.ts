// Reads the synthesised stack. The embedded cloud takes its bundles, environments, limits and wiring from here,
// so what runs locally is what would be deployed.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { NotificationConfiguration } from '@aws-sdk/client-s3';
import type { FunctionName } from '../../infra/sizing.ts';
import { ACCOUNT, REGION } from './offline.ts';

export const BUCKET = 'p8888';
export const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const ASSEMBLY = inProject('build/assembly/');

// biome-ignore lint/suspicious/noExplicitAny: a template is untyped JSON
type Json = any;

export interface DeployedFunction {
  name: FunctionName;
  arn: string;
  /** The asset that CDK would upload. */
  folder: string;
  environment: Record<string, string>;
  memorySize: number;
  timeoutSeconds: number;
  /** Its role's statements. */
  policy: Json[];
}

export interface DeployedQueue {
  name: string;
  arn: string;
  consumer: FunctionName;
  maxConcurrency: number;
  url: string;
  attributes: Record<string, string>;
}

export interface DeployedRoute {
  /** As in `GET /jobs/{id}`. */
  key: string;
  /** `NONE`, or the kind of its authorizer. */
  authorization: string;
}

export interface Deployment {
  routes: DeployedRoute[];
  functions: Record<FunctionName, DeployedFunction>;
  /** The dead-letter queue comes first, as the other refers to it. */
  queues: DeployedQueue[];
  notification: NotificationConfiguration;
  stateMachine: { arn: string; definition: string };
  /** The statuses of a run that EventBridge reports, and to which queue. */
  runDied: { statuses: string[]; queueArn: string };
}

const queueUrl = (endpoint: string, name: string): string => `${endpoint}/${ACCOUNT}/${name}`;

export function readDeployment(endpoint: string): Deployment {
  const { Resources } = JSON.parse(readFileSync(`${ASSEMBLY}P8888.template.json`, 'utf8'));
  const arnOf = (id: string): string => {
    const service = Resources[id].Type.split('::')[1].toLowerCase();
    if (service === 's3') return `arn:aws:s3:::${BUCKET}`;
    if (service === 'stepfunctions') return `arn:aws:states:${REGION}:${ACCOUNT}:stateMachine:${id}`;
    return `arn:aws:${service}:${REGION}:${ACCOUNT}:${service === 'lambda' ? 'function:' : ''}${id}`;
  };
  const refOf = (id: string): string => {
    const type = Resources[id]?.Type;
    if (type === 'AWS::S3::Bucket') return BUCKET;
    if (type === 'AWS::SQS::Queue') return queueUrl(endpoint, id);
    return type === 'AWS::StepFunctions::StateMachine' || type === 'AWS::Lambda::Function' ? arnOf(id) : id;
  };
  const resolve = (_key: string, value: Json): Json => {
    if (value?.Ref) return refOf(value.Ref);
    if (value?.['Fn::GetAtt']) return arnOf(value['Fn::GetAtt'][0]);
    return value?.['Fn::Join'] ? value['Fn::Join'][1].join(value['Fn::Join'][0]) : value;
  };
  const all = (type: string): Json[] =>
    Object.entries<Json>(Resources)
      .filter(([, resource]) => resource.Type === type)
      .map(([id, { Properties }]) => ({ id, arn: arnOf(id), ...JSON.parse(JSON.stringify(Properties), resolve) }));

  const functions: DeployedFunction[] = all('AWS::Lambda::Function')
    .filter(({ Description }) => Description?.startsWith('p8888 '))
    .map(({ arn, Description, Code, Environment, MemorySize, Timeout, Role }) => ({
      name: Description.slice('p8888 '.length),
      arn,
      folder: `${ASSEMBLY}asset.${Code.S3Key.replace('.zip', '')}`,
      environment: Environment.Variables,
      memorySize: MemorySize,
      timeoutSeconds: Timeout,
      policy: all('AWS::IAM::Policy')
        .filter(({ Roles }) => Roles.map(arnOf).includes(Role))
        .flatMap(({ PolicyDocument }) => PolicyDocument.Statement),
    }));
  const queues = all('AWS::SQS::Queue').map(({ id, arn, VisibilityTimeout, RedrivePolicy }) => {
    const mapping = all('AWS::Lambda::EventSourceMapping').find(({ EventSourceArn }) => EventSourceArn === arn);
    return {
      name: id,
      arn,
      url: queueUrl(endpoint, id),
      consumer: functions.find((each) => each.arn === mapping.FunctionName)?.name as FunctionName,
      maxConcurrency: mapping.ScalingConfig.MaximumConcurrency,
      attributes: { VisibilityTimeout: String(VisibilityTimeout), RedrivePolicy: JSON.stringify(RedrivePolicy) },
    };
  });
  const [machine] = all('AWS::StepFunctions::StateMachine');
  const [rule] = all('AWS::Events::Rule');
  return {
    functions: Object.fromEntries(functions.map((each) => [each.name, each])) as Deployment['functions'],
    queues,
    routes: all('AWS::ApiGatewayV2::Route').map(({ RouteKey, AuthorizationType }) => ({
      key: RouteKey,
      authorization: AuthorizationType,
    })),
    notification: all('Custom::S3BucketNotifications')[0].NotificationConfiguration,
    stateMachine: { arn: machine.arn, definition: machine.DefinitionString },
    runDied: { statuses: rule.EventPattern.detail.status, queueArn: rule.Targets[0].Arn },
  };
}
