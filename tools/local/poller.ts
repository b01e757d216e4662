import type { SQS } from '@aws-sdk/client-sqs';
import type { SQSBatchResponse } from 'aws-lambda';
import type { LocalFunction } from './functions.ts';

/**
 * Lambda's event source mapping, for one worker, until `signal`. A failed message comes back at once, not after its
 * visibility time-out; the queue itself counts deliveries and moves it to the dead-letter queue.
 */
export async function poll(sqs: SQS, QueueUrl: string, consumer: LocalFunction, signal: AbortSignal): Promise<void> {
  const request = { QueueUrl, WaitTimeSeconds: 1, MessageSystemAttributeNames: ['All' as const] };
  try {
    while (!signal.aborted) {
      const [message] = (await sqs.receiveMessage(request, { abortSignal: signal })).Messages ?? [];
      if (!message) continue;
      const { MessageId: messageId, ReceiptHandle, Body: body, Attributes: attributes } = message;
      const record = { messageId, receiptHandle: ReceiptHandle, body, attributes, eventSource: 'aws:sqs' };
      const response = await consumer.invoke<SQSBatchResponse>({ Records: [record] }).catch(() => undefined);
      if (response?.batchItemFailures.length === 0) await sqs.deleteMessage({ QueueUrl, ReceiptHandle });
      else await sqs.changeMessageVisibility({ QueueUrl, ReceiptHandle, VisibilityTimeout: 0 });
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
