import { errorAt, type Place } from '../errors.ts';
import { english } from '../language/language.ts';
import {
  COLUMN,
  FLAGS,
  HAS_COMMA,
  LINE,
  MAY_END_LINES,
  NO_POINT,
  NUMBERS,
  OTHER_SEPARATOR,
  QUOTED,
  SPELLINGS,
  SPELLINGS_SEEN,
  TIGHT_COMMA_COLUMN,
  TIGHT_COMMA_INDEX,
} from '../solver/reader-state.ts';
import type { ProblemBuilder } from './builder.ts';
import { COMMA, CR, LF, SEMICOLON, SPACE, TAB } from './characters.ts';
import { commaInNumber } from './token-errors.ts';
import type { WarningCounters } from './warnings.ts';

/** Follows the place in the text, and checks what stands between the numbers: blanks, commas, quotes, line ends. */
export class Lines implements Place {
  line = 1;
  /** Of the character last seen; 0 at the start of a line. */
  column = 0;
  quoted = false;
  hasComma = false;
  readonly #warnings: WarningCounters;
  readonly #builder: ProblemBuilder;
  #numbers = 0;
  #spellings = 0;
  #firstEnd = 0;
  /** A title or a code fence: such a line has no numbers, and yet is not blank. */
  #hasText = false;
  /** What has come since the last number. */
  #gapBlanks = 0;
  #gapComma = false;
  #gapMarks = 0;
  /** The column of a space that is in order only if a number follows. */
  #openSpace = 0;
  /** `1,000` is two numbers in a CSV row, and a mistake in a line that is separated in any other way. So the line's
   * first comma with no blank beside it is remembered, and so is whether it has another kind of separator. */
  #tightCommaColumn = 0;
  #tightCommaIndex = 0;
  #otherSeparator = false;

  constructor(warnings: WarningCounters, builder: ProblemBuilder) {
    this.#warnings = warnings;
    this.#builder = builder;
  }

