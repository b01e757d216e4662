// Finds out what one member is from its content. The same code serves zip, tar and folders, on every platform.

import type { Entries, Entry } from '../archive/member.ts';
import { isSealed, startsAsOurZip } from '../archive/zip-writer.ts';
import type { Chunks } from '../bytes/chunks.ts';
import { headText } from '../bytes/encodings.ts';
import { archiveFormat, binaryFormat, HEAD_BYTES, isLfsPointer } from '../bytes/formats.ts';
import { preferSourceError, type Unpacked, unpack } from '../bytes/gzip.ts';
import { type ErrorCode, FileError, type InputError } from '../errors.ts';
import type { ReadOptions } from '../input/read.ts';
import { english } from '../language.ts';
import { asRejected, failed, rejected, type Unsolved } from '../result.ts';
import { solveUnpacked } from '../solve.ts';
import { numberIn } from './answer-file.ts';
import { type Content, type Finding, findingOf, type NotInput } from './finding.ts';
import { ourOutputIn } from './our-output.ts';
import { roleOf } from './words.ts';

export async function examineAll(entries: Entries, options: ReadOptions): Promise<Finding[]> {
  const findings: Finding[] = [];
  for await (const entry of entries) findings.push(findingOf(entry, await contentOf(entry, options)));
  return findings;
}

/** Errors that say nothing about what the member holds. */
const UNREADABLE: ErrorCode[] = ['bad-member', 'encrypted-member', 'bad-gzip', 'not-enough-memory'];
/** Enough for an excerpt, and for the path in a link that was saved as text. */
const START_CHARACTERS = 260;

/** The reader stops at the first thing that no input has, so a member that is no test costs only its first bytes. */
async function contentOf(entry: Entry, options: ReadOptions): Promise<Content> {
  if (entry.type === 'link') return { kind: 'link', target: entry.target, hard: entry.hard };
  if (entry.type === 'special')
    return { kind: 'no-content', reason: english`a special file, such as a device or a pipe` };

  let head: Uint8Array = new Uint8Array();
  const mayBeTest = (): boolean => Object.values(roleOf(entry.name)).includes(true) || startsAsInput(head);
  const read = async (source: Chunks): Promise<Content> => {
    const unpacked = await unpack(source);
    head = unpacked.head;
    const number = numberIn(head);
    if (number) return { kind: 'number', ...number, isRefused: options.strict && number.flaw !== undefined };
    if (startsAsOurZip(head) && (await isSealed(unpacked.chunks, entry.bytes)))
      return { kind: 'no-content', reason: english`a zip that p8888 pack wrote`, harmless: true };
    return solveMember(unpacked, options);
  };
  try {
    return await preferSourceError(entry.chunks, read, mayBeTest);
  } catch (error) {
    if (error instanceof FileError) return { kind: 'unreadable', result: failed('unreadable-file', error.message) };
    const result = asRejected(error);
    if (UNREADABLE.includes((error as InputError).code)) return { kind: 'unreadable', result };
    const start = headText(head).trim().slice(0, START_CHARACTERS);
    return { kind: kindOf(head, result), result, start, ours: ourOutputIn(entry.name, head) };
  }
}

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

function kindOf(head: Uint8Array, { error }: Unsolved): NotInput {
  if (archiveFormat(head)) return 'archive';
  if (binaryFormat(head)) return 'binary';
  if (isLfsPointer(head)) return 'lfs-pointer';
  return error.code === 'json-input' || startsAsInput(head) ? 'broken-input' : 'text';
}

/** Whether the first lines are `n m`, n values and m values, as far as the head goes. */
function startsAsInput(head: Uint8Array): boolean {
  const lines = headText(head)
    .trim()
    .split(/\s*\n\s*/, 3);
  const [header, a, b] = lines.map((line) => line.split(/\s+/));
  const [n, m] = header.map(Number);
  // A list of sizes, `n m` on each line, would pass for 2 × 2.
  if (!/^\d+\s+\d+$/.test(lines[0]) || !a || (n === 2 && m === 2)) return false;
  const isCut = head.length === HEAD_BYTES;
  if (!b) return isCut && a.length <= n;
  return a.length === n && (b.length === m || (isCut && b.length < m));
}
