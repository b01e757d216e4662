// Reads an answer file, and tells what in it a judge would not match with a right program's output.

import { hasSignature } from '../bytes/chunks.ts';
import { headText, utf16Order } from '../bytes/encodings.ts';
import { HEAD_BYTES } from '../bytes/formats.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, inNormalForm, withoutFormatCharacters } from '../language/text.ts';

/** An answer file is one whole number, however it was saved. A head shorter than HEAD_BYTES is the whole file. */
export function numberIn(head: Uint8Array): { value: number; flaw?: Message; digits?: string } | undefined {
  if (head.length === HEAD_BYTES) return undefined;
  const text = headText(head);
  const plain = inNormalForm(withoutFormatCharacters(text)).replace('\u2212', '-').replace('\x1a', '').trim();
  const digits = /^([-+]?\d{1,40})(\.0*)?$/.exec(plain);
  if (!digits) return undefined;
  const value = Number(digits[1]) + 0; // adding 0 turns -0 into 0
  return Number.isSafeInteger(value) ? { value, flaw: flawOf(head, text, value) } : { value, digits: digits[1] };
}

/** A judge compares text, and ignores only blanks and newlines at the end. */
function flawOf(head: Uint8Array, text: string, value: number): Message | undefined {
  if (utf16Order(head)) return english`UTF-16 text`;
  if (hasSignature(head, '\xef\xbb\xbf')) return english`a byte-order mark`;
  const compared = text.replace(/[ \t\r\n]+$/, '');
  if (compared === String(value)) return undefined;
  if (/[^\0-\x7f]/.test(text)) return english`a full-width or other non-ASCII character`;
  if (text.includes('\x1a')) return english`a Ctrl-Z end mark`;
  return /^\s/.test(text) ? english`a blank before the number` : english`${excerpt(compared)} in place of ${value}`;
}
