// Blanks, and the non-ASCII characters that pasted and Chinese text puts in place of ASCII ones.
import { utf8 } from '../bytes/encodings.ts';
import { withoutFormatCharacters } from '../language/text.ts';
import { INVISIBLE } from '../solver/reader-state.ts';

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const COMMA = 0x2c;
export const SEMICOLON = 0x3b;

/** The bytes so far begin a known character. */
export const INCOMPLETE = 0x101;

/** Each ASCII meaning, with its stand-ins. */
const STAND_INS: [meaning: string, characters: string][] = [
  [' ', '\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000'],
  ['\n', '\u0085\u2028\u2029'],
  ['-', '\u2010\u2011\u2012\u2013\u2212\ufe63－'],
  [',', '，、'],
  [';', '；'],
  ['+', '＋'],
  ['.', '．'],
  // The usual ones, for the kernel. The scanner knows all.
  [String.fromCharCode(INVISIBLE), '\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff'],
];

/**
 * Each character's bytes, and what it stands for. No legacy sequence here starts with a byte that can start UTF-8, so
 * one list serves both and the file's encoding need not be guessed.
 */
export function wideCharacters(): [bytes: number[], meaning: number][] {
  const list: [number[], number][] = [];
  const add = (meaning: string, bytes: Iterable<number>): void => void list.push([[...bytes], meaning.charCodeAt(0)]);
  for (const [meaning, characters] of STAND_INS) {
    for (const character of characters) add(meaning, utf8(character));
  }
  for (const digit of '0123456789') add(digit, utf8(String.fromCharCode(0xff10 + Number(digit))));
  // GBK keeps full-width ASCII in row A3.
  for (const ascii of '0123456789+-.,;') add(ascii, [0xa3, ascii.charCodeAt(0) + 0x80]);
  add(' ', [0xa1, 0xa1]);
  add(',', [0xa1, 0xa2]);
  add('-', [0xa8, 0x43]);
  // GB18030's byte-order mark, no-break space and minus; then the no-break space of Windows-1252.
  add(String.fromCharCode(INVISIBLE), [0x84, 0x31, 0x95, 0x33]);
  add(' ', [0x81, 0x30, 0x84, 0x32]);
  add('-', [0x81, 0x36, 0xd3, 0x31]);
  add(' ', [0xa0]);
  return list;
}

/** Keyed by a character's bytes, or its first few, as one big-endian number. */
function buildTable(): Map<number, number> {
  const table = new Map<number, number>();
  for (const [bytes, meaning] of wideCharacters()) {
    let key = 0;
    for (const byte of bytes) {
      key = key * 256 + byte;
      table.set(key, INCOMPLETE);
    }
    table.set(key, meaning);
  }
  return table;
}

let table: Map<number, number> | undefined;

/** The ASCII code that these bytes stand for, INVISIBLE or INCOMPLETE; undefined if they are something else. */
export function meaningOf(bytes: number): number | undefined {
  table ??= buildTable();
  const known = table.get(bytes);
  if (known !== undefined) return known;
  const meaning = asFormatCharacter(bytesOf(bytes));
  if (meaning !== undefined) table.set(bytes, meaning);
  return meaning;
}

/** INVISIBLE if these bytes are a format character in UTF-8, and INCOMPLETE if they may be the start of one. */
function asFormatCharacter(bytes: number[]): number | undefined {
  const length = Math.clz32(~bytes[0] << 24);
  if (length < 2 || length > 4 || bytes.slice(1).some((byte) => byte >> 6 !== 2)) return undefined;
  if (bytes.length < length) return INCOMPLETE;
  return withoutFormatCharacters(new TextDecoder().decode(Uint8Array.from(bytes))) ? undefined : INVISIBLE;
}

/** The bytes of a key. */
export const bytesOf = (key: number): number[] => (key > 0 ? [...bytesOf(Math.floor(key / 256)), key % 256] : []);
