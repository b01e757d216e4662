// The bytes that `submit` sends for a file or a folder.

import { createReadStream, statSync } from 'node:fs';
import { PassThrough, pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { formatOf } from '../core/archive/open.ts';
import { isNamedAsVolume } from '../core/archive/zip-records.ts';
import { type NewMember, writeZip } from '../core/archive/zip-writer.ts';
import { type Chunks, collect, observed, withShares } from '../core/bytes/chunks.ts';
import { archiveFormat, HEAD_BYTES, isGzip } from '../core/bytes/formats.ts';
import { asRejected, type Options } from '../core/result.ts';
import { examine, listSet } from '../core/test-set/check.ts';
import { ignoring } from '../core/test-set/ignore.ts';
import { standInsFor } from '../core/test-set/stand-ins.ts';
import { fileRanges } from './files.ts';
import { type FolderMember, readFolder } from './folder.ts';
import { threadsFor } from './threads.ts';

export const isSet = async (file: string): Promise<boolean> =>
  statSync(file).isDirectory() || typeof (await formatOf(fileRanges(file)).catch(asRejected)) === 'string';

/** A folder goes as a zip, which the service can cut into shards. It is read here first, to find what need not be sent. */
export async function* zippedFolder(
  path: string,
  { strict, ignore: patterns = [] }: Options,
  onProgress: (share: number) => void,
): Chunks {
  const ignore = ignoring(patterns);
  const { source, inThreads } = await threadsFor({ path, isFolder: true, options: { strict } }, () => {});
  const all = (await listSet(source)) as FolderMember[];
  const standIns = standInsFor(await examine(source, all, { strict }, { ignore, inThreads }), ignore);
  const members = all.filter(({ name }) => !standIns.has(name));
  const total = members.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  const count = ({ length }: Uint8Array): void => {
    done += length;
    onProgress(done / total);
  };
  async function* entries(): AsyncIterable<NewMember> {
    for await (const entry of readFolder(members))
      yield entry.type === 'file' ? { ...entry, chunks: observed(entry.chunks, count) } : entry;
    for (const [name, text] of standIns) yield { name, type: 'text', text };
  }
  for await (const chunk of writeZip(entries())) yield Buffer.from(chunk); // a stream keeps its chunks
}

/** A file that is not packed already is gzipped. */
export async function bodyOf(file: string, options: Options, onProgress: (share: number) => void): Promise<Readable> {
  if (statSync(file).isDirectory()) return Readable.from(zippedFolder(file, options, onProgress));
  const ranges = fileRanges(file);
  const head = await collect(ranges.read(0, HEAD_BYTES));
  const isPacked = isGzip(head) || archiveFormat(head) !== undefined || isNamedAsVolume(file) || (await isSet(file));
  // Level 1 leaves digits a tenth larger than the default does, in a fraction of the time.
  const body = isPacked ? new PassThrough() : createGzip({ level: 1 });
  return pipeline(withShares(createReadStream(file), ranges.size, onProgress), body, () => {}); // an error reaches the upload through `body`
}
