// The last state of an archive's run.

import { summariseRun } from '../service/runs.ts';
import { awsService } from './common/aws-service.ts';
import { fromRunInput, type RunInput } from './common/run-input.ts';

export const handler = ({ run, shards }: { run: RunInput; shards: number[] }): Promise<void> =>
  summariseRun(awsService(), fromRunInput(run), shards.length);
