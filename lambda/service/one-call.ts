// Checks an ordinary archive or folder without a run: one that is a single shard of work, and fits this call's memory and time.

import { ARCHIVE_LIMITS } from '../../core/archive/limits.ts';
import { type Chunks, observed } from '../../core/bytes/chunks.ts';
import type { Ranges } from '../../core/bytes/cursor.ts';
import { InputError } from '../../core/errors.ts';
import { type ArchiveResult, asRejected, type Unsolved } from '../../core/result.ts';
import { examine, judgeSet, listSet } from '../../core/test-set/check.ts';
import { ignoring } from '../../core/test-set/ignore.ts';
import { SHARD_BYTES } from '../../core/test-set/shards.ts';
import { rangesOf } from '../storage/store.ts';
import { patternsOf, type UploadedSet } from '../storage/uploads.ts';
import { withFirstRead } from './first-read.ts';
import { hashOfFiles, type Listing, withChanges } from './folder.ts';
import type { Service } from './service.ts';
import { sourceInBucket } from './sources.ts';

const ONE_CALL = {
  ...ARCHIVE_LIMITS,
  members: 4096,
  allNameBytes: 1 << 20,
  zipBytes: SHARD_BYTES,
  tarBytes: SHARD_BYTES,
};

/**
 * Undefined if the set turns out not to fit. A run then decides, with its own limits and its own memory.
 * `download` is that of an archive, if it is still open. The caller releases it.
 */
export async function checkInOneCall(
  service: Service,
  { upload, format }: UploadedSet,
  download?: Chunks,
): Promise<{ result: ArchiveResult | Unsolved; listing?: Listing } | undefined> {
  const { store, memory, archiveDeadline: signal } = service;
  const listing: Listing | undefined = format === 'folder' ? { listed: new Date().toISOString() } : undefined;
  try {
    // First, so that patterns that are not valid never reach a run.
    const ignore = ignoring(patternsOf(upload.ignore));
    if (upload.bytes > SHARD_BYTES || signal.aborted) return undefined;
    const object = rangesOf(store, upload);
    const { size, read } = download && format !== 'folder' ? await withFirstRead(object, download, format) : object;
    const inTime: Ranges = { size, read: (start, end) => observed(read(start, end), () => signal.throwIfAborted()) };
    const source = sourceInBucket(service, { upload, format }, ONE_CALL, inTime);
    const options = { strict: upload.strict, audit: upload.audit, memory, signal };
    const members = await listSet(source);
    if (listing) listing.files = hashOfFiles(members ?? [], ignore);
    const findings = await examine(source, members, options, { ignore });
    const errors = findings.map((each) => each.kind === 'unreadable' && each.result.error.code);
    if (errors.includes('not-enough-memory')) return undefined;
    const current = listing ? await withChanges(source, members ?? [], findings) : findings;
    return { result: judgeSet(source, current, upload, ignore), listing };
  } catch (error) {
    const hasOutgrown = error === signal.reason || (error instanceof InputError && error.code === 'too-large');
    return hasOutgrown ? undefined : { result: asRejected(error), listing };
  }
}
