// Inflates a zip's members on the calling thread, into one buffer. With zlib's own thread, `batch` on the benchmark's
// typical set as a zip takes 19 to 28% longer. Node's streams cannot do otherwise, so their private handle is
// called. Without one, they are used as usual.
import { constants, createInflateRaw, type InflateRaw } from 'node:zlib';
import { inflate } from '#platform';

interface Internals {
  _handle?: {
    writeSync?(
      flush: number,
      input: Uint8Array,
      from: number,
      length: number,
      output: Uint8Array,
      at: 0,
      room: number,
    ): void;
  };
  /** After each call: the bytes of the output that are still free, and the bytes of the input that are still unread. */
  _writeState?: Uint32Array;
}

const OUTPUT_BYTES = 1 << 18;

export const inflateHere: typeof inflate = async function* (source, format, damaged, expectedBytes = OUTPUT_BYTES) {
  const zlib: InflateRaw & Internals = createInflateRaw({ chunkSize: 64 }).on('error', () => {});
  const { _handle: handle, _writeState: left } = zlib;
  const output = Buffer.allocUnsafeSlow(Math.min(OUTPUT_BYTES, expectedBytes + 1024));
  function* outputOf(input: Uint8Array, flush: number): Iterable<Uint8Array> {
    for (let [room, rest] = [0, input.length]; room === 0; ) {
      handle?.writeSync?.(flush, input, input.length - rest, rest, output, 0, output.length);
      if (zlib.errored) throw damaged((zlib.errored as NodeJS.ErrnoException).code === 'Z_BUF_ERROR');
      [room, rest] = left ?? [];
      yield output.subarray(0, output.length - room);
    }
  }
  try {
    if (format !== 'deflate' || !handle?.writeSync || !left)
      return yield* inflate(source, format, damaged, expectedBytes);
    for await (const chunk of source) yield* outputOf(chunk, constants.Z_NO_FLUSH);
    yield* outputOf(new Uint8Array(), constants.Z_FINISH);
  } finally {
    zlib.destroy();
  }
};
