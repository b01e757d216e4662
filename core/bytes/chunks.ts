/** A producer may overwrite or detach a chunk's memory once the next one is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

export async function* chunksOf(...chunks: Uint8Array[]): Chunks {
  yield* chunks;
}

/** Throws when it is read. */
export const failing = (error: Error): Chunks => ({
  [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }),
});

export interface Peeked {
  /** Exactly the first `length` bytes, or all that there are, however they were chunked. */
  head: Uint8Array;
  /** Everything, from the first byte. Returning from its iterator releases the source, even before a first chunk. */
  chunks: Chunks;
}

export async function peek(source: Chunks, length: number): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const buffer = new Uint8Array(length);
  let filled = 0;
  let rest: Uint8Array = buffer.subarray(length);
  while (filled < length) {
    const { done, value } = await iterator.next();
    if (done) break;
    const part = value.subarray(0, length - filled);
    buffer.set(part, filled);
    filled += part.length;
    rest = value.subarray(part.length);
  }
  const head = buffer.subarray(0, filled);
  // If the source has ended, it has taken its last chunk back, and even an empty view of that cannot be used.
  const waiting = filled < length ? [head] : [head, rest];
  const replay: AsyncIterableIterator<Uint8Array> = {
    next() {
      const value = waiting.shift();
      return value ? Promise.resolve({ value }) : iterator.next();
    },
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
    [Symbol.asyncIterator]: () => replay,
  };
  return { head, chunks: replay };
}

/** Releases a source that will not be read to its end. */
export async function release(chunks: Chunks): Promise<void> {
  await chunks[Symbol.asyncIterator]().return?.();
}

/** A view that its reader may leave early without releasing the source. */
export function borrowed(iterator: AsyncIterator<Uint8Array>): Chunks {
  return { [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) };
}

export function concat(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** All the bytes, or undefined if there are more than `limit`. */
export function collect(chunks: Chunks): Promise<Uint8Array>;
export function collect(chunks: Chunks, limit: number): Promise<Uint8Array | undefined>;
export async function collect(chunks: Chunks, limit = Number.POSITIVE_INFINITY): Promise<Uint8Array | undefined> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > limit) return undefined;
    parts.push(new Uint8Array(chunk));
  }
  return concat(parts);
}

/** Passes the chunks on, and shows each to `observe` first. */
export async function* observed(chunks: Chunks, observe: (chunk: Uint8Array) => void): Chunks {
  for await (const chunk of chunks) {
    observe(chunk);
    yield chunk;
  }
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** `signature` has one character for each byte. */
export function hasSignature(bytes: Uint8Array, signature: string, at = 0): boolean {
  for (let index = 0; index < signature.length; index++)
    if (bytes[at + index] !== signature.charCodeAt(index)) return false;
  return true;
}

/** Passes the chunks on, and tells `onProgress` what share of `size` has been read. */
export function withShares(chunks: Chunks, size: number, onProgress?: (share: number) => void): Chunks {
  let bytes = 0;
  return observed(chunks, ({ length }) => {
    bytes += length;
    onProgress?.(bytes / size);
  });
}

/** On digits, this level is three times as fast as zlib's default, for 2% more bytes. */
export const DEFLATE_LEVEL = 4;
