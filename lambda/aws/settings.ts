// All that a handler takes from its environment.

import type { ReadOptions } from '../../core/input/read.ts';
import { english } from '../../core/language/language.ts';
import { BucketLayout } from '../storage/keys.ts';
import { memoryToHold, solverBytesWithin } from './memory.ts';

export const layout = new BucketLayout(process.env.PREFIX);

/** Empty unless the construct's `allowedOrigins` is set. */
export const allowedOrigins: string[] = JSON.parse(process.env.ALLOWED_ORIGINS ?? '[]');

/** Undefined unless the construct's `maxMemorySize` is set. */
export const maxMemorySize = Number(process.env.MAX_MEMORY_SIZE) || undefined;

export const servesPage = process.env.PAGE !== 'off';

export function setting(name: 'BUCKET' | 'QUEUE_URL' | 'STATE_MACHINE_ARN'): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is not set`);
  return value;
}

/** What this function's memory allows. `prop` is the construct's prop that raises it, and `heldMb` what else it holds. */
export function memoryGuard(prop: string, { alternative = '', heldMb = 0 } = {}): ReadOptions['memory'] {
  const megabytes = Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE);
  if (!megabytes) return undefined;
  const toRaise = megabytes === maxMemorySize ? 'maxMemorySize' : prop;
  return {
    bytes: solverBytesWithin(megabytes - heldMb),
    advice(needed) {
      const raise = english`raise the construct's \`${toRaise}\` from ${megabytes} to at least ${memoryToHold(needed) + heldMb} MB`;
      return alternative ? english`${alternative}, or ${raise}` : raise;
    },
  };
}
