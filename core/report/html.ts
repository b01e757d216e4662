// The report as HTML. Every name and message passes through `escaped`, and the policy lets only our script run.

import { sha256 } from '@noble/hashes/sha2.js';
import { utf8 } from '../bytes/encodings.ts';
import { language, t, translated } from '../language/language.ts';
import { clauses, escaped, grouped, messageHtml, printable, warningText } from '../language/text.ts';
import type { PlannedTest } from '../pack/plan.ts';
import { type ArchiveResult, type Case, filesOf, isProblem, VERDICTS, type Verdict } from '../result.ts';
import { setAuditHtml } from './audit-html.ts';
import { likelyCause } from './audit-text.ts';
import { byReason, hasWarnings, headlineOf, nextStepOf, toneOf } from './headline.ts';
import type { Released } from './json.ts';
import { REPORT_STYLE } from './style.ts';
import { verdictName } from './verdicts.ts';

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
export function reportHtml(result: Released<ArchiveResult>, archiveName: string): string {
  const script = `(${attachFilter})(document)`;
  const scriptHash = btoa(String.fromCharCode(...sha256(utf8(script))));
  return `<!doctype html>
<html lang="${language.tag}">
<meta charset="utf-8">
<meta name="generator" content="p8888">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${t`${escaped(archiveName)}: P8888 report`}</title>
<style>${REPORT_STYLE}</style>
${reportBody(result, archiveName)}
${result.release ? `<footer class="none">p8888-solver ${escaped(result.release)}</footer>\n` : ''}<script>${script}</script>
</html>
`;
}

/** What the page adds: HTML below the verdict, and HTML for a row whose files may be left out. */
interface Controls {
  actions?: string;
  leaveOut?(names: string[]): string;
  /** The tests of the zip, once it has been packed. The audit then goes by its subtasks. */
  packed?: PlannedTest[];
}

export function reportBody(
  result: ArchiveResult,
  archiveName: string,
  { actions = '', leaveOut, packed }: Controls = {},
): string {
  const { summary, cases, unchecked, skipped } = result;
  const tile = (value: string, count: number, label: string): string =>
    count === 0
      ? ''
      : `<label class="${value}"><input type="radio" name="verdict" value="${value}"${value ? '' : ' checked'}><b>${grouped(count)}</b>${label}</label>`;
  const tiles = [
    tile('', summary.total, t`in all`),
    ...VERDICTS.map((verdict) => tile(verdict, summary[verdict], verdictName(verdict, cases))),
    tile('unchecked', unchecked.length, verdictName('unchecked')),
  ];
  const sound = cases.filter((each) => !isProblem(each));
  const rows = [
    ...cases.filter(isProblem).map((each) => caseRow(each, leaveOut)),
    ...byReason(unchecked).flatMap((group) =>
      group.map(({ name, ...message }, index) => {
        const reason = messageHtml(translated(message));
        const notes =
          index > 0 ? `<span class="again">${reason}</span><span class="ditto">${t`The same as above`}</span>` : reason;
        return row({ name, verdict: 'unchecked' }, ['', '', ''], notes + (leaveOut?.([name]) ?? ''));
      }),
    ),
    ...[...sound.filter(hasWarnings), ...sound.filter((each) => !hasWarnings(each))].map((each) => caseRow(each)),
  ];
  const groups = Array.from({ length: Math.ceil(rows.length / ROWS_IN_GROUP) }, (_, group) =>
    rows.slice(group * ROWS_IN_GROUP, (group + 1) * ROWS_IN_GROUP).join(''),
  );
  const audit = result.audit ? setAuditHtml(result.audit, cases.filter((each) => each.audit).length, packed) : '';
  // The verdicts matter more, but below a long table the audit would not be found.
  const isLong = rows.length > 25;
  const skippedItems = skipped.map(
    ({ name, reason: message, template }) => `<li>${escaped(t`${name}: ${{ message, template }}`)}</li>`,
  );
  const nextStep = nextStepOf(result);
  const filter = t`Filter by name or message`;

  return `<div class="report">
<h1 class="${toneOf(result)}">${escaped(nextStep ?? headlineOf(result))}</h1>
<p>${escaped(archiveName)}${nextStep ? ` · ${headlineOf(result)}` : ''}</p>
${actions}${isLong ? audit : ''}
<form autocomplete="off">${tiles.join('')}
<input type="search" name="words" placeholder="${filter}" aria-label="${filter}"></form>
<table class="cases">
<thead><tr><th>${t`File`}<th>${t`Verdict`}<th class="number">n × m<th class="number">${t`Answer file`}<th class="number">${t`Correct answer`}<th>${t`Notes`}</thead>
${groups.map((group) => `<tbody>${group}</tbody>`).join('\n')}
</table>
<p id="nothing" hidden>${t`No case passes the filter.`}</p>
${isLong ? '' : audit}
${skipped.length > 0 ? `<details><summary>${t`${grouped(skipped.length)} other [file|files] skipped`}</summary><ul>${skippedItems.join('\n')}</ul></details>` : ''}
</div>`;
}

function row(
  file: Pick<Case, 'name' | 'error'> & { verdict: Verdict | 'unchecked' },
  numbers: (number | string)[],
  notes: string,
): string {
  const { name, verdict } = file;
  const cells = numbers.map((value) => `<td class="number">${value}`).join('');
  return `<tr data-verdict="${verdict}"><td>${escaped(printable(name))}<td class="${verdict}">${verdictName(verdict, [file])}${cells}<td>${notes}</tr>\n`;
}

function caseRow(each: Case, leaveOut?: Controls['leaveOut']): string {
  const { verdict, n, m, answer = '', expected = '', answerFile = '', error, warnings = [] } = each;
  const note = error
    ? translated(error)
    : clauses([verdict === 'mismatch' && t`${answerFile} is wrong`, likelyCause(each)]);
  const tolerated = warnings.map((warning) => `<small class="warned">${messageHtml(warningText(warning))}</small>`);
  const control = (answer === '' && leaveOut?.(filesOf(each))) || '';
  return row(each, [n ? `${n} × ${m}` : '', expected, answer], messageHtml(note) + tolerated.join('') + control);
}
