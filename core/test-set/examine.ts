// Finds out what one member is from its content. The same code serves zip, tar and folders, on every platform.

import type { Entry } from '../archive/member.ts';
import { withoutPlaceholder } from '../archive/names.ts';
import { isSealed, startsAsOurZip } from '../archive/our-zip.ts';
import { type Chunks, chunksOf } from '../bytes/chunks.ts';
import { headText } from '../bytes/encodings.ts';
import { pointerIn } from '../bytes/formats.ts';
import { preferSourceError, type Unpacked, unpack } from '../bytes/gzip.ts';
import { type ErrorCode, FileError, type InputError } from '../errors.ts';
import type { ReadOptions } from '../input/read.ts';
import { english, messageOf } from '../language/language.ts';
import { asRejected, failed, rejected } from '../result.ts';
import { solveUnpacked } from '../solve.ts';
import { numberIn } from './answer-file.ts';
import { type Content, type Finding, findingOf, type OurOutput } from './finding.ts';
import { kindOf, startsAsInput } from './holds.ts';
import { ourOutputIn, suggestedIn } from './our-output.ts';
import { hasRole } from './words.ts';

export async function examineEntry(entry: Entry, options: ReadOptions): Promise<Finding> {
  options.signal?.throwIfAborted();
  let textBytes = 0;
  const content = await contentOf(entry, options, ({ length }) => {
    textBytes += length;
  });
  const finding = findingOf(entry, content);
  return textBytes > entry.bytes ? { ...finding, extraBytes: textBytes - entry.bytes } : finding;
}

/** Errors that say nothing about what the member holds. */
const UNREADABLE: ErrorCode[] = ['bad-member', 'encrypted-member', 'bad-gzip', 'not-enough-memory'];
/** Enough for an excerpt, and for the path in a link that was saved as text. */
const START_CHARACTERS = 260;

/** The reader stops at the first thing that no input has, so a member that is no test costs only its first bytes. */
async function contentOf(entry: Entry, options: ReadOptions, onText: (chunk: Uint8Array) => void): Promise<Content> {
  if (entry.type === 'link') return { kind: 'link', target: entry.target, hard: entry.hard };
  if (entry.type === 'special')
    return { kind: 'no-content', reason: english`a special file, such as a device or a pipe` };
  if (entry.name.endsWith('.icloud') && withoutPlaceholder(entry.name) !== entry.name)
    return { kind: 'no-content', reason: english`a placeholder for a file that iCloud has not downloaded` };

  let head: Uint8Array = new Uint8Array();
  let ours: OurOutput | undefined;
  const mayBeTest = (): boolean => hasRole(entry.name) || startsAsInput(head);
  const read = async (source: Chunks): Promise<Content> => {
    const unpacked = await unpack(source, onText);
    head = unpacked.head;
    const number = withoutPlaceholder(entry.name) === entry.name && numberIn(head);
    if (number) return { kind: 'number', ...number, isRefused: options.strict && number.flaw !== undefined };
    if (startsAsOurZip(head) && (await isSealed(unpacked.chunks, entry.bytes)))
      return { kind: 'no-content', reason: english`a zip that p8888 wrote`, harmless: true };
    ours = ourOutputIn(entry.name, head);
    if (ours?.suggested) {
      ours.suggested = await suggestedIn(unpacked.chunks);
      return solveMember(await unpack(chunksOf(head)), options); // for the reader's error
    }
    return solveMember(unpacked, { ...options, tail: entry.tail });
  };
  try {
    return await preferSourceError(entry.chunks, read, mayBeTest);
  } catch (error) {
    if (error instanceof FileError) return { kind: 'unreadable', result: failed('unreadable-file', error) };
    const result = asRejected(error);
    if (UNREADABLE.includes((error as InputError).code)) return { kind: 'unreadable', result };
    const pointer = pointerIn(head, entry.name);
    if (pointer)
      return {
        kind: 'pointer',
        code: pointer.code,
        result: rejected({ code: result.error.code, ...messageOf(pointer) }),
      };
    const start = headText(head).trim().slice(0, START_CHARACTERS);
    return { kind: kindOf(head, result.error), result, start, ours };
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
