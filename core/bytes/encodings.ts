// Turns bytes into text. Only a byte-order mark makes a file UTF-16.
import { attempt } from '../errors.ts';
import { type Chunks, hasSignature, viewOf } from './chunks.ts';

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Undefined if the bytes are not UTF-8. */
export const asUtf8 = (bytes: Uint8Array): string | undefined => attempt(() => STRICT_UTF8.decode(bytes));

/** Chinese Windows writes GBK, and nothing says so. Bytes that are neither become U+FFFD. */
export const utf8OrGbk = (bytes: Uint8Array): string => asUtf8(bytes) ?? new TextDecoder('gb18030').decode(bytes);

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

/** The byte order, if the text has a mark of UTF-16. */
export function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (hasSignature(head, '\xff\xfe')) return 'utf-16le';
  return hasSignature(head, '\xfe\xff') ? 'utf-16be' : undefined;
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
