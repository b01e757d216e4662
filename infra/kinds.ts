// Tells what an app's construct is. `instanceof` cannot: it is false between two copies of aws-cdk-lib, as in a monorepo.
import { CfnResource } from 'aws-cdk-lib';
import type { Alias } from 'aws-cdk-lib/aws-kms';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import type { TopicPolicy } from 'aws-cdk-lib/aws-sns';
import type { IConstruct } from 'constructs';

/** Whether the construct makes a resource of this type. One that imports the resource does not. */
function makes(construct: IConstruct, type: string): boolean {
  const resource = construct.node.defaultChild;
  return CfnResource.isCfnResource(resource) && resource.cfnResourceType === type && resource.node.scope === construct;
}

export const isOwnedBucket = (construct: IConstruct): construct is Bucket => makes(construct, 'AWS::S3::Bucket');
export const isOwnedAlias = (construct: IConstruct): construct is Alias => makes(construct, 'AWS::KMS::Alias');
export const isTopicPolicy = (construct: IConstruct): construct is TopicPolicy =>
  makes(construct, 'AWS::SNS::TopicPolicy');
