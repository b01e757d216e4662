// Gives a dropped object its result, if one call can. Archive code is loaded only for what may be an archive.

import { release } from '../../core/bytes/chunks.ts';
import { bytesRanges } from '../../core/bytes/cursor.ts';
import { type ArchiveFormat, archiveFormat, readableArchive } from '../../core/bytes/formats.ts';
import { type Unpacked, unpack } from '../../core/bytes/gzip.ts';
import { type ArchiveResult, asRejected, failed, type Solved, type Unsolved } from '../../core/result.ts';
import { solveUnpacked } from '../../core/solve.ts';
import { ObjectChanged, rangesOf, Unreadable } from '../storage/store.ts';
import { badOption, type Upload } from '../storage/uploads.ts';
import type { Service } from './service.ts';
import type { Streamed } from './stream-object.ts';

/** A result, or the format of an archive that needs a run. */
export type Outcome =
  | { upload: Upload; result: Solved | ArchiveResult | Unsolved; format?: never }
  | { upload: Upload; format: ArchiveFormat; result?: never };

/** Undefined if the object was deleted or overwritten while it was read. */
export async function solveObject(service: Service, { upload, body }: Streamed): Promise<Outcome | undefined> {
  if (body instanceof Unreadable) return { upload, result: failed(body.code, body.message) };
  try {
    const input = await unpack(body);
    if (upload.badOption) return await release(input.chunks).then(() => ({ upload, result: badOption(upload) }));
    const format = readableArchive(input);
    if (format) return await release(input.chunks).then(() => checkArchive(service, upload, format));
    const { schedule, strict, audit, bytes: size } = upload;
    const result = await solveUnpacked(input, { schedule, strict, audit, size, memory: service.memory }).catch(
      asRejected,
    );
    const isZip = result.status !== 'solved' && (await isZipAfterAll(service, upload, input));
    return isZip ? await checkArchive(service, upload, 'zip') : { upload, result };
  } catch (error) {
    return error instanceof ObjectChanged ? undefined : { upload, result: asRejected(error) };
  }
}

/** A self-extracting zip, or a later volume of a split one, does not start as a zip. */
async function isZipAfterAll({ store }: Service, upload: Upload, { head, gzip }: Unpacked): Promise<boolean> {
  if (gzip || archiveFormat(head)) return false;
  const { endsAsZip, isNamedAsVolume } = await import('../../core/archive/zip-records.ts');
  return (
    isNamedAsVolume(upload.key) || endsAsZip(head.length === upload.bytes ? bytesRanges(head) : rangesOf(store, upload))
  );
}

async function checkArchive(service: Service, upload: Upload, format: ArchiveFormat): Promise<Outcome> {
  const result = await (await import('./one-call.ts')).checkInOneCall(service, upload, format);
  return result ? { upload, result } : { upload, format };
}
