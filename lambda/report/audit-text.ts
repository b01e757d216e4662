// An audit in words, for the terminal and the reports alike.

import type { InputAudit } from '../audit/input-audit.ts';
import { MISREADING_NAMES, MISREADINGS } from '../audit/misreadings.ts';
import type { SetAudit } from '../audit/set-audit.ts';
import type { Case } from '../result.ts';
import { grouped } from '../text.ts';

/** For a mismatch that some misreadings explain. */
export function likelyCause({ expected, explainedBy = [] }: Case): string | undefined {
  const mistakes = explainedBy.map((name) => `${MISREADINGS[name]} (${name})`);
  return mistakes.length > 0
    ? `likely cause: ${expected} is what a program prints if it ${mistakes.join(', or ')}`
    : undefined;
}

export function inputFacts({ subtask, ranges, costs }: InputAudit): string {
  const spans = Object.entries(ranges).map(([name, [least, greatest]]) => `${name} from ${least} to ${greatest}`);
  const place = subtask === null ? "Outside the statement's bounds" : `Subtask ${subtask}`;
  return `${place}; ${spans.join(', ')}; A B C D = ${Object.values(costs).join(' ')}`;
}

/** A short table, in which a contestant can look for their own program's number. */
export function misreadingTable(audit: InputAudit, answer: number): string {
  const width = Math.max(...Object.values(audit.misreadings).map((number) => String(number).length), 'prints'.length);
  const rows = MISREADING_NAMES.map((name) => {
    const number = audit.misreadings[name];
    return `${String(number === answer ? 'same' : number).padStart(width)}  ${name.padEnd(22)}  ${MISREADINGS[name]}`;
  });
  return `${inputFacts(audit)}\n\n${'prints'.padStart(width)}  ${'misreading'.padEnd(22)}  if the program…\n${rows.join('\n')}\n`;
}

const MOST_NAMED = 5;

const someOf = (items: string[], separator: string): string =>
  items.slice(0, MOST_NAMED).join(separator) +
  (items.length > MOST_NAMED ? `${separator}and ${grouped(items.length - MOST_NAMED)} more` : '');

/** One sentence for each kind of finding. */
export function setFindings({ uncaught, subtasks, duplicates, boundsNotReached }: SetAudit): string[] {
  const empty = subtasks.filter(({ cases }) => cases === 0).map(({ subtask }) => subtask);
  const sentences = [
    uncaught.length > 0 ? `No case catches ${uncaught.join(', ')}.` : 'Every misreading is caught by some case.',
    ...subtasks.map(({ subtask, cases, uncaught: own }) => {
      const more = own.filter((name) => !uncaught.includes(name));
      return (
        cases > 0 &&
        more.length > 0 &&
        `Subtask ${subtask} is scored on its own, and ${uncaught.length > 0 ? 'also ' : ''}lets through ${more.join(', ')}.`
      );
    }),
    empty.length > 0 && `No case is sized for subtask ${empty.join(' or ')}.`,
    duplicates.length > 0 &&
      `Same numbers: ${someOf(
        duplicates.map((names) => someOf(names, ' = ')),
        '; ',
      )}.`,
    boundsNotReached.length > 0 && `No case has ${boundsNotReached.join(', ').replaceAll(' = ', '=')}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
