// Connects the rules in service/ to AWS. The clients for SQS and Step Functions are loaded when they are first used.

import { randomUUID } from 'node:crypto';
import { isInputResult } from '../../core/result.ts';
import { limitsWithin } from '../aws/memory.ts';
import { layout, maxMemorySize, memoryGuard } from '../aws/settings.ts';
import { record } from '../aws/telemetry.ts';
import { s3Client } from '../storage/client.ts';
import { storeOf } from '../storage/s3-store.ts';
import type { Service } from './service.ts';

const store = storeOf(s3Client());

/** For one call of a handler: the `SolveTime` metric counts from here. */
export function awsService(archiveDeadline = AbortSignal.abort()): Service {
  const started = Date.now();
  return {
    store,
    layout,
    requeue: async (upload) => (await import('../aws/queue.ts')).requeue(upload),
    startRun: async (run) => (await import('../aws/state-machine.ts')).startRun(run),
    newRunId: randomUUID,
    onPublished(result, { bytes }) {
      const isOneInput = result.status === 'rejected' || isInputResult(result);
      record(result, { bytes, milliseconds: isOneInput ? Date.now() - started : undefined });
    },
    archiveDeadline,
    memory: memoryGuard('memorySize'),
    limits: limitsWithin(maxMemorySize),
  };
}
