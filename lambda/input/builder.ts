import { errorAt, type InputError, type Place } from '../errors.ts';
import { type PlainRun, type Problem, type Solver, valueCount } from '../solver/problem.ts';
import { counted, excerpt, grouped } from '../text.ts';
import { Layout } from './layout.ts';
import { LIMITS, STATEMENT } from './limits.ts';
import type { Token } from './token.ts';
import type { Tallies } from './warnings.ts';

/** Past the last cost, reading goes on only to learn the file's lines: this many numbers are some rows' worth. */
const EXTRA_NUMBERS_READ = 10 * LIMITS.weapons;

/** Gives each number its meaning by its position, holds it to its limits, and assembles the problem. */
export class ProblemBuilder {
  readonly layout = new Layout();
  /** The position of the next number: a[1] is 0, so the header comes before 0, and the costs after the last value. */
  index = -2;
  readonly #tallies: Tallies;
  readonly #reserve: (n: number, m: number) => Int16Array;
  readonly #costs: number[] = [];
  #values: Int16Array = new Int16Array(0);
  /** How many values a, b and d have, and how many of them the solver has already folded away. */
  #total = 0;
  #folded = 0;
  #n = 0;
  #m = 0;
  #firstExtra: (Place & { text: string }) | undefined;
  /** Held back, because a miscount further up can shift a negative value of d into the costs. */
  #negativeCost: InputError | undefined;

  constructor(tallies: Tallies, reserve: (n: number, m: number) => Int16Array) {
    this.#tallies = tallies;
    this.#reserve = reserve;
  }

  /** How many more values of a, b and d are due. */
  get room(): number {
    return this.index < 0 ? 0 : this.#total - this.index;
  }

  /** Where in `values` the next value goes. */
  get slot(): number {
    return this.index - this.#folded;
  }

  foldInto(solver: Solver): void {
    if (this.index > 0 && solver.fold) this.#folded += solver.fold(Math.min(this.index, this.#total) - this.#folded);
  }

  /** Whether so many extra numbers have come that reading more would not improve the message. */
  get overrun(): boolean {
    return this.room < -EXTRA_NUMBERS_READ;
  }

  /** A number's name in the statement, whose indices count from 1. By default, the next number's. */
  nameOf(index = this.index): string {
    const [n, m] = [this.#n, this.#m];
    if (index < 0) return index === -2 ? 'n' : 'm';
    if (index < n) return `a[${index + 1}]`;
    if (index < n + m) return `b[${index - n + 1}]`;
    const cell = index - n - m;
    if (cell < n * m) return `d[${Math.floor(cell / m) + 1}][${(cell % m) + 1}]`;
    return 'ABCD'[cell - n * m] ?? 'after `A B C D`';
  }

  take(value: number, token: Token): void {
    const { room } = this;
    if (room > 0) {
      if (Math.abs(value) > STATEMENT.value) this.#checkSize(value, token);
      this.#values[this.slot] = value;
    } else if (this.index < 0) {
      this.#takeDimension(value, token);
    } else if (room > -4) {
      this.#takeCost(value, token);
    } else {
      this.#firstExtra ??= { line: token.line, column: token.column, text: token.text() };
    }
    this.index++;
  }

  /** Keeps a run that the plain reader has put in place, unless one of its numbers needs a closer look. */
  takeRun({ count, outside }: PlainRun): boolean {
    if (count === 0 || count > this.room) return false;
    const tally = this.#tallies['outside-statement'];
    if (outside > 0 && !tally.first) return false;
    tally.count += outside;
    this.index += count;
    return true;
  }

  /** `end` is the place just after the last number. */
  finish(end: Place): Problem {
    const [n, m] = [this.#n, this.#m];
    if (this.index < 0) throw errorAt('too-few-numbers', end, `the input ends before ${this.nameOf()}`);
    const error = this.layout.swapped(n, m) ?? this.#countError(end) ?? this.#negativeCost;
    if (error) throw error;
    const wrong = this.layout.firstWrong(n, m);
    if (wrong) this.#tallies['line-layout'].note(wrong.line, wrong.column, wrong.description);
    const [A, B, C, D] = this.#costs;
    return { n, m, values: this.#values, A, B, C, D };
  }

  #countError(end: Place): InputError | undefined {
    const [n, m, extra] = [this.#n, this.#m, this.#firstExtra];
    const needed = `n = ${n} and m = ${m} call for ${grouped(this.#total + 6)} numbers in all`;
    if (extra) {
      const reason = `an extra number, ${excerpt(extra.text)}, after \`A B C D\`; ${needed}`;
      return this.layout.blame('too-many-numbers', n, m) ?? errorAt('too-many-numbers', extra, reason);
    }
    if (this.#costs.length === 4) return undefined;
    const next = this.room === 0 ? '`A B C D`' : this.nameOf();
    const orRow = this.room === 0 && m === 4 ? ' (or a row of d is missing)' : '';
    const reason = `the input ends before ${next}${orRow}; ${needed}, and it has ${grouped(this.index + 2)}`;
    return this.layout.blame('too-few-numbers', n, m) ?? errorAt('too-few-numbers', end, reason);
  }

  #takeDimension(value: number, token: Token): void {
    const name = this.nameOf();
    if (value < 1)
      throw errorAt('value-out-of-range', token, `${name} must be at least 1, and is ${excerpt(token.text())}`);
    const limits = `n and m up to ${grouped(LIMITS.weapons)} each, and ${counted(LIMITS.cells, 'cell')} (n × m)`;
    if (value > LIMITS.weapons) {
      throw errorAt('too-large', token, `${name} = ${excerpt(token.text())} is past the size limit: ${limits}`);
    }
    if (this.#n * value > LIMITS.cells) {
      throw errorAt('too-large', token, `${this.#n} × ${value} is past the size limit: ${limits}`);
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
      const reason = `${this.nameOf()} is negative (${excerpt(token.text())}); a cost must be 0 or more`;
      this.#negativeCost ??= errorAt('negative-cost', token, reason);
    } else if (value > STATEMENT.value) {
      this.#checkSize(value, token);
    }
    this.#costs.push(value);
  }

  /** For a value past the statement's bound. */
  #checkSize(value: number, token: Token): void {
    if (Math.abs(value) > LIMITS.value) {
      const reason = `${excerpt(token.text())} (${this.nameOf()}) is past the limit of ${grouped(LIMITS.value)} in size`;
      throw errorAt('value-out-of-range', token, reason);
    }
    this.#noteOutside(value, token);
  }

  #noteOutside(value: number, { line, column }: Place): void {
    const tally = this.#tallies['outside-statement'];
    tally.note(line, column, tally.first ? undefined : `${this.nameOf()} = ${value}`);
  }
}
