// An audit as HTML.

import type { InputAudit } from '../audit/input-audit.ts';
import { MISREADING_NAMES, type Misreading } from '../audit/misreadings.ts';
import { t } from '../language/language.ts';
import { escaped, grouped } from '../language/text.ts';
import type { PlannedTest } from '../pack/plan.ts';
import { subtasksOf } from '../pack/scoring.ts';
import { auditOfGroup, type SetAudit, type SubtaskAudit, type Suggestion } from '../test-set/set-audit.ts';
import { bySize, coverageFindings, inputFacts, mistakeOf } from './audit-text.ts';

const described = (name: Misreading): string => `${mistakeOf(name)} <small><code>${name}</code></small>`;

type Column = Omit<SubtaskAudit, 'subtask'> & { subtask?: number };

/** A grid of subtasks against misreadings, the other findings in words, and the inputs to add. */
export function setAuditHtml(audit: SetAudit, total: number, packed?: PlannedTest[]): string {
  const subtasks: Column[] = packed
    ? subtasksOf(packed).map(({ id, tests }) => ({ subtask: id, ...auditOfGroup(tests) }))
    : audit.subtasks;
  const whole = packed ? auditOfGroup(packed) : { cases: total, uncaught: audit.uncaught };
  const columns = [
    { label: t`Whole set`, detail: t`${grouped(whole.cases)} valid [case|cases]`, ...whole },
    ...subtasks.map(({ subtask, cases, n, m, uncaught }) => {
      const detail = cases > 0 ? t`${grouped(cases)} [case|cases] up to ${n}×${m}` : t`no cases`;
      return { label: subtask === undefined ? t`No subtask` : t`Subtask ${subtask}`, detail, cases, uncaught };
    }),
  ];
  const header = columns.map(({ label, detail }) => `<th scope="col">${label}<small>${detail}</small>`);
  const rows = MISREADING_NAMES.map((name) => {
    const cells = columns.map(({ cases, uncaught }) => {
      if (cases === 0) return '<td class="none">–';
      return uncaught.includes(name) ? `<td class="uncaught">${t`missed`}` : `<td class="caught">${t`caught`}`;
    });
    return `<tr><th scope="row">${described(name)}${cells.join('')}`;
  });
  const findings = coverageFindings(packed ? { ...audit, subtasks: [] } : audit).map(
    (sentence) => `<li>${escaped(sentence)}`,
  );
  return `<section class="audit">
<h2>${t`Audit: which wrong programs do these tests catch?`}</h2>
<p class="none">${packed ? t`These are the subtasks of the zip, as packed.` : bySize()}</p>
<table class="grid" style="--columns:${Math.min(columns.length, 5)}">
<thead><tr><th>${t`A program that…`}${header.join('')}</thead>
<tbody>${rows.join('\n')}</tbody>
</table>
<ul>${findings.join('')}</ul>
${audit.suggestions.map(suggestionHtml).join('\n')}
</section>`;
}

function suggestionHtml({ misreading, input, answer }: Suggestion): string {
  const link = (name: string, text: string): string =>
    `<a download="${name}" href="data:application/octet-stream,${encodeURIComponent(text)}">${name}</a>`;
  return `<details><summary>${t`A test to add, for a program that ${mistakeOf(misreading)}`}</summary>
<pre>${input}</pre><p>${t`Its answer is ${answer}. Save ${link(`${misreading}.in`, input)} and ${link(`${misreading}.out`, `${answer}\n`)}.`}</p></details>`;
}

export function inputAuditHtml(audit: InputAudit, answer: number): string {
  const rows = MISREADING_NAMES.map((name) => {
    const number = audit.misreadings[name];
    const cell = number === answer ? `<td class="number none">${t`same`}` : `<td class="number"><b>${number}</b>`;
    return `<tr>${cell}<td>${described(name)}`;
  });
  return `<section class="audit">
<h2>${t`Audit: does your program print one of these?`}</h2>
<p class="none">${escaped(inputFacts(audit))}</p>
<table><thead><tr><th class="number" style="width:6rem">${t`It prints`}<th>${t`If the program…`}</thead><tbody>${rows.join('')}</tbody></table>
</section>`;
}
