import { errorAt, InputError, type Place } from '../errors.ts';
import { english } from '../language/language.ts';
import { excerpt } from '../language/text.ts';
import { BLOCK_BYTES, type Problem, type Solver } from '../solver/problem.ts';
import { INVISIBLE } from '../solver/reader-state.ts';
import type { ProblemBuilder } from './builder.ts';
import { bytesOf, COMMA, CR, INCOMPLETE, LF, meaningOf, SEMICOLON, SPACE, TAB } from './characters.ts';
import { FastPath } from './fast-path.ts';
import { LIMITS } from './limits.ts';
import { Lines } from './lines.ts';
import { Titles } from './titles.ts';
import { startsNumber, Token } from './token.ts';
import { badToken, controlByte, tokenTooLong } from './token-errors.ts';
import type { WarningCounters } from './warnings.ts';

const [VT, FF, CTRL_Z, ESCAPE] = [0x0b, 0x0c, 0x1a, 0x1b];
const [QUOTE, PLUS, MINUS, NINE, BACKTICK] = [0x22, 0x2b, 0x2d, 0x39, 0x60];

/**
 * Reads the text a character at a time, and alone decides what is valid. A chunk may end at any byte.
 * Wherever a number starts, it offers the text to the kernels, which read only what needs no more than counting.
 * So places, warnings and errors are the same with them or without.
 */
export class Scanner {
  readonly #warnings: WarningCounters;
  readonly #builder: ProblemBuilder;
  readonly #solver: Solver;
  readonly #fastPath: FastPath | undefined;
  readonly #lines: Lines;
  readonly #token = new Token();
  readonly #titles = new Titles();
  readonly #afterLastNumber: Place = { line: 1, column: 1 };
  /** The bytes so far of a non-ASCII character, as one number. */
  #wide = 0;
  #inTitle = false;
  #afterCarriageReturn = false;
  #hasEnded = false;
  /** Offsets from the start of this block: the byte being read, the start of `#wide`, and the end of the last number. */
  #at = 0;
  #wideStart = -1;
  #numberEnd = 0;

  constructor(warnings: WarningCounters, builder: ProblemBuilder, solver: Solver) {
    this.#warnings = warnings;
    this.#builder = builder;
    this.#solver = solver;
    this.#lines = new Lines(warnings, builder);
    this.#fastPath = solver.textKernels && new FastPath(solver.textKernels, warnings, builder, this.#lines);
  }

