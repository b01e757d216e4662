import { Duration, Resource } from 'aws-cdk-lib';
import * as events from 'aws-cdk-lib/aws-events';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import type * as lambda from 'aws-cdk-lib/aws-lambda';
import type * as sqs from 'aws-cdk-lib/aws-sqs';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import { RUNS } from '../lambda/storage/keys.ts';
import { acknowledge } from './nag.ts';
import { type Common, logGroupFor, solverFunction } from './solver-function.ts';

export interface ArchiveRunsProps {
  readonly common: Common;
  readonly maxConcurrency: number;
  readonly queue: sqs.IQueue;
  readonly deadLetterQueue: sqs.IQueue;
}

/** The state machine for archives: plan, a Distributed Map over the shards, summarise. */
export class ArchiveRuns extends Construct {
  readonly stateMachine: sfn.StateMachine;
  readonly functions: Record<'plan' | 'shard' | 'summarise', lambda.Function>;

  constructor(scope: Construct, id: string, { common, maxConcurrency, queue, deadLetterQueue }: ArchiveRunsProps) {
    super(scope, id);
    const { inbox, results } = common.layout;
    const work = common.layout.work + RUNS;
    const plan = solverFunction(this, 'plan', common, { get: [inbox], put: [work] });
    const shard = solverFunction(this, 'shard', common, { get: [inbox, work], put: [work] });
    const summarise = solverFunction(this, 'summarise', common, {
      get: [inbox, results, work],
      put: [results],
      delete: [results],
    });
    this.functions = { plan, shard, summarise };
    summarise.addEnvironment('QUEUE_URL', queue.queueUrl);
    queue.grant(summarise, 'sqs:SendMessage');

    // A shard that keeps failing leaves no findings, and Summarise marks its cases as failed. The error is dropped
    // here, since the outputs of all children count together against the 256 KiB of a state.
    const done = new sfn.Pass(this, 'ShardDone', { result: sfn.Result.fromObject({}) });
    const examine = this.task('Shard', shard).addCatch(done).next(done);
    const shards = new sfn.DistributedMap(this, 'Shards', {
      itemsPath: '$.shards',
      itemSelector: { 'run.$': '$.run', 'shard.$': '$$.Map.Item.Value' },
      maxConcurrency,
      mapExecutionType: sfn.StateMachineType.STANDARD,
      resultPath: sfn.JsonPath.DISCARD,
    }).itemProcessor(examine);

    this.stateMachine = new sfn.StateMachine(this, 'StateMachine', {
      definitionBody: sfn.DefinitionBody.fromChainable(
        this.task('Plan', plan).next(shards).next(this.task('Summarise', summarise)),
      ),
      timeout: Duration.hours(6),
      logs: { destination: logGroupFor(this, common, 'states'), level: sfn.LogLevel.ALL },
    });
    // CDK puts these into a policy of their own, which the report of `Role.customizeRoles` leaves out.
    const { role } = this.stateMachine;
    if (!Resource.isOwnedResource(role)) {
      this.stateMachine.grantStartExecution(role);
      this.stateMachine.grantExecution(role, 'states:DescribeExecution', 'states:StopExecution');
    }
    acknowledge(this.stateMachine, 'SF2', 'X-Ray would add cost, and the execution history already times every step.');

    // No Catch sees a time-out or an abort of the whole run, but EventBridge does.
    new events.Rule(this, 'RunDied', {
      eventPattern: {
        source: ['aws.states'],
        detailType: ['Step Functions Execution Status Change'],
        detail: { status: ['FAILED', 'TIMED_OUT', 'ABORTED'], stateMachineArn: [this.stateMachine.stateMachineArn] },
      },
      targets: [new SqsQueue(deadLetterQueue)],
    });
  }

  private task(name: string, lambdaFunction: lambda.IFunction): LambdaInvoke {
    const backOff = {
      interval: Duration.seconds(2),
      backoffRate: 2,
      maxDelay: Duration.minutes(1),
      jitterStrategy: sfn.JitterType.FULL,
    };
    const task = new LambdaInvoke(this, name, {
      lambdaFunction,
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
    });
    task.addRetry({ ...backOff, errors: ['Lambda.TooManyRequestsException'], maxAttempts: 30 });
    // A shard's time-out is 15 minutes, so five tries would keep the user waiting for over an hour.
    if (name === 'Shard') task.addRetry({ ...backOff, errors: ['Sandbox.Timedout'], maxAttempts: 1 });
    task.addRetry({ ...backOff, errors: [sfn.Errors.ALL], maxAttempts: 4 });
    return task;
  }
}
