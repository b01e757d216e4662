import { t, translated } from '../lambda/language.ts';
import type { Result } from '../lambda/result.ts';
import { printable } from '../lambda/text.ts';
import { asFileError } from './file-errors.ts';
import { printError } from './terminal.ts';

export const EXIT = { ok: 0, input: 1, usage: 2, environment: 3 } as const;

export class UsageError extends Error {}

export function exitCodeOf(result: Result): number {
  if (result.status !== 'solved') return result.status === 'rejected' ? EXIT.input : EXIT.environment;
  if (!('summary' in result)) return EXIT.ok;
  if (result.ok) return EXIT.ok;
  return result.summary.failed > 0 ? EXIT.environment : EXIT.input;
}

/**
 * Sets the exit status when the command ends, and says in one line why, if it threw. `process.exit()` would save a few
 * milliseconds, but can hang while V8 compiles in the background: https://github.com/nodejs/node/issues/54918
 */
export async function exitAfter(command: Promise<number>): Promise<void> {
  process.exitCode = await command.catch((error: Error) => {
    const isUsage = error instanceof UsageError;
    const message = isUsage ? t`${error.message} (see p8888 --help)` : translated(asFileError(error).message);
    printError(`p8888: ${printable(message)}`);
    return isUsage ? EXIT.usage : EXIT.environment;
  });
}
