// The report as HTML. Every name and message passes through `escaped`, and the policy lets only our script run.

import { sha256 } from '#platform';
import { utf8 } from '../bytes/encodings.ts';
import { type ArchiveResult, type Case, isProblem, VERDICTS } from '../result.ts';
import { counted, escaped, grouped, warningText } from '../text.ts';
import { setAuditHtml } from './audit-html.ts';
import { likelyCause } from './audit-text.ts';
import { headlineOf } from './headline.ts';
import { REPORT_STYLE } from './style.ts';

/** The browser lays out only the groups of rows that are in view. */
const ROWS_IN_GROUP = 100;

/** Makes the filter work. report.html embeds this function's source, so it may use nothing from outside itself. */
export function attachFilter(report: ParentNode): void {
  const form = report.querySelector('form') as HTMLFormElement;
  const groups = Array.from(report.querySelectorAll<HTMLTableSectionElement>('.cases tbody'));
  form.onsubmit = () => false;
  form.oninput = () => {
    const words = form.words.value.trim().toLowerCase();
    const verdict = form.verdict.value;
    for (const group of groups) {
      const rows = Array.from(group.rows);
      for (const row of rows) {
        const text = Array.from(row.cells, (cell) => cell.textContent).join('\n');
        row.hidden = !text.toLowerCase().includes(words) || (verdict !== '' && row.dataset.verdict !== verdict);
      }
      group.hidden = rows.every((row) => row.hidden);
      group.style.contentVisibility = words || verdict ? 'visible' : '';
    }
    (report.querySelector('#nothing') as HTMLElement).hidden = groups.some((group) => !group.hidden);
  };
}

/** One self-contained page. */
export function reportHtml(result: ArchiveResult, archiveName: string): string {
  const script = `(${attachFilter})(document)`;
  const scriptHash = btoa(String.fromCharCode(...sha256(utf8(script))));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${escaped(archiveName)}: P8888 report</title>
<style>${REPORT_STYLE}</style>
${reportBody(result, archiveName)}
<script>${script}</script>
</html>
`;
}

export function reportBody(result: ArchiveResult, archiveName: string): string {
  const { ok, summary, cases, unchecked, skipped } = result;
  const tile = (value: string, count: number): string =>
    `<label class="${count > 0 ? value : 'none'}"><input type="radio" name="verdict" value="${value}"${value ? '' : ' checked'}><b>${grouped(count)}</b>${value || 'cases'}</label>`;
  const tiles = [
    tile('', summary.total),
    ...VERDICTS.map((verdict) => tile(verdict, summary[verdict])),
    tile('unchecked', unchecked.length),
  ];
  const rows = [
    ...cases.filter(isProblem).map(caseRow),
    ...unchecked.map(({ name, message }) => row(name, 'unchecked', [], escaped(message))),
    ...cases.filter((each) => !isProblem(each)).map(caseRow),
  ];
  const groups = Array.from({ length: Math.ceil(rows.length / ROWS_IN_GROUP) }, (_, group) =>
    rows.slice(group * ROWS_IN_GROUP, (group + 1) * ROWS_IN_GROUP).join(''),
  );
  const audit = result.audit ? setAuditHtml(result.audit, cases.filter((each) => each.audit).length) : '';
  // The verdicts matter more, but below a long table the audit would not be found.
  const isLong = rows.length > 25;
  const skippedItems = skipped.map(({ name, reason }) => `<li>${escaped(name)}: ${escaped(reason)}</li>`);

  return `<div class="report">
<h1 class="${ok ? 'ok' : 'not-ok'}">${headlineOf(result)}</h1>
<p>${escaped(archiveName)}</p>
${isLong ? audit : ''}
<form autocomplete="off">${tiles.join('')}
<input type="search" name="words" placeholder="Filter by name or message" aria-label="Filter by name or message"></form>
<table class="cases">
<thead><tr><th>File<th>Verdict<th class="number">Expected<th class="number">Actual<th class="number">Line<th>Notes</thead>
${groups.map((group) => `<tbody>${group}</tbody>`).join('\n')}
</table>
<p id="nothing" hidden>No case passes the filter.</p>
${isLong ? '' : audit}
${skipped.length > 0 ? `<details><summary>${counted(skipped.length, 'other file')} skipped</summary><ul>${skippedItems.join('\n')}</ul></details>` : ''}
</div>`;
}

function row(name: string, verdict: string, [expected, answer, line]: (number | undefined)[], notes: string): string {
  const numbers = [expected, answer, line].map((value) => `<td class="number">${value ?? ''}`).join('');
  return `<tr data-verdict="${verdict}"><td>${escaped(name)}<td class="${verdict}">${verdict}${numbers}<td>${notes}</tr>\n`;
}

function caseRow(each: Case): string {
  const { name, verdict, answer, expected, answerFile, error, warnings = [] } = each;
  const note =
    error?.message ??
    (verdict === 'mismatch' ? [`${answerFile} is wrong`, likelyCause(each)].filter(Boolean).join('; ') : '');
  const tolerated = warnings.map((warning) => `<small>${escaped(warningText(warning))}</small>`);
  return row(name, verdict, [expected, answer, error?.line], escaped(note) + tolerated.join(''));
}
