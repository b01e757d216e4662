// Lets CloudWatch publish to the alarm topic, which an alarm's action does not do by itself.
import { Annotations, ArnFormat, Aspects, Resource, Stack, Stage } from 'aws-cdk-lib';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { CfnTopicPolicy, ITopic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';
import { isOwnedAlias, isTopicPolicy } from './kinds.ts';

export function allowAlarms(solver: Construct, topic: ITopic): void {
  const stack = Stack.of(solver);
  // Naming the alarms themselves would make a cycle, since they name the topic.
  const anyAlarm = stack.formatArn({
    service: 'cloudwatch',
    resource: 'alarm',
    resourceName: '*',
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });
  const allowing = (actions: string[], resource: string): PolicyStatement =>
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions,
      resources: [resource],
      conditions: { StringEquals: { 'aws:SourceAccount': stack.account }, ArnLike: { 'aws:SourceArn': anyAlarm } },
    });

  // SNS's default policy allows CloudWatch, and any other policy replaces it. So none is made here: the grant joins
  // the topic's own, if it has one by the time of synthesis.
  Aspects.of(Stage.of(topic) ?? stack).add({
    visit(node) {
      if (isTopicPolicy(node) && (node.node.defaultChild as CfnTopicPolicy).topics.includes(topic.topicArn))
        node.document.addStatements(allowing(['sns:Publish'], topic.topicArn));
    },
  });

  const warn = (id: string, advice: string): void => Annotations.of(solver).addWarningV2(`p8888-solver:${id}`, advice);
  if (!Resource.isOwnedResource(topic))
    warn(
      'alarm-topic',
      'The alarm topic is imported. If it has a policy of its own or a KMS key, each must allow cloudwatch.amazonaws.com, or no alarm arrives.',
    );
  const key = topic.masterKey && isOwnedAlias(topic.masterKey) ? topic.masterKey.aliasTargetKey : topic.masterKey;
  if (key && Resource.isOwnedResource(key))
    key.addToResourcePolicy(allowing(['kms:Decrypt', 'kms:GenerateDataKey*'], '*'));
  else if (key)
    warn(
      'alarm-topic-key',
      "The alarm topic's KMS key is imported. Its policy must allow cloudwatch.amazonaws.com kms:Decrypt and kms:GenerateDataKey*, or no alarm arrives. The key alias/aws/sns cannot allow that.",
    );
}
