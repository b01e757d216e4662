import { errorAt, type InputError, type Place } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, grouped } from '../language/text.ts';
import { type Problem, type Solver, valueCount } from '../solver/problem.ts';
import { Layout } from './layout.ts';
import { LIMITS, STATEMENT } from './limits.ts';
import { Points } from './points.ts';
import type { Rest } from './titles.ts';
import type { Token } from './token.ts';
import type { WarningCounters } from './warnings.ts';

/** After the last cost, up to this many extra numbers (a few rows) are read, so that the error can name the wrong line. */
const EXTRA_NUMBERS_READ = 10 * LIMITS.weapons;

const INDEX_OF_N = -2;

/**
 * Gives each number its meaning by its position, checks its limits, and assembles the problem. With n = 2 and m = 3:
 *
 *     number       n   m   a[1] a[2]   b[1] b[2] b[3]   d[1][1] … d[2][3]   A   B   C   D    extra
 *     index       -2  -1    0    1      2    3    4        5    …   10      11  12  13  14    15
 *     valuesLeft   0   0   11   10      9    8    7        6    …    1      0  -1  -2  -3    -4
 */
export class ProblemBuilder {
  readonly layout = new Layout();
  readonly points = new Points();
  /** The position of the next number. */
  index = INDEX_OF_N;
  readonly #warnings: WarningCounters;
  readonly #reserve: (n: number, m: number) => Int16Array;
  readonly #costs: number[] = [];
  #values: Int16Array = new Int16Array(0);
  /** How many values a, b and d have, and how many of them the solver has already used and dropped. */
  #total = 0;
  #consumed = 0;
  #n = 0;
  #m = 0;
  #firstExtra: (Place & { text: string }) | undefined;
  /** Held back, because a miscount further up can shift a negative value of d into the costs. */
  #negativeCost: InputError | undefined;

  constructor(warnings: WarningCounters, reserve: (n: number, m: number) => Int16Array) {
    this.#warnings = warnings;
    this.#reserve = reserve;
  }

  get hasNumbers(): boolean {
    return this.index > INDEX_OF_N;
  }

  /** How many more values of a, b and d are due. */
  get valuesLeft(): number {
    return this.index < 0 ? 0 : this.#total - this.index;
  }

  /** Where in `values` the next value goes. */
  get slot(): number {
    return this.index - this.#consumed;
  }

  handRowsTo(solver: Solver): void {
    if (this.index > 0 && solver.consumeRows)
      this.#consumed += solver.consumeRows(Math.min(this.index, this.#total) - this.#consumed);
  }

  /** Whether so many extra numbers have come that reading more would not improve the message. */
  get overrun(): boolean {
    return this.valuesLeft < -EXTRA_NUMBERS_READ;
  }

