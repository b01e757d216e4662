// What has been checked, as HTML and as files to save, in the language of the moment.

import type { FaultyLine } from '../core/input/faulty-line.ts';
import { t, translated } from '../core/language/language.ts';
import { escaped, grouped, messageHtml, printable, warningText, withCommas } from '../core/language/text.ts';
import type { Refusal } from '../core/pack/luogu.ts';
import type { Packed } from '../core/pack/write.ts';
import { inputAuditHtml } from '../core/report/audit-html.ts';
import { reportCsv } from '../core/report/csv.ts';
import { headlineOf, isUntidy } from '../core/report/headline.ts';
import { reportBody, reportHtml } from '../core/report/html.ts';
import { resultJson } from '../core/report/json.ts';
import { isPastLimits, type PackNote, packNotes, packTable, subtaskLines } from '../core/report/pack-text.ts';
import { battleSvg, FRAMES } from '../core/report/svg.ts';
import { type Step, scheduleCsv, stepCells, stepHeader, stepsOf } from '../core/report/table.ts';
import { rejectedTitle } from '../core/report/verdicts.ts';
import { type ArchiveResult, answerFileOf, isInputResult, type Solved, type Unsolved } from '../core/result.ts';
import { offeredFolderIn } from './choices.ts';
import type { Outcome, Subject } from './messages.ts';
import type { Shown } from './state.ts';
import { NoFiles, nameOf } from './subjects.ts';

export const PACKED_NAME = 'upload.zip';

export interface View {
  html: string;
  /** For a screen reader. */
  summary: string;
  downloads: Record<string, string | Uint8Array | Blob | undefined>;
  /** The rest of the battle's table, in parts. */
  moreRows?: Iterator<string>;
}

export function viewOf({ origin, subject, outcome, error, packing }: Shown): View {
  const name = nameOf(subject);
  if (!outcome) return failedView(error as Error, name);
  const { result, faulty, answersZip, refusal, ...choices } = outcome;
  const json = { 'result.json': resultJson(result) };
  if (result.status !== 'solved')
    return {
      html: rejectedHtml(result, name, faulty, origin.isBox) + folderNoteHtml(subject) + leftOutHtml(choices),
      summary: t`${rejectedTitle(result.error.code)}: ${result.error}`,
      downloads: json,
    };
  if (isInputResult(result)) return solvedView(result, name);
  const offeredFolder = offeredFolderIn(result);
  return {
    html: reportBody(result, name, {
      actions:
        folderNoteHtml(subject) +
        leftOutHtml(choices) +
        (packing ? packedHtml(packing) : packOfferHtml(result, refusal, subject)) +
        downloadsHtml(),
      packed: packing?.tests,
      leaveOut(names) {
        const folder = offeredFolder(names[0]);
        return folder ? leaveOut([folder], t`Leave out ${escaped(printable(folder))}`) : leaveOut(names);
      },
    }),
    summary: packing ? packedTitle(packing) : headlineOf(result),
    downloads: {
      [PACKED_NAME]: packing?.zip,
      'report.csv': reportCsv(result),
      'report.html': reportHtml(result, name),
      'answers.zip': answersZip,
      ...json,
    },
  };
}

const countOf = (subject?: Subject): string => grouped(subject && 'files' in subject ? subject.files.length : 0);

/** What the page may not know of a folder. */
function folderNoteHtml(subject?: Subject): string {
  const notes = [
    subject?.mayLackFiles &&
      t`This browser leaves names such as aux.in out of a dropped folder. If you have one, use “Choose a folder”.`,
    subject?.isListedOnce &&
      t`This covers the ${countOf(subject)} [file|files] that [was|were] in the folder when it was chosen. After a change, choose it again.`,
  ];
  return notes.map((note) => (note ? `<p class="none">${note}</p>` : '')).join('');
}

const downloadsHtml = (): string => `<nav id="downloads" aria-label="${t`Downloads`}"></nav>`;

function leaveOut(names: string[], label?: string): string {
  const title = label ? '' : ` title="${t`Only for a file that is not a test`}"`;
  return `<button type="button" data-leave-out="${escaped(JSON.stringify(names))}"${title}>${label ?? t`Leave out`}</button>`;
}

function leftOutHtml({ leftOut, lapsed = [] }: Pick<Outcome, 'leftOut' | 'lapsed'>): string {
  const items = leftOut.map(
    ({ folder, names }, index) =>
      `<li>${t`Left out: ${escaped(printable(folder ?? withCommas(names)))}`}<button type="button" data-undo="${index}">${t`Undo`}</button>`,
  );
  const note = t`No longer left out, since the file or the reason has changed: ${escaped(printable(withCommas(lapsed)))}`;
  return (
    (lapsed.length > 0 ? `<p class="lapsed warned">${note}</p>` : '') +
    (items.length > 0 ? `<ul class="left-out">${items.join('')}</ul>` : '')
  );
}

