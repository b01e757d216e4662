// Turns the findings of a whole set into its result.

import { InputError } from '../errors.ts';
import {
  type ArchiveResult,
  type Case,
  isProblem,
  rejected,
  type Skipped,
  type Unchecked,
  VERDICTS,
} from '../result.ts';
import { counted } from '../text.ts';
import type { Finding } from './member.ts';
import { sortMembers } from './sort.ts';

/** These kinds of unchecked member are also warnings. */
const WARNED = {
  'nested-archive': 'a nested archive, which is not opened',
  link: 'a link or special file, which is not followed',
  'duplicate-name': 'a duplicate name: the last member of this name was used',
};

const ONE_NUMBER = rejected({
  code: 'too-few-numbers',
  message: 'the input ends before m: it holds only one number',
  line: 1,
  column: 1,
});

/** `findings` are in the archive's order. Throws an `InputError` if the set has no case. */
export function judge(findings: Finding[]): ArchiveResult {
  const { tests, unchecked, skipped } = sortMembers(findings);
  const cases = [...tests].map(([input, answerFile]) => caseOf(input, answerFile));
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const list of [cases, unchecked, skipped]) list.sort((x, y) => compare(x.name, y.name));
  if (cases.length === 0) throw noInputs(unchecked, skipped);

  const counts = VERDICTS.map((verdict) => [verdict, cases.filter((each) => each.verdict === verdict).length]);
  const summary = { total: cases.length, ...Object.fromEntries(counts) };
  const warnings = Object.entries(WARNED).flatMap(([code, what]) => {
    const members = unchecked.filter((member) => member.code === code);
    return members.length > 0 ? [{ code, message: `${members[0].name} is ${what}`, count: members.length }] : [];
  });
  const ok = unchecked.length === 0 && !cases.some(isProblem);
  return { version: 1, status: 'solved', ok, summary, warnings, cases, unchecked, skipped };
}

function caseOf(input: Finding, answerFile: Finding | undefined): Case {
  const { name } = input;
  const result = 'result' in input ? input.result : ONE_NUMBER;
  const expected = answerFile?.kind === 'number' ? answerFile.value : undefined;
  const paired = { answerFile: answerFile?.name, expected };
  if (result.status !== 'solved') return { name, verdict: result.status, ...paired, error: result.error };

  const { answer, n, m, warnings } = result;
  const solved = { answer, ...paired, n, m, warnings: warnings.length > 0 ? warnings : undefined };
  if (!answerFile) return { name, verdict: 'solved', ...solved };
  if (expected !== undefined) return { name, verdict: expected === answer ? 'match' : 'mismatch', ...solved };

  const unread = answerFile.kind === 'unreadable' ? answerFile.result : undefined;
  const cause = unread?.error.message ?? ('notAnswer' in answerFile ? answerFile.notAnswer : 'it holds an input');
  const message = `the answer file ${answerFile.name} cannot be read: ${cause}`;
  if (unread?.status === 'failed') return { name, verdict: 'failed', ...solved, error: { ...unread.error, message } };
  return { name, verdict: 'mismatch', ...solved, error: { code: 'unreadable-answer', message } };
}

function noInputs(unchecked: Unchecked[], skipped: Skipped[]): InputError {
  const members = [...unchecked.map(({ name, message }) => ({ name, reason: message })), ...skipped];
  const examples = members.slice(0, 3).map(({ name, reason }) => `${name} (${reason})`);
  const seen =
    members.length > 0 ? `it has ${counted(members.length, 'file')}: ${examples.join(', ')}` : 'it has no files';
  const isOffice = members.some(({ name }) => name === '[Content_Types].xml');
  const advice = isOffice
    ? 'this is a Word or Excel document: save it as text or CSV'
    : 'name inputs like 1.in to see why they are not valid';
  return new InputError('no-inputs', `the archive holds no inputs; ${advice}; ${seen}`);
}
