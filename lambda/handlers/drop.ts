// Solves what is dropped under inbox/, or hands an archive to the state machine.

import type { S3Event, SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { endsAsZip, isNamedAsVolume } from '../archive/zip-records.ts';
import { type Chunks, release } from '../bytes/chunks.ts';
import { readableArchive } from '../bytes/formats.ts';
import { unpack } from '../bytes/gzip.ts';
import { asRejected, type Solved, type Unsolved } from '../result.ts';
import { solveUnpacked } from '../solve.ts';
import { download, Superseded } from '../storage/download.ts';
import { publish } from '../storage/results.ts';
import { rangesOf } from '../storage/runs.ts';
import { successorOf, type Upload } from '../storage/uploads.ts';
import { type Drop, dropsIn, eachMessage } from './common/events.ts';
import { memoryGuard } from './common/settings.ts';
import { logger, record } from './common/telemetry.ts';

const memory = memoryGuard('memorySize');
/** Overwrites that one invocation follows before it leaves the rest to a retry. */
const MOST_ROUNDS = 5;

export async function handler(event: SQSEvent | S3Event): Promise<SQSBatchResponse> {
  const first = event?.Records?.[0];
  if (first && 'messageId' in first) {
    return eachMessage(event as SQSEvent, settleAll, async (message) =>
      (await import('./common/queue.ts')).retrySoon(message),
    );
  }
  await settleAll(event);
  return { batchItemFailures: [] };
}

/** A record that fails does not keep the others waiting. */
async function settleAll(notification: unknown): Promise<void> {
  const faults: unknown[] = [];
  for (const drop of dropsIn(notification)) await settle(drop).catch((fault) => faults.push(fault));
  if (faults.length > 0) throw faults[0];
}

/**
 * Events come late, twice and in any order, so the event says only where to look. The object is solved as it is now,
 * and looked at again after the write: whoever writes last has therefore described the newest upload.
 */
async function settle(drop: Drop): Promise<void> {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const object = await download(drop);
    if (!object) return logger.info('passed over', { key: drop.key, reason: 'deleted since' });
    try {
      await answer(object.upload, object.chunks, drop.trigger);
      if (!(await successorOf(object.upload))) return;
    } catch (error) {
      if (!(error instanceof Superseded)) throw error;
    }
  }
  throw new Error('The object keeps changing');
}

async function answer(upload: Upload, chunks: Chunks, trigger: string): Promise<void> {
  const { key, bytes, schedule, strict } = upload;
  const started = Date.now();
  let result: Solved | Unsolved;
  try {
    const input = await unpack(chunks);
    const format = readableArchive(input);
    if (format) {
      await release(input.chunks);
      return await (await import('./common/start-run.ts')).startRun(upload, format, trigger);
    }
    result = await solveUnpacked(input, { schedule, strict, size: bytes, memory });
  } catch (error) {
    result = asRejected(error);
    if (isNamedAsVolume(key) || (await endsAsZip(rangesOf(upload))))
      return (await import('./common/start-run.ts')).startRun(upload, 'zip', trigger);
  }
  await publish(upload, result, result.status === 'solved' ? { 'answer.out': `${result.answer}\n` } : {});
  record(result, { key, bytes, milliseconds: Date.now() - started });
}
