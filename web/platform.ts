// `#platform` for the browser: the twin of lambda/bytes/platform.ts.
import CRC32 from 'crc-32';
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import type * as node from '../lambda/bytes/platform.ts';

export { sha256 } from '@noble/hashes/sha2.js';

export const crc32 = (bytes: Uint8Array, before = 0): number => CRC32.buf(bytes, before) >>> 0;

const OUTPUT_BYTES = 1 << 18;
/** zlib's codes for the two formats. */
const WINDOW_BITS = { gzip: 31, deflate: -15 };

/** By pako, a port of zlib, since the browser's own DecompressionStream refuses a gzip of several members. */
export const inflate: typeof node.inflate = async function* (source, format, damaged, expectedBytes = OUTPUT_BYTES) {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[format]);
  const output = new Uint8Array(Math.min(OUTPUT_BYTES, expectedBytes + 1024));
  let hasEnded = false;
  for await (const input of source) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    for (let isFull = false; stream.avail_in > 0 || (isFull && !hasEnded); isFull = stream.avail_out === 0) {
      // As in Node, another member may follow a gzip's end, and zeros there are padding.
      if (hasEnded && (format !== 'gzip' || input[stream.next_in] === 0)) return;
      if (hasEnded) zlibInflateReset(stream);
      Object.assign(stream, { output, next_out: 0, avail_out: output.length });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) throw damaged(false);
      hasEnded = status === Z_STREAM_END;
      yield output.subarray(0, stream.next_out);
    }
  }
  if (!hasEnded) throw damaged(true);
};
