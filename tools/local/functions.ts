import { type ChildProcess, fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { DeployedFunction } from './deployment.ts';
import { offlineEnv } from './offline.ts';

export interface Invocation {
  event: unknown;
  deadline: number;
}

export interface Usage {
  milliseconds: number;
  cpuMilliseconds: number;
  /** What the process had used before the call: for its first, that is its start. */
  cpuBeforeMilliseconds: number;
  residentMb: number;
  peakMb: number;
}

export interface Reply {
  result?: unknown;
  error?: { name: string; message: string };
  usage: Usage;
}

export interface FunctionOptions {
  endpoint: string;
  env?: Record<string, string>;
  log?: (line: string) => void;
  /** Another Node to run the function on. */
  execPath?: string;
}

/** runtime.ts, built: Node's support for TypeScript would add to a function's start-up time and memory. */
const RUNTIME = new URL('../../build/runtime/runtime.js', import.meta.url);

/** Runs a function as Lambda does: a process for each concurrent call, kept warm, and killed at its time-out. */
export class LocalFunction {
  readonly deployed: DeployedFunction;
  /** What the last call of each living process used. */
  readonly usage = new Map<ChildProcess, Usage>();
  readonly #options: FunctionOptions;
  readonly #idle = new Set<ChildProcess>();
  readonly #busy = new Set<ChildProcess>();
  #stopped = false;

  constructor(deployed: DeployedFunction, options: FunctionOptions) {
    this.deployed = deployed;
    this.#options = options;
  }

  async invoke<Result>(event: unknown): Promise<Result> {
    const { result, error } = await this.call(event);
    if (error) throw Object.assign(new Error(error.message), { name: error.name });
    return result as Result;
  }

  /** Rejects only if the process dies. `remainingMs` is what the handler is told, if that is not its time-out. */
  call(event: unknown, remainingMs?: number): Promise<Reply> {
    if (this.#stopped) return Promise.reject(new Error('The function has been stopped'));
    const [child = this.#start()] = this.#idle;
    this.#idle.delete(child);
    this.#busy.add(child);
    const milliseconds = this.deployed.timeoutSeconds * 1000;
    const timer = setTimeout(() => child.kill('SIGKILL'), milliseconds);
    return new Promise<Reply>((resolve, reject) => {
      const died = (): void =>
        reject(Object.assign(new Error('The function was killed or timed out'), { name: 'Sandbox.Timedout' }));
      child.once('exit', died).once('message', (reply: Reply) => {
        child.off('exit', died);
        this.usage.set(child, reply.usage);
        if (!child.killed) this.#idle.add(child);
        resolve(reply);
      });
      child.send({ event, deadline: Date.now() + (remainingMs ?? milliseconds) } satisfies Invocation, () => {});
    }).finally(() => {
      clearTimeout(timer);
      this.#busy.delete(child);
    });
  }

  /** Kills the calls under way, as running out of memory would. */
  kill(): void {
    for (const child of this.#busy) child.kill('SIGKILL');
  }

  stop(): void {
    this.#stopped = true;
    for (const child of [...this.#busy, ...this.#idle]) child.kill('SIGKILL');
  }

  #start(): ChildProcess {
    const { name, folder, environment, memorySize } = this.deployed;
    const { endpoint, env, log, execPath } = this.#options;
    const child = fork(RUNTIME, {
      cwd: folder,
      execPath,
      execArgv: [],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      // The access key names the function, so that a proxy can tell whose call it sees.
      env: {
        ...offlineEnv(endpoint),
        AWS_ACCESS_KEY_ID: name,
        AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(memorySize),
        ...environment,
        ...env,
      },
    });
    for (const input of [child.stdout, child.stderr])
      if (input) createInterface({ input }).on('line', (line) => log?.(line));
    child.once('exit', () => {
      this.#idle.delete(child);
      this.usage.delete(child);
    });
    return child;
  }
}
