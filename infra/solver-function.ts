import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import * as iam from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import * as logs from 'aws-cdk-lib/aws-logs';
import type * as s3 from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import type { BucketLayout } from '../lambda/storage/keys.ts';
import { type Access, grantAccess } from './grants.ts';
import { acknowledge } from './nag.ts';
import type { FunctionName, Size } from './sizing.ts';

/** What the parts of one solver have in common. */
export interface Common {
  readonly bucket: s3.IBucket;
  readonly layout: BucketLayout;
  readonly network?: Pick<lambda.FunctionProps, 'vpc' | 'vpcSubnets' | 'securityGroups'>;
  readonly sizes: Record<FunctionName, Size>;
  readonly logRetention: logs.RetentionDays;
  /** The `service` of its logs and metrics. */
  readonly service: string;
}

/**
 * Log groups that Step Functions and API Gateway write to share one resource policy of 5,120 characters in an account,
 * unless their names start with /aws/vendedlogs/. Those two pass `vendedName`.
 */
export const logGroupFor = (scope: Construct, { logRetention, service }: Common, vendedName?: string): logs.LogGroup =>
  new logs.LogGroup(scope, 'Logs', {
    logGroupName: vendedName && `/aws/vendedlogs/${vendedName}/${service}`,
    retention: logRetention,
    removalPolicy: RemovalPolicy.DESTROY,
  });

/** This file is in infra/ in a checkout, and bundled into dist/ in the package. The path holds for both. */
function bundleOf(name: FunctionName): string {
  const folder = import.meta.dirname && join(import.meta.dirname, '../dist/functions', name);
  if (folder && existsSync(join(folder, 'index.mjs'))) return folder;
  throw new Error(
    'p8888-solver cannot find the code of its functions, which lies beside its own files. If your CDK app is bundled, mark p8888-solver as external, as with esbuild --external:p8888-solver.',
  );
}

/** A function from its prebuilt bundle, with a role and a log group of its own. */
export function solverFunction(parent: Construct, name: FunctionName, common: Common, access: Access): lambda.Function {
  const scope = new Construct(parent, name);
  const logGroup = logGroupFor(scope, common);
  const role = new iam.Role(scope, 'Role', { assumedBy: new iam.ServicePrincipal('lambda.amazonaws.com') });
  logGroup.grantWrite(role);
  grantAccess(role, common.bucket, access);
  acknowledge(scope, 'L1', 'The runtime is pinned to the Node version that the bundles are tested on.');
  if (common.network) {
    role.addManagedPolicy(iam.ManagedPolicy.fromAwsManagedPolicyName('service-role/AWSLambdaVPCAccessExecutionRole'));
    acknowledge(
      role,
      'IAM4[Policy::arn:<AWS::Partition>:iam::aws:policy/service-role/AWSLambdaVPCAccessExecutionRole]',
      "AWS's own policy for a function's network interfaces.",
    );
  }
  // Left alone, V8 grows its young generation by over 100 MB in a long-lived process. A download's buffers are freed
  // only when that fills, so the functions that download run faster, in less memory, with the smallest one.
  // The others hold the list of a set's members, and must collect its garbage before the memory is full.
  const { memorySize, timeoutSeconds } = common.sizes[name];
  const forLists = `--max-semi-space-size=8 --max-old-space-size=${Math.floor(0.75 * memorySize)}`;
  const { prefix } = common.layout;
  return new lambda.Function(scope, 'Function', {
    description: `p8888 ${name}`,
    code: lambda.Code.fromAsset(bundleOf(name)),
    handler: 'index.handler',
    runtime: lambda.Runtime.NODEJS_24_X,
    architecture: lambda.Architecture.ARM_64,
    memorySize,
    timeout: Duration.seconds(timeoutSeconds),
    environment: {
      POWERTOOLS_SERVICE_NAME: common.service,
      NODE_OPTIONS: name === 'drop' || name === 'shard' ? '--max-semi-space-size=1' : forLists,
      ...(prefix && { PREFIX: prefix }),
    },
    ...common.network,
    role,
    logGroup,
  });
}
