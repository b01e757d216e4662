// Uses of one bucket that synthesise, and then fail or lose a trigger. They are warnings, so that no app stops synthesising.
import { Annotations, Aspects, Stack } from 'aws-cdk-lib';
import type { CfnBucket, IBucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import type { BucketLayout } from '../lambda/storage/keys.ts';
import { isOwnedBucket } from './kinds.ts';
import { nameOf } from './notifications.ts';

/** The solvers of each app. */
const solvers = new WeakMap<Construct, { path: string; names: string[]; layout: BucketLayout }[]>();

/** A bucket that a stack owns is known by its `Ref`, and by the name that it was given, if any. */
function namesOf(bucket: IBucket): string[] {
  const given = isOwnedBucket(bucket) && (bucket.node.defaultChild as CfnBucket).bucketName;
  const stack = Stack.of(bucket);
  // Where none was given, that is a token which resolves to nothing.
  return (given && stack.resolve(given) ? [bucket.bucketName, given] : [bucket.bucketName]).map((name) =>
    nameOf(name, stack),
  );
}

const holds = ({ inbox, results, work }: BucketLayout, other: BucketLayout): boolean =>
  [inbox, results, work].some((folder) => other.inbox.startsWith(folder));

export function warnOfConflicts(solver: Construct, bucket: IBucket, layout: BucketLayout): void {
  const warn = (id: string, advice: string): void => Annotations.of(solver).addWarningV2(`p8888-solver:${id}`, advice);
  const names = namesOf(bucket);
  const isThisBucket = (others: string[]): boolean => others.some((name) => names.includes(name));

  const earlier = solvers.get(solver.node.root) ?? [];
  solvers.set(solver.node.root, [...earlier, { path: solver.node.path, names, layout }]);
  const rival = earlier.find(
    (each) => isThisBucket(each.names) && (holds(each.layout, layout) || holds(layout, each.layout)),
  );
  if (rival)
    warn(
      'prefixes-overlap',
      `This solver's folders overlap those of ${rival.path} on one bucket, so S3 refuses its trigger, or one solver's files become the other's inputs or results. Give each a prefix of its own, such as a/ and b/.`,
    );

  // An aspect, since the app may make its own bucket after the solver.
  if (isOwnedBucket(bucket)) return;
  Aspects.of(Stack.of(solver)).add({
    visit(node) {
      if (isOwnedBucket(node) && isThisBucket(namesOf(node)))
        warn(
          'bucket-owned-and-imported',
          `This solver's bucket is imported by name, but the stack also owns it, as ${node.node.path}. The notifications of the two overwrite each other, so a trigger can be lost. Pass that Bucket object as \`bucket\`.`,
        );
    },
  });
}
