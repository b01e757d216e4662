// The last state of a test set's run.

import type { Context } from 'aws-lambda';
import { onRun, startCall } from '../aws/telemetry.ts';
import { awsService } from '../service/aws-service.ts';
import { summariseRun } from '../service/runs.ts';
import type { Run } from '../storage/uploads.ts';

export async function handler({ run, shards }: { run: Run; shards: number[] }, context?: Context): Promise<void> {
  startCall(context);
  await onRun(run, () => summariseRun(awsService(), run, shards.length));
}
