// What the rules in this folder are given: they open no socket and read no environment themselves.

import type { Limits } from '../../core/archive/limits.ts';
import type { ReadOptions } from '../../core/input/read.ts';
import type { Result } from '../../core/result.ts';
import type { BucketLayout } from '../storage/keys.ts';
import { AccessDenied, type ObjectStore, type S3Location, Unreadable } from '../storage/store.ts';
import { type Run, UNKNOWN_UPLOAD, type Upload, uploadOf } from '../storage/uploads.ts';

export interface Service {
  store: ObjectStore;
  layout: BucketLayout;
  /** Sends the queue a new event for this upload. */
  requeue(upload: Upload): Promise<void>;
  /** Starts the state machine, unless a run of this id has been started. */
  startRun(run: Run): Promise<void>;
  newRunId(): string;
  /** For logs and metrics. */
  onPublished(result: Result, upload: Upload): void;
  /** What the solver may use. */
  memory?: ReadOptions['memory'];
  /** Of a run, if they are lower than usual. */
  limits?: Limits;
  /** Once this is aborted, `drop` checks no archive itself, and starts a run. */
  archiveDeadline: AbortSignal;
}

/** An upload that cannot even be looked at, so that its ETag, time and options are unknown. */
export type UnreadableUpload = Upload & { unreadable: Unreadable };

/** The object as it is now, or undefined if it is gone. */
export async function currentUpload(
  { store }: Service,
  input: S3Location & { etag?: string },
): Promise<Upload | UnreadableUpload | undefined> {
  try {
    const info = await store.head(input);
    return info && uploadOf(input, info);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const { bucket, key, etag = '' } = input;
    return { bucket, key, etag, bytes: 0, fingerprint: UNKNOWN_UPLOAD, unreadable: error };
  }
}

export const isRefusal = (error: unknown): boolean => error instanceof AccessDenied || error instanceof Unreadable;

/** One refusal may be transient. The last of `tries` is thrown as an `Unreadable`, with `code` if S3 gave no cause. */
export async function retryingRefusals<T>(
  read: () => Promise<T>,
  { code = 'access-denied', tries = 3 }: { code?: Unreadable['code']; tries?: number } = {},
): Promise<T> {
  return read().catch((cause) => {
    if (isRefusal(cause) && tries > 1) return retryingRefusals(read, { code, tries: tries - 1 });
    throw cause instanceof AccessDenied ? new Unreadable(code, { cause }) : cause;
  });
}
