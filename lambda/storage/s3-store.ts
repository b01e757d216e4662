import type { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  type HeadObjectOutput,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';
import { type Chunks, collect } from '../../core/bytes/chunks.ts';
import { statusOf } from './client.ts';
import { STALL_MS } from './connections.ts';
import { decodeKey } from './keys.ts';
import {
  AccessDenied,
  ObjectChanged,
  type ObjectInfo,
  type ObjectStore,
  type S3Location,
  Unreadable,
  type Version,
} from './store.ts';

const CONTENT_TYPES: Record<string, string> = {
  json: 'application/json',
  out: 'text/plain',
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  zip: 'application/zip',
};

const paramsOf = ({ bucket, key }: S3Location): { Bucket: string; Key: string } => ({ Bucket: bucket, Key: key });

export const infoOf = (found: HeadObjectOutput): ObjectInfo => ({
  etag: found.ETag?.replaceAll('"', '') ?? '',
  bytes: found.ContentLength ?? 0,
  modified: found.LastModified?.getTime(),
  metadata: found.Metadata ?? {},
});

export const storeOf = (s3: S3Client): ObjectStore => ({
  async head(location) {
    try {
      return infoOf(await s3.send(new HeadObjectCommand(paramsOf(location))));
    } catch (error) {
      // A reply to HEAD has no body, so only a GET can tell whether a 400 means SSE-C.
      const found = statusOf(error) === 400 && (await storeOf(s3).get(location));
      if (found) await collect(found.chunks, 0);
      return missingOrThrow(error);
    }
  },

  async get(location) {
    const found = await s3.send(new GetObjectCommand(paramsOf(location))).catch(missingOrThrow);
    if (!found) return undefined;
    const info = infoOf(found);
    const version = { ...location, etag: info.etag, bytes: info.bytes };
    return { info, chunks: resumingRead(s3, version, 0, info.bytes, found.Body as Readable) };
  },

  range: (version, start, end) => resumingRead(s3, version, start, end),

  async *list({ bucket, key: Prefix }) {
    // XML cannot carry every character that a key can.
    for await (const page of paginateListObjectsV2({ client: s3 }, { Bucket: bucket, Prefix, EncodingType: 'url' })) {
      for (const { Key = '', ETag, Size, LastModified } of page.Contents ?? []) {
        const { etag, bytes, modified } = infoOf({ ETag, ContentLength: Size, LastModified });
        yield { bucket, key: page.EncodingType === 'url' ? decodeKey(Key) : Key, etag, bytes, modified };
      }
    }
  },

  async put(location, body, { metadata = {}, ifEtag } = {}) {
    const command = new PutObjectCommand({
      ...paramsOf(location),
      Body: body,
      // Without it, the SDK takes an empty body for a stream, and logs a warning.
      ContentLength: Buffer.byteLength(body),
      ContentType: CONTENT_TYPES[location.key.slice(location.key.lastIndexOf('.') + 1)],
      Metadata: JSON.parse(JSON.stringify(metadata)), // leaves out what is undefined
      IfMatch: ifEtag ? `"${ifEtag}"` : undefined,
      IfNoneMatch: ifEtag === null ? '*' : undefined,
    });
    try {
      await s3.send(command);
      return true;
    } catch (error) {
      // S3 answers the loser of a conditional write with 412, or 409 in a close race, or 404 if the key has gone.
      const hasLost = [409, 412].includes(statusOf(error) ?? 0) || isMissing(error);
      if (ifEtag !== undefined && hasLost) return false;
      throw error;
    }
  },

  async delete(location) {
    await s3.send(new DeleteObjectCommand(paramsOf(location))).catch((cause) => {
      if (statusOf(cause) !== 403) throw cause;
      throw new AccessDenied(`The file ${location.key} stays until s3:DeleteObject is allowed on it`, { cause });
    });
  },
});

const isMissing = (error: unknown): boolean => statusOf(error) === 404 && (error as Error).name !== 'NoSuchBucket';

/** For a `catch` of a read: a missing key becomes undefined. */
function missingOrThrow(cause: unknown): undefined {
  if (!isMissing(cause)) throw explained(cause);
}

/** An error of a read that has a known cause becomes that. */
function explained(cause: unknown): unknown {
  const { name, message } = cause as Error;
  const status = statusOf(cause);
  const isKms =
    /^KMS\.(Disabled|NotFound|KMSInvalidState|AccessDenied)/.test(name) ||
    (status === 403 && /\bkms:[A-Z]/.test(message));
  if (name === 'InvalidObjectState') return new Unreadable('archived-object', { cause });
  if (isKms) return new Unreadable('kms-access-denied', { cause });
  if (status === 400 && name === 'InvalidRequest') return new Unreadable('sse-c-encrypted', { cause });
  return status === 403 ? new AccessDenied(message, { cause }) : cause;
}

/** Breaks in a row, with no byte between them, before a download gives up. */
const MAX_RESUMES = 4;

/**
 * The SDK does not retry a body that resets, stalls or ends early. So this counts the bytes and asks for the rest,
 * with `If-Match`, so that it never mixes two versions.
 */
async function* resumingRead(s3: S3Client, version: Version, start: number, end: number, opened?: Readable): Chunks {
  let at = start;
  for (let breaks = 0; at < end || opened; opened = undefined) {
    const body = opened ?? (await openRange(s3, version, at, end));
    const stall = setTimeout(() => body.destroy(new Error('The download stalled')), STALL_MS);
    let cause: unknown;
    try {
      for await (const chunk of body) {
        at += chunk.length;
        breaks = 0;
        yield chunk;
        stall.refresh();
      }
    } catch (error) {
      cause = error;
    } finally {
      clearTimeout(stall);
    }
    // A body that breaks may still hold bytes that had arrived.
    const arrived: Buffer | null = body.read();
    if (arrived) {
      at += arrived.length;
      breaks = 0;
      yield arrived;
    }
    if (at > end) throw new Error('S3 sent more bytes than were asked for');
    if (++breaks >= MAX_RESUMES) throw new Error(`The download keeps breaking at byte ${at}`, { cause });
  }
}

async function openRange(s3: S3Client, version: Version, start: number, end: number): Promise<Readable> {
  try {
    const range = { Range: `bytes=${start}-${end - 1}`, IfMatch: `"${version.etag}"` };
    return (await s3.send(new GetObjectCommand({ ...paramsOf(version), ...range }))).Body as Readable;
  } catch (cause) {
    if ([404, 412, 416].includes(statusOf(cause) ?? 0)) throw new ObjectChanged('The object has changed', { cause });
    throw explained(cause);
  }
}
