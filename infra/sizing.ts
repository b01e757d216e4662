// Every function's memory and time-out. docs/performance.md has the measurements behind the constants.
import { type Duration, Token } from 'aws-cdk-lib';
import { LIMITS } from '../core/input/limits.ts';
import { bytesPerCell } from '../core/solver/problem.ts';
import { LIST_MB, memoryToHold, ONE_VCPU_MB } from '../lambda/aws/memory.ts';

/** 625 Mbit/s, whatever the memory. */
export const NETWORK_BYTES_PER_SECOND = 625e6 / 8;
/** Below what `npm run tune` gives for Graviton2 in the slowest form, from the slowest processor. sizes.test.ts holds it to that. */
const SLOWEST_BYTES_PER_CPU_SECOND = 10e6;
/** numpy.savetxt's default, the longest form in common use. */
const MAX_BYTES_PER_CELL = 27;
export const MAX_TIMEOUT = 900;
export const DEFAULT_CONCURRENCY = 5;

export interface SizingOptions {
  /**
   * The largest n × m that a dropped file must be able to have, with a schedule. The statement's bound is 9 million.
   * @default 100 million, the most that the solver takes
   */
  readonly maxCells?: number;
  /**
   * `economy` takes the cheapest memory that fits. `fast` takes a whole vCPU, which solves gzip three times as fast for
   * about the same cost.
   * @default 'fast', or 'economy' if `maxCells` is given
   */
  readonly speed?: 'economy' | 'fast';
  /**
   * MB for the function that solves dropped files. Archive workers get this or a whole vCPU, whichever is more.
   * @default follows from `maxCells` and `speed`
   */
  readonly memorySize?: number;
  /**
   * No function gets more MB than this, for an account that has a cap: 512 or more. Time-outs grow to make up for it.
   * Below 1,769 a tar may be less large, and below 1,024 a test set may have fewer members.
   * @default no cap
   */
  readonly maxMemorySize?: number;
}

export type FunctionName = 'drop' | 'give-up' | 'api' | 'plan' | 'shard' | 'summarise';

export interface Size {
  readonly memorySize: number;
  readonly timeoutSeconds: number;
}

/** A token stays one, and a fraction stays a fraction, for `checkWhole` to refuse. */
export const amountOf = (duration: Duration, unit: 'toSeconds' | 'toDays'): number =>
  duration.isUnresolved() ? Token.asNumber(duration) : duration[unit]({ integral: false });

export function checkWhole(name: string, value: number | undefined, min: number, max: number): void {
  if (Token.isUnresolved(value))
    throw new RangeError(
      `${name} is a token, such as a CfnParameter. Sizes are worked out at synthesis, so give a plain number.`,
    );
  if (value !== undefined && !(Number.isInteger(value) && value >= min && value <= max)) {
    throw new RangeError(`${name} must be a whole number from ${min} to ${max}, and is ${value}`);
  }
}

export function checkMemory(name: string, value: number | undefined, min: number, cap = 10_240): void {
  checkWhole(name, value, min, 10_240);
  if (value && value > cap) throw new RangeError(`${name} is ${value}, which is more than maxMemorySize, ${cap}`);
}

export function sizesFor(options: SizingOptions = {}): Record<FunctionName, Size> {
  const { maxCells = LIMITS.cells, speed = options.maxCells === undefined ? 'fast' : 'economy' } = options;
  checkWhole('maxCells', maxCells, 1, LIMITS.cells);
  checkWhole('maxMemorySize', options.maxMemorySize, 512, 10_240);
  checkMemory('memorySize', options.memorySize, 256, options.maxMemorySize);
  if (speed !== 'economy' && speed !== 'fast') throw new RangeError(`speed must be economy or fast, and is ${speed}`);

  // Below one vCPU, CPU time costs the same at every size, and waiting for the network costs more the larger the
  // function is. So the least memory that fits is the cheapest, and a whole vCPU is the fastest.
  const fits = Math.ceil(memoryToHold(maxCells * bytesPerCell(true)) / 64) * 64;
  /** With less memory comes less CPU, and so more time is needed. */
  const capped = (wanted: number, seconds: number): Size => {
    const memorySize = Math.min(wanted, options.maxMemorySize ?? wanted);
    return { memorySize, timeoutSeconds: Math.min(Math.ceil((seconds * wanted) / memorySize), MAX_TIMEOUT) };
  };
  const { memorySize } = capped(options.memorySize ?? (speed === 'fast' ? ONE_VCPU_MB : fits), 0);
  const bytes = Math.min(maxCells * MAX_BYTES_PER_CELL, LIMITS.textBytes);
  const cpuShare = Math.min(memorySize / ONE_VCPU_MB, 1);
  const seconds = 30 + bytes / NETWORK_BYTES_PER_SECOND + bytes / SLOWEST_BYTES_PER_CPU_SECOND / cpuShare;

  return {
    drop: { memorySize, timeoutSeconds: Math.min(Math.ceil(seconds), MAX_TIMEOUT) },
    // It may have to write the reports of the largest archive again.
    'give-up': capped(LIST_MB, 60),
    // The rest are bound by the CPU, so up to one vCPU more memory is faster at the same cost.
    api: { ...capped(ONE_VCPU_MB, 0), timeoutSeconds: 29 },
    plan: capped(LIST_MB, 300),
    // A tar of up to 10 GiB is one shard.
    shard: capped(Math.max(memorySize, ONE_VCPU_MB), MAX_TIMEOUT),
    summarise: capped(LIST_MB, 300),
  };
}
