// Prints a result for people: answers on standard output, and warnings and errors on standard error.

import { join } from 'node:path';
import type { SetAudit } from '../lambda/audit/set-audit.ts';
import { likelyCause, misreadingTable, setFindings } from '../lambda/report/audit-text.ts';
import { missingAnswers, notChecked } from '../lambda/report/headline.ts';
import { scheduleTable } from '../lambda/report/table.ts';
import { type ArchiveResult, type Case, isProblem, type Result, VERDICTS } from '../lambda/result.ts';
import { counted, grouped, printable, warningText } from '../lambda/text.ts';
import { SUGGESTED } from './files.ts';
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
  const { answer, schedule, audit } = result;
  const parts = [`${prefix}${answer}\n`, schedule && scheduleTable(schedule), audit && misreadingTable(audit, answer)];
  print(parts.filter(Boolean).join('\n'));
}

export function showSaved({ audit }: ArchiveResult, out: string): void {
  print(`Report: ${join(out, 'report.html')}\n`);
  if (audit?.suggestions.length) print(`Tests to add: ${join(out, SUGGESTED)}\n`);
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
    ...(result.audit ? auditLines(result.audit) : []),
  ];
  return `${lines.join('\n')}\n`;
}

const auditLines = (audit: SetAudit): string[] => [
  'Audit:',
  ...setFindings(audit).map((sentence) => `  ${printable(sentence)}`),
  ...audit.suggestions.map(
    ({ misreading, input, answer }) =>
      `  To catch ${misreading}, add: ${input.trim().replaceAll('\n', ' / ')} (answer ${answer})`,
  ),
];

const shortened = (lines: string[]): string[] =>
  lines.length > MOST_LISTED
    ? [
        ...lines.slice(0, MOST_LISTED),
        `  and ${grouped(lines.length - MOST_LISTED)} more; --json or --out gives them all`,
      ]
    : lines;

function caseLine(each: Case): string {
  const { name, verdict, answer, expected, error } = each;
  const cause = likelyCause(each);
  const detail =
    error?.message ?? (verdict === 'mismatch' ? `the answer is ${answer}, and its file says ${expected}` : answer);
  return printable(`  ${verdict.padEnd(8)}  ${name}: ${detail}${cause ? `; ${cause}` : ''}`);
}
