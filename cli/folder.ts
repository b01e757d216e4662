import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { memberCounter } from '../lambda/archive/limits.ts';
import { type Content, type Member, SPECIAL_FILE } from '../lambda/archive/member.ts';
import { decodePath, nameFrom } from '../lambda/archive/names.ts';
import { REPORT_FILES } from '../lambda/result.ts';

export interface FolderMember extends Member {
  /** As bytes: a zip from Chinese Windows, unpacked on Linux, leaves names that are not UTF-8. */
  path: Uint8Array;
  /** For a link or a special file, which is never opened. */
  content?: Content;
}

/** What an earlier run wrote into `--out`. Anything else in that folder is part of the set. */
const OUR_OUTPUT: string[] = ['result.json', ...REPORT_FILES];

/** Lists a folder as if it were an archive. */
export function listFolder(root: string, out?: string): FolderMember[] {
  const count = memberCounter();
  const outStats = out === undefined ? undefined : statSync(out, { bigint: true, throwIfNoEntry: false });
  const members: FolderMember[] = [];
  const rootPath = Buffer.from(`${root}/`);

  const visit = (folder: Buffer): void => {
    const { ino, dev } = statSync(folder, { bigint: true });
    const isOut = ino === outStats?.ino && dev === outStats.dev;
    for (const entry of readdirSync(folder, 'buffer').sort(Buffer.compare)) {
      if (isOut && OUR_OUTPUT.includes(String(entry))) continue;
      const path = Buffer.concat([folder, entry]);
      const named = nameFrom(path.subarray(rootPath.length));
      const stats = lstatSync(path);
      count(named.name, stats.isDirectory());
      const member = { ...named, bytes: stats.size, path: new Uint8Array(path) };
      if (stats.isDirectory()) visit(Buffer.concat([path, Buffer.from('/')]));
      else if (stats.isSymbolicLink()) members.push({ ...member, content: linkAt(path, named.name, root) });
      else members.push(stats.isFile() ? member : { ...member, content: SPECIAL_FILE });
    }
  };
  visit(rootPath);
  return members;
}

/** A target that is written as an absolute path, as Windows does for a junction, may still be inside the set. */
function linkAt(path: Buffer, name: string, root: string): Content {
  const target = decodePath(readlinkSync(path, 'buffer'));
  if (!isAbsolute(target)) return { kind: 'link', target };
  const base = [resolve(root), realpathSync(root)].find((each) => !relative(each, target).startsWith('..'));
  return { kind: 'link', target: base ? relative(dirname(resolve(base, name)), target) || '.' : target };
}
