import { ChangeMessageVisibilityCommand, SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import type { SQSRecord } from 'aws-lambda';
import { clientConfig } from '../storage/client.ts';
import type { ObjectEvent, Upload } from '../storage/uploads.ts';
import { notificationOf } from './events.ts';
import { setting } from './settings.ts';
import { logger } from './telemetry.ts';

const sqs = new SQSClient({ ...clientConfig(), useQueueUrlAsEndpoint: false });

/** Has SQS deliver a message again after `seconds`, unless it is deleted first. Failing only makes a retry slower. */
export async function redeliverAfter(
  { receiptHandle }: SQSRecord,
  drops: ObjectEvent[],
  seconds: number,
): Promise<void> {
  try {
    const message = { QueueUrl: setting('QUEUE_URL'), ReceiptHandle: receiptHandle };
    await sqs.send(new ChangeMessageVisibilityCommand({ ...message, VisibilityTimeout: Math.ceil(seconds) }));
  } catch (error) {
    for (const { key } of drops) logger.warn('could not shorten the visibility timeout', { key, error });
  }
}

export async function requeue(upload: Upload): Promise<void> {
  const MessageBody = JSON.stringify(notificationOf(upload));
  await sqs.send(new SendMessageCommand({ QueueUrl: setting('QUEUE_URL'), MessageBody }));
  logger.info('queued again');
}
