// Finds out what one member is from its content. The same code serves zip, tar and folders, on every platform.

import type { Chunks } from '../bytes/chunks.ts';
import { headText } from '../bytes/encodings.ts';
import { archiveFormat, binaryFormat, HEAD_BYTES } from '../bytes/formats.ts';
import { preferSourceError, type Unpacked, unpack } from '../bytes/gzip.ts';
import type { ErrorCode, InputError } from '../errors.ts';
import type { ReadOptions } from '../input/read.ts';
import { asRejected, failed, rejected, type Solved, type Unsolved } from '../result.ts';
import { solveUnpacked } from '../solve.ts';
import { excerpt } from '../text.ts';
import type { Named } from './names.ts';
import { roleOf } from './roles.ts';

export interface Member extends Named {
  /** Unpacked, as the archive declares it. */
  bytes: number;
  /** The CRC-32 of the content, where it is known. It tells two members of one name apart. */
  crc?: number;
}

export type Content =
  /** A valid input. Under `strict` it may be rejected all the same. */
  | { kind: 'input'; result: Solved | Unsolved; digest?: string }
  | { kind: 'number'; value: number }
  /** `broken-input` starts as an input does; `binary` is a known format, such as a PDF or a program. */
  | { kind: 'broken-input' | 'archive' | 'binary' | 'other'; result: Unsolved; notAnswer: string }
  /** Encrypted, damaged, or lost with its shard: it could be anything. */
  | { kind: 'unreadable'; result: Unsolved }
  /** `target` is relative to the link's folder, or for a hard link to the root. */
  | { kind: 'link'; target: string; hard?: boolean }
  /** A link that cannot be followed, a device or a pipe. `harmless` if it can hide no test. */
  | { kind: 'no-content'; reason: string; harmless?: boolean };

export type Finding = Named & Pick<Member, 'crc'> & Content;

export const SPECIAL_FILE: Content = { kind: 'no-content', reason: 'a special file, such as a device or a pipe' };

export const findingOf = ({ name, escapedName, crc }: Member, content: Content): Finding => ({
  name,
  escapedName,
  crc,
  ...content,
});

/** Errors that say nothing about what the member holds. */
const UNREADABLE: ErrorCode[] = ['bad-member', 'encrypted-member', 'bad-gzip', 'not-enough-memory'];

/** The reader stops at the first thing that no input has, so a member that is no test costs only its first bytes. */
export async function examine(member: Member, chunks: Chunks, options: ReadOptions): Promise<Finding> {
  let head: Uint8Array = new Uint8Array();
  const mayBeTest = (): boolean => {
    const { input, answer } = roleOf(member.name);
    return Boolean(input || answer) || startsAsInput(head);
  };
  const read = async (source: Chunks): Promise<Content> => {
    const unpacked = await unpack(source);
    head = unpacked.head;
    const value = numberIn(head);
    return value === undefined ? solveMember(unpacked, options) : { kind: 'number', value };
  };
  try {
    return findingOf(member, await preferSourceError(chunks, read, mayBeTest));
  } catch (error) {
    const result = asRejected(error);
    if (UNREADABLE.includes((error as InputError).code)) return findingOf(member, { kind: 'unreadable', result });
    const text = headText(head).trim().replace(/\s+/g, ' ');
    const notAnswer = text ? `it holds ${excerpt(text.slice(0, 99))}, not one whole number` : 'it is empty';
    return findingOf(member, { kind: kindOf(head, result), result, notAnswer });
  }
}

/** For a file of a folder, where one that cannot be opened does not stop the rest. */
export const examineFile = (member: Member, chunks: Chunks, options: ReadOptions): Promise<Finding> =>
  examine(member, chunks, options).catch(({ message }: Error) =>
    findingOf(member, { kind: 'unreadable', result: failed('unreadable-file', message) }),
  );

/** `strict` does not stop the reading, since it is still to be found out whether the member is an input at all. */
async function solveMember(input: Unpacked, options: ReadOptions): Promise<Content> {
  let untidy: InputError | undefined;
  const onUntidy = (error: InputError): void => {
    untidy ??= error;
  };
  let digest: string | undefined;
  const onDigest = (text: string): void => {
    digest = text;
  };
  const solved = await solveUnpacked(input, { ...options, onUntidy, onDigest });
  return { kind: 'input', result: untidy ? rejected(untidy.toJSON()) : solved, digest };
}

/** An answer file is one whole number, however it was saved. A head shorter than HEAD_BYTES is the whole file. */
function numberIn(head: Uint8Array): number | undefined {
  if (head.length === HEAD_BYTES) return undefined;
  const text = headText(head).normalize('NFKC').replace('\u2212', '-').replace('\x1a', '').trim();
  const digits = /^([-+]?\d{1,15})(\.0*)?$/.exec(text);
  return digits ? Number(digits[1]) + 0 : undefined; // adding 0 turns -0 into 0
}

function kindOf(head: Uint8Array, { error }: Unsolved): 'broken-input' | 'archive' | 'binary' | 'other' {
  if (archiveFormat(head)) return 'archive';
  if (binaryFormat(head)) return 'binary';
  return error.code === 'json-input' || startsAsInput(head) ? 'broken-input' : 'other';
}

/** Whether the first lines are `n m`, n numbers and m numbers, as far as the head goes. */
function startsAsInput(head: Uint8Array): boolean {
  const lines = headText(head)
    .trim()
    .split(/\s*\n\s*/, 3);
  if (!lines.every((line) => /^[-\d\s]+$/.test(line))) return false;
  const [header, a, b] = lines.map((line) => line.split(/\s+/));
  const [n, m] = header.map(Number);
  // A list of sizes, `n m` on each line, would pass for 2 × 2.
  if (header.length !== 2 || !a || (n === 2 && m === 2)) return false;
  const isCut = head.length === HEAD_BYTES;
  if (!b) return isCut && a.length <= n;
  return a.length === n && (b.length === m || (isCut && b.length < m));
}
