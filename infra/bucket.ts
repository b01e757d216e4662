import { Annotations, Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import * as s3 from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { type BucketLayout, JOBS, RUNS, SUBMITTED } from '../lambda/storage/keys.ts';
import { isOwnedBucket } from './kinds.ts';
import { acknowledge } from './nag.ts';

const WORK_DAYS = 7;

/** A job's marker must not outlive its result. S3 may refuse rules whose prefixes overlap, so then each folder has its own. */
function expireWork({ work }: BucketLayout, jobDays = WORK_DAYS): s3.LifecycleRule[] {
  const folders = jobDays < WORK_DAYS ? { [work + RUNS]: WORK_DAYS, [work + JOBS]: jobDays } : { [work]: WORK_DAYS };
  return Object.entries(folders).map(([prefix, days]) => ({
    prefix,
    expiration: Duration.days(days),
    noncurrentVersionExpiration: Duration.days(1),
  }));
}

export function newBucket(scope: Construct, layout: BucketLayout, jobDays?: number): s3.IBucket {
  const bucket = new s3.Bucket(scope, 'Bucket', {
    blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
    encryption: s3.BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    lifecycleRules: [...expireWork(layout, jobDays), { abortIncompleteMultipartUploadAfter: Duration.days(1) }],
  });
  // The bucket outlives the stack, and must stay TLS-only when it does.
  bucket.policy?.applyRemovalPolicy(RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE);
  acknowledge(
    bucket,
    'S1',
    'Access logs need a second bucket that outlives the stack. Pass a bucket of your own to have them.',
  );
  return bucket;
}

export function adoptBucket(scope: Construct, bucket: s3.IBucket, layout: BucketLayout, jobDays?: number): s3.IBucket {
  if (isOwnedBucket(bucket)) {
    for (const rule of expireWork(layout, jobDays)) bucket.addLifecycleRule(rule);
  } else {
    const advice = `An imported bucket cannot be given a lifecycle rule from here: add one that expires ${layout.work} after 7 days.`;
    Annotations.of(scope).addWarningV2('p8888-solver:work-expiry', advice);
  }
  if (Stack.of(bucket) === Stack.of(scope)) return bucket;
  if (isOwnedBucket(bucket)) {
    const risk =
      "The bucket belongs to another stack. If that stack has a notification of its own on the bucket, each of its updates removes the solver's. Put the solver in the bucket's stack, or keep all notifications out of that stack.";
    Annotations.of(scope).addWarningV2('p8888-solver:bucket-in-another-stack', risk);
  }
  // The notification must be made in this stack, or each stack would depend on the other.
  const { bucketArn, bucketName, encryptionKey } = bucket;
  return s3.Bucket.fromBucketAttributes(scope, 'Bucket', { bucketArn, bucketName, encryptionKey });
}

export function expireJobs(bucket: s3.IBucket, { inbox, results, work }: BucketLayout, days: number): void {
  const prefixes = [inbox, results].flatMap((folder) => [folder + JOBS, folder + SUBMITTED]);
  if (!isOwnedBucket(bucket)) {
    const rules = [...prefixes, work + JOBS].map((Prefix) => ({
      Filter: { Prefix },
      Status: 'Enabled',
      Expiration: { Days: days },
    }));
    throw new Error(
      `jobRetention cannot add a lifecycle rule to an imported bucket. Leave the prop out, and add these rules to the bucket yourself: ${JSON.stringify(rules)}`,
    );
  }
  for (const prefix of prefixes) bucket.addLifecycleRule({ prefix, expiration: Duration.days(days) });
}

/** Lets pages of these origins use the presigned URLs of jobs. */
export function allowOrigins(scope: Construct, bucket: s3.IBucket, allowedOrigins: string[]): void {
  if (isOwnedBucket(bucket)) {
    const allowedMethods = [s3.HttpMethods.GET, s3.HttpMethods.HEAD, s3.HttpMethods.PUT];
    bucket.addCorsRule({ allowedOrigins, allowedMethods, allowedHeaders: ['*'], maxAge: 3600 });
  } else {
    const advice =
      'An imported bucket cannot be given a CORS rule from here: add one that allows GET and PUT, with any header, from `allowedOrigins`.';
    Annotations.of(scope).addWarningV2('p8888-solver:bucket-cors', advice);
  }
}
