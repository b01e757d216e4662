// Reads the forms that are tolerated but not plain, a byte at a time: padding, quotes, decimals, a number a line,
// full-width text. It is the twin of input/lines.ts, but can only count. It stops after the last number before anything
// that needs more: an error, the first warning of a kind, a new mix of spellings on a line, or a line end that the layout
// check must hear of.
import {
  COLUMN,
  FLAGS,
  HAS_COMMA,
  INVISIBLE,
  LINE,
  MAY_END_LINES,
  NUMBERS,
  OTHER_SEPARATOR,
  OUTSIDE,
  QUOTED,
  SPAN_BYTES,
  SPELLINGS,
  SPELLINGS_SEEN,
  SPELLINGS_SHIFT,
  TIGHT_COMMA_COLUMN,
  TIGHT_COMMA_INDEX,
  TRIE_NODES,
  WARNINGS,
} from '../reader-state';
import { IS_PLAIN, IS_VALID, LENGTH_BITS, MAX_TOKEN_LENGTH, parseNumber } from './number';
import { get, set } from './state';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;

const IS_SEPARATOR = memory.data(256);
for (let code = 0; code <= SEMICOLON; code++) {
  const isBlank = code === TAB || code === LF || code === CR || code === SPACE;
  store<bool>(IS_SEPARATOR + code, isBlank || code === QUOTE || code === COMMA || code === SEMICOLON);
}

// The warnings of one gap and its number are counted in a byte each, in the order of the WARNINGS fields.
const EXTRA_SPACE: u64 = 1;
const A_TAB: u64 = 1 << 8;
const SEPARATOR: u64 = 1 << 16;
const A_QUOTE: u64 = 1 << 24;
const LINE_ENDING: u64 = 1 << 32;
const BLANK_LINE: u64 = 1 << 40;
const NUMBER_FORMAT: u64 = 1 << 48;
const WIDE: u64 = 1 << 56;
/** A bit beside those of FLAGS: the gap is one for the scanner. */
const STOP = 0x100;
/** With a token's characters, this still fits a byte. */
const MAX_GAP: usize = 200;

/** The caller fills it. A byte of a node is 0 for an unknown character, its ASCII meaning, or 0x80 + the next node. */
export const WIDE_TRIE = memory.data(256 * TRIE_NODES);
/** A token that has non-ASCII characters, as ASCII. */
const NARROWED = memory.data(64);

/** The character at `at` as ASCII, or 0 if it is unknown; and above that byte, how many more bytes than one it takes. */
function characterAt(at: usize): i32 {
  let code: i32 = load<u8>(at);
  if (code < 0x80) return code;
  let extra = 0;
  code = load<u8>(WIDE_TRIE + code);
  while (code >= 0x80) code = load<u8>(WIDE_TRIE + ((code - 0x80) << 8) + load<u8>(at + ++extra));
  return code | (extra << 8);
}

/** The first character from `at` on that can be seen, as ASCII. */
function visibleAt(at: usize): i32 {
  let character = characterAt(at);
  for (; character > 0xff && (character & 0xff) === INVISIBLE; character = characterAt(at)) at += 1 + (character >> 8);
  return character & 0xff;
}

function isSeparator(code: i32): bool {
  return load<u8>(code, IS_SEPARATOR) !== 0;
}

/** Copies a token into NARROWED. Returns its characters, and in the two bytes above, its extra bytes and wide characters. */
function narrow(token: usize): i32 {
  let counts = 0;
  for (let at = token; <usize>(counts & 0xff) < MAX_TOKEN_LENGTH; at++) {
    const character = characterAt(at);
    if ((character & 0xff) === 0 || isSeparator(character & 0xff)) break;
    store<u8>(NARROWED + (counts & 0xff), character);
    counts += 1 + (character & 0xff00) + ((<i32>(load<u8>(at) >= 0x80)) << 16);
    at += character >> 8;
  }
  store<u8>(NARROWED + (counts & 0xff), 0);
  return counts;
}

/**
 * Reads from the number that starts at `text`, until one ends at or past `until`, or `most` have been read.
 * A value past `bound` is counted if `mayPassBound`. Returns how many values it wrote at `out`.
 */
