// Reads the dead-letter queue: S3 events whose deliveries all failed, and EventBridge events of runs that died.

import type { Context, SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { eachMessage, objectEventsIn } from '../aws/events.ts';
import { onRun, onUpload, startCall } from '../aws/telemetry.ts';
import { awsService } from '../service/aws-service.ts';
import { giveUpObject, giveUpRun } from '../service/give-up.ts';

interface ExecutionEvent {
  detail?: { status: string; input?: string };
}

export function handler(event: SQSEvent, context?: Context): Promise<SQSBatchResponse> {
  startCall(context);
  return eachMessage(event, async (body) => {
    const execution = (body as ExecutionEvent | undefined)?.detail;
    const input = JSON.parse(execution?.input ?? '{}');
    // A child execution of the Map has another input, and its end is the parent's to report.
    if (execution && input.upload) await onRun(input, () => giveUpRun(awsService(), input, execution.status));
    for (const object of execution?.status ? [] : objectEventsIn(body))
      await onUpload({ key: object.key }, () => giveUpObject(awsService(), object));
  });
}
