// Prints a result for people: answers on standard output, and warnings and errors on standard error.

import { missingAnswers, notChecked } from '../lambda/report/headline.ts';
import { scheduleTable } from '../lambda/report/table.ts';
import { type ArchiveResult, type Case, isProblem, type Result, VERDICTS } from '../lambda/result.ts';
import { counted, grouped, printable, warningText } from '../lambda/text.ts';
import { print, printError } from './terminal.ts';

const MOST_LISTED = 20;

/** `label` tells one file's result from the next. */
export function show(result: Result, label?: string): void {
  const prefix = label ? `${printable(label)}: ` : '';
  if (result.status === 'pending') return;
  if (result.status !== 'solved') {
    printError(`${prefix}${result.status} (${result.error.code}): ${printable(result.error.message)}`);
    return;
  }
  if ('summary' in result) {
    print(prefix + archiveSummary(result));
    return;
  }
  for (const warning of result.warnings) printError(`${prefix}warning: ${printable(warningText(warning))}`);
  print(`${prefix}${result.answer}\n${result.schedule ? `\n${scheduleTable(result.schedule)}` : ''}`);
}

/** The counts, and then the problems, or every case of a small set that has none. */
function archiveSummary(result: ArchiveResult): string {
  const { ok, summary, cases, unchecked, skipped } = result;
  const counts = VERDICTS.filter((verdict) => summary[verdict] > 0).map(
    (verdict) => `${grouped(summary[verdict])} ${verdict}`,
  );
  const headline = [
    `${counted(summary.total, 'case')}: ${counts.join(', ')}`,
    notChecked(result),
    missingAnswers(result),
    skipped.length > 0 && `${counted(skipped.length, 'other file')} skipped`,
  ];
  const lines = [
    headline.filter(Boolean).join('; '),
    ...shortened((ok && cases.length <= MOST_LISTED ? cases : cases.filter(isProblem)).map(caseLine)),
    ...shortened(unchecked.map(({ name, message }) => printable(`  unchecked ${name}: ${message}`))),
  ];
  return `${lines.join('\n')}\n`;
}

const shortened = (lines: string[]): string[] =>
  lines.length > MOST_LISTED
    ? [
        ...lines.slice(0, MOST_LISTED),
        `  and ${grouped(lines.length - MOST_LISTED)} more; --json or --out gives them all`,
      ]
    : lines;

function caseLine({ name, verdict, answer, expected, error }: Case): string {
  const detail =
    error?.message ?? (verdict === 'mismatch' ? `the answer is ${answer}, and its file says ${expected}` : answer);
  return printable(`  ${verdict.padEnd(8)}  ${name}: ${detail}`);
}
