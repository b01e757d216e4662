// What the command, the report and the page say about a set as a whole.
import { t } from '../language.ts';
import { type ArchiveResult, type Case, isProblem, type Verdict } from '../result.ts';
import { clauses, grouped } from '../text.ts';

export const verdictName = (verdict: Verdict | 'unchecked'): string =>
  ({
    match: t`match`,
    mismatch: t`mismatch`,
    solved: t`solved`,
    rejected: t`rejected`,
    failed: t`failed`,
    unchecked: t`unchecked`,
  })[verdict];

export const hasWarnings = ({ warnings }: Case): boolean => warnings !== undefined;

/** Whether some file is in a form that `pack` would put right. */
export const isUntidy = ({ cases }: ArchiveResult): boolean =>
  cases.some(
    ({ warnings, error }) => error?.code === 'not-strict' || warnings?.some(({ code }) => code !== 'outside-statement'),
  );

/** What the verdicts do not say. Missing answer files count only where other inputs have one. */
export function remarksOn({ cases, summary, unchecked }: ArchiveResult): (string | false)[] {
  const warned = cases.filter(hasWarnings).length;
  return [
    unchecked.length > 0 && t`${grouped(unchecked.length)} [file|files] [was|were] not checked`,
    summary.solved > 0 &&
      cases.some(({ answerFile }) => answerFile) &&
      t`${grouped(summary.solved)} had no answer file`,
    warned > 0 && t`${grouped(warned)} [has|have] warnings, so a judge may not accept these files`,
  ];
}

/** One sentence that agrees with `ok`. */
export function headlineOf(result: ArchiveResult): string {
  const total = grouped(result.summary.total);
  const problems = result.cases.filter(isProblem).length;
  return clauses([
    result.ok &&
      (result.cases.some(hasWarnings) ? t`${total} [case|cases] checked` : t`No problems in ${total} [case|cases]`),
    problems === 1 && t`1 of ${total} [case|cases] needs attention`,
    problems > 1 && t`${grouped(problems)} of ${total} cases need attention`,
    ...remarksOn(result),
  ]);
}