function solvedView(result: Solved, name: string): View {
  const { answer, n, m, warnings, schedule = [], audit } = result;
  const items = warnings.map((warning) => `<li>${messageHtml(warningText(warning))}`);
  const [wide, narrow] = [FRAMES.wide, FRAMES.narrow].map((frame) => battleSvg(schedule, frame));
  const steps = stepsOf(schedule);
  const header = stepHeader().map((title) => `<th scope="col">${title}`);
  const html = `<p class="subject">${escaped(name)} · n = ${n}, m = ${m}</p>
<div class="answer"><h2>${t`Answer`}</h2><output id="answer">${answer}</output><button type="button" id="copy">${t`Copy`}</button></div>
${downloadsHtml()}
${items.length > 0 ? `<h2>${t`${items.length} [warning|warnings]`}</h2><ul class="warnings">${items.join('')}</ul>` : ''}
<h2>${t`A battle that reaches it`}</h2>
<div class="battle wide">${wide}</div><div class="battle narrow">${narrow}</div>
<div class="seconds" tabindex="0" role="region" aria-label="${t`The battle, second by second`}"><table><thead><tr>${header.join('')}</thead>${groupHtml(steps.slice(0, FIRST_ROWS))}</table></div>
${audit ? inputAuditHtml(audit, answer) : ''}`;
  const downloads = {
    ...answerFileOf(result),
    'result.json': resultJson(result),
    'battle.csv': scheduleCsv(steps),
    'battle.svg': wide,
  };
  return { html, summary: t`The answer is ${answer}`, downloads, moreRows: laterGroups(steps) };
}

/** As many as are in view. */
const FIRST_ROWS = 20;
const ROWS_IN_GROUP = 100;
const GROUPS_IN_PART = 15;

const groupHtml = (steps: Step[]): string =>
  `<tbody>${steps.map((step) => `<tr><td>${stepCells(step).join('<td>')}`).join('')}</tbody>`;

function* laterGroups(steps: Step[]): Iterator<string> {
  const groups: Step[][] = [];
  for (let first = FIRST_ROWS; first < steps.length; first += ROWS_IN_GROUP)
    groups.push(steps.slice(first, first + ROWS_IN_GROUP));
  while (groups.length > 0) yield groups.splice(0, GROUPS_IN_PART).map(groupHtml).join('');
}

function rejectedHtml({ error }: Unsolved, name: string, faulty: FaultyLine | undefined, isBox?: boolean): string {
  const { line = 0, column } = error;
  const place = isBox
    ? `<button type="button" data-place="${escaped(JSON.stringify({ line, column }))}">${t`Go to line ${line}`}</button>`
    : `<span class="none">${t`line ${line}`}</span>`;
  const excerpt =
    faulty &&
    `<div class="faulty">${place}<pre>${escaped(faulty.before)}<mark>${escaped(faulty.marked) || ' '}</mark>${escaped(faulty.after)}</pre></div>`;
  return `<p class="subject">${escaped(name)}</p>
<h2 class="verdict rejected">${rejectedTitle(error.code)} <small><code>${error.code}</code></small></h2>
<p class="message">${messageHtml(translated(error))}</p>${excerpt ?? ''}${downloadsHtml()}`;
}

function packOfferHtml(result: ArchiveResult, refusal: Refusal | undefined, subject?: Subject): string {
  const scope = subject?.isListedOnce ? ` ${t`It covers the ${countOf(subject)} chosen [file|files].`}` : '';
  const tidying = isUntidy(result) && t`Packing puts every file in the judge's form, and changes no number.`;
  if (!refusal)
    return `<p class="pack"><button type="button" id="pack" class="primary">${t`Pack for Luogu`}</button><span>${tidying || t`Makes the zip to upload, with every answer file and config.yml.`}${scope}</span></p>`;
  const why = messageHtml(t`Cannot be packed yet: ${refusal}.`);
  const names = refusal.leaveOut ?? [];
  const label = refusal.config
    ? t`Leave it out, to pack with our scores`
    : t`Leave out ${escaped(printable(withCommas(names)))}`;
  const button = names.length > 0 ? leaveOut(names, label) : '';
  return `<p class="pack"><span${result.ok ? ' class="rejected"' : ''}>${why} ${tidying || ''}</span>${button}</p>`;
}

const packedTitle = (packed: Packed): string =>
  isPastLimits(packed) ? t`${PACKED_NAME} is too large for Luogu` : t`${PACKED_NAME} is ready to upload`;

function packedHtml(packed: Packed): string {
  const items = (lines: string[]): string => lines.map((line) => `<li>${escaped(line)}`).join('');
  const rows = packTable(packed).map(
    (cells, index) => `<tr>${cells.map((cell) => `<${index === 0 ? 'th' : 'td'}>${escaped(cell)}`).join('')}`,
  );
  // In a small window, only the first note is sure to be seen. That is the one on the total.
  const rank = ({ code }: PackNote): number => ['lowest-score-rule', 'wrong-total'].indexOf(code);
  const notes = packNotes(packed).sort((x, y) => rank(y) - rank(x));
  return `<section class="packed"><h2>${packedTitle(packed)}</h2>
<ul class="warnings">${items(notes.map(({ message }) => message))}</ul><ul>${items(subtaskLines(packed))}</ul>
<details${rows.length <= 26 ? ' open' : ''}><summary>${t`Which file became which`}</summary><table>${rows.join('')}</table></details></section>`;
}

export const failureOf = (error: Error): string =>
  error instanceof NoFiles
    ? translated(error)
    : t`The browser could not finish (${error}). If memory ran out, close other tabs.`;

function failedView(error: Error, name: string): View {
  const summary = failureOf(error);
  const html = `<p class="subject">${escaped(name)}</p><h2 class="verdict failed">${t`Not checked`}</h2><p class="message">${messageHtml(summary)}</p>`;
  return { html, summary, downloads: {} };
}
