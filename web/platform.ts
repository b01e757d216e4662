// `#platform` for the browser: the twin of core/bytes/platform.ts.
import CRC32 from 'crc-32';

export { sha256 } from '@noble/hashes/sha2.js';
export { deflate } from '../core/bytes/pako.ts';
export { inflate } from '../core/bytes/zlib-wasm.ts';

export const crc32 = (bytes: Uint8Array, before = 0): number => CRC32.buf(bytes, before) >>> 0;
