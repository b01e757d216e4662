// Turns the findings of a whole set into its result.

import type { Limits } from '../archive/limits.ts';
import { folderOf, foldersAbove, type Named } from '../archive/names.ts';
import { misreadingsThatGive } from '../audit/misreadings.ts';
import { InputError } from '../errors.ts';
import type { Warning } from '../input/warnings.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, firstOf, grouped } from '../language/text.ts';
import {
  type ArchiveResult,
  type Case,
  isProblem,
  namesIn,
  rejected,
  type Skipped,
  type Unchecked,
  VERDICTS,
} from '../result.ts';
import type { Test } from './facts.ts';
import type { Finding, Ignore, SetOptions } from './finding.ts';
import { naturally } from './natural-order.ts';
import { type AuditedCase, auditSet } from './set-audit.ts';
import { sortMembers } from './sort.ts';

/** These kinds of unchecked member are also warnings. */
const WARNED = {
  'nested-archive': (name: string) => english`${name} is a nested archive, which is not opened`,
  link: (name: string) => english`${name} is a link or special file, which is not followed`,
  'duplicate-name': (name: string) => english`${name} is a duplicate name: the last member of this name was used`,
};

const ONE_NUMBER = rejected({
  code: 'too-few-numbers',
  ...english`the input ends before m: it holds only one number`,
  line: 1,
  column: 1,
});

/** `findings` are in the archive's order. Throws an `InputError` if the set has no case. */
export function judge(
  findings: Finding[],
  { audit, complete }: SetOptions = {},
  ignore?: Ignore,
  limits?: Limits,
): ArchiveResult {
  const { tests, unchecked, skipped } = sortMembers(findings, ignore?.has, limits);
  const isForeign = foreignFoldersIn(tests);
  const cases = tests.map((test) => caseOf(test, isForeign(test)));
  for (const { name, verdict } of complete ? cases : [])
    if (verdict === 'solved') unchecked.push({ name, code: 'no-answer', ...NO_ANSWER });
  const byName = (x: Named, y: Named): number => naturally(x.name, y.name);
  for (const list of [cases, unchecked, skipped]) list.sort(byName);
  if (cases.length === 0) throw noInputs(unchecked, skipped);

  const counts = VERDICTS.map((verdict) => [verdict, cases.filter((each) => each.verdict === verdict).length]);
  const summary = { total: cases.length, ...Object.fromEntries(counts) };
  const warnings = Object.entries(WARNED).flatMap(([code, what]) => {
    const members = unchecked.filter((member) => member.code === code);
    return members.length > 0 ? [{ code, ...what(members[0].name), count: members.length }] : [];
  });
  for (const message of ignore?.warnings?.(namesIn({ cases, unchecked, skipped })) ?? [])
    warnings.push({ code: 'unused-ignore', ...message, count: 1 });
  const ok = unchecked.length === 0 && !cases.some(isProblem);
  const result: ArchiveResult = { version: 1, status: 'solved', ok, summary, warnings, cases, unchecked, skipped };
  return audit ? { ...result, audit: auditSet(auditedCases(tests.map(({ input }) => input).sort(byName))) } : result;
}

const NO_ANSWER = english`this input has no answer file, and \`complete\` asks for one; add it`;

const auditedCases = (inputs: Finding[]): AuditedCase[] =>
  inputs.flatMap((input) => {
    if (input.kind !== 'input' || input.result.status !== 'solved') return [];
    const { name, digest } = input;
    const { n, m, answer, audit } = input.result;
    return audit && digest ? [{ name, n, m, answer, audit, digest }] : [];
  });

/** A folder with no input that even starts as ours do is probably another problem's. The set's root needs two to tell. */
function foreignFoldersIn(tests: Test[]): (test: Test) => boolean {
  const isUnlike = ({ input }: Test): boolean =>
    input.kind === 'number' || (/^(numbers|text)$/.test(input.kind) && input.bytes > 0);
  const ours = new Set(tests.flatMap((test) => (isUnlike(test) ? [] : ['', ...foldersAbove(test.input.name)])));
  return (test) => tests.length > 1 && !ours.has(folderOf(test.input.name).slice(0, -1));
}

