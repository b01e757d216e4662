import { Duration } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import * as cloudwatch from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import type * as sns from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { METRICS, type MetricName } from '../lambda/aws/constants.ts';
import { allowAlarms } from './alarm-topic.ts';

export interface Watched extends Construct {
  readonly queue: IQueue;
  readonly deadLetterQueue: IQueue;
  readonly stateMachine: IStateMachine;
  readonly httpApi: HttpApi;
  readonly alarms: cloudwatch.Alarm[];
  readonly functions: Record<string, LambdaFunction>;
  metric(name: MetricName, options?: cloudwatch.MetricOptions): cloudwatch.Metric;
}

/** SQS leaves a message out of ApproximateAgeOfOldestMessage once it has been received three times, so they are counted. */
export const deadLetters = ({ deadLetterQueue }: Watched): cloudwatch.IMetric =>
  new cloudwatch.MathExpression({
    expression: 'visible + inFlight',
    usingMetrics: {
      visible: deadLetterQueue.metricApproximateNumberOfMessagesVisible(),
      inFlight: deadLetterQueue.metricApproximateNumberOfMessagesNotVisible(),
    },
    period: Duration.minutes(1),
  });

const treatMissingData = cloudwatch.TreatMissingData.NOT_BREACHING;
const AT_ONCE = { threshold: 1, datapointsToAlarm: 1, evaluationPeriods: 1, treatMissingData };

/** docs/operations.md says what to do about each. */
export function addAlarms(solver: Watched, topic: sns.ITopic | undefined): cloudwatch.Alarm[] {
  const { queue, stateMachine, httpApi } = solver;
  // No FILL: it would put 0 in the newest period while its metric is on the way. A sum takes a missing value as 0 anyway.
  const died = new cloudwatch.MathExpression({
    expression: 'failed + timedOut + aborted',
    usingMetrics: {
      failed: stateMachine.metricFailed(),
      timedOut: stateMachine.metricTimedOut(),
      aborted: stateMachine.metricAborted(),
    },
  });
  if (topic) allowAlarms(solver, topic);
  const add = (id: string, metric: cloudwatch.IMetric, alarmDescription: string, more = {}): cloudwatch.Alarm => {
    const alarm = new cloudwatch.Alarm(solver, id, { ...AT_ONCE, metric, alarmDescription, ...more });
    if (topic) alarm.addAlarmAction(new SnsAction(topic));
    return alarm;
  };
  const stuck = 'The dead-letter queue has held messages in 12 of the last 15 minutes.';
  const oldest = queue.metricApproximateAgeOfOldestMessage();
  return [
    add('GaveUp', solver.metric(METRICS.failed), 'An input, or part of a test set, has a failed result.'),
    add('DeadLettersStuck', deadLetters(solver), stuck, { datapointsToAlarm: 12, evaluationPeriods: 15 }),
    add('Backlog', oldest, 'A drop has waited for an hour.', { threshold: Duration.hours(1).toSeconds() }),
    add('RunDied', died, "A test set's run failed, timed out or was aborted."),
    add('ApiErrors', httpApi.metricServerError(), 'The API answered with a 5xx.'),
  ];
}
