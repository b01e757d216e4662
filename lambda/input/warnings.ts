import { errorAt, type InputError, type Place } from '../errors.ts';
import { STATEMENT } from './limits.ts';

/** Everything that the reader tolerates and a judge's validator does not. */
const TOLERATED = {
  'byte-order-mark': 'a byte-order mark',
  'utf-16': 'UTF-16 text',
  'line-endings': 'a line ending other than LF',
  'blank-lines': 'a blank line',
  'extra-spaces': 'an extra space',
  tabs: 'a tab',
  'no-final-newline': 'no newline after the last line',
  'ctrl-z': 'a Ctrl-Z end mark',
  'line-layout': "numbers not on the statement's lines",
  separators: 'a comma or semicolon as a separator',
  quotes: 'a quoted cell',
  'wide-characters': 'a non-ASCII space, digit or sign',
  'code-fence': 'a code fence',
  title: 'a title or comment line',
  'number-format': 'a number not written as a plain integer',
  'outside-statement': `a value past the statement's bounds (n, m up to ${STATEMENT.weapons}; absolute values up to ${STATEMENT.value})`,
} as const;

export type WarningCode = keyof typeof TOLERATED;

/** One kind of thing that was tolerated: how often, and where first. */
export interface Warning extends Partial<Place> {
  code: WarningCode;
  message: string;
  count: number;
}

type Refuse = (error: InputError) => void;

/** Counts one kind. Under `strict`, the first note is an error for `refuse`. */
class WarningCounter {
  count = 0;
  first: (Omit<Warning, 'count'> & Place) | undefined;
  readonly #code: WarningCode;
  readonly #refuse: Refuse | undefined;

  constructor(code: WarningCode, refuse: Refuse | undefined) {
    this.#code = code;
    this.#refuse = refuse;
  }

  note(line: number, column: number, detail?: string): void {
    if (this.count++ === 0) this.#noteFirst(line, column, detail);
  }

  #noteFirst(line: number, column: number, detail: string | undefined): void {
    const what = detail ? `${TOLERATED[this.#code]}: ${detail}` : TOLERATED[this.#code];
    this.#refuse?.(errorAt('not-strict', { line, column }, `a judge's validator refuses ${what}`));
    this.first = { code: this.#code, message: `line ${line}, column ${column}: tolerated ${what}`, line, column };
  }
}

export type WarningCounters = Readonly<Record<WarningCode, WarningCounter>>;

export function newCounters(refuse?: Refuse): WarningCounters {
  const codes = Object.keys(TOLERATED) as WarningCode[];
  return Object.fromEntries(codes.map((code) => [code, new WarningCounter(code, refuse)])) as WarningCounters;
}

/** In the order of their first places. */
export function warningsOf(warnings: WarningCounters): Warning[] {
  return Object.values(warnings)
    .flatMap(({ first, count }) => (first ? [{ ...first, count }] : []))
    .sort((x, y) => x.line - y.line || x.column - y.column);
}
