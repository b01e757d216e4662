// Solves one input. Every way in ends in `solveWith`: read the problem, solve it, and add what the options ask for.
import { auditInput, digestOf } from './audit/input-audit.ts';
import { type Chunks, collect } from './bytes/chunks.ts';
import type { Ranges } from './bytes/cursor.ts';
import { type Unpacked, unpack } from './bytes/gzip.ts';
import { STATEMENT } from './input/limits.ts';
import { type ReadOptions, readProblem, TAIL_BYTES } from './input/read.ts';
import { t } from './language/language.ts';
import type { Solved } from './result.ts';
import type { Solver } from './solver/problem.ts';
import { referenceSolver } from './solver/reference.ts';
import { scheduleOf } from './solver/schedule.ts';
import { simdSolver } from './solver/simd.ts';

/**
 * The last solver used. Its memory is already paged in, so the next call takes it; a concurrent call makes its own.
 * One that has grown past the statement's size is held weakly, so that a program gets that memory back.
 */
let idle: { deref(): Solver | undefined } | undefined;
const KEPT_BYTES = 32 << 20;

let hasWarned = false;

export function newSolver(): Solver {
  try {
    return simdSolver(STATEMENT.value);
  } catch (error) {
    if (!hasWarned) console.warn(t`p8888: WebAssembly cannot be used (${String(error)}), so solving is far slower`);
    hasWarned = true;
    return referenceSolver();
  }
}

export async function solveWith(solver: Solver, input: Unpacked, options: ReadOptions): Promise<Solved> {
  const { problem, warnings } = await readProblem(input, solver, options);
  const optimum = solver.solve(problem);
  const solved: Solved = { version: 1, status: 'solved', answer: optimum.answer, n: problem.n, m: problem.m, warnings };
  if (optimum.trace) solved.schedule = scheduleOf(problem, optimum, optimum.trace);
  if (options.audit) {
    solved.audit = auditInput(solver, problem, optimum);
    options.onDigest?.(await digestOf(problem));
  }
  return solved;
}

export async function solveUnpacked(input: Unpacked, options: ReadOptions): Promise<Solved> {
  const solver = idle?.deref() ?? newSolver();
  idle = undefined;
  try {
    return await solveWith(solver, input, options);
  } finally {
    idle = solver.bytesHeld() > KEPT_BYTES ? new WeakRef(solver) : { deref: () => solver };
  }
}

export async function solveChunks(chunks: Chunks, options: ReadOptions): Promise<Solved> {
  return solveUnpacked(await unpack(chunks), options);
}

/** For a file that can be read from any offset. Its last bytes give the costs, so d need not be kept. */
export async function solveRanges({ size, read }: Ranges, options: ReadOptions): Promise<Solved> {
  const tail = await collect(read(Math.max(size - TAIL_BYTES, 0), size));
  return solveChunks(read(0, size), { ...options, size, tail });
}
