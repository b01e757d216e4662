// A spreadsheet in German, Spanish or Portuguese saves 1000 as `1.000`, and printf("%.3f") writes 1 that way. So such a
// number is read, as 1, only if the file shows that its point is a decimal point:
//
// - the header has a point; or
// - some number has a point that cannot separate thousands (`0.000`, `537.000`, `5.0`), and no line has `1.000` beside a
//   number with no point.
import { errorAt, type InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt } from '../language/text.ts';
import { DECIMAL, NO_POINT, SPELLINGS_SHIFT, THOUSAND } from '../solver/reader-state.ts';
import type { Token } from './token.ts';

interface Thousand {
  line: number;
  column: number;
  text: string;
}

export class Points {
  /** A bit for each set of spellings that some line has had so far. A kernel leaves any new set to the scanner. */
  seen = 0;
  #first: Thousand | undefined;
  #inHeader: Thousand | undefined;
  #headerHasPoint = false;
  #hasDecimal = false;
  #mixedLine = 0;

  /** For each number that the scanner reads. */
  onNumber(token: Token, spelling: number, isInHeader: boolean): void {
    this.#headerHasPoint ||= isInHeader && spelling !== NO_POINT;
    if (spelling !== THOUSAND) return;
    const { line, column } = token;
    this.#first ??= { line, column, text: token.text() };
    if (isInHeader) this.#inHeader = this.#first;
  }

  /** `spellings` are those of the line's numbers so far. */
  onLine(line: number, spellings: number): void {
    this.seen |= 1 << (spellings >> SPELLINGS_SHIFT);
    this.#hasDecimal ||= (spellings & DECIMAL) !== 0;
    if (spellings & THOUSAND && spellings & NO_POINT) this.#mixedLine ||= line;
  }

  /** For a file that is valid with each point as a decimal point. */
  ambiguity(): InputError | undefined {
    if (!this.#first || this.#headerHasPoint) return undefined;
    if (!this.#hasDecimal) return errorFor(this.#first);
    const cause = english`line ${this.#mixedLine} has such a number beside one that has no point`;
    return this.#mixedLine ? errorFor(this.#first, cause) : undefined;
  }

  /** For a file that has far more numbers than its header calls for. */
  headerError(): InputError | undefined {
    return this.#inHeader && errorFor(this.#inHeader);
  }
}

function errorFor(number: Thousand, cause?: Message): InputError {
  const value = Number(number.text);
  const advice = english`${excerpt(number.text)} could be ${value} or ${1000 * value}; write it without the point, and all others like it`;
  return errorAt('ambiguous-number', number, cause ? english`${advice} (${cause})` : advice);
}
