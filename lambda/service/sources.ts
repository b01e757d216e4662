// The source of a test set that lies in the bucket.
import { ARCHIVE_LIMITS, type Limits } from '../../core/archive/limits.ts';
import type { SetSource } from '../../core/archive/member.ts';
import { archiveSource } from '../../core/archive/open.ts';
import { type Chunks, observed } from '../../core/bytes/chunks.ts';
import type { Run } from '../storage/uploads.ts';
import type { Service } from './service.ts';

/** Once `signal` is aborted, reading throws its reason. */
export function sourceOf(
  { store }: Service,
  { upload, format }: Pick<Run, 'upload' | 'format'>,
  limits: Limits = ARCHIVE_LIMITS,
  signal?: AbortSignal,
): SetSource {
  const read = (start: number, end: number): Chunks =>
    observed(store.range(upload, start, end), () => signal?.throwIfAborted());
  return archiveSource(format, { size: upload.bytes, read }, upload.key, limits);
}
