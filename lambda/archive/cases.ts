// Turns the findings of a whole set into its result.

import { misreadingsThatGive } from '../audit/misreadings.ts';
import { type AuditedCase, auditSet } from '../audit/set-audit.ts';
import { InputError } from '../errors.ts';
import type { ReadOptions } from '../input/read.ts';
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
import type { Named } from './names.ts';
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
export function judge(findings: Finding[], { audit }: Pick<ReadOptions, 'audit'> = {}): ArchiveResult {
  const { tests, unchecked, skipped } = sortMembers(findings);
  const cases = [...tests].map(([input, answerFile]) => caseOf(input, answerFile));
  const { compare } = new Intl.Collator('en', { numeric: true });
  const byName = (x: Named, y: Named): number => compare(x.name, y.name);
  for (const list of [cases, unchecked, skipped]) list.sort(byName);
  if (cases.length === 0) throw noInputs(unchecked, skipped);

  const counts = VERDICTS.map((verdict) => [verdict, cases.filter((each) => each.verdict === verdict).length]);
  const summary = { total: cases.length, ...Object.fromEntries(counts) };
  const warnings = Object.entries(WARNED).flatMap(([code, what]) => {
    const members = unchecked.filter((member) => member.code === code);
    return members.length > 0 ? [{ code, message: `${members[0].name} is ${what}`, count: members.length }] : [];
  });
  const ok = unchecked.length === 0 && !cases.some(isProblem);
  const result: ArchiveResult = { version: 1, status: 'solved', ok, summary, warnings, cases, unchecked, skipped };
  return audit ? { ...result, audit: auditSet(auditedCases([...tests.keys()].sort(byName))) } : result;
}

const auditedCases = (inputs: Finding[]): AuditedCase[] =>
  inputs.flatMap((input) => {
    if (input.kind !== 'input' || input.result.status !== 'solved') return [];
    const {
      name,
      digest,
      result: { n, m, answer, audit },
    } = input;
    return audit && digest ? [{ name, n, m, answer, audit, digest }] : [];
  });

function caseOf(input: Finding, answerFile: Finding | undefined): Case {
  const { name } = input;
  const result = 'result' in input ? input.result : ONE_NUMBER;
  const expected = answerFile?.kind === 'number' ? answerFile.value : undefined;
  const paired = { answerFile: answerFile?.name, expected };
  if (result.status !== 'solved') return { name, verdict: result.status, ...paired, error: result.error };

  const { answer, n, m, warnings, audit } = result;
  const solved = { answer, ...paired, n, m, warnings: warnings.length > 0 ? warnings : undefined, audit };
  if (!answerFile) return { name, verdict: 'solved', ...solved };
  if (expected === answer) return { name, verdict: 'match', ...solved };
  if (expected !== undefined) {
    return {
      name,
      verdict: 'mismatch',
      ...solved,
      explainedBy: audit && misreadingsThatGive(audit.misreadings, expected),
    };
  }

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
