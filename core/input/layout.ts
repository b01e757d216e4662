// Compares the lines of a file with the statement's: `n m`, a, b, the n rows of d, `A B C D`.

import { errorAt, InputError, type Place } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { grouped } from '../language/text.ts';
import { LIMITS } from './limits.ts';

/** A line that holds numbers, and the column where it ends. */
export interface Line extends Place {
  numbers: number;
  hasComma: boolean;
}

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

  add(numbers: number, line: number, column: number, hasComma: boolean): void {
    if (!this.isFull) this.#lines.push({ numbers, line, column, hasComma });
  }

  /** The first line whose length is not the statement's, described for the author. */
  firstWrong(n: number, m: number): (Line & { description: Message; index: number }) | undefined {
    const index = this.#lines.findIndex(({ numbers }, at) => numbers !== expectedOn(at, n, m));
    const wrong = this.#lines[index];
    if (!wrong || index > n + 3) return undefined;
    const expected = expectedOn(index, n, m);
    const description = english`line ${wrong.line} (${roleOf(index, n)}) has ${grouped(wrong.numbers)} [number|numbers], and ${grouped(expected)} [was|were] expected`;
    return { ...wrong, description, index };
  }

  /** Explains a wrong total by the first wrong line, unless the file's lines were never meant to be the statement's. */
  wrongLineError(code: 'too-few-numbers' | 'too-many-numbers', n: number, m: number): InputError | undefined {
    const lines = this.#lines;
    const wrong = this.firstWrong(n, m);
    const right = lines.filter(({ numbers }, at) => numbers === expectedOn(at, n, m)).length;
    const linesAsStated = lines.length === n + 4 || 2 * right >= lines.length || this.#isRegular();
    if (!wrong || !linesAsStated) return undefined;
    return new InputError(code, this.#withCause(wrong, n, m), wrong);
  }

  /**
   * Exchanging n and m keeps the total, so only the lines give it away. Reading such a file by count would give a
   * wrong answer with no error.
   */
  swappedError(n: number, m: number): InputError | undefined {
    const [header, a, b] = this.#lines;
    if (n === m || header?.numbers !== 2 || this.#lines.length < 4 || this.#lines.at(-1)?.numbers !== 4)
      return undefined;
    const rows = this.#lines.slice(3, -1);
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

  /** Whether the lines are the statement's for some other header. */
  #isRegular(): boolean {
    const [header, a, b] = this.#lines;
    if (header?.numbers !== 2 || !b) return false;
    return this.#lines.every(({ numbers }, at) => numbers === expectedOn(at, a.numbers, b.numbers));
  }

  #withCause(wrong: Line & { description: Message; index: number }, n: number, m: number): Message {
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

function expectedOn(index: number, n: number, m: number): number {
  if (index === 0) return 2;
  if (index === 1) return n;
  if (index < n + 3) return m;
  return index === n + 3 ? 4 : 0;
}

function roleOf(index: number, n: number): string | Message {
  return ['n m', 'a', 'b'][index] ?? (index < n + 3 ? english`row ${index - 2} of d` : 'A B C D');
}
