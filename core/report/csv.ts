import { t, translated } from '../language/language.ts';
import type { ArchiveResult } from '../result.ts';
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
type Column = (typeof COLUMNS)[number];
type Row = Partial<Record<Column, string | number>>;

/** Without the byte-order mark, Excel reads the file in the system's code page and garbles Chinese names. */
export function reportCsv({ cases, unchecked, skipped }: ArchiveResult, columns: readonly Column[] = COLUMNS): string {
  const rows: Row[] = [
    ...cases.map((each) => ({
      ...each,
      line: each.error?.line,
      column: each.error?.column,
      message: each.error ? translated(each.error) : likelyCause(each),
      warnings: each.warnings?.map(({ code }) => code).join(' '),
    })),
    ...unchecked.map((each) => ({ name: each.name, verdict: 'unchecked', message: translated(each) })),
    ...skipped
      .filter(({ ignored }) => ignored)
      .map(({ name }) => ({ name, verdict: 'ignored', message: t`left out by you` })),
  ];
  const lines = [columns, ...rows.map((row) => columns.map((column) => cell(row[column])))];
  return `\ufeff${lines.map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

/** An apostrophe keeps a text from being read as a formula, or `01` and `1-2` as a number and a date. */
function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^\s*[=+\-@＝＋－＠]|^[\d./-]+$/.test(value) ? `'${value}` : value;
  // Where Excel splits on semicolons it ignores these quotes, so what follows one is guarded too.
  const guarded = text.replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
