// Prints one input's result for people: the answer on standard output, and warnings and errors on standard error.

import { t, translated } from '../core/language/language.ts';
import { printable, warningText } from '../core/language/text.ts';
import { misreadingTable } from '../core/report/audit-text.ts';
import { resultJson } from '../core/report/json.ts';
import { scheduleTable } from '../core/report/table.ts';
import { rejectedTitle } from '../core/report/verdicts.ts';
import type { Result, Solved, Unsolved } from '../core/result.ts';
import { print, printError } from './terminal.ts';

export const prefixOf = (label?: string): string => (label ? `${printable(label)}: ` : '');

/** One result as in `result.json`. Each of several is one line, which names its `file`. */
export const printJson = (result: Result, file?: string): void =>
  print(file ? `${JSON.stringify({ file, ...result })}\n` : resultJson(result));

/** `label` tells one file's result from the next. */
export function show(result: Solved | Unsolved, label?: string): void {
  const prefix = prefixOf(label);
  if (result.status !== 'solved') {
    const code = result.error.code;
    const message = printable(translated(result.error));
    const word = result.status === 'rejected' ? rejectedTitle(code).toLowerCase() : t`failed`;
    printError(prefix + t`${word} (${code}): ${message}`);
    return;
  }
  for (const warning of result.warnings) printError(prefix + t`warning: ${printable(warningText(warning))}`);
  const { answer, schedule, audit } = result;
  const parts = [`${prefix}${answer}\n`, schedule && scheduleTable(schedule), audit && misreadingTable(audit, answer)];
  print(parts.filter(Boolean).join('\n'));
}
