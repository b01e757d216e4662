// Reads one number: `5`, `+5`, `007`, `5.0` or `5.000e+00`. The twin of input/token.ts.
import { DECIMAL, NO_POINT, THOUSAND } from '../reader-state';

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const SEMICOLON: u32 = 0x3b;
/** `.0` as a 16-bit word. */
const POINT_ZERO: u16 = 0x302e;
const LOWER_E: u32 = 0x65;
const LIMIT: u64 = 10_000;
/** As many as 64 bits hold. */
const MAX_DIGITS = 19;
/** Longer tokens are left to the scanner, which knows the real limit. */
export const MAX_TOKEN_LENGTH: usize = 40;

/** The result of `parseNumber` is the value << 16, these two flags, the token's spelling, and the token's length. */
export const IS_VALID = 0x100;
export const IS_PLAIN = 0x200;
export const LENGTH_BITS = 0xff;

const POWERS = memory.data(8 * (MAX_DIGITS + 1), 8);
store<u64>(POWERS, 1);
for (let power = 1; power <= MAX_DIGITS; power++)
  store<u64>(POWERS + 8 * power, 10 * load<u64>(POWERS + 8 * power - 8));

function digitAt(at: usize): u32 {
  return <u32>load<u8>(at) - ZERO;
}

/** Not valid unless it is a whole number within the limit. The caller must check what follows it. */
export function parseNumber(token: usize): i32 {
  // The usual token, up to four digits and perhaps `.0`, is read from one word, with no branch on its sign or length.
  const word = load<u64>(token) ^ 0x3030303030303030;
  const nonDigits = ((word & 0x7f7f7f7f7f7f7f7f) + 0x7676767676767676) | word;
  let length = <i32>ctz(nonDigits & 0x8080808080808000) >> 3;
  const isNegative = <i32>(<u8>word === (MINUS ^ ZERO));
  const digits = length - isNegative;
  const bytes = <u32>(word >> (8 * isNegative));
  if (<u32>(digits - 1) > 3 || (bytes & 0xff) > 9) return parseAnyNumber(token);
  let flags = (<i32>((bytes & 0xff) !== 0) | <i32>(length === 1)) * IS_PLAIN + NO_POINT;
  if (continuesToken(token + length)) {
    if (load<u16>(token + length) !== POINT_ZERO || continuesToken(token + length + 2)) return parseAnyNumber(token);
    length += 2;
    flags = DECIMAL;
  }
  const pairs = (((bytes << (32 - 8 * digits)) * 0x0a01) >> 8) & 0x00ff00ff;
  const size = <i32>((pairs * 0x00640001) >> 16);
  return (((size ^ -isNegative) + isNegative) << 16) | IS_VALID | flags | length;
}

function continuesToken(at: usize): bool {
  return load<i8>(at) >= <i8>POINT && load<u8>(at) !== SEMICOLON;
}

function parseAnyNumber(token: usize): i32 {
  const first: u32 = load<u8>(token);
  const isNegative = <i32>(first === MINUS);
  const start = token + (isNegative | <i32>(first === PLUS));
  let at = start;
  let size: u64 = 0;
  for (let digit = digitAt(at); digit < 10; digit = digitAt(++at)) size = size * 10 + digit;
  let digits = <i32>(at - start);
  let flags = first !== PLUS && (digitAt(start) !== 0 || at - token === 1) ? IS_PLAIN : 0;

  let scale = 0;
  let spelling = NO_POINT;
  if (load<u8>(at) === POINT) {
    flags = 0;
    const mayBeThousand = digitAt(start) - 1 < 9 && size <= LIMIT / 1000;
    for (let digit = digitAt(++at); digit < 10; digit = digitAt(++at)) {
      if (digits >= MAX_DIGITS && digit === 0) continue;
      size = size * 10 + digit;
      digits++;
      scale--;
    }
    spelling = mayBeThousand && scale === -3 ? THOUSAND : DECIMAL;
  }
  if ((load<u8>(at) | 0x20) === LOWER_E) {
    flags = 0;
    if (spelling === THOUSAND) spelling = DECIMAL;
    const sign: u32 = load<u8>(++at);
    if (sign === MINUS || sign === PLUS) at++;
    const from = at;
    let exponent = 0;
    for (let digit = digitAt(at); digit < 10; digit = digitAt(++at)) exponent = exponent * 10 + digit;
    if (at === from || at - from > 3) digits = 0;
    scale += sign === MINUS ? -exponent : exponent;
  }

  const length = <i32>min(at - token, MAX_TOKEN_LENGTH + 1);
  if (digits === 0 || digits > MAX_DIGITS || <usize>length > MAX_TOKEN_LENGTH) return length;
  if (scale > 0) {
    if (scale > 4 || size > LIMIT) return length;
    size *= load<u64>(POWERS + 8 * scale);
  } else if (scale < 0) {
    if (scale < -MAX_DIGITS) return length;
    const power = load<u64>(POWERS - 8 * scale);
    const whole = size / power;
    if (whole * power !== size) return length;
    size = whole;
  }
  if (size > LIMIT) return length;
  return (((<i32>size ^ -isNegative) + isNegative) << 16) | IS_VALID | flags | spelling | length;
}
