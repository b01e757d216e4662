// Reads what test/release/ keeps of each release.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inProject } from './cases.ts';

export const fixture = (name) => JSON.parse(readFileSync(inProject(`test/release/${name}`), 'utf8'));

/** Fills `folder` with the inputs that this release's command was given, and all that it wrote. */
export function folderOf(version, folder) {
  for (const { path, encoding, body } of fixture('folders.json')[version]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), Buffer.from(body, encoding));
  }
  return folder;
}
