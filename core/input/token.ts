import { DECIMAL, NO_POINT, THOUSAND } from '../solver/reader-state.ts';
import { LIMITS } from './limits.ts';

const [PLUS, MINUS, POINT, ZERO, LOWER_E, BACKTICK, TILDE] = [0x2b, 0x2d, 0x2e, 0x30, 0x65, 0x60, 0x7e];

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

export const startsNumber = (byte: number): boolean =>
  isDigit(byte) || byte === MINUS || byte === PLUS || byte === POINT;

/** The characters between two separators, kept across chunks, and the place where they start. */
export class Token {
  /** One character of UTF-8 takes up to 4 bytes. */
  readonly bytes = new Uint8Array(4 * (LIMITS.tokenCharacters + 1));
  length = 0;
  line = 0;
  column = 0;
  /** Set by `value`: whether the token is written exactly as printf("%d") would write it. */
  plain = false;

  endsInUnknown(): boolean {
    return this.length > 0 && this.bytes[this.length - 1] >= 0x80;
  }

  /** Three or more backticks, or as many tildes. */
  isCodeFence(): boolean {
    const first = this.bytes[0];
    for (let at = 1; at < this.length; at++) if (this.bytes[at] !== first) return false;
    return this.length >= 3 && (first === BACKTICK || first === TILDE);
  }

  text(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }

  /**
   * The whole number that the token spells (`5`, `+5`, `007`, `5.0`, `0.5e1`), or NaN. Wholeness is decided on the
   * digits, never on a rounded value. Sizes past 2^53 are inexact, and far past every limit.
   */
  value(): number {
    const { bytes, length } = this;
    const sign = bytes[0] === MINUS ? -1 : 1;
    const first = bytes[0] === MINUS || bytes[0] === PLUS ? 1 : 0;
    let at = first;
    let size = 0;
    for (; at < length && isDigit(bytes[at]); at++) size = size * 10 + bytes[at] - ZERO;
    const whole = at === length && at > first;
    this.plain = whole && bytes[0] !== PLUS && (bytes[first] !== ZERO || length === 1);
    if (!whole) size = decimalSize(bytes, first, length);
    return size === 0 ? 0 : sign * size;
  }

  /** For a token whose value is `value`. It is a THOUSAND only if, with its point left out, it is within `limit`. */
  spelling(value: number, limit: number): number {
    const { bytes, length } = this;
    let point = this.plain ? length : 0;
    while (point < length && bytes[point] !== POINT) point++;
    if (point === length) return NO_POINT;
    const first = bytes[0] === MINUS || bytes[0] === PLUS ? 1 : 0;
    const endsInZeros = point === length - 4 && [1, 2, 3].every((step) => bytes[point + step] === ZERO);
    return endsInZeros && bytes[first] > ZERO && 1000 * Math.abs(value) <= limit ? THOUSAND : DECIMAL;
  }
}

/** Reads digits, a point and an exponent as `significant * 10^scale`, where `significant` does not end in 0. */
function decimalSize(bytes: Uint8Array, from: number, end: number): number {
  let significant = 0;
  let zeros = 0;
  let digits = 0;
  let pointAfter = -1;
  let at = from;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte === POINT && pointAfter < 0) {
      pointAfter = digits;
      continue;
    }
    if (!isDigit(byte)) break;
    digits++;
    zeros++;
    if (byte === ZERO) continue;
    significant = significant * 10 ** zeros + byte - ZERO;
    zeros = 0;
  }
  const scale = zeros - (pointAfter < 0 ? 0 : digits - pointAfter) + (at < end ? exponent(bytes, at, end) : 0);
  if (digits === 0 || Number.isNaN(scale)) return Number.NaN;
  if (significant === 0) return 0;
  if (scale < 0) return Number.NaN;
  return scale === 0 ? significant : significant * 10 ** scale;
}

function exponent(bytes: Uint8Array, from: number, end: number): number {
  const sign = bytes[from + 1];
  let at = sign === MINUS || sign === PLUS ? from + 2 : from + 1;
  if ((bytes[from] | 0x20) !== LOWER_E || at >= end) return Number.NaN;
  let size = 0;
  for (; at < end; at++) size = isDigit(bytes[at]) ? size * 10 + bytes[at] - ZERO : Number.NaN;
  return sign === MINUS ? -size : size;
}
