// Solves what is dropped under inbox/, or hands an archive to the state machine.

import type { Context, S3Event, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { processObject } from '../service/drop.ts';
import { awsService } from './common/aws-service.ts';
import { REDELIVERY_MARGIN_SECONDS } from './common/constants.ts';
import { eachMessage, objectEventsIn } from './common/events.ts';

export async function handler(event: SQSEvent | S3Event, context?: Context): Promise<SQSBatchResponse> {
  const first = event?.Records?.[0];
  if (first && 'messageId' in first) {
    return eachMessage(event as SQSEvent, (body, message) => processMessage(body, message, context));
  }
  await processNotification(event);
  return { batchItemFailures: [] };
}

/**
 * The queue's visibility timeout is six function time-outs, as AWS advises, and a function that is killed cannot
 * shorten it. So it is shortened at the start, to just past this call's own time-out.
 */
async function processMessage(body: unknown, message: SQSRecord, context: Context | undefined): Promise<void> {
  const { redeliverAfter } = await import('./common/queue.ts');
  const shortening =
    context && redeliverAfter(message, context.getRemainingTimeInMillis() / 1000 + REDELIVERY_MARGIN_SECONDS);
  try {
    await processNotification(body).finally(() => shortening);
  } catch (error) {
    // After a transient error, 10, 20, 40… seconds are enough.
    await redeliverAfter(message, Math.min(5 * 2 ** Number(message.attributes?.ApproximateReceiveCount ?? 1), 300));
    throw error;
  }
}

/** A record that fails does not keep the others waiting. */
async function processNotification(notification: unknown): Promise<void> {
  const errors: unknown[] = [];
  for (const event of objectEventsIn(notification)) {
    await processObject(awsService(), event).catch((error) => errors.push(error));
  }
  if (errors.length > 0) throw errors[0];
}
