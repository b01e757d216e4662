import { lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type ParseArgsOptionsConfig, parseArgs } from 'node:util';
import { attempt } from '../core/errors.ts';
import { t } from '../core/language/language.ts';
import { literalPattern } from '../core/language/text.ts';
import { naturally } from '../core/test-set/natural-order.ts';
import { UsageError } from './exit.ts';

export const FLAG = { type: 'boolean' } as const;
export const TEXT = { type: 'string' } as const;
/** What `solve`, `batch` and `submit` all take. */
export const COMMON = { json: FLAG, strict: FLAG, audit: FLAG, force: FLAG };

type Parsed<T extends ParseArgsOptionsConfig> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** The positionals are files, with their wildcards expanded. */
export function parse<T extends ParseArgsOptionsConfig>(args: string[], options: T): Parsed<T> {
  let parsed: Parsed<T>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const option = /'(-[^' ]*)/.exec((error as Error).message)?.[1] ?? '';
    const type = options[option.slice(2)]?.type;
    if (!type) throw new UsageError(t`this command has no option ${option}`);
    throw new UsageError(type === 'string' ? t`${option} needs a value` : t`${option} takes no value`);
  }
  const joined = args.find((each) => /^[^"]+" -/.test(each) && !attempt(() => lstatSync(each)));
  if (joined) throw new UsageError(t`${joined} came as one name; remove the \\ before the closing quote of a folder`);
  return { ...parsed, positionals: parsed.positionals.flatMap(expanded) };
}

/** cmd.exe and PowerShell leave `*` and `?` to the program. A pattern that matches nothing stays as it is. */
function expanded(pattern: string): string[] {
  const found = /[*?]/.test(pattern) ? matchesOf(pattern) : [];
  return found.length > 0 ? found.sort(naturally) : [pattern];
}

function matchesOf(pattern: string): string[] {
  const [folder, name] = [dirname(pattern), basename(pattern)];
  const literal = attempt(() => lstatSync(pattern)) ? [pattern] : [];
  if (literal.length > 0 || !/[*?]/.test(pattern) || folder === pattern) return literal;
  const source = literalPattern(name).replaceAll('\\*', '.*').replaceAll('\\?', '.');
  const wanted = new RegExp(
    `^${name.startsWith('.') ? '' : '(?!\\.)'}${source}$`,
    process.platform === 'win32' ? 'isu' : 'su',
  );
  return matchesOf(folder).flatMap((each) =>
    (attempt(() => readdirSync(each)) ?? []).flatMap((entry) => (wanted.test(entry) ? join(each, entry) : [])),
  );
}

export function existing(path: string): Stats {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(t`there is no such file: ${path}`);
  return stats;
}

export const isInBucket = (argument: string): boolean => /^s3:\/\//i.test(argument);

/** How many seconds to wait for a result. */
export function timeoutIn({ timeout = '900' }: { timeout?: string }): number {
  if (Number(timeout) > 0) return Number(timeout);
  throw new UsageError(t`--timeout takes a number of seconds`);
}
