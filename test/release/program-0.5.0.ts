import { App, Stack } from 'aws-cdk-lib';
import { type MetricName, P8888Solver } from 'p8888-solver/cdk';

const solver = new P8888Solver(new Stack(new App({ outdir: process.argv[2] }), 'Own'), 'Solver', { dashboard: true });
const name: MetricName = 'SolveTime';
const { drop, giveUp, api, plan, shard, summarise } = solver.functions;
const functions = [drop, giveUp, api, plan, shard, summarise].map(({ runtime }) => runtime.family);
console.log(
  JSON.stringify({ statistic: solver.metric(name, { label: 'time' }).statistic, functions: functions.length }),
);