function caseOf({ input, answer: answerFile }: Test, isForeign: boolean): Case {
  const { name } = input;
  const result = 'result' in input ? input.result : ONE_NUMBER;
  const expected = answerFile?.kind === 'number' && !answerFile.digits ? answerFile.value : undefined;
  const paired = { answerFile: answerFile?.name, expected };
  if (result.status !== 'solved') {
    const { error } = result;
    const message = english`${error}; no input in its folder is valid, so they probably belong to another problem`;
    return { name, verdict: result.status, ...paired, error: isForeign ? { ...error, ...message } : error };
  }

  const { answer, n, m, audit } = result;
  const warnings = [...result.warnings, ...answerWarnings(answerFile)];
  const solved = { answer, ...paired, n, m, warnings: warnings.length > 0 ? warnings : undefined, audit };
  if (!answerFile) return { name, verdict: 'solved', ...solved };
  if (answerFile.kind !== 'number') {
    const message = whyNoAnswer(answerFile);
    const lost = answerFile.kind === 'unreadable' && answerFile.result.status === 'failed' && answerFile.result.error;
    const error = { code: lost ? lost.code : 'unreadable-answer', ...message };
    return { name, verdict: lost ? 'failed' : 'mismatch', ...solved, error };
  }
  if (answerFile.digits) {
    const message = english`the answer is ${answer}, and ${answerFile.name} says ${answerFile.digits}`;
    return { name, verdict: 'mismatch', ...solved, error: { code: 'unreadable-answer', ...message } };
  }
  if (answerFile.value !== answer) {
    const explainedBy = audit && misreadingsThatGive(audit.misreadings, answerFile.value);
    return { name, verdict: 'mismatch', ...solved, explainedBy };
  }
  if (!answerFile.isRefused) return { name, verdict: 'match', ...solved };
  const message = english`a judge would fail every right program, since the answer file ${answerFile.name} has ${answerFile.flaw ?? ''}`;
  return { name, verdict: 'mismatch', ...solved, error: { code: 'not-strict', ...message } };
}

function answerWarnings(file: Finding | undefined): Warning[] {
  if (file?.kind !== 'number' || !file.flaw || file.isRefused) return [];
  return [{ code: 'answer-format', ...english`the answer file ${file.name} has ${file.flaw}`, count: 1 }];
}

/** These are whole sentences, since the Chinese tells a file that was not read from one with the wrong content. */
function whyNoAnswer(file: Finding): Message {
  const { name } = file;
  const isMisencoded = 'start' in file && file.result.error.code === 'bad-encoding';
  if (file.kind === 'unreadable' || file.kind === 'pointer' || file.kind === 'text-link' || isMisencoded)
    return english`the answer file ${name} cannot be read: ${file.result.error}`;
  if (!('start' in file)) return english`the answer file ${name} cannot be read: it holds an input`;
  return file.start
    ? english`the answer file ${name} cannot be read: it holds ${excerpt(file.start.replace(/\s+/g, ' '))}, not one whole number`
    : english`the answer file ${name} cannot be read: it is empty`;
}

export const NO_FILES = english`the test set holds no inputs; it has no files, so put the inputs in it`;

function noInputs(unchecked: Unchecked[], skipped: Skipped[]): InputError {
  const names = [...unchecked, ...skipped].map(({ name }) => name);
  const error = (message: Message): InputError => new InputError('no-inputs', message);
  if (names.length === 0) return error(NO_FILES);
  if (names.includes('[Content_Types].xml'))
    return error(english`the test set holds no inputs; this is a Word or Excel document: save it as text or CSV`);
  if (skipped.some(({ ignored }) => ignored) && unchecked.length === 0)
    return error(english`the test set holds no inputs, apart from any among the ignored files`);
  const count = grouped(names.length);
  const some = firstOf(names);
  const telling = unchecked.find(({ code }) => code.endsWith('pointer')) ?? unchecked[0];
  return error(
    telling
      ? english`the test set holds no inputs among its ${count} [file|files] (${some}); ${telling.name} was not checked: ${telling}`
      : english`the test set holds no inputs among its ${count} [file|files] (${some}); name inputs like 1.in to see why they are not valid`,
  );
}
