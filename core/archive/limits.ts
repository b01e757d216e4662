// The limits of a test set. Within them, time and memory grow in proportion to the set.
import { utf8 } from '../bytes/encodings.ts';
import { InputError } from '../errors.ts';
import { LIMITS } from '../input/limits.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, grouped } from '../language/text.ts';

const [MIB, GIB] = [2 ** 20, 2 ** 30];

export const ARCHIVE_LIMITS = {
  /** Files, and as many folders. */
  members: 50_000,
  /** What a zip or a folder unpacks to, with the text inside its gzip members. */
  zipBytes: 200 * GIB,
  /** The same for a tar, which one function must read alone. */
  tarBytes: 10 * GIB,
  /** One name, or the target of one link. */
  nameBytes: 4096,
  depth: 100,
  /** All names and targets together. */
  allNameBytes: 16 * MIB,
  zipDirectoryBytes: 32 * MIB,
  /** The extended headers and the padding of a tar. */
  tarHeaderBytes: 128 * MIB,
  /** The folder and file names that following all links goes through. */
  linkSteps: 1_000_000,
  /** How often a pattern to ignore may have two stars before a slash. Each multiplies the time that a deep name takes. */
  doubleStars: 3,
};

/** A function with little memory has lower limits, and then `advice` says how to raise them. */
export type Limits = typeof ARCHIVE_LIMITS & { advice?: Message };

export const tooLarge = (message: Message, advice?: Message | false): InputError =>
  new InputError('too-large', advice ? english`${message}, or ${advice}` : message);

const adviceOn = (limits: Limits, name: keyof typeof ARCHIVE_LIMITS): Message | false | undefined =>
  limits[name] < ARCHIVE_LIMITS[name] && limits.advice;

/** The most that reading a member can unpack, unless it is gzip: the reader stops at the limit for one input. */
export const bytesRead = ({ bytes }: { bytes: number }): number => Math.min(bytes, LIMITS.textBytes);

export const nameTooLong = (): InputError =>
  tooLarge(english`a member's name is past the limit of ${grouped(ARCHIVE_LIMITS.nameBytes)} bytes`);

/** For a name or the target of a link. Gives its bytes. */
export function checkPath(path: string): number {
  const { nameBytes, depth } = ARCHIVE_LIMITS;
  const bytes = utf8(path).length;
  if (bytes > nameBytes) throw nameTooLong();
  if (path.split(/[\\/]/).length > depth + 1)
    throw tooLarge(
      english`the path ${excerpt(path)} is past the limit of ${depth} folders deep; move it up, or remove it`,
    );
  return bytes;
}

/** Counts members as they are listed, and stops the listing at a limit. */
export function memberCounter(limits: Limits): (name: string, isFolder: boolean, targetBytes?: number) => void {
  const counts = { files: 0, folders: 0, bytes: 0 };
  return (name, isFolder, targetBytes = 0) => {
    if (++counts[isFolder ? 'folders' : 'files'] > limits.members)
      throw tooLarge(
        english`the test set is past the limit of ${grouped(limits.members)} members; split it`,
        adviceOn(limits, 'members'),
      );
    counts.bytes += checkPath(name) + targetBytes;
    if (counts.bytes > limits.allNameBytes)
      throw tooLarge(
        english`the members' names are past the limit of ${limits.allNameBytes / MIB} MiB in all; shorten them, or split the test set`,
        adviceOn(limits, 'allNameBytes'),
      );
  };
}

/** Adds up what a set unpacks to, and throws once that is past the limit for its kind. */
export function sizeCounter(kind: string, limits: Limits): (bytes: number) => void {
  const name = kind === 'tar' ? 'tarBytes' : 'zipBytes';
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > limits[name])
      throw tooLarge(
        english`the test set unpacks past the limit of ${limits[name] / GIB} GiB; split it`,
        adviceOn(limits, name),
      );
  };
}
