// The commands that work on a bucket, which alone need the AWS SDK.
import { execute } from '../command.ts';

// The AWS SDK's notice about old Node versions is for its direct users, and would bury our one line. It is printed as
// the client loads, so that is imported afterwards.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

export const main = (language: string, args: string[], command?: string): Promise<void> =>
  execute(language, async () => {
    if (command === 'status') return (await import('../status.ts')).statusCommand(args);
    if (command === 'retry') return (await import('../retry.ts')).retryCommand(args);
    return (await import('../submit.ts')).submitCommand(args);
  });
