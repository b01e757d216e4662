// The audit of one input.
import { STATEMENT } from '../input/limits.ts';
import type { Costs, Optimum, Problem, Solver } from '../solver/problem.ts';
import { type Misreading, misreadAnswers } from './misreadings.ts';

/** The greatest n and m of the statement's subtasks 1, 2 and 3. */
export const SUBTASK_SIZES = [10, 500, STATEMENT.weapons];

/** The smallest that an input of this size fits. */
export const subtaskOf = (n: number, m: number): number | null =>
  SUBTASK_SIZES.findIndex((size) => n <= size && m <= size) + 1 || null;

export type ValueRange = [least: number, greatest: number];

export interface InputAudit {
  /** The smallest subtask that the input fits, or null if it is outside the statement's bounds. */
  subtask: number | null;
  ranges: { a: ValueRange; b: ValueRange; d: ValueRange };
  costs: Costs;
  /** The answer under each misreading. */
  misreadings: Record<Misreading, number>;
}

export function auditInput(solver: Solver, problem: Problem, optimum: Optimum): InputAudit {
  const { n, m, values, A, B, C, D } = problem;
  const ranges = {
    a: rangeOf(values.subarray(0, n)),
    b: rangeOf(values.subarray(n, n + m)),
    d: rangeOf(values.subarray(n + m)),
  };
  const isInBounds = [...Object.values(ranges).flat(), A, B, C, D].every((value) => Math.abs(value) <= STATEMENT.value);
  return {
    subtask: isInBounds ? subtaskOf(n, m) : null,
    ranges,
    costs: { A, B, C, D },
    misreadings: misreadAnswers(solver, problem, optimum),
  };
}

function rangeOf(values: Int16Array): ValueRange {
  let least = values[0];
  let greatest = least;
  for (let at = 1; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > greatest) greatest = values[at];
  }
  return [least, greatest];
}

/** The same for two inputs exactly if their numbers are, however they are written. */
export async function digestOf({ n, m, values, A, B, C, D }: Problem): Promise<string> {
  const { sha256 } = await import('#platform');
  const hash = await sha256(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  return [n, m, A, B, C, D, btoa(String.fromCharCode(...hash))].join();
}
