// What Luogu accepts.
import { MessageError } from '../errors.ts';
import type { Message } from '../language/language.ts';

/** The size limits of an upload, and the scores of P8888's subtasks. */
export const LUOGU = { zipBytes: 50e6, unpackedBytes: 100e6, scores: [20, 30, 50] } as const;

export const CONFIG = 'config.yml';

/** A test's entry in `config.yml`. The fields keep the order in which they were written. */
export interface Settings {
  timeLimit?: number;
  memoryLimit?: number;
  score?: number;
  subtaskId?: number;
  isPretest?: boolean;
}

export const FIELDS = ['timeLimit', 'memoryLimit', 'score', 'subtaskId', 'isPretest'];

export const ourSettings = (subtaskId: number): Settings => ({ subtaskId, score: LUOGU.scores[subtaskId - 1] });

/** Keys are our own and values are numbers or booleans, so nothing needs quotes. */
export function configEntry(name: string, settings: Settings): string {
  const lines = Object.entries(settings).map(([field, value]) => `  ${field}: ${value}\n`);
  return lines.length > 0 ? `${name}:\n${lines.join('')}` : `${name}: {}\n`;
}

/** Why a set is not packed. */
export interface Refusal extends Message {
  /** The setter's `config.yml`, if that is at fault. */
  config?: string;
  /** Without these files, the set can be packed. */
  leaveOut?: string[];
}

/** Something is wrong with the setter's `config.yml`. */
export class ConfigError extends MessageError {}
