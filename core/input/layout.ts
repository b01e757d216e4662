// Compares the lines of a file with the statement's: `n m`, a, b, the n rows of d, `A B C D`.

import { errorAt, InputError, type Place } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { grouped } from '../language/text.ts';
import { LIMITS } from './limits.ts';

/** A line that holds numbers, and the column where it ends. */
export interface Line extends Place {
  numbers: number;
  /** The column where its first number ends. */
  firstEnd: number;
  hasComma: boolean;
}

type WrongLine = Line & { description: Message; index: number };

/** Enough to judge any file that has about the statement's lines. */
const LINES_KEPT = LIMITS.weapons + 100;

export class Layout {
  readonly #lines: Line[] = [];

  /** No more lines are kept, so the scanner need not report their ends. */
  get isFull(): boolean {
    return this.#lines.length >= LINES_KEPT;
  }

  get startsWithHeader(): boolean {
    return this.#lines[0]?.numbers === 2;
  }

  add(line: Line): void {
    if (!this.isFull) this.#lines.push(line);
  }

  /** The first line from index `from` whose length is not the statement's, described for the author. */
  firstWrong(n: number, m: number, from = 0): WrongLine | undefined {
    const index = this.#lines.findIndex(({ numbers }, at) => at >= from && numbers !== expectedOn(at, n, m));
    const wrong = this.#lines[index];
    if (!wrong || index > n + 3) return undefined;
    const expected = expectedOn(index, n, m);
    const description = english`line ${wrong.line} (${roleOf(index, n)}) has ${grouped(wrong.numbers)} [number|numbers], and ${grouped(expected)} [was|were] expected`;
    return { ...wrong, description, index };
  }

