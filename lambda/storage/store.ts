// The S3 calls that the service makes. s3-store.ts implements them, and the simulation has its own in memory.

import { type Chunks, collect } from '../../core/bytes/chunks.ts';
import type { Ranges } from '../../core/bytes/cursor.ts';
import { MessageError } from '../../core/errors.ts';
import { english } from '../../core/language/language.ts';

export interface S3Location {
  bucket: string;
  key: string;
}

export type Metadata = Record<string, string | undefined>;

export interface ObjectInfo {
  /** Without its quotes, as events give it. */
  etag: string;
  bytes: number;
  /** Milliseconds, but S3 keeps only whole seconds. */
  modified?: number;
  metadata: Metadata;
}

/** One version of an object. */
export type Version = S3Location & Pick<ObjectInfo, 'etag' | 'bytes'>;
export type ListedVersion = Version & Pick<ObjectInfo, 'modified'>;

export interface PutOptions {
  metadata?: Metadata;
  /** Write only if the object has this ETag (`If-Match`), or for null, only if there is none (`If-None-Match: *`). */
  ifEtag?: string | null;
}

/** A missing key is undefined. `head` and `get` may throw `AccessDenied` and `Unreadable`. */
export interface ObjectStore {
  head(location: S3Location): Promise<ObjectInfo | undefined>;
  /** The caller must start reading `chunks`, or the socket stays taken. Reading may throw `ObjectChanged`. */
  get(location: S3Location): Promise<{ info: ObjectInfo; chunks: Chunks } | undefined>;
  /** Bytes `start` to `end` of this version, or `ObjectChanged`. */
  range(version: Version, start: number, end: number): Chunks;
  /** Every object whose key starts with `prefix.key`, in the order of their keys' bytes. It is no snapshot. */
  list(prefix: S3Location): AsyncIterable<ListedVersion>;
  /** False if the condition did not hold. */
  put(location: S3Location, body: string | Uint8Array, options?: PutOptions): Promise<boolean>;
  /** May throw `AccessDenied`. */
  delete(location: S3Location): Promise<void>;
}

/** The object was overwritten or deleted while it was being read. */
export class ObjectChanged extends Error {
  override readonly name = 'ObjectChanged';
}

/** A 403 that gives no cause. It may be transient, as IAM changes take a moment to spread. */
export class AccessDenied extends Error {
  override readonly name = 'AccessDenied';
}

const UNREADABLE = {
  'access-denied': english`the service may not read this object; check its owner, its encryption key and the bucket's policy`,
  'kms-access-denied': english`the service may not decrypt this object; enable its KMS key and grant the functions kms:Decrypt, or upload it with the bucket's own encryption`,
  'archived-object': english`this object is archived in Glacier or an archive tier; restore it and copy it onto itself, or upload it as STANDARD`,
  'sse-c-encrypted': english`this object is encrypted with a customer-provided key (SSE-C), which the service does not have; upload it without one`,
};

/** Trying again will not help until somebody changes the object or the permissions. */
export class Unreadable extends MessageError {
  override readonly name = 'Unreadable';
  readonly code: keyof typeof UNREADABLE;

  constructor(code: keyof typeof UNREADABLE, options?: ErrorOptions) {
    super(UNREADABLE[code], options);
    this.code = code;
  }
}

export const rangesOf = (store: ObjectStore, version: Version): Ranges => ({
  size: version.bytes,
  read: (start, end) => store.range(version, start, end),
});

/** By a listing, and so for a caller who may not read the object. */
export async function findVersion(store: ObjectStore, location: S3Location): Promise<ListedVersion | undefined> {
  for await (const first of store.list(location)) return first.key === location.key ? first : undefined;
  return undefined;
}

const MAX_READS = 4;

export const parseJson = <T>(bytes: Uint8Array): T => JSON.parse(new TextDecoder().decode(bytes));

/** An object that is replaced in mid-read is read again. */
export async function readJson<T>(store: ObjectStore, location: S3Location): Promise<T | undefined> {
  for (let attempt = 1; ; attempt++) {
    try {
      const found = await store.get(location);
      return found && parseJson<T>(await collect(found.chunks));
    } catch (error) {
      if (!(error instanceof ObjectChanged) || attempt === MAX_READS) throw error;
    }
  }
}
