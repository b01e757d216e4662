// Checks an archive or a folder, on this machine.

import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isUntidy } from '../core/report/headline.ts';
import { type ArchiveResult, namesIn } from '../core/result.ts';
import { type CheckedSet, checkSet } from '../core/test-set/check.ts';
import type { SetOptions } from '../core/test-set/finding.ts';
import { allStraysIn, strayFolderFinder, straysIn } from '../core/test-set/strays.ts';
import { FLAG, TEXT } from './arguments.ts';
import { withProgress } from './progress.ts';
import { asPattern, ignoreFlags, patternsFor, quoted } from './shell.ts';
import { threadsFor } from './threads.ts';

export const nameOf = (path: string): string => basename(resolve(path));

/** What `batch`, `pack` and `submit` all take. */
export const SET_FLAGS = { out: TEXT, complete: FLAG, ignore: { ...TEXT, multiple: true } } as const;

export const checkPath = (path: string, options: SetOptions, patterns: string[]): Promise<CheckedSet> =>
  withProgress(nameOf(path), async (onProgress) => {
    const ignore =
      patterns.length > 0 ? (await import('../core/test-set/ignore.ts')).ignoring(patterns.map(asPattern)) : undefined;
    const batch = { path, isFolder: statSync(path).isDirectory(), options };
    const { source, inThreads } = await threadsFor(batch, onProgress);
    return checkSet(source, options, { ignore, inThreads, onProgress });
  });

/** The patterns that would clear every alarm that is not about a valid input. */
export const ignorePatternsFor = ({ findings, result, options }: CheckedSet): Promise<string[]> =>
  patternsForStrays(result, result.ok ? [] : allStraysIn(findings, result, options));

export function patternsForStrays(result: ArchiveResult, strays: string[]): Promise<string[]> {
  const folderOf = strayFolderFinder(result, strays);
  return patternsFor([...new Set(strays.map((name) => folderOf(name) ?? name))], namesIn(result));
}

/** What to suggest after a check: the flags that clear its alarms, and `pack` if that would take the set. */
export interface Hints {
  toIgnore?: string[];
  packArguments?: string;
}

/** `checked` is the check on this machine that gave the result. Without one, the set is read again if a hint may be due. */
export async function hintsFor(
  path: string,
  result: ArchiveResult,
  { strict, complete, ignore = [] }: SetOptions & { ignore?: string[] },
  checked?: CheckedSet,
): Promise<Hints> {
  const again = (options: SetOptions): Promise<CheckedSet | undefined> =>
    checkPath(path, options, ignore).catch(() => undefined);
  const withStrays = straysIn(result).length > 0 && (checked ?? (await again({ strict, complete })));
  const toIgnore = withStrays ? await ignorePatternsFor(withStrays) : [];
  if (!isUntidy(result)) return { toIgnore };
  const { planPack, refusalOf } = await import('../core/pack/plan.ts');
  // `strict` stops at a file's form, which `pack` corrects, and so may hide a wrong answer that `pack` refuses.
  const lenient = !refusalOf(result) && ((!strict && checked) || (await again({})));
  const wouldPack = lenient && !('message' in (await planPack(lenient)));
  return { toIgnore, packArguments: wouldPack ? `${quoted(path)} ${ignoreFlags(ignore)}`.trim() : undefined };
}
