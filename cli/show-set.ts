// Prints a test set's result for people.

import { join } from 'node:path';
import { type SetAudit, SUGGESTED } from '../lambda/audit/set-audit.ts';
import { t, translated } from '../lambda/language.ts';
import { catchFindings, coverageFindings, likelyCause, misreadingName } from '../lambda/report/audit-text.ts';
import { hasWarnings, isUntidy, remarksOn, verdictName } from '../lambda/report/headline.ts';
import { type ArchiveResult, type Case, isProblem, type Unsolved, VERDICTS } from '../lambda/result.ts';
import { clauses, grouped, listed, padded, printable, warningText } from '../lambda/text.ts';
import { prefixOf, show } from './show.ts';
import { print } from './terminal.ts';

const MOST_LISTED = 20;

interface Context {
  label?: string;
  /** The set, for the hint about `pack`. */
  path?: string;
  /** Where its files were saved. */
  out?: string;
  /** Lists no sound case. */
  isBrief?: boolean;
}

/** The counts, and then what needs attention, or every case of a small set that has no problem. */
export function showSet(result: ArchiveResult | Unsolved, { label, path, out, isBrief }: Context = {}): void {
  if (result.status !== 'solved') {
    show(result, label);
    return;
  }
  const { ok, summary, cases, unchecked, skipped, audit } = result;
  const counts = VERDICTS.flatMap((verdict) =>
    summary[verdict] > 0 ? t`${grouped(summary[verdict])} ${verdictName(verdict)}` : [],
  );
  const headline = clauses([
    t`${grouped(summary.total)} [case|cases]: ${listed(counts)}`,
    ...remarksOn(result),
    skipped.length > 0 && t`${grouped(skipped.length)} other [file|files] skipped`,
  ]);
  const notable = [...cases.filter(isProblem), ...cases.filter((each) => !isProblem(each) && hasWarnings(each))];
  const shown = ok && cases.length <= MOST_LISTED && !isBrief ? cases : notable;
  const lines = [
    prefixOf(label) + headline,
    ...shortened(shown, caseLines),
    ...shortened(unchecked, ({ name, message }) => [row('unchecked', t`${name}: ${translated(message)}`)]),
    ...(audit ? auditLines(audit) : []),
    path !== undefined &&
      isUntidy(result) &&
      t`To put the files in the judge's form: p8888 pack ${quoted(path)} --out upload.zip`,
    out !== undefined && t`Report: ${join(out, 'report.html')}`,
    out !== undefined && Boolean(audit?.suggestions.length) && t`Tests to add: ${join(out, SUGGESTED)}`,
  ];
  print(lines.flatMap((line) => (line ? `${printable(line)}\n` : [])).join(''));
}

const quoted = (path: string): string => (/^[\p{L}\d_./\\:-]+$/u.test(path) ? path : `"${path}"`);

const row = (verdict: Parameters<typeof verdictName>[0] | undefined, text: string): string =>
  `  ${padded(verdict ? verdictName(verdict) : '', 9)} ${text}`;

const auditLines = (audit: SetAudit): string[] => [
  t`Audit:`,
  ...[
    ...catchFindings(audit),
    ...coverageFindings(audit),
    ...audit.suggestions.map(
      ({ misreading, input, answer }) =>
        t`To catch ${misreadingName(misreading)}, add: ${input.trim().replaceAll('\n', ' / ')} (answer ${answer})`,
    ),
  ].map((sentence) => `  ${sentence}`),
];

const shortened = <T>(items: T[], linesOf: (item: T) => string[]): string[] => [
  ...items.slice(0, MOST_LISTED).flatMap(linesOf),
  items.length > MOST_LISTED
    ? `  ${t`and ${grouped(items.length - MOST_LISTED)} more; batch with --json or --out gives them all`}`
    : '',
];

function caseLines(each: Case): string[] {
  const { name, verdict, answer = '', expected = '', error, warnings = [] } = each;
  const said = verdict === 'mismatch' ? t`the answer is ${answer}, and its file says ${expected}` : String(answer);
  return [
    row(verdict, t`${name}: ${clauses([error ? translated(error.message) : said, likelyCause(each)])}`),
    ...warnings.map((warning) => row(undefined, t`warning: ${warningText(warning)}`)),
  ];
}
