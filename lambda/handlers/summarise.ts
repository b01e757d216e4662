// The last state of a test set's run.

import type { Context } from 'aws-lambda';
import { onRun, type RunInput } from '../aws/run-input.ts';
import { startCall } from '../aws/telemetry.ts';
import { awsService } from '../service/aws-service.ts';
import { summariseRun } from '../service/runs.ts';

export async function handler(input: { run: RunInput; shards: number[] }, context?: Context): Promise<void> {
  startCall(context);
  await onRun(input.run, (run) => summariseRun(awsService(), run, input.shards.length));
}
