// The client's side of the bucket.

import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { S3Client } from '@aws-sdk/client-s3';
import { Upload as MultipartUpload } from '@aws-sdk/lib-storage';
import { NodeHttpHandler } from '@smithy/node-http-handler';
import { t } from '../core/language/language.ts';
import { upgraded } from '../core/result.ts';
import { STALL_MS, s3Client } from '../lambda/storage/client.ts';
import { progressOfInput } from '../lambda/storage/progress.ts';
import { infoOf, s3Store } from '../lambda/storage/s3-store.ts';
import { findVersion, readJson, type S3Location } from '../lambda/storage/store.ts';
import type { StoredResult } from '../lambda/storage/uploads.ts';
import type { Destination } from './destination.ts';
import type { OnProgress } from './progress.ts';
import { isTerminal } from './terminal.ts';

/** What the slowest uplink that we allow for, 0.8 Mbit/s, sends in the default STALL_MS. */
const BYTES_PER_STALL = 800_000;
/** A part that has timed out twice is not sent again: each try takes a minute. */
const MAX_PART_TIMEOUTS = 2;

/**
 * The operating system takes megabytes at once and sends them unseen, so a slow upload looks like a silent socket.
 * Each request may therefore be silent for as long as its body takes on the slowest uplink.
 */
function uploadClient(): S3Client {
  const handlers = new Map<number, NodeHttpHandler>();
  let timeouts = 0;
  const handle: NodeHttpHandler['handle'] = async (request, options) => {
    const stalls = 1 + Math.ceil(Number(request.headers['content-length'] ?? 0) / BYTES_PER_STALL);
    const handler =
      handlers.get(stalls) ?? new NodeHttpHandler({ connectionTimeout: STALL_MS, socketTimeout: stalls * STALL_MS });
    handlers.set(stalls, handler);
    try {
      const response = await handler.handle(request, options);
      timeouts = 0;
      return response;
    } catch (cause) {
      const isLast = stalls > 1 && (cause as Error).name === 'TimeoutError' && ++timeouts >= MAX_PART_TIMEOUTS;
      throw isLast ? Object.assign(new Error('the upload has stalled', { cause }), { name: 'UploadStalled' }) : cause;
    }
  };
  return s3Client({ requestHandler: { handle } as NodeHttpHandler });
}

/** Gives the ETag. */
export async function upload(
  { bucket, key }: S3Location,
  body: Readable,
  Metadata: Record<string, string>,
): Promise<string> {
  const params = { Bucket: bucket, Key: key, Body: body, Metadata };
  // One part at a time, so that each has the whole uplink.
  return infoOf(await new MultipartUpload({ client: uploadClient(), params, queueSize: 1 }).done()).etag;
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
    const isReplaced = etag !== undefined && (await findVersion(s3Store, input))?.etag !== etag;
    const result = await readJson<StoredResult>(s3Store, layout.resultFile(input, 'result.json'));
    const isOurs = result && (etag === undefined || result.source.etag === etag);
    if (isOurs && result.status !== 'pending') return upgraded(result);
    if (isReplaced)
      throw new Error(t`the request ${input.key} was replaced or deleted before it had a result; run submit again`);
    const waited = Date.now() - started;
    if (waited >= milliseconds) return undefined;
    // A caller who may not list the run's files still sees that time goes by.
    const progress = isOurs && isTerminal(2) && (await progressOfInput(s3Store, layout, input).catch(() => undefined));
    show(progress ? progress.done / progress.total : t`waited ${Math.round(waited / 1000)} s`);
    await sleep(Math.min(pause, milliseconds - waited));
  }
}
