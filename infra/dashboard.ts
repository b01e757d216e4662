import * as cloudwatch from 'aws-cdk-lib/aws-cloudwatch';
import { CfnQueryDefinition } from 'aws-cdk-lib/aws-logs';
import { METRICS } from '../lambda/aws/constants.ts';
import { deadLetters, type Watched } from './alarms.ts';

const QUERY = `fields @timestamp, level, message, delivery, run, ok, code, error.message, messageId, function_request_id
| filter key = "inbox/1.in"
| sort @timestamp asc`;

/** docs/operations.md has the query, and names the widgets. */
export function addDashboard(solver: Watched, service: string): void {
  const { alarms, functions, queue, stateMachine: runs, httpApi } = solver;
  new CfnQueryDefinition(solver, 'Query', {
    name: `p8888/${service}/What happened to my file`,
    queryString: QUERY,
    logGroupNames: Object.values(functions).map(({ logGroup }) => logGroup.logGroupName),
  });
  const graph = (title: string, left: cloudwatch.IMetric[], right?: cloudwatch.IMetric[]): cloudwatch.IWidget =>
    new cloudwatch.GraphWidget({ title, left, right, width: 8 });
  const results = [METRICS.solved, METRICS.rejected, METRICS.failed, METRICS.notOk].map((name) => solver.metric(name));
  const times = ['p50', 'p99', 'Maximum'].map((statistic) =>
    solver.metric(METRICS.time, { statistic, label: statistic }),
  );
  const backlog = queue.metricApproximateNumberOfMessagesVisible();
  const endings = [runs.metricSucceeded(), runs.metricFailed(), runs.metricTimedOut(), runs.metricAborted()];
  const dashboard = new cloudwatch.Dashboard(solver, 'Dashboard');
  dashboard.addWidgets(new cloudwatch.AlarmStatusWidget({ title: 'Alarms', alarms, width: 24 }));
  dashboard.addWidgets(
    graph('Results', results),
    graph('Solve time', times, [solver.metric(METRICS.bytes)]),
    graph('Backlog', [backlog], [queue.metricApproximateAgeOfOldestMessage()]),
    graph('Dead letters', [deadLetters(solver)]),
    graph('Runs', [runs.metricStarted(), ...endings]),
    graph('API errors', [httpApi.metricServerError(), httpApi.metricClientError()], [httpApi.metricCount()]),
  );
}
