// Calls of the file system that Windows can fail although nothing is wrong.

import { mkdirSync, readdirSync, realpathSync, renameSync, rmdirSync, statSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { decodePath } from '../core/archive/names.ts';
import { attempt } from '../core/errors.ts';
import { pause } from './terminal.ts';

export const isFolder = (path: string): boolean => attempt(() => statSync(path).isDirectory()) ?? false;

/** `mkdirSync` throws for a drive's root, even with `recursive`: https://github.com/nodejs/node/issues/25110 */
export function makeFolder(path: string): void {
  if (!isFolder(path)) mkdirSync(path, { recursive: true });
}

/** The system's own call also settles letter case and short names, but fails on some RAM disks and virtual disks. */
export const realPath = (path: string | Buffer): string =>
  // Yarn's Plug'n'Play gives a string, whatever is asked for.
  decodePath(Buffer.from(attempt(() => realpathSync.native(path, 'buffer')) ?? realpathSync(path, 'buffer')));

/** Whether `inner` is the folder `outer`, or lies below it. */
export const isWithin = (outer: string, inner: string): boolean =>
  join(realPath(inner), sep).startsWith(join(realPath(outer), sep));

const RETRY_MS = 3000;

/** A virus scanner holds a new file for a moment. */
function retrying(action: () => void): void {
  for (const deadline = Date.now() + RETRY_MS; ; pause(20)) {
    try {
      action();
      return;
    } catch (error) {
      const isHeld = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isHeld || Date.now() > deadline) throw error;
    }
  }
}

export const rename = (from: string, to: string): void => retrying(() => renameSync(from, to));

/**
 * Removes these files of a folder, and the folder if that empties it. `rmSync` of some Node versions fails on a path that
 * is not ASCII: https://github.com/nodejs/node/issues/61067
 */
export function removeFiles(folder: string, isToGo: (name: string) => boolean): void {
  for (const name of readdirSync(folder).filter(isToGo)) retrying(() => unlinkSync(join(folder, name)));
  retrying(() => rmdirSync(folder));
}
