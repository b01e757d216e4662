// The files that a command reads, under any spelling or link.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { attempt } from '../core/errors.ts';
import { groupBy } from '../core/test-set/collections.ts';
import { isFolder, realPath } from './file-system.ts';
import { listFolder } from './folder.ts';

export interface Use {
  id: string | undefined;
  /** The folder that was given, if the file itself lies in it. */
  set?: string;
}

export interface InputFiles {
  usesOf(path: string): Use[];
}

/** `inputs` are files and folders, and `-` is standard input. The folders are listed once, at the first question. */
export function inputFiles(inputs: string[]): InputFiles {
  let byId: Map<string | undefined, Use[]> | undefined;
  return {
    usesOf(path) {
      byId ??= groupBy(inputs.flatMap(usesIn), ({ id }) => id);
      const id = idOf(path);
      return id === undefined ? [] : (byId.get(id) ?? []);
    },
  };
}

function usesIn(input: string): Use[] {
  if (!isFolder(input)) return [{ id: idOf(input === '-' ? 0 : input) }];
  const members = attempt(() => listFolder(input)) ?? [];
  return members.map(({ path, body }) => ({ id: idOf(Buffer.from(path)), set: body ? undefined : input }));
}

export const statsOf = (file: string | Buffer | number): BigIntStats | undefined =>
  attempt(() => (typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true })));

/** The same for every spelling of a file and every link to it. Some network drives number no files. */
function idOf(file: string | Buffer | number): string | undefined {
  const stats = statsOf(file);
  return stats?.ino === 0n && typeof file !== 'number' ? realPath(file) : stats && `${stats.dev}:${stats.ino}`;
}
