// Reads the settings of the deployed stack.
import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { connectionConfig } from '../../cli/connection.ts';
import { type Settings, STACK_NAME } from '../../infra/settings.ts';
import { settingsOfTemplate } from './template-settings.ts';

type Flags = { profile?: string; region?: string };

/** The account and the region are chosen as the CDK CLI chooses them, which is not as the SDK does. */
async function clientFor({ profile: chosen, region }: Flags): Promise<CloudFormation> {
  const { env } = process;
  const profile = chosen ?? (env.AWS_PROFILE || env.AWS_DEFAULT_PROFILE);
  const {
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
    AWS_SESSION_TOKEN: sessionToken,
  } = env;
  const credentials =
    !chosen && accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined;
  region ||= env.AWS_REGION || env.AWS_DEFAULT_REGION;
  region ||= await new CloudFormation({ profile }).config.region().catch(() => 'us-east-1');
  return new CloudFormation({ ...connectionConfig(), profile, region, credentials });
}

/** With no stack, there are no settings. `given` helps to read a template that does not list its own. */
export async function deployedStack(
  flags: Flags,
  given: Settings,
): Promise<{ region: string; settings: Record<string, string> }> {
  const client = await clientFor(flags);
  const region = await client.config.region();
  const settings = await settingsOf(client, given).catch((cause: Error) => {
    throw new Error(`Cannot read the settings of ${STACK_NAME} in ${region}: ${cause.message}`, { cause });
  });
  return { region, settings };
}

async function settingsOf(client: CloudFormation, given: Settings): Promise<Record<string, string>> {
  const StackName = STACK_NAME;
  const described = await client.describeStacks({ StackName }).catch((error: Error) => {
    if (!error.message.endsWith('does not exist')) throw error;
  });
  const { StackStatus, Outputs } = described?.Stacks?.[0] ?? {};
  // A stack in review has only a change set so far.
  if (!StackStatus || StackStatus === 'REVIEW_IN_PROGRESS') return {};
  if (StackStatus.endsWith('_IN_PROGRESS')) throw new Error(`it is ${StackStatus}. Deploy when that has ended.`);
  const output = Outputs?.find(({ OutputKey }) => OutputKey === 'Settings')?.OutputValue;
  if (output) return JSON.parse(output);
  const template = JSON.parse((await client.getTemplate({ StackName })).TemplateBody ?? '');
  // A stack whose first deployment failed has no outputs.
  return template.Outputs?.Settings ? JSON.parse(template.Outputs.Settings.Value) : settingsOfTemplate(template, given);
}