  /** Explains a wrong total by the first wrong line, unless the file's lines were never meant to be the statement's. */
  wrongLineError(code: 'too-few-numbers' | 'too-many-numbers', n: number, m: number): InputError | undefined {
    const wrong = this.firstWrong(n, m);
    if (!wrong || signsOfStatement(this.#lines, n, m) === 0) return undefined;
    return new InputError(code, this.#withCause(wrong, n, m), wrong);
  }

  /**
   * For a file whose total is right. Where a long row makes up for a short one, reading by count would move the numbers
   * between them to other cells. A split row, or whole rows on one line, move nothing.
   */
  raggedError(n: number, m: number): InputError | undefined {
    const lines = this.#lines;
    const wrong = this.firstWrong(n, m);
    if (!wrong || !mixesRows(lines, n, m) || isWrapped(lines)) return undefined;
    const signs = Math.max(signsOfStatement(lines, n, m), signsOfStatement(withCostsJoined(lines), n, m));
    // A file may be wrapped below its header too. Ragged rows can look like that by chance, but they show more signs.
    const isWrappedBelow = signs === 1 && this.startsWithHeader && isWrapped(lines.slice(1));
    if (signs === 0 || isWrappedBelow) return undefined;
    const next = this.firstWrong(n, m, wrong.index + 1);
    const faults = next ? english`${wrong.description}; ${next.description}` : wrong.description;
    const message = english`${faults}; the total is right, but numbers would move to other rows, so write each row on a line of its own`;
    return new InputError('ragged-rows', message, wrong);
  }

  /**
   * Exchanging n and m keeps the total, so only the lines give it away. Reading such a file by count would give a
   * wrong answer with no error.
   */
  swappedError(n: number, m: number): InputError | undefined {
    const lines = withCostsJoined(this.#lines);
    const [header, a, b] = lines;
    if (n === m || header?.numbers !== 2 || lines.length < 4 || lines.at(-1)?.numbers !== 4) return undefined;
    if (isWrapped(this.#lines)) return undefined;
    const rows = lines.slice(3, -1);
    const hasRows = (count: number, length: number): boolean =>
      rows.length === count && rows.every(({ numbers }) => numbers === length);
    const listsSwapped = a.numbers === m && b.numbers === n;
    const fault = ({ line }: Place, reason: Message): InputError =>
      errorAt('swapped-dimensions', { line, column: 1 }, reason);
    const [ms, ns] = [grouped(m), grouped(n)];
    if (listsSwapped && hasRows(m, n))
      return fault(
        header,
        english`n and m look swapped: a has ${ms} [number|numbers], b has ${ns}, and d has ${ms} [row|rows] of ${ns}, so the header should read \`${m} ${n}\``,
      );
    if (listsSwapped && hasRows(n, m))
      return fault(a, english`the lines of a and b look swapped: a comes first, with n = ${n} numbers`);
    if (a.numbers === n && b.numbers === m && hasRows(m, n) && n > 1 && m > 1)
      return fault(rows[0], english`d looks transposed: d has ${ms} rows of ${ns}, and needs ${n} rows of ${m}`);
    return undefined;
  }

  #withCause(wrong: WrongLine, n: number, m: number): Message {
    const { description } = wrong;
    const lines = this.#lines;
    const [, a, b] = lines;
    if (n !== m && a?.numbers === m && b?.numbers === n) return english`${description}; n and m look swapped`;
    if (wrong.index >= 3 && lines.length !== n + 4 && wrong.index >= Math.min(n + 3, lines.length - 1)) {
      if (lines.at(-1)?.numbers === 4)
        return english`${description}; d seems to have ${grouped(lines.length - 4)} [row|rows], and n is ${n}`;
    }
    if (wrong.numbers > expectedOn(wrong.index, n, m)) {
      return wrong.hasComma ? english`${description}; a comma inside a number is the likely cause` : description;
    }
    return wrong.index === lines.length - 1
      ? english`${description}; the input ends there, so it may have been cut short`
      : description;
  }
}

/** How many signs there are that these lines were meant to be the statement's. */
function signsOfStatement(lines: Line[], n: number, m: number): number {
  const rightFor = (rows: number, columns: number): number =>
    lines.filter(({ numbers }, at) => numbers === expectedOn(at, rows, columns)).length;
  const [, a, b] = lines;
  const fitsOtherHeader = b !== undefined && rightFor(a.numbers, b.numbers) === lines.length;
  return [lines.length === n + 4, 2 * rightFor(n, m) >= lines.length, fitsOtherHeader].filter(Boolean).length;
}

/** `A B C D` are often written on several lines, which says nothing about the rest. */
function withCostsJoined(lines: Line[]): Line[] {
  let start = lines.length;
  let numbers = 0;
  while (start > 0 && numbers < 4) numbers += lines[--start].numbers;
  return numbers === 4 ? [...lines.slice(0, start), { ...lines[start], numbers }] : lines;
}

/** Whether a line holds a part of one of the statement's lines together with numbers of another. */
function mixesRows(lines: Line[], n: number, m: number): boolean {
  let row = 0;
  /** The numbers of that row on earlier lines. */
  let filled = 0;
  for (const { numbers } of lines) {
    const [firstRow, startsRow] = [row, filled === 0];
    for (filled += numbers; row <= n + 3 && filled >= expectedOn(row, n, m); row++) filled -= expectedOn(row, n, m);
    const rowsTouched = row - firstRow + (filled > 0 ? 1 : 0);
    if (rowsTouched > 1 && !(startsRow && filled === 0)) return true;
  }
  return false;
}

/** Whether each line ends only because it is full, by a count of numbers or of characters. */
function isWrapped(lines: Line[]): boolean {
  const most = Math.max(...lines.map(({ numbers }) => numbers));
  // One number alone may be longer than the width.
  const width = Math.max(...lines.map(({ numbers, column }) => (numbers > 1 ? column : 0)));
  const full = lines.slice(0, -1);
  return (
    full.every(({ numbers }) => numbers === most) ||
    full.every(({ column }, at) => column + 1 + lines[at + 1].firstEnd > width)
  );
}

function expectedOn(index: number, n: number, m: number): number {
  if (index === 0) return 2;
  if (index === 1) return n;
  if (index < n + 3) return m;
  return index === n + 3 ? 4 : 0;
}

function roleOf(index: number, n: number): string | Message {
  return ['n m', 'a', 'b'][index] ?? (index < n + 3 ? english`row ${index - 2} of d` : 'A B C D');
}
