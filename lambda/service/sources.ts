// The source of a test set that lies in the bucket.
import { ARCHIVE_LIMITS, type Limits } from '../../core/archive/limits.ts';
import type { SetSource } from '../../core/archive/member.ts';
import { archiveSource } from '../../core/archive/open.ts';
import { rangesOf } from '../storage/store.ts';
import type { UploadedSet } from '../storage/uploads.ts';
import { folderSource } from './folder.ts';
import type { Service } from './service.ts';

export const sourceInBucket = (
  { store, limits: own }: Service,
  { upload, format }: UploadedSet,
  limits: Limits = own ?? ARCHIVE_LIMITS,
  ranges = rangesOf(store, upload),
): SetSource =>
  format === 'folder' ? folderSource(store, upload, limits) : archiveSource(format, ranges, upload.key, limits);