  get place(): Place {
    return { line: this.#lines.line, column: this.#lines.column + 1 };
  }

  write(chunk: Uint8Array): void {
    for (let from = 0; from < chunk.length; from += BLOCK_BYTES) {
      // A plain view, since subarray would keep a Buffer a Buffer and make the loops below polymorphic.
      const block = new Uint8Array(chunk.buffer, chunk.byteOffset + from, Math.min(BLOCK_BYTES, chunk.length - from));
      this.#fastPath?.load(block);
      for (this.#at = 0; this.#at < block.length; ) this.#at = this.#step(block, this.#at);
      if (this.#token.length === 0) this.#checkDistance();
      this.#numberEnd -= block.length;
      this.#wideStart = -1;
      this.#at = 0;
      this.#builder.handRowsTo(this.#solver);
    }
  }

  end(): Problem {
    if (this.#wide) this.#unknownCharacter();
    this.#endToken();
    this.#lines.onTextEnd();
    this.#hasEnded = true;
    if (this.#builder.hasNumbers) {
      const problem = this.#builder.finish(this.#afterLastNumber);
      const ambiguity = this.#titles.ambiguity(this.#builder.summary(true));
      if (ambiguity) throw ambiguity;
      return problem;
    }
    const reason = this.#warnings.title.first
      ? english`the input has no line that starts with a number; it should begin with \`n m\``
      : english`the input is empty; it should begin with \`n m\``;
    throw new InputError('empty', reason, { line: 1, column: 1 });
  }

  /** An error of this text, with what its titles may have to do with it. */
  explain(error: InputError): InputError {
    return this.#titles.explain(error, this.#builder.summary(this.#hasEnded));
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
    if (byte >= 0x80 || this.#wide) return this.#wideStep(byte, at);
    const afterBlanks = byte <= SPACE && this.#token.length === 0 ? lines.skipBlanks(block, at) : at;
    if (afterBlanks > at) return afterBlanks;
    lines.column++;
    if ((byte >= MINUS && byte <= NINE) || byte === PLUS) return this.#digits(block, at);
    this.#character(byte);
    return at + 1;
  }

  #digits(block: Uint8Array, at: number): number {
    const token = this.#token;
    if (token.length === 0) {
      if (!this.#startToken(block[at])) return at + 1;
      const taken = this.#readFast(at);
      if (taken) return at + taken;
    }
    this.#append(block[at++]);
    for (; at < block.length && block[at] >= MINUS && block[at] <= NINE; at++) {
      this.#lines.column++;
      this.#append(block[at]);
    }
    return at;
  }

  /** Returns the bytes that the kernels took, from the token that starts at `at` to the end of a number. */
  #readFast(at: number): number {
    const taken = this.#fastPath?.read(at) ?? 0;
    if (taken) {
      this.#numberEnd = at + taken;
      this.#afterLastNumber.line = this.#lines.line;
      this.#afterLastNumber.column = this.#lines.column + 1;
    }
    return taken;
  }

  /** A small gzip can unpack to gigabytes of filler, which would take minutes to read. */
  #checkDistance(): void {
    if (this.#at - this.#numberEnd <= LIMITS.bytesBetweenNumbers) return;
    const reason = english`no number follows in the next ${LIMITS.bytesBetweenNumbers >> 20} MiB, which is the size limit for a gap; remove the padding`;
    throw errorAt('too-large', this.#afterLastNumber, reason);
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
    if (code === SPACE) lines.onSpace();
    else if (code === LF) lines.onLineEnd();
    else if (code === TAB) lines.onTab();
    else if (code === QUOTE) lines.onQuote();
    else if (code === CTRL_Z) this.#warnings['ctrl-z'].note(lines.line, lines.column);
    else if (code === CR || code === VT || code === FF) this.#otherLineEnd(code);
    else lines.onMark(code === COMMA);
  }

  #otherLineEnd(code: number): void {
    this.#warnings['line-endings'].note(this.#lines.line, this.#lines.column);
    this.#lines.onLineEnd();
    this.#afterCarriageReturn = code === CR;
  }

  #wideStep(byte: number, at: number): number {
    const isBetweenTokens = this.#token.length === 0;
    if (!this.#wide) this.#wideStart = at;
    if (!this.#wideByte(byte)) return at;
    // A token that starts with a full-width character is known only now that the character has been counted.
    const taken =
      isBetweenTokens && this.#token.length === 1 && this.#wideStart >= 0 ? this.#readFast(this.#wideStart) : 0;
    if (!taken) return at + 1;
    this.#token.length = 0;
    this.#warnings['wide-characters'].count--;
    return this.#wideStart + taken;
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
      this.#warnings['byte-order-mark'].note(lines.line, 1);
      return true;
    }
    this.#warnings['wide-characters'].note(lines.line, ++lines.column);
    if (meaning !== INVISIBLE) this.#character(meaning);
    return true;
  }

  /** Bytes that stand for nothing known start a title, or make a token invalid. */
  #unknownCharacter(): void {
    const bytes = bytesOf(this.#wide);
    this.#wide = 0;
    this.#lines.column++;
    if (this.#token.length > 0 || this.#startToken(bytes[0], bytes)) for (const byte of bytes) this.#append(byte);
  }

  /** What follows an unknown byte stays as it is, so that the error can quote it. */
  #unknownByte(byte: number, at: number): number {
    if (byte >= 0xc0) this.#lines.column++;
    this.#append(byte);
    return at + 1;
  }

  /** False if the character starts a title instead. `bytes` are those of a character that has several. */
  #startToken(first: number, bytes?: number[]): boolean {
    const lines = this.#lines;
    this.#checkDistance();
    if (!this.#builder.hasNumbers && !startsNumber(first)) {
      this.#warnings[first === BACKTICK ? 'code-fence' : 'title'].note(lines.line, lines.column);
      lines.onText();
      this.#titles.add(lines, bytes ?? [first]);
      this.#inTitle = true;
      return false;
    }
    if (!this.#builder.hasNumbers) this.#titles.refuseMistypedHeader();
    if (this.#warnings['ctrl-z'].first)
      throw errorAt('binary', lines, english`the text goes on after a Ctrl-Z end mark`);
    lines.onTokenStart();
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
    } else if (token.isCodeFence()) {
      this.#warnings['code-fence'].note(token.line, token.column);
      this.#lines.onText();
    } else {
      throw badToken(token, this.#builder.nameOf());
    }
    token.length = 0;
  }

  #takeNumber(value: number): void {
    const token = this.#token;
    this.#lines.onNumbers(1, this.#builder.take(value, token), token.column + token.length - 1);
    this.#numberEnd = this.#at;
    this.#afterLastNumber.line = token.line;
    this.#afterLastNumber.column = token.column + token.length;
    if (!token.plain) {
      const counter = this.#warnings['number-format'];
      counter.note(
        token.line,
        token.column,
        counter.first ? undefined : english`${excerpt(token.text())} for ${value}`,
      );
    }
    if (this.#builder.overrun) throw this.#builder.errorAtEnd(this.#afterLastNumber);
  }

  /** A title may be in any encoding, but control bytes still mean a binary file. */
  #skipTitle(block: Uint8Array, from: number): number {
    let at = from;
    while (at < block.length && (block[at] >= SPACE || block[at] === TAB || block[at] === ESCAPE)) at++;
    this.#lines.column += at - from;
    this.#titles.add(this.#lines, block.subarray(from, at));
    this.#inTitle = at === block.length;
    return at;
  }
}
