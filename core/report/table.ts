// A battle as a table, with a row for each second.
import { t } from '../language/language.ts';
import { aligned } from '../language/text.ts';
import type { Second } from '../solver/schedule.ts';
import { csvLine } from './csv.ts';

/** A second, with the energy of the battle up to its end. */
export type Step = Second & { total: number };

export function stepsOf(schedule: Second[]): Step[] {
  let total = 0;
  return schedule.map(({ second, a, b, energy }) => {
    total += energy;
    return { second, a, b, energy, total };
  });
}

export const stepHeader = (): string[] => [t`second`, t`A`, t`B`, t`energy`, t`total`];

export const stepCells = ({ second, a, b, energy, total }: Step): string[] =>
  [second, a ? `a${a}` : t`rest`, b ? `b${b}` : t`rest`, energy > 0 ? `+${energy}` : energy, total].map(String);

/** As aligned text. */
export const scheduleTable = (schedule: Second[]): string =>
  aligned([stepHeader(), ...stepsOf(schedule).map(stepCells)], stepHeader().length);

const COLUMNS = ['second', 'a', 'b', 'energy', 'total'] as const;

/** It has only numbers. A rest is an empty cell. */
export const scheduleCsv = (steps: Step[]): string =>
  csvLine(COLUMNS) + steps.map((step) => csvLine(COLUMNS.map((column) => step[column] ?? undefined))).join('');
