// A user's stack with solvers on a bucket that it does not own.
import { App, Fn, Stack } from 'aws-cdk-lib';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { Queue } from 'aws-cdk-lib/aws-sqs';

export const BUCKETS = {
  'of another stack': (stack) => {
    const data = stack.node.scope.node.tryFindChild('Data') ?? new Stack(stack.node.scope, 'Data');
    return data.node.tryFindChild('Own') ?? new Bucket(data, 'Own');
  },
  'imported by name': (stack, id) => Bucket.fromBucketName(stack, `${id}Import`, 'shared'),
  'imported by Fn.importValue': (stack, id) => Bucket.fromBucketName(stack, `${id}Import`, Fn.importValue('Shared')),
};

/** The resources of a stack with these solvers, in this order. `A` has no prefix, as in 0.1.0, and `B` has `onResult`. */
export function resourcesOf(P8888Solver, bucket, ids, outdir, { change, context, bucketFor = BUCKETS[bucket] } = {}) {
  const stack = new Stack(new App({ outdir, context }), 'Theirs');
  for (const id of ids) {
    const solver = new P8888Solver(stack, id, {
      bucket: bucketFor(stack, id),
      prefix: id === 'A' ? undefined : id,
    });
    if (id === 'B') solver.onResult(new SqsDestination(new Queue(stack, 'Results')));
  }
  change?.(stack);
  return stack.node.scope.synth().getStackByName('Theirs').template.Resources;
}

export const notificationsIn = (resources) =>
  Object.fromEntries(Object.entries(resources).filter(([, { Type }]) => Type === 'Custom::S3BucketNotifications'));
