import { SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { clientConfig } from '../storage/client.ts';
import type { Run } from '../storage/uploads.ts';
import { setting } from './settings.ts';
import { logger } from './telemetry.ts';

const stepFunctions = new SFNClient(clientConfig());

/** Step Functions reserves an execution's name for 90 days, so starting a run twice starts it once. */
export async function startRun(run: Run): Promise<void> {
  const [stateMachineArn, input] = [setting('STATE_MACHINE_ARN'), JSON.stringify(run)];
  try {
    await stepFunctions.send(new StartExecutionCommand({ stateMachineArn, name: run.id, input }));
    logger.info('run started', { run: run.id });
  } catch (error) {
    if ((error as Error).name !== 'ExecutionAlreadyExists') throw error;
  }
}
