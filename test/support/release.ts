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

/** Puts a release's objects into the bucket. A `stamp` holds its upload's time, which a restored object cannot keep. */
export async function restore(cloud, objects) {
  const times = new Map();
  for (const { key, metadata, encoding, body } of objects) {
    const [etag, time, ...options] = metadata.stamp?.split(',') ?? [];
    const stamp = [etag, times.get(key.replace(/^results\/(.*)\/.*/, 'inbox/$1')) ?? time, ...options].join();
    await cloud.put(key, Buffer.from(body, encoding), etag ? { ...metadata, stamp } : metadata);
    times.set(key, (await cloud.s3.headObject({ Bucket: 'p8888', Key: key })).LastModified.getTime());
  }
}
