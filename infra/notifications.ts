// The bucket's notifications, which CDK sets through one custom resource for each bucket object.
import { type CfnResource, Reference, Stack, Tokenization } from 'aws-cdk-lib';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import type * as sqs from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import type { BucketLayout } from '../lambda/storage/keys.ts';
import { acknowledge } from './nag.ts';

const RESTORE_TRIGGER = 'p8888:restoreTrigger';

const notifiers = new WeakMap<Stack, s3.IBucket[]>();

/**
 * The object through which a stack adds notifications to this bucket. Two resources for one bucket would overwrite each
 * other, so all solvers of a stack use that of the first.
 */
export function notifierFor(scope: Construct, bucket: s3.IBucket): s3.IBucket {
  const stack = Stack.of(scope);
  const known = notifiers.get(stack) ?? [];
  const first = known.find(
    (each) => each === bucket || nameOf(each.bucketName, stack) === nameOf(bucket.bucketName, stack),
  );
  if (!first) notifiers.set(stack, [...known, bucket]);
  return first ?? bucket;
}

/** Each `Fn.importValue` is a new token, so names are resolved. A `Ref` means something only with its stack. */
export function nameOf(bucketName: string, stack: Stack): string {
  const references = Tokenization.reverseString(bucketName).tokens.filter(Reference.isReference);
  return JSON.stringify([stack.resolve(bucketName), references.map(({ target }) => Stack.of(target).node.path)]);
}

/** Only `inbox/` triggers, and no function of the pipeline may write there, so no loop is possible. */
export function notifyOfDrops(bucket: s3.IBucket, queue: sqs.IQueue, layout: BucketLayout): void {
  bucket.addEventNotification(s3.EventType.OBJECT_CREATED, new SqsDestination(queue), { prefix: layout.inbox });
  // CloudFormation sets the rules again only if a property has changed, and cannot see that another stack has removed them.
  const restore = queue.node.tryGetContext(RESTORE_TRIGGER);
  if (restore) {
    const resource = bucket.node.findChild('Notifications').node.defaultChild as CfnResource;
    resource.addPropertyOverride('Restore', String(restore));
  }
  for (const child of Stack.of(queue).node.children) {
    if (!child.node.id.startsWith('BucketNotificationsHandler')) continue;
    const reason = "CDK's own function, which sets the bucket's notification at deployment.";
    acknowledge(child, 'IAM4', reason);
  }
}
