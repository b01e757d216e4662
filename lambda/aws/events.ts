// Reads S3 notifications. Real ones vary, so only what is used is checked.

import { createHash, randomUUID } from 'node:crypto';
import type { S3EventRecord, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { attempt } from '../../core/errors.ts';
import { decodeKey } from '../storage/keys.ts';
import type { ObjectEvent, Upload } from '../storage/uploads.ts';
import { layout } from './settings.ts';
import { logger, withLogFields } from './telemetry.ts';

/** The inputs that a notification names: none for S3's test event. */
export function objectEventsIn(notification: unknown): ObjectEvent[] {
  const records = (notification as { Records?: Partial<S3EventRecord>[] } | null)?.Records;
  if (!Array.isArray(records))
    return (notification as { Event?: string })?.Event === 's3:TestEvent' ? [] : notFromS3(notification);
  return records.flatMap((record) => {
    const bucket = record?.s3?.bucket?.name;
    const object = record?.s3?.object;
    if (!bucket || typeof object?.key !== 'string') return notFromS3(record);
    if (record.eventName?.includes('ObjectRemoved')) return [];
    const key = decodeKey(object.key);
    const reason = layout.reasonToIgnore(key);
    if (reason) {
      logger.info('skipped', { key, reason });
      return [];
    }
    const eventId = createHash('sha256').update(`${object.sequencer} ${record.eventTime}`).digest('hex').slice(0, 16);
    return [{ bucket, key, etag: object.eTag?.replaceAll('"', ''), eventId }];
  });
}

/** A message may hold anything, so only the names of its fields are logged. */
function notFromS3(message: unknown): [] {
  const fields = typeof message === 'object' && message ? Object.keys(message) : [];
  let looksLike = fields.length > 0 ? 'JSON of another kind' : 'no JSON object';
  if (fields.includes('TopicArn') || fields.includes('Sns'))
    looksLike = 'a message wrapped by SNS; turn on raw message delivery';
  if (fields.includes('detail-type'))
    looksLike = "an EventBridge event; send the bucket's own notifications to the queue";
  logger.warn('skipped', { reason: 'not an S3 notification', looksLike, fields: fields.slice(0, 10) });
  return [];
}

/** A fresh notification for an upload, in S3's form. */
export const notificationOf = ({ bucket, key, etag }: Upload): object => ({
  Records: [
    { s3: { bucket: { name: bucket }, object: { key: encodeURIComponent(key), eTag: etag, sequencer: randomUUID() } } },
  ],
});

/** Counts from 1. */
export const deliveryOf = ({ attributes }: SQSRecord): number => Number(attributes?.ApproximateReceiveCount ?? 1);

/** Handles each message's JSON on its own, and reports those that threw, for SQS to deliver again. */
export async function eachMessage(
  { Records }: SQSEvent,
  handle: (body: unknown, message: SQSRecord) => Promise<void>,
): Promise<SQSBatchResponse> {
  const batchItemFailures: SQSBatchResponse['batchItemFailures'] = [];
  for (const message of Records) {
    const { messageId } = message;
    const body = attempt(() => JSON.parse(message.body));
    await withLogFields({ messageId, delivery: deliveryOf(message) }, () => handle(body, message)).catch(() =>
      batchItemFailures.push({ itemIdentifier: messageId }),
    );
  }
  return { batchItemFailures };
}
