// Runs a command in the chosen language.
import { t, translated, useLanguage } from '../core/language/language.ts';
import { printable } from '../core/language/text.ts';
import { EXIT, UsageError } from './exit.ts';
import { asFileError } from './file-errors.ts';
import { printError } from './terminal.ts';

/** A tag may have a region or an encoding, as in `zh-CN` or `en_US.UTF-8`. */
async function setLanguage(tag: string): Promise<void> {
  if (/^(zh|cn|chs|chinese|中文|简体中文)([-_.]|$)/i.test(tag))
    useLanguage((await import('../core/language/chinese.ts')).CHINESE);
  else if (!/^(en|english)([-_.]|$)/i.test(tag))
    throw new UsageError('--lang takes en or zh（--lang 只能是 en 或 zh）');
}

/**
 * Sets the exit status when the command ends, and says in one line why, if it threw. `process.exit()` would save a few
 * milliseconds, but can hang while V8 compiles in the background: https://github.com/nodejs/node/issues/54918
 */
export async function execute(language: string, command: () => Promise<number>): Promise<void> {
  process.exitCode = await setLanguage(language)
    .then(command)
    .catch((error: Error) => {
      const isUsage = error instanceof UsageError;
      const message = isUsage ? t`${error} (see p8888 --help)` : translated(asFileError(error));
      printError(`p8888: ${printable(message)}`);
      return isUsage ? EXIT.usage : EXIT.environment;
    });
}
