// What the command, the report and the page say about a set as a whole.

import { ENCRYPTED } from '../archive/member.ts';
import { ENGLISH, language, t } from '../language/language.ts';
import { clauses, grouped } from '../language/text.ts';
import { type ArchiveResult, type Case, isProblem, skippedNames, type Unchecked } from '../result.ts';
import { groupBy } from '../test-set/collections.ts';

export const hasWarnings = ({ warnings }: Case): boolean => warnings !== undefined;

/** Whether some file is in a form that `pack` would put right. */
export const isUntidy = ({ cases }: ArchiveResult): boolean =>
  cases.some(
    ({ warnings, error }) => error?.code === 'not-strict' || warnings?.some(({ code }) => code !== 'outside-statement'),
  );

const wasCompared = ({ cases }: ArchiveResult): boolean =>
  cases.some(({ answer, answerFile }) => answer !== undefined && answerFile);

/** What the verdicts do not say. In Chinese, the count of `solved` already says that there was no answer file. */
export function remarksOn(result: ArchiveResult, { afterCounts = false } = {}): (string | false)[] {
  const { cases, summary, unchecked } = result;
  const warned = cases.filter(hasWarnings).length;
  const ignored = skippedNames(result).ignored.length;
  return [
    unchecked.length > 0 && t`${grouped(unchecked.length)} [file|files] [was|were] not checked`,
    summary.solved > 0 && !(afterCounts && language !== ENGLISH) && t`${grouped(summary.solved)} had no answer file`,
    !wasCompared(result) && t`no answer was compared`,
    ignored > 0 && t`${grouped(ignored)} [file|files] [was|were] ignored`,
    warned > 0 && t`${grouped(warned)} [has|have] warnings, so a judge may not accept these files`,
  ];
}

/** Only a set in which every input was compared with an answer, and that a judge would take as it is, gets the colour of "all is well". */
export const toneOf = (result: ArchiveResult): 'ok' | 'warned' | 'not-ok' =>
  !result.ok ? 'not-ok' : result.summary.solved === 0 && !result.cases.some(hasWarnings) ? 'ok' : 'warned';

/** One sentence that agrees with `ok`. */
export function headlineOf(result: ArchiveResult): string {
  const total = grouped(result.summary.total);
  const tone = toneOf(result);
  const problems = result.cases.filter(isProblem).length;
  return clauses([
    tone === 'ok' && t`No problems in ${total} [case|cases]`,
    tone === 'warned' && t`${total} [case|cases] checked`,
    problems === 1 && t`1 of ${total} [case|cases] needs attention`,
    problems > 1 && t`${grouped(problems)} of ${total} cases need attention`,
    wasCompared(result) && t`${grouped(result.summary.match)} [answer|answers] matched`,
    ...remarksOn(result),
  ]);
}

/** What to do about the first row of a report, if the set is not `ok`. */
export function nextStepOf({ cases, unchecked }: ArchiveResult): string | undefined {
  const problems = cases.filter(isProblem);
  const more = problems.length + unchecked.length - 1;
  if (more < 0) return undefined;
  const { name, verdict, answerFile = '', error } = problems[0] ?? { ...unchecked[0], verdict: 'unchecked' };
  const steps: Record<string, string> = {
    mismatch: t`Correct the answer in ${answerFile}`,
    rejected: t`Correct the input ${name}`,
    failed: t`Check ${name} again`,
    unchecked: t`Look at the unchecked file ${name}`,
    'bad-member': t`Replace the damaged file ${name}`,
    'bad-gzip': t`Replace the damaged file ${name}`,
  };
  // One password covers all the files, whether the first is an input, an answer file or neither.
  if ((error ?? (problems[0] ? undefined : unchecked[0]))?.message.includes(ENCRYPTED.message))
    return t`Make the zip again without a password`;
  const step = steps[error?.code ?? ''] ?? steps[verdict];
  return more > 0 ? t`${step}, then ${grouped(more)} more [file|files]` : step;
}

/** Files that share a reason, which is then given once. */
export const byReason = (unchecked: Unchecked[]): Unchecked[][] => [
  ...groupBy(unchecked, ({ message }) => message).values(),
];