  /** A number's name in the statement, whose indices count from 1. By default, the next number's. */
  nameOf(index = this.index): string | Message {
    const [n, m] = [this.#n, this.#m];
    if (index < 0) return index === INDEX_OF_N ? 'n' : 'm';
    if (index < n) return `a[${index + 1}]`;
    if (index < n + m) return `b[${index - n + 1}]`;
    const cell = index - n - m;
    if (cell < n * m) return `d[${Math.floor(cell / m) + 1}][${(cell % m) + 1}]`;
    return 'ABCD'[cell - n * m] ?? english`after \`A B C D\``;
  }

  /** Returns the number's spelling. */
  take(value: number, token: Token): number {
    const { valuesLeft } = this;
    const isInHeader = this.index < 0;
    const spelling = token.spelling(value, isInHeader ? LIMITS.weapons : LIMITS.value);
    this.points.onNumber(token, spelling, isInHeader);
    if (valuesLeft > 0) {
      if (Math.abs(value) > STATEMENT.value) this.#checkSize(value, token);
      this.#values[this.slot] = value;
    } else if (isInHeader) {
      this.#takeDimension(value, token);
    } else if (valuesLeft > -4) {
      this.#takeCost(value, token);
    } else {
      this.#firstExtra ??= { line: token.line, column: token.column, text: token.text() };
    }
    this.index++;
    return spelling;
  }

  /** Keeps `count` values that a kernel has put in place, of which `outside` are past the statement's bound. */
  takeSpan(count: number, outside: number): void {
    this.#warnings['outside-statement'].count += outside;
    this.index += count;
  }

  summary(hasEnded: boolean): Rest {
    const wrong = this.layout.firstWrong(this.#n, this.#m);
    return {
      count: hasEnded ? this.index - INDEX_OF_N : undefined,
      hasHeader: this.layout.startsWithHeader,
      isRegular: !wrong,
    };
  }

  /** What is wrong with the input, if it ends here. `end` is the place just after the last number. */
  errorAtEnd(end: Place): InputError | undefined {
    if (this.index < 0) return errorAt('too-few-numbers', end, english`the input ends before ${this.nameOf()}`);
    const [n, m] = [this.#n, this.#m];
    return (
      (this.valuesLeft < -1000 ? this.points.headerError() : undefined) ??
      this.layout.swappedError(n, m) ??
      this.#countError(end) ??
      this.layout.raggedError(n, m) ??
      this.#negativeCost ??
      this.points.ambiguity()
    );
  }

  finish(end: Place): Problem {
    const [n, m] = [this.#n, this.#m];
    const error = this.errorAtEnd(end);
    if (error) throw error;
    const wrong = this.layout.firstWrong(n, m);
    if (wrong) this.#warnings['line-layout'].note(wrong.line, wrong.column, wrong.description);
    const [A, B, C, D] = this.#costs;
    return { n, m, values: this.#values, A, B, C, D };
  }

  #countError(end: Place): InputError | undefined {
    const [n, m, extra] = [this.#n, this.#m, this.#firstExtra];
    const needed = grouped(this.#total + 6);
    if (extra) {
      const reason = english`an extra number, ${excerpt(extra.text)}, after \`A B C D\`; n = ${n} and m = ${m} call for ${needed} numbers in all`;
      return this.layout.wrongLineError('too-many-numbers', n, m) ?? errorAt('too-many-numbers', extra, reason);
    }
    if (this.#costs.length === 4) return undefined;
    const next = this.valuesLeft === 0 ? '`A B C D`' : this.nameOf();
    const where =
      this.valuesLeft === 0 && m === 4
        ? english`the input ends before ${next} (or a row of d is missing)`
        : english`the input ends before ${next}`;
    const reason = english`${where}; n = ${n} and m = ${m} call for ${needed} numbers in all, and it has ${grouped(this.index - INDEX_OF_N)}`;
    return this.layout.wrongLineError('too-few-numbers', n, m) ?? errorAt('too-few-numbers', end, reason);
  }

  #takeDimension(value: number, token: Token): void {
    const name = this.nameOf();
    if (value < 1)
      throw errorAt('value-out-of-range', token, english`${name} must be at least 1, and is ${excerpt(token.text())}`);
    const limits = english`n and m up to ${grouped(LIMITS.weapons)} each, and ${grouped(LIMITS.cells)} cells (n × m)`;
    if (value > LIMITS.weapons) {
      throw errorAt('too-large', token, english`${name} = ${excerpt(token.text())} is past the size limit: ${limits}`);
    }
    if (this.#n * value > LIMITS.cells) {
      throw errorAt('too-large', token, english`${this.#n} × ${value} is past the size limit: ${limits}`);
    }
    if (value > STATEMENT.weapons) this.#noteOutside(value, token);
    if (name === 'n') {
      this.#n = value;
    } else {
      this.#m = value;
      this.#total = valueCount(this.#n, value);
      this.#values = this.#reserve(this.#n, value);
    }
  }

  #takeCost(value: number, token: Token): void {
    if (value < 0) {
      const reason = english`${this.nameOf()} is negative (${excerpt(token.text())}); a cost must be 0 or more`;
      this.#negativeCost ??= errorAt('negative-cost', token, reason);
    } else if (value > STATEMENT.value) {
      this.#checkSize(value, token);
    }
    this.#costs.push(value);
  }

  /** For a value past the statement's bound. */
  #checkSize(value: number, token: Token): void {
    if (Math.abs(value) > LIMITS.value) {
      const reason = english`${excerpt(token.text())} (${this.nameOf()}) is past the limit of ${grouped(LIMITS.value)} for an absolute value`;
      throw errorAt('value-out-of-range', token, reason);
    }
    this.#noteOutside(value, token);
  }

  #noteOutside(value: number, { line, column }: Place): void {
    const counter = this.#warnings['outside-statement'];
    counter.note(line, column, counter.first ? undefined : english`${this.nameOf()} = ${value}`);
  }
}
