// Grants on the bucket and its key. Each is written into a policy, or throws.
import { Resource } from 'aws-cdk-lib';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';

const ACTIONS = {
  get: ['s3:GetObject'],
  put: ['s3:PutObject'],
  delete: ['s3:DeleteObject'],
  abort: ['s3:AbortMultipartUpload'],
  copyTags: ['s3:GetObjectTagging', 's3:PutObjectTagging'],
};

/** For each kind of call, the key prefixes on which it is allowed. */
export type Access = { readonly [kind in keyof typeof ACTIONS]?: string[] };

/** For a grantee such as an `AccountPrincipal`. */
export const cannotGrant = (grantee: IGrantable, why: string): Error =>
  new Error(
    `Cannot grant to ${grantee.grantPrincipal}: it has no policy of its own, and ${why}. Grant to a role or a user.`,
  );

export function grantAccess(grantee: IGrantable, bucket: IBucket, access: Access): void {
  for (const [kind, prefixes] of Object.entries(access)) {
    const resourceArns = prefixes.map((prefix) => bucket.arnForObjects(`${prefix}*`));
    Grant.addToPrincipalOrResource({ grantee, actions: ACTIONS[kind as keyof Access], resourceArns, resource: bucket });
  }
  // Without this S3 answers 403 for a missing key, and a deleted input could not be told from a forbidden one.
  const listing = { grantee, actions: ['s3:ListBucket'], resourceArns: [bucket.bucketArn] };
  // CDK reports success for a statement that an imported resource has dropped, so the grantee is asked again.
  const { principalStatements } = Grant.addToPrincipalOrResource({ ...listing, resource: bucket });
  const hasPolicy = principalStatements.length > 0 || Grant.addToPrincipal(listing).success;
  if (!hasPolicy && !bucket.policy)
    throw cannotGrant(grantee, "an imported bucket's policy cannot be written from here");

  const key = bucket.encryptionKey;
  // AWS's own key for S3 needs no grant.
  if (!key || key.keyArn.endsWith(':alias/aws/s3')) return;
  if (!hasPolicy && !Resource.isOwnedResource(key))
    throw cannotGrant(grantee, "an imported KMS key's policy cannot be written from here");
  const { success } = key.grant(grantee, 'kms:Decrypt', ...(access.put ? ['kms:GenerateDataKey'] : []));
  // IAM does not take an alias's ARN for that of its key.
  if ('aliasName' in key ? !success : key.keyArn.includes(':alias/'))
    throw new Error(
      "The bucket's encryption key is imported by alias, so nothing can be granted on it. Import it with Key.fromKeyArn and the key's own ARN, or use Alias.fromAliasName with the flag @aws-cdk/aws-kms:applyImportedAliasPermissionsToPrincipal.",
    );
}
