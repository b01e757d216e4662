import { type Chunks, chunksOf, collect } from './chunks.ts';

/** A file that can be read from any offset: on disk, in a Blob, or one version of an S3 object. */
export interface Ranges {
  readonly size: number;
  read(start: number, end: number): Chunks;
}

/** Reading through a gap this small costs less than a new request. */
const MAX_GAP_BYTES = 4 << 20;

/** Serves reads that mostly move forward from one open range, so that neighbouring members share a request. */
export class Cursor {
  readonly #ranges: Ranges;
  readonly #end: number;
  readonly #largestGap: number;
  #open: AsyncIterator<Uint8Array> | undefined;
  /** Fetched and not yet served, and its offset in the file. */
  #held: Uint8Array = new Uint8Array(0);
  #at = 0;

  constructor(ranges: Ranges, end: number, largestGap = MAX_GAP_BYTES) {
    this.#ranges = ranges;
    this.#end = Math.min(end, ranges.size);
    this.#largestGap = largestGap;
  }

  /** For a stream that cannot be opened again: reads must start at 0 and only move forward. */
  static over(stream: Chunks): Cursor {
    const endless = Number.POSITIVE_INFINITY;
    return new Cursor({ size: endless, read: () => stream }, endless, endless);
  }

  /** Yields fewer bytes than asked for where the range ends first. */
  async *read(start: number, length: number): Chunks {
    const end = Math.min(start + length, this.#end);
    if (start >= end) return;
    if (!this.#open || start < this.#at || start > this.#at + this.#largestGap) {
      await this.close();
      this.#open = this.#ranges.read(start, this.#end)[Symbol.asyncIterator]();
      this.#at = start;
    }
    while (this.#at < end) {
      if (this.#held.length === 0) {
        const { done, value } = await this.#open.next();
        if (done) return;
        this.#held = value;
      }
      const skipping = this.#at < start;
      const part = this.#held.subarray(0, (skipping ? start : end) - this.#at);
      this.#held = this.#held.subarray(part.length);
      this.#at += part.length;
      if (!skipping) yield part;
    }
  }

  bytes(start: number, length: number): Promise<Uint8Array> {
    return collect(this.read(start, length));
  }

  async close(): Promise<void> {
    await this.#open?.return?.();
    this.#open = undefined;
    this.#held = new Uint8Array(0);
  }
}

export const bytesRanges = (bytes: Uint8Array): Ranges => ({
  size: bytes.length,
  read: (start, end) => chunksOf(bytes.subarray(start, end)),
});

const BLOB_READ_BYTES = 1 << 18;

export const blobRanges = (blob: Blob): Ranges => ({
  size: blob.size,
  async *read(start, end) {
    if (start >= end) return;
    const { read, cancel } = readerOf(blob.slice(start, end).stream());
    try {
      for (let chunk = await read(); chunk; chunk = await read()) yield chunk;
    } finally {
      await cancel().catch(() => {});
    }
  },
});

/** Chromium garbage-collects a BYOB reader even while it waits for data, and that read never ends. So they are held here. */
const waitingReaders = new Set<ReadableStreamBYOBReader>();

/** Reads into one buffer again and again where the platform can, since a browser is slow to collect spent ones. */
function readerOf(stream: ReadableStream<Uint8Array>): {
  read(): Promise<Uint8Array | undefined>;
  cancel(): Promise<void>;
} {
  try {
    const reader = stream.getReader({ mode: 'byob' });
    let buffer = new ArrayBuffer(BLOB_READ_BYTES);
    const read = async (): Promise<Uint8Array | undefined> => {
      waitingReaders.add(reader);
      const { done, value } = await reader.read(new Uint8Array(buffer)).finally(() => waitingReaders.delete(reader));
      if (value) buffer = value.buffer; // each read hands the memory on to a new object
      return done ? undefined : value;
    };
    return { read, cancel: () => reader.cancel() };
  } catch {
    const reader = stream.getReader();
    return { read: async () => (await reader.read()).value, cancel: () => reader.cancel() };
  }
}
