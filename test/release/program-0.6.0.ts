import { App, Duration, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { P8888Solver } from 'p8888-solver/cdk';

const stack = new Stack(new App({ outdir: process.argv[2] }), 'Own');
new P8888Solver(stack, 'Solver', { maxMemorySize: 512, jobRetention: Duration.days(3) });
const { Resources } = Template.fromStack(stack).toJSON();
const sizes = Object.values<{ Properties?: { MemorySize?: number } }>(Resources).flatMap(
  (each) => each.Properties?.MemorySize ?? [],
);
console.log(
  JSON.stringify({ sizes: [...new Set(sizes)], expires: JSON.stringify(Resources).includes('"ExpirationInDays":3') }),
);
