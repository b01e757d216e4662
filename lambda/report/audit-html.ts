// An audit as HTML.

import type { InputAudit } from '../audit/input-audit.ts';
import { MISREADING_NAMES, MISREADINGS } from '../audit/misreadings.ts';
import type { SetAudit, Suggestion } from '../audit/set-audit.ts';
import { counted, escaped } from '../text.ts';
import { inputFacts, setFindings } from './audit-text.ts';

/** A grid of subtasks against misreadings, the findings in words, and the inputs to add. */
export function setAuditHtml(audit: SetAudit, total: number): string {
  const columns = [
    { label: 'Whole set', detail: counted(total, 'valid case'), cases: total, uncaught: audit.uncaught },
    ...audit.subtasks.map(({ subtask, cases, n, m, uncaught }) => {
      const detail = cases > 0 ? `${counted(cases, 'case')} up to ${n}×${m}` : 'no cases';
      return { label: `Subtask ${subtask}`, detail, cases, uncaught };
    }),
  ];
  const header = columns.map(({ label, detail }) => `<th scope="col">${label}<small>${detail}</small>`);
  const rows = MISREADING_NAMES.map((name) => {
    const cells = columns.map(({ cases, uncaught }) => {
      if (cases === 0) return '<td class="none">–';
      return uncaught.includes(name) ? '<td class="uncaught">missed' : '<td class="caught">caught';
    });
    return `<tr><th scope="row">${name} <small>${MISREADINGS[name]}</small>${cells.join('')}`;
  });
  return `<section class="audit">
<h2>Audit: which wrong programs do these tests catch?</h2>
<table class="grid">
<thead><tr><th>Misreading${header.join('')}</thead>
<tbody>${rows.join('\n')}</tbody>
</table>
<ul>${setFindings(audit)
    .map((sentence) => `<li>${escaped(sentence)}`)
    .join('')}</ul>
${audit.suggestions.map(suggestionHtml).join('\n')}
</section>`;
}

function suggestionHtml({ misreading, input, answer }: Suggestion): string {
  const link = (name: string, text: string): string =>
    `<a download="${name}" href="data:application/octet-stream,${encodeURIComponent(text)}">${name}</a>`;
  return `<details><summary>A test to add for <b>${misreading}</b>: a program that ${MISREADINGS[misreading]}</summary>
<pre>${input}</pre><p>Its answer is ${answer}. Save ${link(`${misreading}.in`, input)} and ${link(`${misreading}.out`, `${answer}\n`)}.</p></details>`;
}

export function inputAuditHtml(audit: InputAudit, answer: number): string {
  const rows = MISREADING_NAMES.map((name) => {
    const number = audit.misreadings[name];
    const cell = number === answer ? '<td class="number none">the same' : `<td class="number"><b>${number}</b>`;
    return `<tr>${cell}<td>${MISREADINGS[name]}<small>${name}</small>`;
  });
  return `<section class="audit">
<h2>Audit: does your program print one of these?</h2>
<p class="none">${escaped(inputFacts(audit))}</p>
<table><thead><tr><th class="number" style="width:7rem">It prints<th>If the program…</thead><tbody>${rows.join('')}</tbody></table>
</section>`;
}
