// Tells cdk-nag about our own findings. Each wildcard is named by its resource, so those that an app adds are still reported.
import { Stack, Validations } from 'aws-cdk-lib';
import { Policy } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';

const REASON =
  "Users choose the keys, so each S3 grant is for the prefix that the function needs. The state machine's cover its functions' versions and its own executions, and log delivery takes no resource.";

type Intrinsic = {
  Ref?: string;
  'Fn::GetAtt'?: string[];
  'Fn::Join'?: [string, unknown[]];
  'Fn::ImportValue'?: unknown;
  'Fn::Sub'?: unknown;
};

/** A resolved ARN, as cdk-nag writes it in a finding's id. */
function asInFinding(value: unknown): string {
  if (typeof value === 'string') return value.replaceAll('${', '<').replaceAll('}', '>');
  const { Ref, 'Fn::GetAtt': attribute, 'Fn::Join': joined, ...others } = value as Intrinsic;
  if (Ref || attribute) return `<${Ref ?? attribute?.join('.')}>`;
  if (joined) return joined[1].map(asInFinding).join(joined[0]);
  const inner = others['Fn::ImportValue'] ?? others['Fn::Sub'];
  return inner ? asInFinding(inner) : JSON.stringify(value);
}

export const acknowledge = (scope: Construct, rule: string, reason: string): void =>
  Validations.of(scope).acknowledge({ id: `AwsSolutions-${rule}`, reason });

/** Call it when the solver has made its grants, and before the app can add any. */
export function acknowledgeOwnWildcards(solver: Construct): void {
  for (const policy of solver.node.findAll().filter((child) => child instanceof Policy)) {
    const resources = policy.document.toJSON().Statement.flatMap(({ Resource }: { Resource: unknown }) => Resource);
    // A reference to another stack has its final form only once validation runs.
    const validate = (): string[] => {
      const findings: string[] = Stack.of(policy).resolve(resources).map(asInFinding);
      for (const resource of findings.filter((each) => each.includes('*')))
        acknowledge(policy, `IAM5[Resource::${resource}]`, REASON);
      return [];
    };
    policy.node.addValidation({ validate });
  }
}
