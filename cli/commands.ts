import { t } from '../lambda/language.ts';
import { VERSION } from '../lambda/version.ts';
import { EXIT, exitAfter, UsageError } from './exit.ts';
import { help } from './help.ts';
import { flagsIn, setLanguage } from './language.ts';
import { print } from './terminal.ts';

// The AWS SDK's notice about old Node versions is for its direct users, and would bury our one line.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

export const main = (args: string[], language: string): Promise<void> => exitAfter(run(args, language));

/** Archive and AWS code is loaded only by the commands that need it. */
async function run(args: string[], language: string): Promise<number> {
  await setLanguage(language);
  const [command, ...rest] = args;
  if (command === undefined || command === 'help' || flagsIn(args).some((flag) => flag === '--help' || flag === '-h')) {
    print(help());
    return command === undefined ? EXIT.usage : EXIT.ok;
  }
  if (command === '--version' || command === '-v') {
    print(`${VERSION}\n`);
    return EXIT.ok;
  }
  if (command === 'solve') return (await import('./solve.ts')).solveCommand(rest);
  if (command === 'batch') return (await import('./batch.ts')).batchCommand(rest);
  if (command === 'pack') return (await import('./pack.ts')).packCommand(rest);
  if (command === 'submit') return (await import('./submit.ts')).submitCommand(rest);
  throw new UsageError(t`there is no command \`${command}\`; use solve, batch, pack or submit`);
}
