import { type Chunks, release } from '../bytes/chunks.ts';
import { fromUtf16, headText } from '../bytes/encodings.ts';
import { formatError, pointerError, unmarkedUtf16Error } from '../bytes/formats.ts';
import { preferSourceError, type Unpacked } from '../bytes/gzip.ts';
import { errorAt, InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { grouped } from '../language/text.ts';
import { bytesPerCell, type Costs, type Problem, type Solver } from '../solver/problem.ts';
import { ProblemBuilder } from './builder.ts';
import { LIMITS } from './limits.ts';
import { Scanner } from './scanner.ts';
import { newCounters, type Warning, warningsOf } from './warnings.ts';

export interface ReadOptions {
  /** Also return an optimal battle, second by second. */
  schedule?: boolean;
  /** Refuse whatever a judge's validator would. */
  strict?: boolean;
  /** Also give the input's subtask, its ranges, and its answer under each common misreading. */
  audit?: boolean;
  /** With `audit`: takes a text that is the same for two inputs exactly if their numbers are. */
  onDigest?: (digest: string) => void;
  /** With `strict`: takes each `not-strict` error, which is otherwise thrown, and the reading goes on. */
  onUntidy?: (error: InputError) => void;
  /** The file's size where it is known, so that one past the limit is refused unread. */
  size?: number;
  /** The file's last bytes, where they can be had first. If the costs are in them, d need not be kept. */
  tail?: Uint8Array;
  /** The bytes that the solver may take, and what to do about an input that needs more. */
  memory?: { bytes: number; advice: (neededBytes: number) => Message };
  /** Stops the reading at the next chunk. */
  signal?: AbortSignal;
}

const TOO_MUCH_TEXT = english`the text is past the size limit of 2 GiB (${grouped(LIMITS.textBytes)} bytes) after decompression`;

/** Bytes in, a checked problem out, its values in `solver`'s memory. Always releases the source. */
export async function readProblem(
  { head, chunks, gzip }: Unpacked,
  solver: Solver,
  options: ReadOptions,
): Promise<{ problem: Problem; warnings: Warning[] }> {
  const refused =
    formatError({ head, gzip }) ??
    ((options.size ?? 0) > LIMITS.textBytes && new InputError('too-large', TOO_MUCH_TEXT));
  if (refused) {
    await release(chunks);
    throw refused;
  }

  const counters = newCounters(options.strict ? (options.onUntidy ?? fail) : undefined);
  const builder = new ProblemBuilder(counters, (n, m) => {
    const { schedule = false, memory } = options;
    const needed = n * m * bytesPerCell(schedule);
    if (memory && needed > memory.bytes) {
      const reason = schedule
        ? english`${n} × ${m} with a schedule does not fit this function's memory; ${memory.advice(needed)}`
        : english`${n} × ${m} does not fit this function's memory; ${memory.advice(needed)}`;
      throw errorAt('not-enough-memory', { line: scanner.place.line, column: 1 }, reason);
    }
    return solver.reserve(n, m, schedule, gzip || options.audit ? undefined : costsAtEnd(options.tail));
  });
  const scanner: Scanner = new Scanner(counters, builder, solver);

  const scan = async (source: Chunks): Promise<Problem> => {
    const bytes = limited(source, scanner, options.signal);
    const utf16 = fromUtf16(head, bytes);
    if (utf16) counters['utf-16'].note(1, 1);
    for await (const chunk of utf16 ?? bytes) scanner.write(chunk);
    return scanner.end();
  };
  try {
    return { problem: await (gzip ? preferSourceError(chunks, scan) : scan(chunks)), warnings: warningsOf(counters) };
  } catch (error) {
    await release(chunks);
    if (!(error instanceof InputError)) throw error;
    throw (
      pointerError(head, error.code) ??
      unmarkedUtf16Error(head) ??
      (isJsonInput(head) ? jsonInput() : (labelsError(head, error) ?? scanner.explain(error)))
    );
  }
}

function fail(error: InputError): never {
  throw error;
}

/** Asked only after the text has been rejected, since a title above a valid input may look like this too. */
function isJsonInput(head: Uint8Array): boolean {
  const text = headText(head);
  return /^\s*\{\s*"/.test(text) && /"[abd]"\s*:\s*\[/.test(text);
}

const jsonInput = (): InputError =>
  new InputError(
    'json-input',
    english`this is the JSON form of an input, which only POST /solve reads; send it there, or save the numbers as text, starting with \`n m\``,
  );

/** A row of pandas' column labels, `0,1,2`, or a column of its row labels. */
const LABELS = [/^("")?[,;\t]"?0"?([,;\t]"?1"?\b|\r?$)/m, /^0[,;\t]1\b/, /^(,.*\r?\n)?"?0"?([,;\t]).*\r?\n"?1"?\2/];

function labelsError(head: Uint8Array, error: InputError): InputError | undefined {
  const isCountError = ['value-out-of-range', 'too-many-numbers', 'too-few-numbers'].includes(error.code);
  if (!isCountError || !LABELS.some((labels) => labels.test(headText(head)))) return undefined;
  return error.reword(
    english`${error}; the rows or columns seem to be numbered, as pandas does: save with \`to_csv(header=False, index=False)\``,
  );
}

export const TAIL_BYTES = 64;

/** If the file proves valid, four plain numbers at its very end can only be its costs. */
function costsAtEnd(tail: Uint8Array = new Uint8Array()): Costs | undefined {
  const found = /[ \r\n](\d{1,5})[ \t,;](\d{1,5})[ \t,;](\d{1,5})[ \t,;](\d{1,5})[ \r\n]*$/.exec(
    String.fromCharCode(...tail),
  );
  const [A, B, C, D] = found?.slice(1).map(Number) ?? [];
  return found ? { A, B, C, D } : undefined;
}

async function* limited(chunks: Chunks, scanner: Scanner, signal: AbortSignal | undefined): Chunks {
  let bytes = 0;
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    bytes += chunk.length;
    if (bytes > LIMITS.textBytes) throw errorAt('too-large', scanner.place, TOO_MUCH_TEXT);
    yield chunk;
  }
}
