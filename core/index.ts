// The library: what `import … from 'p8888-solver'` gives.

import type { Chunks } from './bytes/chunks.ts';
import { blobRanges, bytesRanges } from './bytes/cursor.ts';
import { TEXT_PIECE_BYTES } from './bytes/encodings.ts';
import type { ArchiveResult, Solved } from './result.ts';
import { solveChunks, solveRanges } from './solve.ts';

export type { InputAudit } from './audit/input-audit.ts';
export type { Misreading } from './audit/misreadings.ts';
export { type ErrorCode, InputError } from './errors.ts';
export { LIMITS } from './input/limits.ts';
export type { Warning, WarningCode } from './input/warnings.ts';
export {
  type ArchiveResult,
  type Case,
  isSetResult,
  type Result,
  type Skipped,
  type Solved,
  type StoredResult,
  type Unchecked,
  type Verdict,
} from './result.ts';
export type { Second } from './solver/schedule.ts';
export type { SetAudit } from './test-set/set-audit.ts';

/** The input's text (not a path), its bytes, or a stream of them. */
export type Source = string | Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string>;

export interface SolveOptions {
  /** Also return an optimal battle, second by second. */
  readonly schedule?: boolean;
  /** Refuse whatever a judge's validator would. */
  readonly strict?: boolean;
  /** Also give the subtask, the ranges, and the answer under each common misreading of the statement. */
  readonly audit?: boolean;
}

export interface CheckOptions extends Pick<SolveOptions, 'strict' | 'audit'> {
  /** The set is `ok` only if every input has an answer file. */
  readonly complete?: boolean;
  /** Patterns, as in `.gitignore`, of members to leave out unread. */
  readonly ignore?: readonly string[];
}

/** One line, which is one word or has a slash or a file's ending. */
const LIKE_A_PATH = /^(\S+|.*([/\\]|\.\p{L}).*)$/u;

/**
 * Solves one input.
 * @throws {InputError} if the input is rejected. An error of the source itself passes through.
 * @example
 * import { createReadStream } from 'node:fs';
 * import { solve } from 'p8888-solver';
 * const { answer } = await solve(createReadStream('examples/1.in'));
 */
export async function solve(source: Source, { schedule, strict, audit }: SolveOptions = {}): Promise<Solved> {
  const bytes = bytesIn(source);
  const options = { schedule, strict, audit };
  if (bytes) return solveRanges(bytesRanges(bytes), options);
  return solveChunks(chunksIn(source), options).catch((error) => {
    if (typeof source === 'string' && source.length < 1024 && LIKE_A_PATH.test(source))
      error.reword?.({
        message: `${error.message}; solve() takes the input's text, not a path: for a file, pass createReadStream(path)`,
      });
    throw error;
  });
}

/**
 * Checks a test set that is a zip, a tar or a tar.gz. Resolves to its result, whose `ok` says whether all is well.
 * @throws {InputError} if the archive as a whole cannot be read. A wrong answer or a malformed input is in the result.
 * @example
 * import { openAsBlob } from 'node:fs';
 * import { checkArchive } from 'p8888-solver';
 * const { ok, cases } = await checkArchive(await openAsBlob('tests.zip'), { complete: true });
 */
export async function checkArchive(
  archive: Uint8Array | ArrayBuffer | Blob,
  { strict, audit, complete, ignore = [] }: CheckOptions = {},
): Promise<ArchiveResult> {
  const bytes = bytesIn(archive);
  if (!bytes && !(archive instanceof Blob)) throw new TypeError('checkArchive() takes bytes or a Blob');
  if (!Array.isArray(ignore)) throw new TypeError('checkArchive() takes `ignore` as an array of patterns');
  const [{ openArchive }, { checkSet }] = [await import('./archive/open.ts'), await import('./test-set/check.ts')];
  const plan = ignore.length > 0 ? { ignore: (await import('./test-set/ignore.ts')).ignoring(ignore) } : {};
  const source = await openArchive(bytes ? bytesRanges(bytes) : blobRanges(archive as Blob), (archive as File).name);
  return (await checkSet(source, { strict, audit, complete }, plan)).result;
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
