// The first state of a test set's run.

import type { Context } from 'aws-lambda';
import { onRun, startCall } from '../aws/telemetry.ts';
import { awsService } from '../service/aws-service.ts';
import { planRun } from '../service/runs.ts';
import type { Run } from '../storage/uploads.ts';

export async function handler(run: Run, context?: Context): Promise<{ run: Run; shards: number[] }> {
  startCall(context);
  return { run, shards: await onRun(run, () => planRun(awsService(), run)) };
}
