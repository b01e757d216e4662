// Inflates with zlib, built as WebAssembly by zlib-streams. It has Deflate64, which Node's zlib lacks. The page uses it for
// all formats: the browser's own DecompressionStream takes twice as long, and refuses a gzip of several members. So do this
// package's streams, which is why its functions are called directly.
import WASM_BASE64 from '#zlib-wasm';
import type { InputError } from '../errors.ts';
import { fromBase64 } from '../solver/base64.ts';
import type { Chunks } from './chunks.ts';

/** zlib's status in the top byte, and the count of bytes written below it. */
type Process = (stream: number, input: number, inputBytes: number, output: number, room: number, flush: 0) => number;

/** The functions for Deflate64 have a 9 in their names. */
type Family = 'inflate' | 'inflate9';
type Zlib = Record<`${Family}_process`, Process> &
  Record<`${Family}_new`, () => number> &
  Record<`${Family}_${'init_raw' | 'last_consumed' | 'end'}` | 'inflate_init_gzip', (stream: number) => number> & {
    memory: WebAssembly.Memory;
    malloc(bytes: number): number;
    free(address: number): void;
  };

const BUFFER_BYTES = 1 << 18;
const [OK, STREAM_END, NO_PROGRESS] = [0, 1, -5];

let loaded: Promise<Zlib> | undefined;

async function load(): Promise<Zlib> {
  const bytes = fromBase64(WASM_BASE64);
  return (await WebAssembly.instantiate(bytes, { env: { emscripten_notify_memory_growth() {} } })).instance
    .exports as unknown as Zlib;
}

export async function* inflate(
  source: Chunks,
  format: 'gzip' | 'deflate' | 'deflate64',
  damaged: (cut: boolean) => InputError,
): Chunks {
  const family = format === 'deflate64' ? 'inflate9' : 'inflate';
  loaded ??= load();
  const zlib = await loaded;
  const view = (address: number, length: number): Uint8Array => new Uint8Array(zlib.memory.buffer, address, length);
  const open = (): number => {
    const stream = zlib[`${family}_new`]();
    const init = format === 'gzip' ? zlib.inflate_init_gzip : zlib[`${family}_init_raw`];
    if (init(stream) !== OK) throw new RangeError('Out of memory');
    return stream;
  };
  const [input, output] = [zlib.malloc(BUFFER_BYTES), zlib.malloc(BUFFER_BYTES)];
  let stream = open();
  let hasEnded = false;
  try {
    for await (const chunk of source) {
      for (let from = 0; from < chunk.length; from += BUFFER_BYTES) {
        const piece = chunk.subarray(from, from + BUFFER_BYTES);
        view(input, piece.length).set(piece);
        for (let at = 0, isFull = false; at < piece.length || (isFull && !hasEnded); ) {
          // As in Node, another member may follow a gzip's end, and zeros there are padding.
          if (hasEnded && (format !== 'gzip' || piece[at] === 0)) return;
          if (hasEnded) {
            zlib[`${family}_end`](stream);
            stream = open();
          }
          const outcome = zlib[`${family}_process`](stream, input + at, piece.length - at, output, BUFFER_BYTES, 0);
          const [status, written] = [outcome >> 24, outcome & 0xffffff];
          if (status !== OK && status !== STREAM_END && status !== NO_PROGRESS) throw damaged(false);
          at += zlib[`${family}_last_consumed`](stream);
          [hasEnded, isFull] = [status === STREAM_END, written === BUFFER_BYTES];
          yield view(output, written);
        }
      }
    }
    if (!hasEnded) throw damaged(true);
  } finally {
    zlib[`${family}_end`](stream);
    for (const buffer of [input, output]) zlib.free(buffer);
  }
}