  onSpace(): void {
    if (this.#numbers > 0 && this.#gapBlanks + this.#gapMarks === 0) this.#openSpace = this.column;
    else this.#warnings['extra-spaces'].note(this.line, this.column);
    this.#gapBlanks++;
  }

  /**
   * Skips padding and blank lines in bulk. Stops at a blank
   * that needs more than counting: the first of its kind, or the end of a line that has anything on it.
   */
  skipBlanks(block: Uint8Array, from: number): number {
    if (this.#numbers > 0 && this.#gapBlanks === 0) return from;
    const { 'extra-spaces': spaces, tabs, 'blank-lines': blankLines, 'line-endings': returns } = this.#warnings;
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

  onTab(): void {
    this.#warnings.tabs.note(this.line, this.column);
    this.#gapBlanks++;
  }

  onMark(isComma: boolean): void {
    this.#warnings.separators.note(this.line, this.column);
    this.#gapMarks++;
    this.#gapComma = isComma;
    this.hasComma ||= isComma;
  }

  onQuote(): void {
    this.#warnings.quotes.note(this.line, this.column);
    this.quoted = !this.quoted;
  }

  onText(): void {
    this.#hasText = true;
  }

  /** A token starts at the current column: checks the gap before it. */
  onTokenStart(): void {
    if (this.#numbers > 0) this.#checkGap();
    this.#gapBlanks = this.#gapMarks = this.#openSpace = 0;
    this.#gapComma = false;
  }

  /** The layout check needs to know where the next number ends. */
  get awaitsFirstNumber(): boolean {
    return this.#numbers === 0 && !this.#builder.layout.isFull;
  }

  /** `count` numbers of one spelling have been read on this line. The first of them ends at the column `firstEnd`. */
  onNumbers(count: number, spelling: number, firstEnd = 0): void {
    if (this.#numbers === 0) this.#firstEnd = firstEnd;
    this.#numbers += count;
    if (this.#spellings & spelling) return;
    this.#spellings |= spelling;
    this.#builder.points.onLine(this.line, this.#spellings);
  }

  /** Whether this separator, alone between two numbers, needs only counting here. */
  mayRepeat(separator: number): boolean {
    if (separator === LF) return this.#builder.layout.isFull;
    if (separator === COMMA) return this.#tightCommaColumn > 0 && !this.quoted;
    if (this.#tightCommaColumn > 0) return false;
    if (separator === TAB) return this.#warnings.tabs.count > 0;
    return separator === SPACE || (separator === SEMICOLON && this.#warnings.separators.count > 0);
  }

  /** `count` plain numbers with `separator` between them, from the current column. */
  onPlainSpan(count: number, bytes: number, separator: number, firstLength: number): void {
    this.onNumbers(count, NO_POINT, this.column + firstLength - 1);
    this.column += bytes - 1;
    this.#otherSeparator ||= count > 1 && separator !== COMMA;
    if (separator !== SPACE) this.#warnings[separator === TAB ? 'tabs' : 'separators'].count += count - 1;
  }

  /** `count` plain numbers with a line end between them. The last has `lastLength` characters. */
  onNumberPerLine(count: number, lastLength: number): void {
    this.onNumbers(1, NO_POINT);
    this.onLineEnd();
    this.line += count - 2;
    this.onNumbers(1, NO_POINT);
    this.column = lastLength;
  }

  /** For the kernel that reads mixed forms, at the start of a token. */
  saveTo(state: Int32Array): void {
    state[LINE] = this.line;
    state[COLUMN] = this.column;
    state[NUMBERS] = this.#numbers;
    state[TIGHT_COMMA_COLUMN] = this.#tightCommaColumn;
    state[TIGHT_COMMA_INDEX] = this.#tightCommaIndex - this.#builder.index;
    state[SPELLINGS_SEEN] = this.#builder.points.seen;
    state[FLAGS] =
      this.#spellings |
      (this.quoted ? QUOTED : 0) |
      (this.hasComma ? HAS_COMMA : 0) |
      (this.#otherSeparator ? OTHER_SEPARATOR : 0) |
      (this.#builder.layout.isFull ? MAY_END_LINES : 0);
  }

  /** After that kernel's span, and before the builder takes it. */
  restoreFrom(state: Int32Array): void {
    this.#hasText &&= state[LINE] === this.line;
    this.line = state[LINE];
    this.column = state[COLUMN];
    this.#numbers = state[NUMBERS];
    this.#tightCommaColumn = state[TIGHT_COMMA_COLUMN];
    this.#tightCommaIndex = state[TIGHT_COMMA_INDEX] + this.#builder.index;
    this.#spellings = state[FLAGS] & SPELLINGS;
    this.quoted = (state[FLAGS] & QUOTED) !== 0;
    this.hasComma = (state[FLAGS] & HAS_COMMA) !== 0;
    this.#otherSeparator = (state[FLAGS] & OTHER_SEPARATOR) !== 0;
  }

  /** The line ends at the current column. */
  onLineEnd(): void {
    if (this.#openSpace) this.#warnings['extra-spaces'].note(this.line, this.#openSpace);
    const { line, column, hasComma } = this;
    if (this.#numbers > 0)
      this.#builder.layout.add({ numbers: this.#numbers, line, column, firstEnd: this.#firstEnd, hasComma });
    else if (!this.#hasText) this.#warnings['blank-lines'].note(this.line, 1);
    this.line++;
    this.column = this.#numbers = this.#spellings = this.#openSpace = this.#tightCommaColumn = 0;
    this.quoted = this.hasComma = this.#hasText = this.#otherSeparator = false;
  }

  /** Ends a last line that has no newline. */
  onTextEnd(): void {
    if (this.#numbers === 0) return;
    this.#warnings['no-final-newline'].note(this.line, ++this.column);
    this.onLineEnd();
  }

  #checkGap(): void {
    if (this.#gapBlanks + this.#gapMarks === 0) {
      throw errorAt(
        'not-an-integer',
        this,
        english`a quote inside a number (${this.#builder.nameOf(this.#builder.index - 1)})`,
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
