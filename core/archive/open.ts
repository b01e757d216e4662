// Opens an archive that can be read from any offset.

import { release, withShares } from '../bytes/chunks.ts';
import type { Ranges } from '../bytes/cursor.ts';
import { type ArchiveFormat, archiveFormat, formatError, pointerError, readableArchive } from '../bytes/formats.ts';
import { type Unpacked, unpack } from '../bytes/gzip.ts';
import { InputError } from '../errors.ts';
import { english } from '../language/language.ts';
import { ARCHIVE_LIMITS, type Limits } from './limits.ts';
import type { SetSource } from './member.ts';
import { readTar } from './tar.ts';
import { readZip } from './zip.ts';
import type { ZipMember } from './zip-directory.ts';
import { endsAsZip, isNamedAsVolume, splitZip } from './zip-records.ts';

export async function startOf(ranges: Ranges): Promise<Unpacked> {
  const start = await unpack(ranges.read(0, ranges.size));
  await release(start.chunks);
  return start;
}

/** Undefined for a file that is no zip and no tar. */
export async function formatOf(ranges: Ranges): Promise<ArchiveFormat | undefined> {
  const start = await startOf(ranges);
  return readableArchive(start) ?? (!archiveFormat(start.head) && (await endsAsZip(ranges)) ? 'zip' : undefined);
}

/** `name` is only for an error's message. */
export function archiveSource(
  format: ArchiveFormat,
  ranges: Ranges,
  name = '',
  limits: Limits = ARCHIVE_LIMITS,
): SetSource {
  if (format === 'tar')
    return {
      kind: format,
      limits,
      read: (_, onProgress) => readTar(withShares(ranges.read(0, ranges.size), ranges.size, onProgress), limits),
    };
  return {
    kind: format,
    limits,
    list: async () => (await import('./zip-directory.ts')).listZip(ranges, name, limits),
    read: (members: ZipMember[]) => readZip(ranges, members),
  };
}

/** Throws an `InputError` if the file is no archive that we read. */
export async function openArchive(ranges: Ranges, name = ''): Promise<SetSource> {
  const format = await formatOf(ranges);
  if (format) return archiveSource(format, ranges, name);
  if (isNamedAsVolume(name)) throw splitZip();
  const start = await startOf(ranges);
  throw (
    formatError(start) ??
    pointerError(start.head, 'bad-archive') ??
    new InputError('bad-archive', english`this is not a zip or a tar; for one input, use p8888 solve`)
  );
}
