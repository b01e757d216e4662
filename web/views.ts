// What has been checked, as HTML and as files to save, in the language of the moment.

import type { FaultyLine } from '../core/input/faulty-line.ts';
import { t, translated } from '../core/language/language.ts';
import { escaped, messageHtml, printable, warningText, withCommas } from '../core/language/text.ts';
import type { Refusal } from '../core/pack/luogu.ts';
import type { Packed } from '../core/pack/write.ts';
import { inputAuditHtml } from '../core/report/audit-html.ts';
import { reportCsv } from '../core/report/csv.ts';
import { headlineOf, isUntidy } from '../core/report/headline.ts';
import { reportBody, reportHtml } from '../core/report/html.ts';
import { resultJson } from '../core/report/json.ts';
import { isPastLimits, packNotes, packTable, subtaskLines } from '../core/report/pack-text.ts';
import { battleSvg, FRAMES } from '../core/report/svg.ts';
import { rejectedTitle } from '../core/report/verdicts.ts';
import { type ArchiveResult, answerFileOf, isInputResult, type Solved, type Unsolved } from '../core/result.ts';
import { offeredFolderIn } from './choices.ts';
import type { Outcome } from './messages.ts';
import { NoFiles } from './subjects.ts';

export const PACKED_NAME = 'upload.zip';

export interface View {
  html: string;
  /** For a screen reader. */
  summary: string;
  downloads: Record<string, string | Uint8Array | Blob | undefined>;
}

/** `packing` is what came of asking for the zip. */
export function outcomeView(
  { result, faulty, answersZip, refusal, mayLackFiles, ...choices }: Outcome,
  name: string,
  packing?: Packed & { zip: Blob },
): View {
  const json = { 'result.json': resultJson(result) };
  if (result.status !== 'solved')
    return {
      html: rejectedHtml(result, name, faulty) + leftOutHtml(choices),
      summary: t`${rejectedTitle(result.error.code)}: ${result.error}`,
      downloads: json,
    };
  if (isInputResult(result))
    return {
      html: solvedHtml(result, name),
      summary: t`The answer is ${result.answer}`,
      downloads: { ...answerFileOf(result), ...json },
    };
  const offeredFolder = offeredFolderIn(result);
  return {
    html: reportBody(result, name, {
      actions:
        (mayLackFiles
          ? `<p class="none">${t`This browser leaves names such as aux.in out of a dropped folder. If you have one, use “Choose a folder”.`}</p>`
          : '') +
        leftOutHtml(choices) +
        (packing ? packedHtml(packing) : packOfferHtml(result, refusal)) +
        downloadsHtml(),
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

function solvedHtml({ answer, n, m, warnings, schedule = [], audit }: Solved, name: string): string {
  const items = warnings.map((warning) => `<li>${messageHtml(warningText(warning))}`);
  const pictures = Object.entries(FRAMES).map(
    ([size, frame]) => `<div class="battle ${size}">${battleSvg(schedule, frame)}</div>`,
  );
  return `<p class="subject">${escaped(name)} · n = ${n}, m = ${m}</p>
<div class="answer"><h2>${t`Answer`}</h2><output id="answer">${answer}</output><button type="button" id="copy">${t`Copy`}</button></div>
${downloadsHtml()}
${items.length > 0 ? `<h2>${t`${items.length} [warning|warnings]`}</h2><ul class="warnings">${items.join('')}</ul>` : ''}
<h2>${t`A battle that reaches it`}</h2>
${pictures.join('')}
${audit ? inputAuditHtml(audit, answer) : ''}`;
}

function rejectedHtml({ error }: Unsolved, name: string, faulty: FaultyLine | undefined): string {
  const line =
    faulty &&
    `<div class="faulty"><span class="none">${t`line ${error.line ?? 0}`}</span><pre>${escaped(faulty.before)}<mark>${escaped(faulty.marked) || ' '}</mark>${escaped(faulty.after)}</pre></div>`;
  return `<p class="subject">${escaped(name)}</p>
<h2 class="verdict rejected">${rejectedTitle(error.code)} <small><code>${error.code}</code></small></h2>
<p class="message">${messageHtml(translated(error))}</p>${line ?? ''}${downloadsHtml()}`;
}

function packOfferHtml(result: ArchiveResult, refusal: Refusal | undefined): string {
  const tidying = isUntidy(result) && t`Packing puts every file in the judge's form, and changes no number.`;
  if (!refusal)
    return `<p class="pack"><button type="button" id="pack" class="primary">${t`Pack for Luogu`}</button><span>${tidying || t`Makes the zip to upload, with every answer file and config.yml.`}</span></p>`;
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
  return `<section class="packed"><h2>${packedTitle(packed)}</h2>
<ul>${items(subtaskLines(packed))}</ul><ul class="warnings">${items(packNotes(packed).map(({ message }) => message))}</ul>
<details${rows.length <= 26 ? ' open' : ''}><summary>${t`Which file became which`}</summary><table>${rows.join('')}</table></details></section>`;
}

export function failedView(error: Error, name: string): View {
  const summary =
    error instanceof NoFiles
      ? translated(error)
      : t`The browser could not finish (${error}). If memory ran out, close other tabs.`;
  const html = `<p class="subject">${escaped(name)}</p><h2 class="verdict failed">${t`Not checked`}</h2><p class="message">${messageHtml(summary)}</p>`;
  return { html, summary, downloads: {} };
}
