import { translated } from '../language.ts';
import type { ArchiveResult } from '../result.ts';
import { likelyCause } from './audit-text.ts';

const COLUMNS = ['name', 'verdict', 'answer', 'expected', 'n', 'm', 'line', 'column', 'message', 'warnings'];

/** Without the byte-order mark, Excel reads the file in the system's code page and garbles Chinese names. */
export function reportCsv({ cases, unchecked }: ArchiveResult): string {
  const rows = cases.map((each) => {
    const { name, verdict, answer, expected, n, m, error, warnings } = each;
    const tolerated = warnings?.map(({ code }) => code).join(' ');
    return [
      name,
      verdict,
      answer,
      expected,
      n,
      m,
      error?.line,
      error?.column,
      error ? translated(error.message) : likelyCause(each),
      tolerated,
    ];
  });
  for (const { name, message } of unchecked) {
    const known: Record<string, string> = { name, verdict: 'unchecked', message: translated(message) };
    rows.push(COLUMNS.map((column) => known[column]));
  }
  return `\ufeff${[COLUMNS, ...rows].map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
}

/** An apostrophe keeps a text from being read as a formula, or `01` and `1-2` as a number and a date. */
function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^\s*[=+\-@＝＋－＠]|^[\d./-]+$/.test(value) ? `'${value}` : value;
  // Where Excel splits on semicolons it ignores these quotes, so what follows one is guarded too.
  const guarded = text.replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
