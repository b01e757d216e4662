// All that the core needs of its platform, as Node provides it. The core imports it as `#platform`, which package.json
// maps to this file, or for the browser to web/platform.ts.
import { createHash } from 'node:crypto';
import { createGunzip, createInflateRaw } from 'node:zlib';
import type { InputError } from '../errors.ts';
import type { Chunks } from './chunks.ts';

export { crc32 } from 'node:zlib';

/** zlib returns to this thread once per output chunk, so a chunk is large; it still fits a core's cache. */
const OUTPUT_BYTES = 1 << 18;

/**
 * Inflates on zlib's thread, which works on the next chunk while the caller has this one.
 * An error of the source passes through as it is; one of the data becomes `damaged(cut)`.
 */
export async function* inflate(
  source: Chunks,
  format: 'gzip' | 'deflate',
  damaged: (cut: boolean) => InputError,
  expectedBytes = OUTPUT_BYTES,
): Chunks {
  const options = { chunkSize: Math.min(OUTPUT_BYTES, expectedBytes + 1024), readableHighWaterMark: 2 * OUTPUT_BYTES };
  const inflater = format === 'gzip' ? createGunzip(options) : createInflateRaw(options);

  // zlib's thread may still be reading when the caller has left and the source has freed its chunk, so it gets a copy.
  const copy = Buffer.allocUnsafeSlow(options.chunkSize);
  // A destroyed inflater may never call back.
  let resume = (): void => {};
  inflater.once('close', () => resume());
  const write = (piece: Uint8Array): Promise<void> =>
    new Promise((resolve) => {
      resume = resolve;
      copy.set(piece);
      inflater.write(copy.subarray(0, piece.length), () => resolve());
    });

  let sourceFailure: { error: unknown } | undefined;
  const feeding = (async () => {
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length && !inflater.destroyed; at += copy.length) {
        await write(chunk.subarray(at, at + copy.length));
      }
      if (inflater.destroyed) return;
    }
    inflater.end();
  })().catch((error) => {
    sourceFailure = { error };
    inflater.destroy();
  });

  try {
    for await (const chunk of inflater) {
      yield chunk;
      free(chunk);
    }
  } catch (error) {
    throw sourceFailure ? sourceFailure.error : damaged((error as { code?: string }).code === 'Z_BUF_ERROR');
  } finally {
    inflater.destroy();
    await feeding;
  }
}

/**
 * Frees an output buffer of zlib once its last chunk has been used. V8 would let about 60 MB of them pile up first, and
 * the page faults for that memory take longer than solving does. Node 20 has no `transfer`, and leaves it to V8.
 */
function free({ buffer, byteOffset, length }: Uint8Array): void {
  // A small Buffer may be a slice of Node's shared pool, which must be left alone.
  const isOwnMemory = byteOffset === 0 || buffer.byteLength > Buffer.poolSize;
  if (isOwnMemory && byteOffset + length === buffer.byteLength) (buffer as ArrayBuffer).transfer?.(0);
}

export const sha256 = (bytes: Uint8Array): Uint8Array => createHash('sha256').update(bytes).digest();
