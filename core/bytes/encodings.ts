// Detects and converts the Unicode encodings.
import { attempt } from '../errors.ts';
import { type Chunks, hasSignature, viewOf } from './chunks.ts';

/** Undefined if `decoder`, which must be `fatal`, refuses the bytes. */
export const decodeWith = (decoder: TextDecoder, bytes: Uint8Array): string | undefined =>
  attempt(() => decoder.decode(bytes));

/** Whether the first three 32-bit words, in either byte order, are characters of text. */
export function isUtf32(head: Uint8Array): boolean {
  const view = viewOf(head);
  const isText = (unit: number): boolean => unit === 0x0a || unit === 0x0d || (unit >= 0x20 && unit <= 0xffff);
  return (
    head.length >= 12 && [true, false].some((little) => [0, 4, 8].every((at) => isText(view.getUint32(at, little))))
  );
}

export const hasByteOrderMark = (head: Uint8Array): boolean =>
  ['\xff\xfe', '\xfe\xff', '\xef\xbb\xbf'].some((mark) => hasSignature(head, mark));

/** Whether two numbers in ASCII come first, and then UTF-16. Read as UTF-16, those numbers would become a title. */
export function turnsToUtf16(head: Uint8Array): boolean {
  // After a mark of UTF-16, bytes that look like ASCII digits are halves of other characters.
  if (head[0] >= 0xfe) return false;
  const zero = head.indexOf(0);
  if (zero < 0 || head[zero + 1] === 0 || head[zero + 2] !== 0 || head[zero + 4] !== 0) return false;
  return /\d[ \t,]+\d/.test(String.fromCharCode(...head.subarray(0, zero)));
}

/** The byte order, if the text is UTF-16. Without a mark, it is the order in which more of it reads as an input's characters. */
export function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (hasSignature(head, '\xff\xfe')) return 'utf-16le';
  if (hasSignature(head, '\xfe\xff')) return 'utf-16be';
  if (!head.includes(0) || turnsToUtf16(head)) return undefined;
  const view = viewOf(head);
  const [little, big] = [true, false].map((littleEndian) => {
    let plausible = 0;
    for (let at = 0; at + 1 < head.length; at += 2) {
      const unit = view.getUint16(at, littleEndian);
      if (unit === 0) return 0;
      if ((unit >= 0x09 && unit < 0x7f) || (unit >= 0xff0b && unit <= 0xff19)) plausible++;
    }
    return plausible;
  });
  // More than half must, or `37`, a zero byte and a newline would pass for two characters.
  if (Math.max(little, big) < Math.min(16, head.length / 4 + 0.5)) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** Text is converted in pieces of this size, so that one huge chunk is never held twice. */
export const TEXT_PIECE_BYTES = 1 << 16;

/** UTF-16 as UTF-8, or undefined if the head is not UTF-16. */
export function fromUtf16(head: Uint8Array, chunks: Chunks): Chunks | undefined {
  const order = utf16Order(head);
  return order && transcode(chunks, new TextDecoder(order));
}

async function* transcode(chunks: Chunks, decoder: InstanceType<typeof TextDecoder>): Chunks {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += TEXT_PIECE_BYTES) {
      yield utf8(decoder.decode(chunk.subarray(at, at + TEXT_PIECE_BYTES), { stream: true }));
    }
  }
  yield utf8(decoder.decode());
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A file's first bytes as text, without a byte-order mark. */
export const headText = (head: Uint8Array): string => new TextDecoder(utf16Order(head)).decode(head);
