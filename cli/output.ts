// The one rule for all that the command writes:
//
// - Only what we wrote is replaced or removed. `--force` also replaces the user's files, but never an input of this call.
// - Files are written in a temporary folder and then renamed into place, so a failure leaves the earlier ones as they were.
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  lstatSync,
  mkdtempSync,
  openSync,
  rmdirSync,
  writeFile,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import type { Chunks } from '../core/bytes/chunks.ts';
import { attempt } from '../core/errors.ts';
import { t } from '../core/language/language.ts';
import { UsageError } from './exit.ts';
import { asFileError } from './file-errors.ts';
import { isFolder, isWithin, makeFolder, removeFiles, rename } from './file-system.ts';
import { type InputFiles, inputFiles, statsOf, type Use } from './input-files.ts';

export interface Claim {
  folder: string;
  /** Whether to make the folder if it is missing. */
  create?: boolean;
  /** What the command may come to write there. */
  names: string[];
  /** The names of what we wrote there earlier. Those that are not written again are removed. */
  findOurs(): Promise<string[]>;
  /** Why a file that is in the way may be ours all the same. */
  whyUnsure?(name: string): string | undefined;
  inputs: InputFiles;
  force?: boolean;
}

type Content = string | Uint8Array | Chunks;
export type Files = Record<string, Content>;

/** Is given the old file and the new one. Gives the path at which to keep the old one, or undefined to remove it. */
type BackupPath = (old: string, replacement: string) => Promise<string | undefined>;

/** Call it before the work starts: it throws if anything is in the way. Gives the function that saves the files. */
export async function claimOutput(claim: Claim): Promise<(files: Files, backupPath?: BackupPath) => Promise<void>> {
  const { folder } = claim;
  await toReplace(claim, claim.names);
  if (claim.create) makeFolder(folder);
  accessSync(join(folder, sep), constants.W_OK);

  return (files, backupPath) =>
    inTemporaryFolder(folder, async (temporary) => {
      const names = Object.keys(files);
      for (const [index, name] of names.entries()) {
        await write(join(temporary, `new-${index}`), files[name], join(folder, name));
      }
      // Asked again, since the user may have put a file there meanwhile.
      const old = await toReplace(claim, names);
      const arrivals = names.map((name, index): Move => [join(temporary, `new-${index}`), join(folder, name)]);
      const departures: Move[] = [];
      for (const [index, name] of old.entries()) {
        const backup = await backupPath?.(join(folder, name), join(temporary, `new-${names.indexOf(name)}`));
        departures.push([join(folder, name), backup ?? join(temporary, `old-${index}`)]);
      }
      moveAll([...departures, ...arrivals], temporary);
      for (const emptied of new Set(old.map(dirname)))
        if (emptied !== '.') attempt(() => rmdirSync(join(folder, emptied)));
    });
}

/** `claimOutput` for a command that writes one file. */
export async function claimFile(
  path: string,
  isOurs: () => Promise<boolean>,
  inputs: string[],
  force?: boolean,
): Promise<(content: Content, backupPath?: BackupPath) => Promise<void>> {
  if (isStream(path) && inputFiles(inputs.filter((input) => input !== '-')).usesOf(path).length === 0)
    return (content) => write(path, content, path);
  if (path.endsWith('/') || path.endsWith(sep))
    throw new UsageError(t`${path} names a folder; add the name of the file to write`);
  const name = basename(path);
  const findOurs = async (): Promise<string[]> => ((await isOurs()) ? [name] : []);
  const save = await claimOutput({ folder: dirname(path), names: [name], findOurs, inputs: inputFiles(inputs), force });
  return (content, backupPath) => save({ [name]: content }, backupPath);
}

/** By a descriptor: Yarn's Plug'n'Play replaces `fs/promises` with one that cannot write chunks. */
async function write(path: string, content: Content, shownAs: string): Promise<void> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'w');
    const chunks = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
    for await (const chunk of chunks) await promisify(writeFile)(descriptor, chunk);
    // A pipe or a terminal cannot be flushed.
    if (path !== shownAs) fsyncSync(descriptor);
  } catch (error) {
    throw asFileError(error, shownAs);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The existing files that must go so that `names` can be written. Throws if one of them may not. */
async function toReplace({ folder, findOurs, whyUnsure, inputs, force }: Claim, names: string[]): Promise<string[]> {
  const pathOf = (name: string): string => join(folder, name);
  const exists = (name: string): boolean => attempt(() => lstatSync(pathOf(name))) !== undefined;
  const ours = await findOurs();
  const blocking = names.map((name) =>
    dirname(name) === '.' || isFolder(pathOf(dirname(name))) ? name : dirname(name),
  );
  const old = [...new Set([...blocking.filter(exists), ...ours])];

  for (const name of old) {
    // Our own output is no part of a set that holds the output's folder.
    const isRead = ({ set }: Use): boolean => !(set !== undefined && ours.includes(name) && isWithin(set, folder));
    if (inputs.usesOf(pathOf(name)).some(isRead))
      throw new UsageError(t`${pathOf(name)} is an input of this command, and is never replaced; write somewhere else`);
    if (isFolder(pathOf(name)))
      throw new UsageError(t`${pathOf(name)} is a folder, where a file must go; move it, or write somewhere else`);
  }
  const theirs = force ? undefined : old.find((name) => !ours.includes(name));
  if (theirs === undefined) return old;
  const why = whyUnsure?.(theirs) ?? t`is not a file that p8888 wrote`;
  throw new UsageError(
    t`${pathOf(theirs)} is in the way, and ${why}; move it, write somewhere else, or replace it with --force`,
  );
}

/** A pipe, a terminal, or the command's own output, as with `--svg /dev/stdout`: it holds nothing to lose. */
function isStream(path: string): boolean {
  const stats = statsOf(path);
  return Boolean(
    stats && (stats.isFIFO() || stats.isCharacterDevice() || /^\/dev\/(std(out|err)|fd\/[1-9])$/.test(path)),
  );
}

export const isPlainFile = (path: string): boolean => attempt(() => lstatSync(path))?.isFile() ?? false;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A signal is heard only between steps of `work`, so it cannot fall in the middle of the renaming. */
async function inTemporaryFolder(parent: string, work: (temporary: string) => Promise<void>): Promise<void> {
  let temporary: string | undefined;
  let isDone = false;
  const end = (signal?: NodeJS.Signals): void => {
    for (const each of SIGNALS) process.off(each, end);
    // After a failure, an earlier file that could not be moved back stays there.
    if (temporary) attempt(() => removeFiles(temporary as string, (name) => isDone || name.startsWith('new-')));
    if (signal) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, end);
  try {
    temporary = mkdtempSync(join(parent, '.p8888-'));
    await work(temporary);
    isDone = true;
  } catch (error) {
    throw temporary ? error : asFileError(error, parent);
  } finally {
    end();
  }
}

type Move = [from: string, to: string];

/** All or none: Windows, for one, will not move a report that is open in Excel. */
function moveAll(moves: Move[], temporary: string): void {
  for (const [index, [from, to]] of moves.entries()) {
    try {
      makeFolder(dirname(to));
      rename(from, to);
    } catch (error) {
      for (const [back, moved] of moves.slice(0, index).reverse()) attempt(() => rename(moved, back));
      throw asFileError(error, dirname(from) === temporary ? to : from);
    }
  }
}
