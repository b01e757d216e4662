// The result of one input, as HTML. A test set's is the report's own.

import type { FaultyLine } from '../lambda/input/faulty-line.ts';
import { inputAuditHtml } from '../lambda/report/audit-html.ts';
import { battleSvg } from '../lambda/report/svg.ts';
import type { Solved, Unsolved } from '../lambda/result.ts';
import { counted, escaped, warningText } from '../lambda/text.ts';

export function solvedHtml({ answer, n, m, warnings, schedule = [], audit }: Solved, name: string): string {
  const items = warnings.map((warning) => `<li>${escaped(warningText(warning))}`);
  return `<p class="subject">${escaped(name)} · n = ${n}, m = ${m}</p>
<div class="answer"><h2>Answer</h2><output id="answer">${answer}</output><button type="button" id="copy">Copy</button></div>
${items.length > 0 ? `<h2>${counted(items.length, 'warning')}</h2><ul class="warnings">${items.join('')}</ul>` : ''}
<h2>A battle that reaches it</h2>
<div class="battle">${battleSvg(schedule)}</div>
${audit ? inputAuditHtml(audit, answer) : ''}`;
}

export function rejectedHtml({ error }: Unsolved, name: string, faulty: FaultyLine | undefined): string {
  const message = escaped(error.message).replace(/`([^`]+)`/g, '<code>$1</code>');
  const line =
    faulty &&
    `<div class="faulty"><span class="none">line ${error.line}</span><pre>${escaped(faulty.before)}<mark>${escaped(faulty.marked) || ' '}</mark>${escaped(faulty.after)}</pre></div>`;
  return `<p class="subject">${escaped(name)}</p>
<h2 class="verdict rejected">Rejected <small>${error.code}</small></h2>
<p class="message">${message}</p>${line ?? ''}`;
}

export const failedHtml = (message: string, name: string): string => `<p class="subject">${escaped(name)}</p>
<h2 class="verdict failed">Not checked</h2>
<p class="message">The browser could not finish: ${escaped(message)}</p>
<p>If the file was changed or moved, choose it again. If memory ran out, close other tabs.</p>`;
