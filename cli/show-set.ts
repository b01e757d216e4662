// Prints a test set's result for people.

import { join } from 'node:path';
import { foldersAbove } from '../core/archive/names.ts';
import { t, translated } from '../core/language/language.ts';
import {
  clauses,
  grouped,
  padded,
  printable,
  someOf,
  warningText,
  widthOf,
  withCommas,
} from '../core/language/text.ts';
import { bySize, catchFindings, coverageFindings, likelyCause, misreadingName } from '../core/report/audit-text.ts';
import { byReason, hasWarnings, remarksOn } from '../core/report/headline.ts';
import { verdictName } from '../core/report/verdicts.ts';
import {
  type ArchiveResult,
  type Case,
  isProblem,
  namesIn,
  skippedNames,
  type Unsolved,
  VERDICTS,
} from '../core/result.ts';
import { type SetAudit, SUGGESTED } from '../core/test-set/set-audit.ts';
import type { Hints } from './check-set.ts';
import { ignoreFlags } from './shell.ts';
import { prefixOf, show } from './show.ts';
import { print, printError } from './terminal.ts';

const MAX_LISTED = 20;
const MAX_IGNORED = 10;

interface Context extends Hints {
  label?: string;
  /** Where its files were saved. */
  out?: string;
  /** For `pack`, which has its own words for the sound cases, the other files and the subtasks. */
  isBrief?: boolean;
}

/** The counts, and then what needs attention, or every case of a small set that has no problem. */
export function showSet(result: ArchiveResult | Unsolved, context: Context = {}): void {
  const { label, out, toIgnore = [], packArguments, isBrief } = context;
  if (result.status !== 'solved') {
    show(result, label);
    return;
  }
  const { ok, summary, cases, unchecked, audit } = result;
  for (const warning of result.warnings)
    if (warning.code === 'unused-ignore') printError(prefixOf(label) + printable(t`warning: ${warning}`));
  const skipped = skippedNames(result).others;
  const ignored = ignoredPaths(result);
  const counts = VERDICTS.flatMap((verdict) =>
    summary[verdict] > 0 ? t`${grouped(summary[verdict])} ${verdictName(verdict, cases)}` : [],
  );
  const headline = clauses([
    t`${grouped(summary.total)} [case|cases]: ${withCommas(counts)}`,
    ...remarksOn(result, { afterCounts: true }),
    !isBrief && skipped.length > 0 && t`${grouped(skipped.length)} other [file|files] skipped`,
  ]);
  const notable = [...cases.filter(isProblem), ...cases.filter((each) => !isProblem(each) && hasWarnings(each))];
  const shown = ok && cases.length <= MAX_LISTED && !isBrief ? cases : notable;
  const lines = [
    prefixOf(label) + headline,
    ...shortened(shown, caseLines),
    ...shortened(byReason(unchecked), (files) => [
      row(verdictName('unchecked'), t`${someOf(files.map(({ name }) => name))}: ${files[0]}`),
    ]),
    ignored.length > 0 && t`Ignored: ${someOf(ignored, t`, `, MAX_IGNORED)}`,
    ...(toIgnore.length > 0
      ? [t`Only if these files are not tests, leave them out by adding:`, `  ${ignoreFlags(toIgnore)}`]
      : []),
    ...(audit ? auditLines(isBrief ? { ...audit, subtasks: [] } : audit) : []),
    packArguments && t`To put the files in the judge's form: p8888 pack ${packArguments} --out upload.zip`,
    out !== undefined && t`Report: ${join(out, 'report.html')}`,
    out !== undefined && Boolean(audit?.suggestions.length) && t`Tests to add: ${join(out, SUGGESTED)}`,
  ];
  print(lines.flatMap((line) => (line ? `${printable(line)}\n` : [])).join(''));
}

/** The ignored files. A folder in which all is ignored stands for its files, as `old/`. */
function ignoredPaths(result: ArchiveResult): string[] {
  const ignored = new Set(skippedNames(result).ignored);
  if (ignored.size === 0) return [];
  const inUse = new Set(namesIn(result).flatMap((name) => (ignored.has(name) ? [] : foldersAbove(name))));
  const paths = [...ignored].map((name) => {
    const folder = foldersAbove(name).find((each) => !inUse.has(each));
    return folder ? `${folder}/` : name;
  });
  return [...new Set(paths)];
}

/** The longest verdict is `unchecked` in English, and `solved` in Chinese. */
const row = (verdict: string, text: string): string =>
  `  ${padded(verdict, Math.max(9, widthOf(verdictName('solved'))))} ${text}`;

const auditLines = (audit: SetAudit): string[] => [
  t`Audit:`,
  ...[
    ...catchFindings(audit),
    ...(audit.subtasks.length > 0 ? [bySize()] : []),
    ...coverageFindings(audit),
    ...audit.suggestions.map(
      ({ misreading, input, answer }) =>
        t`To catch ${misreadingName(misreading)}, add: ${input.trim().replaceAll('\n', ' / ')} (answer ${answer})`,
    ),
  ].map((sentence) => `  ${sentence}`),
];

/** An item may stand for several files. */
function shortened<T>(items: T[], linesOf: (item: T) => string[]): string[] {
  const more = items.slice(MAX_LISTED).flat().length;
  const rest = more > 0 ? `  ${t`and ${grouped(more)} more; batch with --json or --out gives them all`}` : '';
  return [...items.slice(0, MAX_LISTED).flatMap(linesOf), rest];
}

function caseLines(each: Case): string[] {
  const { name, verdict, answer = '', expected = '', answerFile = '', error, warnings = [] } = each;
  const said = verdict === 'mismatch' ? t`the answer is ${answer}, and ${answerFile} says ${expected}` : String(answer);
  return [
    row(verdictName(verdict, [each]), t`${name}: ${clauses([error ? translated(error) : said, likelyCause(each)])}`),
    ...warnings.map((warning) => row('', t`warning: ${warningText(warning)}`)),
  ];
}
