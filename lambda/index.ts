// The library: what `import … from 'p8888-solver'` gives.

import type { Chunks } from './bytes/chunks.ts';
import { bytesRanges } from './bytes/cursor.ts';
import { TEXT_PIECE_BYTES } from './bytes/encodings.ts';
import type { Solved } from './result.ts';
import { solveChunks, solveRanges } from './solve.ts';

export { type ErrorCode, InputError } from './errors.ts';
export { LIMITS } from './input/limits.ts';
export type { Warning, WarningCode } from './input/warnings.ts';
export type { Solved } from './result.ts';
export type { Second } from './solver/schedule.ts';

/** The input's text (not a path), its bytes, or a stream of them. */
export type Source = string | Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string>;

export interface SolveOptions {
  /** Also return an optimal battle, second by second. */
  readonly schedule?: boolean;
  /** Refuse whatever a judge's validator would. */
  readonly strict?: boolean;
}

/** Resolves to the solved result, or throws an `InputError`. An error of the source itself passes through. */
export async function solve(source: Source, { schedule, strict }: SolveOptions = {}): Promise<Solved> {
  const bytes = bytesIn(source);
  const options = { schedule, strict };
  return bytes ? solveRanges(bytesRanges(bytes), options) : solveChunks(chunksIn(source), options);
}

function bytesIn(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return source instanceof ArrayBuffer ? new Uint8Array(source) : undefined;
}

async function* chunksIn(source: Source): Chunks {
  const parts = typeof source === 'object' && source !== null && Symbol.asyncIterator in source ? source : [source];
  for await (const part of parts) {
    const bytes = bytesIn(part);
    if (typeof part === 'string') yield* encode(part);
    else if (bytes) yield bytes;
    else throw new TypeError('solve() takes a string, bytes, or an async iterable of bytes');
  }
}

function* encode(text: string): Iterable<Uint8Array> {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(TEXT_PIECE_BYTES);
  for (let at = 0; at < text.length; ) {
    const { read, written } = encoder.encodeInto(text.slice(at), buffer);
    at += read;
    yield buffer.subarray(0, written);
  }
}
