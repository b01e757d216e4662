// Copies an object onto itself, which makes S3 send a new event for it.
import { setTimeout as sleep } from 'node:timers/promises';
import { CopyObjectCommand, HeadObjectCommand } from '@aws-sdk/client-s3';
import { t } from '../core/language/language.ts';
import { statusOf } from '../lambda/storage/client.ts';
import { infoOf } from '../lambda/storage/s3-store.ts';
import type { ListedVersion } from '../lambda/storage/store.ts';
import { isFingerprintOf, uploadOf } from '../lambda/storage/uploads.ts';
import { explained } from './bucket-errors.ts';
import { s3 } from './client.ts';

/** S3 copies an object onto itself only if its metadata is replaced, and then drops all of these that are not repeated. */
const KEPT = [
  'Metadata',
  'ContentType',
  'ContentEncoding',
  'ContentDisposition',
  'ContentLanguage',
  'CacheControl',
  'Expires',
  'WebsiteRedirectLocation',
  'StorageClass',
  'ServerSideEncryption',
  'SSEKMSKeyId',
  'BucketKeyEnabled',
] as const;
const MAX_COPY_BYTES = 5 * 2 ** 30;

/** Gives the reason if the object cannot be copied. One that was replaced or deleted since the listing is left alone. */
export async function copyOntoItself(listed: ListedVersion): Promise<string | undefined> {
  const { bucket: Bucket, key: Key, etag, bytes, modified = 0 } = listed;
  if (bytes > MAX_COPY_BYTES) return t`S3 copies at most 5 GB; upload it again`;
  // The service tells two uploads of the same bytes apart by their seconds.
  const untilNextSecond = modified + 1000 - Date.now();
  if (untilNextSecond > 0) await sleep(Math.min(untilNextSecond, 1000));
  try {
    const found = await s3.send(new HeadObjectCommand({ Bucket, Key }));
    if (!isFingerprintOf(uploadOf(listed, infoOf(found)).fingerprint, listed)) return undefined;
    if (found.ArchiveStatus || ['GLACIER', 'DEEP_ARCHIVE'].includes(found.StorageClass ?? ''))
      return t`it is archived; restore it, and copy it onto itself as STANDARD`;
    if (found.MissingMeta) return t`S3 does not return all of its metadata, so a copy would lose some; upload it again`;
    const copy = new CopyObjectCommand({
      Bucket,
      Key,
      CopySource: `${Bucket}/${Key.split('/').map(encodeURIComponent).join('/')}`,
      CopySourceIfMatch: `"${etag}"`,
      IfMatch: `"${etag}"`,
      MetadataDirective: 'REPLACE',
      ...Object.fromEntries(KEPT.map((name) => [name, found[name]])),
    });
    await s3.send(copy);
    return undefined;
  } catch (error) {
    const status = statusOf(error);
    if (status === undefined) throw error;
    if ([404, 409, 412].includes(status)) return undefined;
    const { name, message } = error as Error;
    return explained(error as Error, Bucket, 'grantRetry') ?? t`S3 answered ${status} (${name}: ${message})`;
  }
}
