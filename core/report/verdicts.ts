// The words for verdicts.
import { ENGLISH, language, t } from '../language/language.ts';
import type { Verdict } from '../result.ts';

const UNREADABLE = ['unsupported-archive', 'bad-archive', 'bad-gzip', 'bad-member', 'encrypted-member'];
const UNWORKABLE = ['no-inputs', 'bad-ignore', 'bad-option', 'bad-folder', 'too-large', 'not-enough-memory'];

/** The Chinese for "rejected" says that the input is malformed. This is the word for a code where that is not so. */
function otherWordFor(code: string): string | undefined {
  if (language === ENGLISH) return undefined;
  return UNREADABLE.includes(code) ? t`unreadable` : UNWORKABLE.includes(code) ? t`unworkable` : undefined;
}

export const rejectedTitle = (code: string): string => otherWordFor(code) ?? t`Rejected`;

/** `cases` are those that the word is about. */
export function verdictName(
  verdict: Verdict | 'unchecked',
  cases: { verdict: string; error?: { code: string } }[] = [],
): string {
  const rejections = verdict === 'rejected' ? cases.filter((each) => each.verdict === verdict) : [];
  const words = new Set(rejections.map(({ error }) => otherWordFor(error?.code ?? '') ?? t`rejected`));
  if (words.size > 0) return [...words].join(t` or `.trim());
  return {
    match: t`match`,
    mismatch: t`mismatch`,
    solved: t`solved`,
    rejected: t`rejected`,
    failed: t`failed`,
    unchecked: t`unchecked`,
  }[verdict];
}
