import { errorAt, InputError, type Place } from '../errors.ts';
import { BLOCK_BYTES, type PlainReader, type Problem, type Solver } from '../solver/problem.ts';
import { excerpt } from '../text.ts';
import type { ProblemBuilder } from './builder.ts';
import { CR, INCOMPLETE, INVISIBLE, LF, meaningOf, SPACE, TAB } from './characters.ts';
import { LIMITS } from './limits.ts';
import { Lines } from './lines.ts';
import { startsNumber, Token } from './token.ts';
import { controlByte, notAnInteger, tokenTooLong } from './token-errors.ts';
import type { Tallies } from './warnings.ts';

const [VT, FF, CTRL_Z, ESCAPE] = [0x0b, 0x0c, 0x1a, 0x1b];
const [QUOTE, COMMA, MINUS, NINE, SEMICOLON, BACKTICK] = [0x22, 0x2c, 0x2d, 0x39, 0x3b, 0x60];
const CODE_FENCE = /^(`{3,}|~{3,})$/;
const LONGEST_PAUSE = 4096;

/**
 * The careful scanner: it alone decides what is valid. A chunk may end at any byte.
 * Wherever a number starts, it offers the text to the plain reader, if it has one, and skips what that has read.
 * The plain reader never crosses a line end, so places, warnings and errors do not depend on it.
 */
export class Scanner {
  readonly #tallies: Tallies;
  readonly #builder: ProblemBuilder;
  readonly #solver: Solver;
  readonly #plain: PlainReader | undefined;
  readonly #lines: Lines;
  readonly #token = new Token();
  readonly #afterLastNumber: Place = { line: 1, column: 1 };
  /** The bytes so far of a non-ASCII character, as one number. */
  #wide = 0;
  #inTitle = false;
  #afterCarriageReturn = false;
  /** The offset in this block before which the plain reader is not asked, and how far the next miss moves it. */
  #carefulUntil = 0;
  #pause = 0;

  constructor(tallies: Tallies, builder: ProblemBuilder, solver: Solver) {
    this.#tallies = tallies;
    this.#builder = builder;
    this.#solver = solver;
    this.#plain = solver.plainReader;
    this.#lines = new Lines(tallies, builder);
  }

  get place(): Place {
    return { line: this.#lines.line, column: this.#lines.column + 1 };
  }

  write(chunk: Uint8Array): void {
    for (let from = 0; from < chunk.length; from += BLOCK_BYTES) {
      // A plain view, since subarray would keep a Buffer a Buffer and make the loops below polymorphic.
      const block = new Uint8Array(chunk.buffer, chunk.byteOffset + from, Math.min(BLOCK_BYTES, chunk.length - from));
      this.#plain?.load(block);
      this.#carefulUntil = this.#plain ? 0 : BLOCK_BYTES;
      for (let at = 0; at < block.length; ) at = this.#step(block, at);
      this.#builder.foldInto(this.#solver);
    }
  }

  end(): Problem {
    if (this.#wide) this.#unknownCharacter();
    this.#endToken();
    this.#lines.endText();
    if (this.#builder.index > -2) return this.#builder.finish(this.#afterLastNumber);
    const reason = this.#tallies.title.first ? 'has no line that starts with a number' : 'is empty';
    throw new InputError('empty', `the input ${reason}; it should begin with \`n m\``, { line: 1, column: 1 });
  }

  /** Consumes some bytes from `at`, and returns the offset of the next. */
  #step(block: Uint8Array, at: number): number {
    const byte = block[at];
    const lines = this.#lines;
    if (this.#afterCarriageReturn) {
      this.#afterCarriageReturn = false;
      if (byte === LF) return at + 1;
    }
    if (this.#inTitle) return this.#skipTitle(block, at);
    if (byte >= 0x80 && this.#token.endsInUnknown()) return this.#unknownByte(byte, at);
    if (byte >= 0x80 || this.#wide) return this.#wideByte(byte) ? at + 1 : at;
    const afterBlanks = byte <= SPACE && this.#token.length === 0 ? lines.skipBlanks(block, at) : at;
    if (afterBlanks > at) return afterBlanks;
    lines.column++;
    if (byte >= MINUS && byte <= NINE) return this.#digits(block, at);
    this.#character(byte);
    return at + 1;
  }

  #digits(block: Uint8Array, at: number): number {
    const token = this.#token;
    if (token.length === 0) {
      if (!this.#startToken(block[at])) return at + 1;
      const taken = at >= this.#carefulUntil ? this.#offer(at) : 0;
      if (taken) return at + taken;
    }
    this.#append(block[at++]);
    for (; at < block.length && block[at] >= MINUS && block[at] <= NINE; at++) {
      this.#lines.column++;
      this.#append(block[at]);
    }
    return at;
  }

  /** Returns the bytes that the plain reader took. Pauses grow while it takes none, as in a file of tabs or decimals. */
  #offer(at: number): number {
    const builder = this.#builder;
    if (!this.#plain || builder.room <= 0 || this.#lines.hasComma || this.#tallies['ctrl-z'].first) return 0;
    const run = this.#plain.read(at, builder.slot);
    const taken = builder.takeRun(run);
    this.#carefulUntil = run.stop + (taken ? 0 : this.#pause);
    this.#pause = taken ? 0 : Math.min(2 * this.#pause + 1, LONGEST_PAUSE);
    if (!taken) return 0;
    this.#lines.plainRun(run.count, run.bytes);
    this.#afterLastNumber.line = this.#lines.line;
    this.#afterLastNumber.column = this.#lines.column;
    return run.bytes;
  }

  /** An ASCII character, or one that stands for it, at the current column. */
  #character(code: number): void {
    const lines = this.#lines;
    if (code > SPACE && code !== QUOTE && code !== SEMICOLON && (code !== COMMA || lines.quoted)) {
      if (this.#token.length > 0 || this.#startToken(code)) this.#append(code);
      return;
    }
    if (code < SPACE && (code < TAB || code > CR) && code !== CTRL_Z) throw controlByte(lines, code);
    this.#endToken();
    if (code === SPACE) lines.space();
    else if (code === LF) lines.endLine();
    else if (code === TAB) lines.tab();
    else if (code === QUOTE) lines.quote();
    else if (code === CTRL_Z) this.#tallies['ctrl-z'].note(lines.line, lines.column);
    else if (code === CR || code === VT || code === FF) this.#otherLineEnd(code);
    else lines.mark(code === COMMA);
  }

  #otherLineEnd(code: number): void {
    this.#tallies['line-endings'].note(this.#lines.line, this.#lines.column);
    this.#lines.endLine();
    this.#afterCarriageReturn = code === CR;
  }

  /** False if the byte is not part of the character before it, and must be read again. */
  #wideByte(byte: number): boolean {
    const lines = this.#lines;
    const begun = this.#wide !== 0;
    const meaning = meaningOf(this.#wide * 256 + byte);
    if (meaning === undefined) {
      this.#wide ||= byte;
      this.#unknownCharacter();
      return !begun;
    }
    this.#wide = meaning === INCOMPLETE ? this.#wide * 256 + byte : 0;
    if (meaning === INCOMPLETE) return true;
    if (meaning === INVISIBLE && lines.column === 0) {
      this.#tallies['byte-order-mark'].note(lines.line, 1);
      return true;
    }
    this.#tallies['wide-characters'].note(lines.line, ++lines.column);
    if (meaning !== INVISIBLE) this.#character(meaning);
    return true;
  }

  /** Bytes that stand for nothing known start a title, or spoil a token. */
  #unknownCharacter(): void {
    const bytes: number[] = [];
    for (; this.#wide > 0; this.#wide = Math.floor(this.#wide / 256)) bytes.unshift(this.#wide % 256);
    this.#lines.column++;
    if (this.#token.length > 0 || this.#startToken(bytes[0])) for (const byte of bytes) this.#append(byte);
  }

  /** What follows an unknown byte stays as it is, so that the error can quote it. */
  #unknownByte(byte: number, at: number): number {
    if (byte >= 0xc0) this.#lines.column++;
    this.#append(byte);
    return at + 1;
  }

  /** False if the character starts a title instead. */
  #startToken(first: number): boolean {
    const lines = this.#lines;
    if (this.#builder.index === -2 && !startsNumber(first)) {
      this.#tallies[first === BACKTICK ? 'code-fence' : 'title'].note(lines.line, lines.column);
      lines.text();
      this.#inTitle = true;
      return false;
    }
    if (this.#tallies['ctrl-z'].first) throw errorAt('binary', lines, 'the text goes on after a Ctrl-Z end mark');
    lines.startToken();
    this.#token.line = lines.line;
    this.#token.column = lines.column;
    return true;
  }

  #append(byte: number): void {
    const token = this.#token;
    if (this.#lines.column - token.column >= LIMITS.tokenCharacters || token.length === token.bytes.length) {
      throw tokenTooLong(token, this.#builder.nameOf());
    }
    token.bytes[token.length++] = byte;
  }

  #endToken(): void {
    const token = this.#token;
    if (token.length === 0) return;
    const value = token.value();
    if (!Number.isNaN(value)) {
      this.#takeNumber(value);
    } else if (CODE_FENCE.test(token.text())) {
      this.#tallies['code-fence'].note(token.line, token.column);
      this.#lines.text();
    } else {
      throw notAnInteger(token, this.#builder.nameOf());
    }
    token.length = 0;
  }

  #takeNumber(value: number): void {
    const token = this.#token;
    this.#builder.take(value, token);
    this.#lines.number();
    this.#afterLastNumber.line = token.line;
    this.#afterLastNumber.column = token.column + token.length;
    if (!token.plain) {
      const tally = this.#tallies['number-format'];
      tally.note(token.line, token.column, tally.first ? undefined : `${excerpt(token.text())} for ${value}`);
    }
    if (this.#builder.overrun) this.#builder.finish(this.#afterLastNumber);
  }

  /** A title may be in any encoding, but control bytes still mean a binary file. */
  #skipTitle(block: Uint8Array, from: number): number {
    let at = from;
    while (at < block.length && (block[at] >= SPACE || block[at] === TAB || block[at] === ESCAPE)) at++;
    this.#lines.column += at - from;
    this.#inTitle = at === block.length;
    return at;
  }
}
