import { isTerminal } from './terminal.ts';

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
