// Step Functions' StartExecution, which runs the synthesised definition in aws-local-stepfunctions.
import { StateMachine } from 'aws-local-stepfunctions';
import type { Deployment } from './deployment.ts';
import type { LocalFunction } from './functions.ts';

/** The state machine's retries keep their count here, but not their pauses. */
const RETRY_MILLISECONDS = 20;
const STATE_LIMIT = 256 * 1024;

type Answer = { status: number; body: object };
type OnEnd = (event: { detail: { status: string } }) => Promise<void>;

interface Start {
  stateMachineArn: string;
  name: string;
  input: string;
}

export class Executions {
  /** Each running execution's way to abort it. */
  readonly running = new Map<string, () => void>();
  readonly names = new Set<string>();
  /** In bytes, over every task's input and output so far. */
  largestState = 0;
  readonly #arn: string;
  readonly #machine: StateMachine;
  readonly #overrides = { taskResourceLocalHandlers: {}, retryIntervalOverrides: {} };
  readonly #onEnd: OnEnd;

  /** `onEnd` gets the `detail` of the event that EventBridge would send. events/ has a whole one. */
  constructor({ arn, definition }: Deployment['stateMachine'], functions: LocalFunction[], onEnd: OnEnd) {
    this.#arn = arn;
    this.#onEnd = onEnd;
    const parsed = JSON.parse(definition, (state, value) => {
      const task = value?.Type === 'Task' && functions.find(({ deployed }) => deployed.arn === value.Resource);
      if (!task) return value;
      const invoke = async (input: unknown) => this.#measured(await task.invoke(this.#measured(input)));
      Object.assign(this.#overrides.taskResourceLocalHandlers, { [state]: invoke });
      Object.assign(this.#overrides.retryIntervalOverrides, { [state]: RETRY_MILLISECONDS });
      return value;
    });
    this.#machine = new StateMachine(parsed);
  }

  call(action: string, { stateMachineArn, name, input }: Start): Answer {
    const refuse = (__type: string): Answer => ({ status: 400, body: { __type, message: __type } });
    if (action !== 'StartExecution') return refuse('UnknownOperationException');
    if (stateMachineArn !== this.#arn) return refuse('StateMachineDoesNotExist');
    if (!/^[\w-]{1,80}$/.test(name)) return refuse('InvalidName');
    if (this.names.has(name) && !this.running.has(name)) return refuse('ExecutionAlreadyExists');
    const executionArn = `${this.#arn.replace(':stateMachine:', ':execution:')}:${name}`;
    if (!this.names.has(name)) void this.#run(name, { stateMachineArn, executionArn, name, input });
    return { status: 200, body: { executionArn, startDate: Date.now() / 1000 } };
  }

  async #run(name: string, detail: Start & { executionArn: string }): Promise<void> {
    const execution = this.#machine.run(JSON.parse(detail.input), { overrides: this.#overrides });
    this.names.add(name);
    this.running.set(name, execution.abort);
    const endings: Record<string, string> = { ExecutionAbortedError: 'ABORTED', ExecutionTimeoutError: 'TIMED_OUT' };
    const status = await execution.result.then(
      () => 'SUCCEEDED',
      (error: Error) => endings[error.name] ?? 'FAILED',
    );
    await this.#onEnd({ detail: { ...detail, status } });
    this.running.delete(name);
  }

  #measured(state: unknown): unknown {
    const bytes = Buffer.byteLength(JSON.stringify(state));
    this.largestState = Math.max(this.largestState, bytes);
    if (bytes > STATE_LIMIT) throw new Error('States.DataLimitExceeded');
    return state;
  }
}
