// The Map's worker. It returns nothing: the outputs of all children count together against a state's 256 KiB.

import type { Context } from 'aws-lambda';
import { onRun, startCall } from '../aws/telemetry.ts';
import { awsService } from '../service/aws-service.ts';
import { examineShard } from '../service/runs.ts';
import type { Run } from '../storage/uploads.ts';

export async function handler({ run, shard }: { run: Run; shard: number }, context?: Context): Promise<void> {
  startCall(context);
  await onRun(run, () => examineShard(awsService(), run, shard), shard);
}
