// The result, which has one shape in the library, the command, the bucket and the API.
import type { InputAudit } from './audit/input-audit.ts';
import type { Misreading } from './audit/misreadings.ts';
import { type ErrorInfo, InputError } from './errors.ts';
import type { Warning } from './input/warnings.ts';
import { type Message, messageOf } from './language/language.ts';
import type { Second } from './solver/schedule.ts';
import type { SetAudit } from './test-set/set-audit.ts';

export interface Solved {
  version: 1;
  status: 'solved';
  answer: number;
  n: number;
  m: number;
  warnings: Warning[];
  schedule?: Second[];
  audit?: InputAudit;
}

/** `rejected` is the input's fault and is never retried. `failed` means that the service gave up. */
export interface Unsolved {
  version: 1;
  status: 'rejected' | 'failed';
  error: ErrorInfo;
}

export interface Pending {
  version: 1;
  status: 'pending';
}

export const PENDING: Pending = { version: 1, status: 'pending' };

export const rejected = (error: ErrorInfo): Unsolved => ({ version: 1, status: 'rejected', error });

export const failed = (code: string, message: Message): Unsolved => ({
  version: 1,
  status: 'failed',
  error: { code, ...messageOf(message) },
});

/** For a `catch`: an `InputError` becomes a result, and any other error is thrown again. */
export function asRejected(error: unknown): Unsolved {
  if (error instanceof InputError) return rejected(error.toJSON());
  throw error;
}

export const VERDICTS = ['match', 'mismatch', 'solved', 'rejected', 'failed'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** One input of an archive. */
export interface Case {
  name: string;
  verdict: Verdict;
  answer?: number;
  expected?: number;
  /** The member that `expected` came from. */
  answerFile?: string;
  n?: number;
  m?: number;
  warnings?: Warning[];
  error?: ErrorInfo;
  audit?: InputAudit;
  /** With `audit`, for a mismatch: the misreadings that give `expected`. */
  explainedBy?: Misreading[];
}

/** A member that may be part of a test, and was not checked. The message says what it is, and what to do about it. */
export interface Unchecked extends Message {
  name: string;
  code:
    | 'answer-without-input'
    | 'conflicting-answer'
    | 'ambiguous-answer'
    | 'invalid-input'
    | 'misnamed-input'
    | 'nested-archive'
    | 'link'
    | 'lfs-pointer'
    | 'pointer'
    | 'duplicate-name'
    | 'unreadable-member'
    | 'not-a-test'
    /** Only with `complete`. */
    | 'no-answer';
}

/** A member that is no part of a test. */
export interface Skipped {
  name: string;
  reason: string;
  template?: Message['template'];
  /** Left out by the user, and not read. */
  ignored?: true;
}

export interface ArchiveResult {
  version: 1;
  status: 'solved';
  /** Nothing is unchecked, and no case is a mismatch, rejected or failed. */
  ok: boolean;
  summary: Record<Verdict | 'total', number>;
  warnings: (Message & { code: string; count: number })[];
  cases: Case[];
  unchecked: Unchecked[];
  skipped: Skipped[];
  audit?: SetAudit;
}

export type Result = Solved | ArchiveResult | Unsolved | Pending;

/** The options of an upload. */
export interface Options {
  schedule?: boolean;
  strict?: boolean;
  audit?: boolean;
  complete?: boolean;
  ignore?: string[];
}

/** The upload that a stored result is about. For a folder, that is its request. */
export interface ResultSource {
  key: string;
  etag: string;
  bytes: number;
  /** Only if the result replaced another. It makes the two differ. */
  revision?: string;
  /** For a folder: when it was listed. */
  listed?: string;
  /** For a folder: a hash of the names and ETags of the files that were checked. */
  files?: string;
}

/** What a `result.json` in the bucket holds. */
export type StoredResult = Result & {
  /** The version that made it. Results of 0.6.0 and earlier have none. */
  release?: string;
  source: ResultSource;
  /** The options that were applied. Results of 0.7.0 and earlier have none. */
  options?: Options;
};

export const isInputResult = (result: Result): result is Solved => 'answer' in result;

/**
 * Tells the result of a test set from that of one input. Both have `status: 'solved'`.
 * @example
 * import { isSetResult, type Result } from 'p8888-solver';
 * const needsAttention = (result: Result) => (isSetResult(result) ? !result.ok : result.status !== 'solved');
 */
export const isSetResult = (result: Result): result is ArchiveResult => 'summary' in result;

export const isProblem = ({ verdict }: Case): boolean => verdict !== 'match' && verdict !== 'solved';

/** The names of the skipped files: those that the user left out, and the others. */
export const skippedNames = ({ skipped }: ArchiveResult): { ignored: string[]; others: string[] } => ({
  ignored: skipped.flatMap(({ name, ignored }) => (ignored ? name : [])),
  others: skipped.flatMap(({ name, ignored }) => (ignored ? [] : name)),
});

/** A case's input, and its answer file if it has one. */
export const filesOf = ({ name, answerFile }: Case): string[] => (answerFile ? [name, answerFile] : [name]);

/** Every member of a set. */
export const namesIn = (set: Pick<ArchiveResult, 'cases' | 'unchecked' | 'skipped'>): string[] => [
  ...set.cases.flatMap(filesOf),
  ...[...set.unchecked, ...set.skipped].map(({ name }) => name),
];

/** An archive's result from version 0.1.0 has no `ok` and no `unchecked`. This gives them the meaning that it had. */
export function upgraded<T extends Result>(result: T): T {
  if (!isSetResult(result) || result.ok !== undefined) return result;
  return { ...result, ok: !result.cases.some(isProblem), unchecked: [] };
}

export const REPORT_FILES = ['report.csv', 'report.html', 'answers.zip'] as const;
/** What may stand beside `result.json`. */
export const SIDE_FILES = ['answer.out', ...REPORT_FILES] as const;
export type SideFile = (typeof SIDE_FILES)[number];
export type SideFiles = Partial<Record<SideFile, string | Uint8Array>>;

/** The side files that this result has. */
export function sideFilesOf(result: Result): readonly SideFile[] {
  if (result.status !== 'solved') return [];
  return isInputResult(result) ? ['answer.out'] : REPORT_FILES;
}

export const answerFileOf = ({ answer }: Solved): SideFiles => ({ 'answer.out': `${answer}\n` });
