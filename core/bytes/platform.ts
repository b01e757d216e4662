// All that the core needs of its platform, as Node provides it. The core imports it as `#platform`, which package.json
// maps to this file, or for the browser to web/platform.ts.
import { on } from 'node:events';
import type { Transform } from 'node:stream';
import { createDeflateRaw, createGunzip, createInflateRaw } from 'node:zlib';
import type { InputError } from '../errors.ts';
import { type Chunks, DEFLATE_LEVEL } from './chunks.ts';

export { crc32 } from 'node:zlib';

/** zlib returns to this thread once per output chunk, so a chunk is large; it still fits a core's cache. */
const OUTPUT_BYTES = 1 << 18;
/** Smaller, since it is taken anew for each of a folder's files. */
const DEFLATE_BYTES = 1 << 16;

/** An error of the source passes through as it is; one of the data becomes `damaged(cut)`. */
export function inflate(
  source: Chunks,
  format: 'gzip' | 'deflate',
  damaged: (cut: boolean) => InputError,
  expectedBytes = OUTPUT_BYTES,
): Chunks {
  const options = { chunkSize: Math.min(OUTPUT_BYTES, expectedBytes + 1024), readableHighWaterMark: 2 * OUTPUT_BYTES };
  const create = (): Transform => (format === 'gzip' ? createGunzip(options) : createInflateRaw(options));
  return through(source, create, options.chunkSize, (error) => damaged(error.code === 'Z_BUF_ERROR'));
}

/** The Node of conda-forge, Homebrew or a Linux distribution uses the system's zlib, which gives other bytes. */
export async function* deflate(source: Chunks): Chunks {
  if (process.config.variables.node_shared_zlib) return yield* (await import('./pako.ts')).deflate(source);
  const create = (): Transform => createDeflateRaw({ level: DEFLATE_LEVEL, chunkSize: DEFLATE_BYTES });
  yield* through(source, create, DEFLATE_BYTES, (error) => error);
}

/** Works on zlib's thread, which is at the next chunk while the caller has this one. */
async function* through(
  source: Chunks,
  create: () => Transform,
  pieceBytes: number,
  errorFor: (error: NodeJS.ErrnoException) => Error,
): Chunks {
  const zlib = create();
  // zlib's thread may still be reading when the caller has left and the source has freed its chunk, so it gets a copy.
  const copy = Buffer.allocUnsafeSlow(pieceBytes);
  // A destroyed stream may never call back.
  let resume = (): void => {};
  zlib.once('close', () => resume());
  const write = (piece: Uint8Array): Promise<void> =>
    new Promise((resolve) => {
      resume = resolve;
      copy.set(piece);
      zlib.write(copy.subarray(0, piece.length), () => resolve());
    });

  let sourceFailure: { error: unknown } | undefined;
  const feeding = (async () => {
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length && !zlib.destroyed; at += copy.length) {
        await write(chunk.subarray(at, at + copy.length));
      }
      if (zlib.destroyed) return;
    }
    zlib.end();
  })().catch((error) => {
    sourceFailure = { error };
    zlib.destroy();
  });

  try {
    // The stream's own iterator would join the chunks that wait into a new one, and leave them to the garbage collector.
    for await (const [chunk] of on(zlib, 'data', { close: ['close'], highWaterMark: 2 })) {
      yield chunk;
      free(chunk);
    }
    if (sourceFailure) throw sourceFailure.error;
  } catch (error) {
    throw sourceFailure ? sourceFailure.error : errorFor(error as NodeJS.ErrnoException);
  } finally {
    zlib.destroy();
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
  if (isOwnMemory && byteOffset + length === buffer.byteLength) (buffer as { transfer?(size: 0): void }).transfer?.(0);
}

/** `node:crypto` is slow to load, and most calls that inflate never hash. */
export const sha256 = async (bytes: Uint8Array): Promise<Uint8Array> =>
  (await import('node:crypto')).createHash('sha256').update(bytes).digest();
