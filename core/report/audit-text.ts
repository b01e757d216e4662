// An audit in words, for the terminal and the reports alike.

import type { InputAudit } from '../audit/input-audit.ts';
import { MISREADING_NAMES, MISREADINGS, type Misreading } from '../audit/misreadings.ts';
import { ENGLISH, language, t, translated } from '../language/language.ts';
import { aligned, clauses, grouped, someOf, withCommas } from '../language/text.ts';
import type { Case } from '../result.ts';
import type { SetAudit } from '../test-set/set-audit.ts';

/** What the mistaken program does. */
export const mistakeOf = (name: Misreading): string => translated(MISREADINGS[name]);

/** In English, its id says enough in a line of the terminal. */
export const misreadingName = (name: Misreading): string => (language === ENGLISH ? name : `“${mistakeOf(name)}”`);

/** For a mismatch that some misreadings explain. */
export function likelyCause({ expected = 0, explainedBy = [] }: Case): string | undefined {
  const mistakes = explainedBy.map((name) => t`${mistakeOf(name)} (${name})`);
  return mistakes.length > 0
    ? t`likely cause: ${expected} is what a program prints if it ${mistakes.join(t`, or `)}`
    : undefined;
}

export function inputFacts({ subtask, ranges, costs }: InputAudit): string {
  const spans = Object.entries(ranges).map(([name, [least, greatest]]) => t`${name} from ${least} to ${greatest}`);
  const place = subtask === null ? t`Outside the statement's bounds` : t`Subtask ${subtask}`;
  return clauses([place, withCommas(spans), `A B C D = ${Object.values(costs).join(' ')}`]);
}

/** A short table, in which a contestant can look for their own program's number. */
export function misreadingTable(audit: InputAudit, answer: number): string {
  const rows = MISREADING_NAMES.map((name) => {
    const number = audit.misreadings[name];
    return [number === answer ? t`same` : String(number), name, mistakeOf(name)];
  });
  return `${inputFacts(audit)}\n\n${aligned([[t`prints`, t`misreading`, t`if the program…`], ...rows], 1)}`;
}

/** Which misreadings get through. A report has a grid in place of these sentences. */
export function catchFindings({ uncaught, subtasks }: SetAudit): string[] {
  const names = (misreadings: Misreading[]): string => withCommas(misreadings.map(misreadingName));
  return [
    uncaught.length > 0 ? t`No case catches ${names(uncaught)}.` : t`Every misreading is caught by some case.`,
    ...subtasks.flatMap(({ subtask, cases, uncaught: own }) => {
      const more = own.filter((name) => !uncaught.includes(name));
      if (cases === 0 || more.length === 0) return [];
      return uncaught.length > 0
        ? t`Subtask ${subtask} is scored on its own, and also lets through ${names(more)}.`
        : t`Subtask ${subtask} is scored on its own, and lets through ${names(more)}.`;
    }),
  ];
}

/** Names the grouping of an audit's subtasks. */
export const bySize = (): string =>
  t`These subtasks are by size. For those of the zip, pack the set with the audit on.`;

const MAX_GROUPS = 5;

/** Which sizes and bounds no case reaches, and which cases repeat others. */
export function coverageFindings({ subtasks, duplicates, boundsNotReached }: SetAudit): string[] {
  const empty = subtasks.filter(({ cases }) => cases === 0).map(({ subtask }) => subtask);
  const alike = duplicates.slice(0, MAX_GROUPS).map((names) => someOf(names, ' = '));
  const more = duplicates.length - MAX_GROUPS;
  const sentences = [
    empty.length > 0 && t`No case is sized for subtask ${empty.join(t` or `)}.`,
    alike.length > 0 &&
      t`Same numbers: ${clauses([...alike, more > 0 && t`and ${grouped(more)} more [group|groups]`])}.`,
    boundsNotReached.length > 0 && t`No case has ${withCommas(boundsNotReached).replaceAll(' = ', '=')}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
