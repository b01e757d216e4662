// The bucket's notifications, which CDK sets through one custom resource for each bucket object.
import { createRequire } from 'node:module';
import { type CfnResource, Reference, Stack, Tokenization } from 'aws-cdk-lib';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import type * as sqs from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import type { BucketLayout } from '../lambda/storage/keys.ts';
import { isOwnedBucket } from './kinds.ts';
import { acknowledge } from './nag.ts';

const RESTORE_TRIGGER = 'p8888:restoreTrigger';

const notifiers = new WeakMap<Stack, s3.IBucket[]>();

/**
 * The object through which a stack adds notifications to this bucket. Two resources for one bucket would overwrite each
 * other, so all solvers of a stack use that of the first.
 *
 * A later object's resource may be deployed already, with rules. Deleting it would remove every rule of the stack, and S3
 * refuses a rule that is still there. So it stays, with no rules of ours, is never deleted, and is updated first.
 */
export function notifierFor(scope: Construct, bucket: s3.IBucket): s3.IBucket {
  const stack = Stack.of(scope);
  const known = notifiers.get(stack) ?? [];
  const first = known.find(
    (each) => each === bucket || nameOf(each.bucketName, stack) === nameOf(bucket.bucketName, stack),
  );
  if (!first) notifiers.set(stack, [...known, bucket]);
  // The resource of a bucket that this stack owns writes the whole configuration, so an empty one would clear it.
  if (first && first !== bucket && !isOwnedBucket(bucket)) {
    const emptied = resourceOf(bucket);
    // As overrides, since an app's `RemovalPolicies.of(…)` replaces what `applyRemovalPolicy` sets.
    for (const policy of ['DeletionPolicy', 'UpdateReplacePolicy']) emptied.addOverride(policy, 'Retain');
    resourceOf(first).node.addDependency(emptied);
  }
  return first ?? bucket;
}

/** Each `Fn.importValue` is a new token, so names are resolved. A `Ref` means something only with its stack. */
export function nameOf(bucketName: string, stack: Stack): string {
  const references = Tokenization.reverseString(bucketName).tokens.filter(Reference.isReference);
  return JSON.stringify([stack.resolve(bucketName), references.map(({ target }) => Stack.of(target).node.path)]);
}

const TESTED_CDK = '2.278.0';

type Internals = { withNotifications(use: (notifications: { createResourceOnce(): CfnResource }) => void): void };

/** CDK has no public way to make the resource without a rule. */
function resourceOf(bucket: s3.IBucket): CfnResource {
  try {
    (bucket as unknown as Internals).withNotifications((notifications) => notifications.createResourceOnce());
    return bucket.node.findChild('Notifications').node.defaultChild as CfnResource;
  } catch (cause) {
    const { version } = createRequire(import.meta.filename)('aws-cdk-lib/package.json');
    throw new Error(
      `p8888-solver cannot share one imported bucket between solvers with aws-cdk-lib ${version}, because a private part of CDK has changed. Pin aws-cdk-lib to ${TESTED_CDK}, or upgrade p8888-solver.`,
      { cause },
    );
  }
}

/** Only `inbox/` triggers, and no function of the pipeline may write there, so no loop is possible. */
export function notifyOfDrops(bucket: s3.IBucket, queue: sqs.IQueue, layout: BucketLayout): void {
  bucket.addEventNotification(s3.EventType.OBJECT_CREATED, new SqsDestination(queue), { prefix: layout.inbox });
  // CloudFormation sets the rules again only if a property has changed, and cannot see that another stack has removed them.
  const restore = queue.node.tryGetContext(RESTORE_TRIGGER);
  if (restore) resourceOf(bucket).addPropertyOverride('Restore', String(restore));
  for (const child of Stack.of(queue).node.children) {
    if (!child.node.id.startsWith('BucketNotificationsHandler')) continue;
    const reason = "CDK's own function, which sets the bucket's notification at deployment.";
    acknowledge(child, 'IAM4', reason);
  }
}
