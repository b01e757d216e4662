// The client's side of the bucket.

import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Upload as MultipartUpload } from '@aws-sdk/lib-storage';
import { folderOf } from '../core/archive/names.ts';
import { t } from '../core/language/language.ts';
import { type StoredResult, upgraded } from '../core/result.ts';
import { progressOfInput } from '../lambda/storage/progress.ts';
import { infoOf } from '../lambda/storage/s3-store.ts';
import { findVersion, readJson, type S3Location } from '../lambda/storage/store.ts';
import { s3, store } from './client.ts';
import type { Destination } from './destination.ts';
import type { OnProgress } from './progress.ts';
import { isTerminal } from './terminal.ts';

/** A request, or a folder marker, is nothing to check. */
export async function hasFilesBeside(request: S3Location): Promise<boolean> {
  for await (const { key, bytes } of store.list({ ...request, key: folderOf(request.key) }))
    if (key !== request.key && (bytes > 0 || !key.endsWith('/'))) return true;
  return false;
}

/** Gives the ETag. */
export async function upload(target: S3Location, Body: Readable, Metadata: Record<string, string>): Promise<string> {
  const params = { Bucket: target.bucket, Key: target.key, Body, Metadata };
  // One part at a time, so that each has the whole uplink.
  return infoOf(await new MultipartUpload({ client: s3, params, queueSize: 1 }).done()).etag;
}

/** Polls for an upload's result. Undefined if there is no final one in time. `etag` is for a key that others write too. */
export async function awaitResult(
  { layout, ...input }: Destination,
  etag: string | undefined,
  milliseconds: number,
  show: OnProgress,
): Promise<StoredResult | undefined> {
  const started = Date.now();
  for (let pause = 50; ; pause = Math.min(1.5 * pause, 2000)) {
    const isReplaced = etag !== undefined && (await findVersion(store, input))?.etag !== etag;
    const result = await readJson<StoredResult>(store, layout.resultFile(input, 'result.json'));
    const isOurs = result && (etag === undefined || result.source.etag === etag);
    if (isOurs && result.status !== 'pending') return upgraded(result);
    if (isReplaced)
      throw new Error(t`the request ${input.key} was replaced or deleted before it had a result; run submit again`);
    const waited = Date.now() - started;
    if (waited >= milliseconds) return undefined;
    // A caller who may not list the run's files still sees that time goes by.
    const progress = isOurs && isTerminal(2) && (await progressOfInput(store, layout, input).catch(() => undefined));
    show(progress ? progress.done / progress.total : t`waited ${Math.round(waited / 1000)} s`);
    await sleep(Math.min(pause, milliseconds - waited));
  }
}
