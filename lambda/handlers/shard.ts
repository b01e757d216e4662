// The Map's worker. It returns nothing: the outputs of all children count together against a state's 256 KiB.

import { examineShard } from '../service/runs.ts';
import { awsService } from './common/aws-service.ts';
import { fromRunInput, type RunInput } from './common/run-input.ts';

export const handler = ({ run, shard }: { run: RunInput; shard: number }): Promise<void> =>
  examineShard(awsService(), fromRunInput(run), shard);
