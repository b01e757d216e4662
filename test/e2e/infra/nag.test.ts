// cdk-nag in a user's app: it passes our resources, and still reports all that is theirs.
import { App, Stack, Validations } from 'aws-cdk-lib';
import { Vpc } from 'aws-cdk-lib/aws-ec2';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { expect, onTestFinished, test } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';
import { scratchFolder } from '../../support/cases.ts';

/** The ids of the findings that are left in the stack that `build` fills. */
function findingsOf(build) {
  const app = new App({ outdir: scratchFolder(onTestFinished) });
  build(new Stack(app, 'Theirs'));
  app.synth();
  const { violations } = new AwsSolutionsChecks().validateScope(app.node.findChild('Theirs'));
  return violations.map(({ ruleName }) => ruleName.replace('AwsSolutions-', ''));
}

test.for([
  ['the defaults', () => ({})],
  [
    'an imported bucket and a prefix',
    (stack) => ({ bucket: Bucket.fromBucketName(stack, 'B', 'theirs'), prefix: 'a' }),
  ],
  [
    "another stack's bucket and VPC",
    (stack, other = new Stack(stack.node.root, 'Other')) => ({
      bucket: new Bucket(other, 'B'),
      vpc: new Vpc(other, 'V'),
    }),
  ],
])('there is no finding with %s', ([, propsIn]) => {
  expect(findingsOf((stack) => new P8888Solver(stack, 'Solver', propsIn(stack)))).toEqual([]);
});

test('a wildcard that the app adds to one of our roles is found', () => {
  const findings = findingsOf((stack) => {
    const { functions, stateMachine, bucket } = new P8888Solver(stack, 'Solver');
    functions.drop.addToRolePolicy(new PolicyStatement({ actions: ['s3:*'], resources: ['*'] }));
    functions.api.addToRolePolicy(
      new PolicyStatement({ actions: ['s3:GetObject'], resources: [bucket.arnForObjects('inbox/*')] }),
    );
    stateMachine.addToRolePolicy(new PolicyStatement({ actions: ['sqs:*'], resources: ['*'] }));
  });
  expect(findings.sort()).toEqual([
    'IAM5[Action::s3:*]',
    'IAM5[Action::sqs:*]',
    'IAM5[Resource::*]',
    expect.stringMatching(/inbox\/\*\]$/),
  ]);
});

test("our grants put three findings on the caller's role, which the app acknowledges by their ids", () => {
  const granting = (ids) => (stack) => {
    const solver = new P8888Solver(stack, 'Solver');
    const role = new Role(stack, 'Caller', { assumedBy: new ServicePrincipal('ec2.amazonaws.com') });
    solver.grantSubmit(role);
    solver.grantInvoke(role);
    for (const id of ids)
      Validations.of(role).acknowledge({ id: `AwsSolutions-${id}`, reason: 'Callers choose the keys.' });
  };
  const findings = findingsOf(granting([]));
  expect(findings).toHaveLength(3);
  expect(findingsOf(granting(findings))).toEqual([]);
});
