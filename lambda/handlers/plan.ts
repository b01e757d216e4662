// The first state of an archive's run.

import { planRun } from '../service/runs.ts';
import { awsService } from './common/aws-service.ts';
import { fromRunInput, type RunInput } from './common/run-input.ts';

export async function handler(run: RunInput): Promise<{ run: RunInput; shards: number[] }> {
  return { run, shards: await planRun(awsService(), fromRunInput(run)) };
}
