import { useLanguage } from '../lambda/language.ts';
import { UsageError } from './exit.ts';
import { isTerminal } from './terminal.ts';

/** A tag may have a region or an encoding, as in `zh-CN` or `en_US.UTF-8`. */
export async function setLanguage(tag: string): Promise<void> {
  if (/^(zh|cn|chs|chinese|中文|简体中文)([-_.]|$)/i.test(tag))
    useLanguage((await import('../lambda/translation/chinese.ts')).CHINESE);
  else if (!/^(en|english)([-_.]|$)/i.test(tag))
    throw new UsageError('--lang takes en or zh（--lang 只能是 en 或 zh）');
}

/** The language, and the arguments without `--lang`, which every command takes. */
export function chosenLanguage(all: string[]): { tag: string; args: string[] } {
  const { tag, args } = languageFlagIn(all);
  return { tag: tag ?? (isTerminal(1) && isTerminal(2) ? systemLanguage() : 'en'), args };
}

/** The last one counts. */
function languageFlagIn(args: string[]): { tag?: string; args: string[] } {
  const at = flagsIn(args).findLastIndex((each) => /^--lang(=|$)/.test(each));
  if (at < 0) return { args };
  const isJoined = args[at].includes('=');
  const tag = isJoined ? args[at].slice('--lang='.length) : (args[at + 1] ?? '');
  return { tag, args: languageFlagIn(args.toSpliced(at, isJoined ? 1 : 2)).args };
}

/** After `--` come only file names. */
export const flagsIn = (args: string[]): string[] => (args.includes('--') ? args.slice(0, args.indexOf('--')) : args);

/** Windows sets none of these variables. `Intl` knows its language, but is slow to load. */
function systemLanguage(): string {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const locale = LC_ALL || LC_MESSAGES || LANG || new Intl.DateTimeFormat().resolvedOptions().locale;
  return /^zh/i.test(locale) ? 'zh' : 'en';
}
