// The first state of a test set's run.

import type { Context } from 'aws-lambda';
import { onRun, type RunInput } from '../aws/run-input.ts';
import { startCall } from '../aws/telemetry.ts';
import { awsService } from '../service/aws-service.ts';
import { planRun } from '../service/runs.ts';

export async function handler(input: RunInput, context?: Context): Promise<{ run: RunInput; shards: number[] }> {
  startCall(context);
  return { run: input, shards: await onRun(input, (run) => planRun(awsService(), run)) };
}
