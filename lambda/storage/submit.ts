// The client's side of the bucket.

import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Upload as MultipartUpload } from '@aws-sdk/lib-storage';
import { upgraded } from '../result.ts';
import { s3 } from './client.ts';
import { type StoredResult, storedResult } from './results.ts';
import { type Location, metadataOf, type Options } from './uploads.ts';

export async function upload({ bucket, key }: Location, body: Readable, options: Options): Promise<void> {
  await new MultipartUpload({
    client: s3,
    params: { Bucket: bucket, Key: key, Body: body, Metadata: metadataOf(options) },
  }).done();
}

/** Undefined if there is no final result in time. */
export async function awaitResult(input: Location, milliseconds: number): Promise<StoredResult | undefined> {
  const deadline = Date.now() + milliseconds;
  for (let pause = 50; ; pause = Math.min(1.5 * pause, 2000)) {
    const result = await storedResult(input);
    if (result && result.status !== 'pending') return upgraded(result);
    if (Date.now() >= deadline) return undefined;
    await sleep(Math.max(Math.min(pause, deadline - Date.now()), 0));
  }
}
