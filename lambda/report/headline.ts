import { type ArchiveResult, isProblem } from '../result.ts';
import { counted, grouped } from '../text.ts';

/** How many inputs have no answer file, said only where others have one. */
export function missingAnswers({ cases, summary }: ArchiveResult): string | undefined {
  const isPartial = summary.solved > 0 && cases.some(({ answerFile }) => answerFile);
  return isPartial ? `${grouped(summary.solved)} had no answer file` : undefined;
}

export const notChecked = ({ unchecked }: ArchiveResult): string | undefined =>
  unchecked.length > 0
    ? `${counted(unchecked.length, 'file')} ${unchecked.length === 1 ? 'was' : 'were'} not checked`
    : undefined;

/** One sentence that agrees with `ok`. */
export function headlineOf(result: ArchiveResult): string {
  const cases = counted(result.summary.total, 'case');
  const problems = result.cases.filter(isProblem).length;
  const parts = [
    result.ok && `No problems in ${cases}`,
    problems > 0 && `${grouped(problems)} of ${cases} ${problems === 1 ? 'needs' : 'need'} attention`,
    notChecked(result),
    missingAnswers(result),
  ];
  return parts.filter(Boolean).join('; ');
}
