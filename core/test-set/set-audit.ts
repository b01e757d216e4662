// The audit of a test set: what its cases, taken together, fail to catch or to reach.

import { type InputAudit, SUBTASK_SIZES } from '../audit/input-audit.ts';
import { MISREADING_NAMES, type Misreading } from '../audit/misreadings.ts';
import { STATEMENT } from '../input/limits.ts';
import { groupBy } from './collections.ts';

export interface AuditedCase {
  name: string;
  n: number;
  m: number;
  answer: number;
  audit: InputAudit;
  digest: string;
}

export interface SubtaskAudit {
  subtask: number;
  /** How many cases have this as their smallest subtask, and the largest n and m among them. */
  cases: number;
  n: number;
  m: number;
  uncaught: Misreading[];
}

/** An input that catches a misreading, and its answer. */
export interface Suggestion {
  misreading: Misreading;
  input: string;
  answer: number;
}

export interface SetAudit {
  /** The misreadings that give the right answer on every case. */
  uncaught: Misreading[];
  /** One for each of those. */
  suggestions: Suggestion[];
  /** Lists of names whose inputs have the same numbers. */
  duplicates: string[][];
  /** Bounds of the statement that no case has exactly, such as `n = 3000`. */
  boundsNotReached: string[];
  subtasks: SubtaskAudit[];
}

/** Each fits subtask 1, with `/` for a line end, and has its answer beside it. */
const CATCHERS: Record<Misreading, [input: string, answer: number]> = {
  'empty-battle': ['1 1/-5/-7/-2/1 1 1 1', -7],
  'all-weapons': ['2 2/5 -9/4 -9/1 0/0 0/1 1 1 1', 10],
  'free-first-rest': ['1 2/1/2 3/-9 9/2 3 1 1', 10],
  'free-last-rest': ['1 2/1/2 8/9 -9/2 3 1 1', 15],
  'no-fixed-cost': ['2 1/2 9/3/8/-9/1 1 1 4', 17],
  'fixed-cost-each-second': ['1 3/4/9 9 9/0 0 0/1 3 1 1', 26],
  'swapped-costs': ['1 2/3/7 8/1 1/1 1 4 2', 17],
  'no-rests': ['2 1/6 7/5/2/2/1 1 1 1', 18],
};

/** The folder that the command saves them in. */
export const SUGGESTED = 'suggested-tests';

export function suggestionFor(misreading: Misreading): Suggestion {
  const [input, answer] = CATCHERS[misreading];
  return { misreading, input: `${input.replaceAll('/', '\n')}\n`, answer };
}

export const uncaughtBy = (cases: { answer: number; audit?: InputAudit }[]): Misreading[] =>
  MISREADING_NAMES.filter((name) => cases.every(({ audit, answer }) => audit?.misreadings[name] === answer));

/** The names in each group of inputs that have the same numbers. */
export const duplicatesAmong = (inputs: { name: string; digest: string }[]): string[][] =>
  [...groupBy(inputs, ({ digest }) => digest).values()]
    .filter((group) => group.length > 1)
    .map((group) => group.map(({ name }) => name));

export function auditOfGroup(
  cases: { n: number; m: number; answer: number; audit?: InputAudit }[],
): Omit<SubtaskAudit, 'subtask'> {
  const largest = (size: 'n' | 'm'): number => cases.reduce((most, each) => Math.max(most, each[size]), 0);
  return { cases: cases.length, n: largest('n'), m: largest('m'), uncaught: uncaughtBy(cases) };
}

export function auditSet(cases: AuditedCase[]): SetAudit {
  const uncaught = uncaughtBy(cases);
  return {
    uncaught,
    suggestions: uncaught.map(suggestionFor),
    duplicates: duplicatesAmong(cases),
    boundsNotReached: boundsNotReached(cases.filter(({ audit }) => audit.subtask !== null)),
    subtasks: SUBTASK_SIZES.map((_, index) => {
      const own = cases.filter(({ audit }) => audit.subtask === index + 1);
      return { subtask: index + 1, ...auditOfGroup(own) };
    }),
  };
}

function boundsNotReached(cases: AuditedCase[]): string[] {
  const missing = (name: string, bounds: number[], valuesOf: (each: AuditedCase) => number[]): string[] =>
    bounds
      .filter((bound) => !cases.some((each) => valuesOf(each).includes(bound)))
      .map((bound) => `${name} = ${bound}`);
  const { weapons, value } = STATEMENT;
  return [
    ...(['n', 'm'] as const).flatMap((name) => missing(name, [1, weapons], (each) => [each[name]])),
    ...(['a', 'b', 'd'] as const).flatMap((name) => missing(name, [-value, value], ({ audit }) => audit.ranges[name])),
    ...(['A', 'B', 'C', 'D'] as const).flatMap((name) => missing(name, [0, value], ({ audit }) => [audit.costs[name]])),
  ];
}
