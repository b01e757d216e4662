import { errorAt, type InputError, type Place } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { STATEMENT } from './limits.ts';

/** Everything that the reader tolerates and a judge's validator does not. */
const TOLERATED = {
  'byte-order-mark': english`a byte-order mark`,
  'utf-16': english`UTF-16 text`,
  'line-endings': english`a line ending other than LF`,
  'blank-lines': english`a blank line`,
  'extra-spaces': english`an extra space`,
  tabs: english`a tab`,
  'no-final-newline': english`no newline after the last line`,
  'ctrl-z': english`a Ctrl-Z end mark`,
  'line-layout': english`numbers not on the statement's lines`,
  separators: english`a comma or semicolon as a separator`,
  quotes: english`a quoted cell`,
  'wide-characters': english`a non-ASCII space, digit or sign`,
  'code-fence': english`a code fence`,
  title: english`a title or comment line`,
  'number-format': english`a number not written as a plain integer`,
  'outside-statement': english`a value past the statement's bounds (n, m up to ${STATEMENT.weapons}; absolute values up to ${STATEMENT.value})`,
} as const;

export type InputWarningCode = keyof typeof TOLERATED;

/** `answer-format` is for a case of a test set, whose answer file a judge would not match. */
export type WarningCode = InputWarningCode | 'answer-format';

/** One kind of thing that was tolerated: how often, and where first. */
export interface Warning extends Message, Partial<Place> {
  code: WarningCode;
  count: number;
}

type Refuse = (error: InputError) => void;

/** Counts one kind. Under `strict`, the first note is an error for `refuse`. */
class WarningCounter {
  count = 0;
  first: (Omit<Warning, 'count'> & Place) | undefined;
  readonly #code: InputWarningCode;
  readonly #refuse: Refuse | undefined;

  constructor(code: InputWarningCode, refuse: Refuse | undefined) {
    this.#code = code;
    this.#refuse = refuse;
  }

  note(line: number, column: number, detail?: Message): void {
    if (this.count++ === 0) this.#noteFirst(line, column, detail);
  }

  #noteFirst(line: number, column: number, detail: Message | undefined): void {
    const what = detail ? english`${TOLERATED[this.#code]}: ${detail}` : TOLERATED[this.#code];
    this.#refuse?.(errorAt('not-strict', { line, column }, english`a judge's validator refuses ${what}`));
    this.first = { code: this.#code, ...english`line ${line}, column ${column}: tolerated ${what}`, line, column };
  }
}

export type WarningCounters = Readonly<Record<InputWarningCode, WarningCounter>>;

export function newCounters(refuse?: Refuse): WarningCounters {
  const codes = Object.keys(TOLERATED) as InputWarningCode[];
  return Object.fromEntries(codes.map((code) => [code, new WarningCounter(code, refuse)])) as WarningCounters;
}

/** In the order of their first places. */
export function warningsOf(warnings: WarningCounters): Warning[] {
  return Object.values(warnings)
    .flatMap(({ first, count }) => (first ? [{ ...first, count }] : []))
    .sort((x, y) => x.line - y.line || x.column - y.column);
}
