// Every other call. What only some of them need is imported when they do.
import { t } from '../../core/language/language.ts';
import { VERSION } from '../../core/version.ts';
import { batchCommand } from '../batch.ts';
import { execute } from '../command.ts';
import { EXIT, UsageError } from '../exit.ts';
import { help } from '../help.ts';
import { print } from '../terminal.ts';

export const main = (language: string, args: string[], command?: string): Promise<void> =>
  execute(language, async () => {
    if (command === 'batch') return batchCommand(args);
    if (command === 'pack') return (await import('../pack.ts')).packCommand(args);
    if (command === 'solve')
      return (await import('../solve.ts')).solveCommand(args, (await import('../picture.ts')).claimPicture);
    const isVersion = command === '--version' || command === '-v';
    if (command !== undefined && command !== 'help' && !isVersion)
      throw new UsageError(t`there is no command \`${command}\`; use solve, batch, pack, submit, status or retry`);
    print(isVersion ? `${VERSION}\n` : help());
    return command === undefined ? EXIT.usage : EXIT.ok;
  });
