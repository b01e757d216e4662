import { errorAt, type Place } from '../errors.ts';
import type { ProblemBuilder } from './builder.ts';
import { CR, LF, SPACE, TAB } from './characters.ts';
import { commaInNumber } from './token-errors.ts';
import type { Tallies } from './warnings.ts';

/** Follows the place in the text, and judges what stands between the numbers: blanks, commas, quotes, line ends. */
export class Lines implements Place {
  line = 1;
  /** Of the character last seen; 0 at the start of a line. */
  column = 0;
  quoted = false;
  hasComma = false;
  readonly #tallies: Tallies;
  readonly #builder: ProblemBuilder;
  #numbers = 0;
  /** A title or a code fence: such a line has no numbers, and yet is not blank. */
  #hasText = false;
  /** What has come since the last number. */
  #gapBlanks = 0;
  #gapComma = false;
  #gapMarks = 0;
  /** The column of a space that is in order only if a number follows. */
  #openSpace = 0;
  /** `1,000` is two numbers in a CSV row, and a mistake in a line that is separated in any other way. */
  #tightCommaColumn = 0;
  #tightCommaIndex = 0;
  #otherSeparator = false;

  constructor(tallies: Tallies, builder: ProblemBuilder) {
    this.#tallies = tallies;
    this.#builder = builder;
  }

  space(): void {
    if (this.#numbers > 0 && this.#gapBlanks + this.#gapMarks === 0) this.#openSpace = this.column;
    else this.#tallies['extra-spaces'].note(this.line, this.column);
    this.#gapBlanks++;
  }

  /**
   * Passes over padding and blank lines in bulk, so that gigabytes of them are soon done with. Stops at a blank
   * that needs more than counting: the first of its kind, or the end of a line that has anything on it.
   */
  skipBlanks(block: Uint8Array, from: number): number {
    if (this.#numbers > 0 && this.#gapBlanks === 0) return from;
    const { 'extra-spaces': spaces, tabs, 'blank-lines': blankLines, 'line-endings': returns } = this.#tallies;
    const isEmpty = this.#numbers === 0 && !this.#hasText && !this.hasComma && !this.quoted;
    const [space, tab] = [spaces.first ? SPACE : -1, tabs.first ? TAB : -1];
    const lineFeed = isEmpty && blankLines.first ? LF : -1;
    const carriageReturn = lineFeed === LF && returns.first ? CR : -1;
    let [spaceCount, tabCount, lineCount, returnCount] = [0, 0, 0, 0];
    let lineStart = from - this.column;
    let at = from;
    for (; at < block.length; at++) {
      const byte = block[at];
      if (byte === space) spaceCount++;
      else if (byte === tab) tabCount++;
      else if (byte === lineFeed || (byte === carriageReturn && at + 1 < block.length)) {
        if (byte === CR) returnCount++;
        if (byte === CR && block[at + 1] === LF) at++;
        lineCount++;
        lineStart = at + 1;
      } else break;
    }
    spaces.count += spaceCount;
    tabs.count += tabCount;
    blankLines.count += lineCount;
    returns.count += returnCount;
    this.line += lineCount;
    this.column = at - lineStart;
    return at;
  }

  tab(): void {
    this.#tallies.tabs.note(this.line, this.column);
    this.#gapBlanks++;
  }

  mark(isComma: boolean): void {
    this.#tallies.separators.note(this.line, this.column);
    this.#gapMarks++;
    this.#gapComma = isComma;
    this.hasComma ||= isComma;
  }

  quote(): void {
    this.#tallies.quotes.note(this.line, this.column);
    this.quoted = !this.quoted;
  }

  text(): void {
    this.#hasText = true;
  }

  /** A token starts at the current column: judges the gap before it. */
  startToken(): void {
    if (this.#numbers > 0) this.#judgeGap();
    this.#gapBlanks = this.#gapMarks = this.#openSpace = 0;
    this.#gapComma = false;
  }

  number(): void {
    this.#numbers++;
  }

  /** `count` plain numbers, each with one space after it, starting at the current column. */
  plainRun(count: number, bytes: number): void {
    this.#numbers += count;
    this.#otherSeparator ||= count > 1;
    this.column += bytes - 1;
    this.#gapBlanks = 1;
    this.#openSpace = this.column;
  }

  /** The line ends at the current column. */
  endLine(): void {
    if (this.#openSpace) this.#tallies['extra-spaces'].note(this.line, this.#openSpace);
    if (this.#numbers > 0) this.#builder.layout.add(this.#numbers, this.line, this.column, this.hasComma);
    else if (!this.#hasText) this.#tallies['blank-lines'].note(this.line, 1);
    this.line++;
    this.column = this.#numbers = this.#openSpace = this.#tightCommaColumn = 0;
    this.quoted = this.hasComma = this.#hasText = this.#otherSeparator = false;
  }

  /** Ends a last line that has no newline. */
  endText(): void {
    if (this.#numbers === 0) return;
    this.#tallies['no-final-newline'].note(this.line, ++this.column);
    this.endLine();
  }

  #judgeGap(): void {
    if (this.#gapBlanks + this.#gapMarks === 0) {
      throw errorAt(
        'not-an-integer',
        this,
        `a quote inside a number (${this.#builder.nameOf(this.#builder.index - 1)})`,
      );
    }
    if (!this.#gapComma) {
      this.#otherSeparator = true;
    } else if (this.#gapBlanks === 0 && !this.#tightCommaColumn) {
      this.#tightCommaColumn = this.column - 1;
      this.#tightCommaIndex = this.#builder.index - 1;
    }
    if (this.#otherSeparator && this.#tightCommaColumn) {
      const place = { line: this.line, column: this.#tightCommaColumn };
      throw commaInNumber(place, this.#builder.nameOf(this.#tightCommaIndex));
    }
  }
}
