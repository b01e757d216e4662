import { lstatSync, readdirSync, readlinkSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { ARCHIVE_LIMITS, memberCounter } from '../core/archive/limits.ts';
import type { Body, Entries, Member, SetSource } from '../core/archive/member.ts';
import { decodePath, nameFrom } from '../core/archive/names.ts';
import { collect } from '../core/bytes/chunks.ts';
import { attempt } from '../core/errors.ts';
import { TAIL_BYTES } from '../core/input/read.ts';
import { realPath } from './file-system.ts';
import { readChunks } from './files.ts';

export interface FolderMember extends Member {
  /** As bytes: a zip from Chinese Windows, unpacked on Linux, leaves names that are not UTF-8. */
  path: Uint8Array;
  /** For a link or a special file, which is never opened. */
  body?: Body;
}

export const folderSource = (root: string): SetSource<FolderMember> => ({
  kind: 'folder',
  limits: ARCHIVE_LIMITS,
  list: async () => listFolder(root),
  read: readFolder,
});

/** A smaller input's numbers stay in the processor's cache, so keeping them costs less than another read. */
const MIN_BYTES_FOR_TAIL = 1 << 19;

export async function* readFolder(members: FolderMember[]): Entries {
  for (const { path, body, ...member } of members) {
    const file = Buffer.from(path);
    const end = { start: member.bytes - TAIL_BYTES, end: member.bytes };
    // A file that cannot be read fails again when its chunks are asked for.
    const tail =
      !body && member.bytes > MIN_BYTES_FOR_TAIL
        ? await collect(readChunks(file, end)).catch(() => undefined)
        : undefined;
    yield { ...member, ...(body ?? { type: 'file', chunks: readChunks(file), tail }) };
  }
}

/** Lists a folder as if it were an archive. */
export function listFolder(root: string): FolderMember[] {
  const count = memberCounter(ARCHIVE_LIMITS);
  const members: FolderMember[] = [];
  const rootPath = Buffer.from(`${root}/`);

  const visit = (folder: Buffer, entries: Buffer[]): void => {
    for (const entry of entries.sort(Buffer.compare)) {
      const path = Buffer.concat([folder, entry]);
      const named = nameFrom(path.subarray(rootPath.length));
      const stats = lstatSync(path);
      count(named.name, stats.isDirectory());
      const member = { ...named, bytes: stats.size, path: new Uint8Array(path) };
      // A folder that cannot be listed is a member, which then cannot be read, and can be ignored.
      const inside = stats.isDirectory() && attempt(() => readdirSync(path, 'buffer'));
      if (inside) visit(Buffer.concat([path, Buffer.from('/')]), inside);
      else if (stats.isSymbolicLink()) members.push({ ...member, body: linkAt(path, named.name, root) });
      else members.push(stats.isFile() || stats.isDirectory() ? member : { ...member, body: { type: 'special' } });
    }
  };
  visit(rootPath, readdirSync(rootPath, 'buffer'));
  return members;
}

/**
 * An absolute target, as Windows writes for a junction, may still be inside the set. It may get there through a linked
 * folder, as every temporary path on macOS does, so real paths are compared.
 */
function linkAt(path: Buffer, name: string, root: string): Body {
  const target = decodePath(Buffer.from(readlinkSync(path, 'buffer')));
  if (!isAbsolute(target)) return { type: 'link', target };
  const realTarget = attempt(() => realPath(path)) ?? target;
  return { type: 'link', target: relative(dirname(join(realPath(root), name)), realTarget) || '.' };
}
