import { t, translated } from '../language/language.ts';
import type { ArchiveResult, Case } from '../result.ts';
import { likelyCause } from './audit-text.ts';

export const COLUMNS = [
  'name',
  'verdict',
  'answer',
  'expected',
  'n',
  'm',
  'line',
  'column',
  'message',
  'warnings',
  'answerFile',
] as const;
type Cell = string | number | undefined;
export type Row = Partial<Record<(typeof COLUMNS)[number], Cell>>;

export const rowOf = (each: Case): Row => ({
  ...each,
  line: each.error?.line,
  column: each.error?.column,
  message: each.error ? translated(each.error) : likelyCause(each),
  warnings: each.warnings?.map(({ code }) => code).join(' '),
});

/** A row for each case, and for each file that was not checked. */
export function rowsOf({ cases, unchecked, skipped }: ArchiveResult): Row[] {
  return [
    ...cases.map(rowOf),
    ...unchecked.map((each) => ({ name: each.name, verdict: 'unchecked', message: translated(each) })),
    ...skipped
      .filter(({ ignored }) => ignored)
      .map(({ name }) => ({ name, verdict: 'ignored', message: t`left out by you` })),
  ];
}

/** Without the byte-order mark, Excel reads the file in the system's code page and garbles Chinese names. */
export const csvHeader = (columns: readonly string[]): string => `\ufeff${csvLine(columns)}`;

export const csvLine = (values: readonly Cell[]): string => `${values.map(cell).join(',')}\r\n`;

export const reportCsv = (result: ArchiveResult): string =>
  csvHeader(COLUMNS) +
  rowsOf(result)
    .map((row) => csvLine(COLUMNS.map((column) => row[column])))
    .join('');

/** An apostrophe keeps a text from being read as a formula, or `01` and `1-2` as a number and a date. */
function cell(value: Cell): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^\s*[=+\-@＝＋－＠]|^[\d./-]+$/.test(value) ? `'${value}` : value;
  // Where Excel splits on semicolons it ignores these quotes, so what follows one is guarded too.
  const guarded = text.replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
