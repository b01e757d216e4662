#!/usr/bin/env node
import { printable } from '../lambda/text.ts';
import { VERSION } from '../lambda/version.ts';
import { EXIT, UsageError } from './exit.ts';
import { HELP } from './help.ts';
import { solveCommand } from './solve.ts';
import { print, printError } from './terminal.ts';

// The AWS SDK's notice about old Node versions is for its direct users, and would bury our one line.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

/** Archive and AWS code is loaded only by the commands that need it. */
async function run(args: string[]): Promise<number> {
  const [command, ...rest] = args;
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (command === 'help' || flags.includes('--help') || flags.includes('-h')) print(HELP);
  else if (command === '--version' || command === '-v') print(`${VERSION}\n`);
  else if (command === 'solve') return solveCommand(rest);
  else if (command === 'batch') return (await import('./batch.ts')).batchCommand(rest);
  else if (command === 'submit') return (await import('./submit.ts')).submitCommand(rest);
  else
    throw new UsageError(
      `${command ? `there is no command \`${command}\`` : 'name a command'}; use solve, batch or submit`,
    );
  return EXIT.ok;
}

run(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code;
  },
  (error: Error) => {
    const usage = error.name === 'UsageError';
    printError(`p8888: ${printable(error.message)}${usage ? ' (see p8888 --help)' : ''}`);
    process.exitCode = usage ? EXIT.usage : EXIT.environment;
  },
);