export function readMixed(text: usize, until: usize, out: usize, most: i32, bound: i32, mayPassBound: bool): i32 {
  let forbidden: u64 = 0;
  for (let kind = 0; kind < 8; kind++) if (!get(WARNINGS + kind)) forbidden |= (<u64>0xff) << (8 * kind);
  let totals = i16x8.splat(0);
  let warnings: u64 = 0;
  let line = get(LINE);
  let numbers = get(NUMBERS);
  let flags = get(FLAGS);
  let tightColumn = get(TIGHT_COMMA_COLUMN);
  let tightIndex = get(TIGHT_COMMA_INDEX);
  /** `at - origin` is the number of characters before `at` in its line. */
  let origin = text + 1 - get(COLUMN);
  let at = text;
  let count = 0;
  let outside = 0;

  while (true) {
    let parsed = parseNumber(at);
    let next: i32 = load<u8>(at + (parsed & LENGTH_BITS));
    const mayBeWide = next >= 0x80;
    if (mayBeWide) next = visibleAt(at + (parsed & LENGTH_BITS));
    if (mayBeWide && !isSeparator(next)) {
      const counts = narrow(at);
      parsed = parseNumber(NARROWED);
      if ((parsed & LENGTH_BITS) !== (counts & 0xff)) break;
      at += (counts >> 8) & 0xff;
      origin += (counts >> 8) & 0xff;
      warnings += WIDE * (counts >> 16);
      next = visibleAt(at + (parsed & LENGTH_BITS));
    }
    at += parsed & LENGTH_BITS;
    if (!(parsed & IS_PLAIN)) warnings += NUMBER_FORMAT;
    const value = parsed >> 16;
    const isOutside = <u32>(value + bound) > <u32>(2 * bound);
    if (!(parsed & IS_VALID) || !isSeparator(next) || warnings & forbidden) break;
    if ((flags & QUOTED && next === COMMA) || (!mayPassBound && isOutside)) break;
    if (parsed & ~flags & SPELLINGS) {
      flags |= parsed & SPELLINGS;
      if (!((get(SPELLINGS_SEEN) >> (flags >> SPELLINGS_SHIFT)) & 1)) break;
    }

    // The number, and the gap before it, are now taken.
    store<i16>(out + 2 * count++, value);
    outside += <i32>isOutside;
    totals = i16x8.add(totals, i16x8.extend_low_i8x16_u(i64x2.splat(warnings)));
    set(SPAN_BYTES, <i32>(at - text));
    set(LINE, line);
    set(COLUMN, <i32>(at - origin));
    set(NUMBERS, ++numbers);
    set(FLAGS, flags);
    set(TIGHT_COMMA_COLUMN, tightColumn);
    set(TIGHT_COMMA_INDEX, tightIndex);
    if (count === most || at >= until) break;

    warnings = 0;
    const gap = at;
    let hasBlank = false;
    let hasMark = false;
    let endsInComma = false;
    let hasOpenSpace = false;
    for (; ; at++) {
      let code: i32 = load<u8>(at);
      if (code >= 0x80) {
        const character = characterAt(at);
        code = character & 0xff;
        // At the start of a line, an invisible character counts as a byte-order mark.
        if (code === INVISIBLE ? at === origin : !isSeparator(code)) break;
        at += character >> 8;
        origin += character >> 8;
        warnings += WIDE;
        if (code === INVISIBLE) continue;
      } else if (!isSeparator(code)) break;

      if (code === SPACE) {
        if (numbers > 0 && !hasBlank && !hasMark) hasOpenSpace = true;
        else warnings += EXTRA_SPACE;
        hasBlank = true;
        if (forbidden & EXTRA_SPACE) continue;
        // The file has padding. That varies in length, so up to eight more spaces are taken without a branch.
        const more = <usize>ctz(load<u64>(at, 1) ^ 0x2020202020202020) >> 3;
        warnings += EXTRA_SPACE * more;
        at += more;
      } else if (code === COMMA || code === SEMICOLON) {
        endsInComma = code === COMMA;
        // Inside quotes a comma is part of a token, and so an error.
        if (endsInComma) flags |= flags & QUOTED ? STOP : HAS_COMMA;
        warnings += SEPARATOR;
        hasMark = true;
      } else if (code === QUOTE) {
        warnings += A_QUOTE;
        flags ^= QUOTED;
      } else if (code === TAB) {
        warnings += A_TAB;
        hasBlank = true;
      } else {
        if (code === CR) warnings += LINE_ENDING;
        if (code === CR && load<u8>(at + 1) === LF) at++;
        if (hasOpenSpace) warnings += EXTRA_SPACE;
        if (numbers === 0) warnings += BLANK_LINE;
        flags = flags & MAY_END_LINES ? flags & (MAY_END_LINES | STOP) : STOP;
        line++;
        origin = at + 1;
        numbers = 0;
        tightColumn = 0;
        hasOpenSpace = false;
      }
    }
    if (flags & STOP || at - gap > MAX_GAP) break;
    if (numbers === 0) continue;
    if (!hasBlank && !hasMark) break;
    if (!endsInComma) {
      flags |= OTHER_SEPARATOR;
    } else if (!hasBlank && !tightColumn) {
      tightColumn = <i32>(at - origin);
      tightIndex = count - 1;
    }
    if (flags & OTHER_SEPARATOR && tightColumn) break;
  }

  set(OUTSIDE, outside);
  store<v128>(NARROWED, totals);
  for (let kind = 0; kind < 8; kind++) set(WARNINGS + kind, load<u16>(NARROWED + 2 * kind));
  return count;
}
