import type { Chunks } from '../bytes/chunks.ts';
import { english } from '../language/language.ts';
import type { Limits } from './limits.ts';
import type { Named } from './names.ts';

/** A file of a zip, a tar or a folder. */
export interface Member extends Named {
  /** Unpacked, as the archive declares it. */
  bytes: number;
  /** The CRC-32 of the content, where it is known. It tells two members of one name apart. */
  crc?: number;
}

export const ENCRYPTED = english`this member is encrypted; pack it without a password`;

export type Body =
  /** With its last bytes, where they can be had first, an input is solved as it is read. */
  | { type: 'file'; chunks: Chunks; tail?: Uint8Array }
  /** `target` is relative to the link's folder, or for a hard link to the root. */
  | { type: 'link'; target: string; hard?: boolean }
  /** A device or a pipe. */
  | { type: 'special' };

/** A member that is open. Its chunks can be read until the next entry is asked for. */
export type Entry = Member & Body;

export type Entries = AsyncIterable<Entry>;

/** Where a set's members come from: a zip, a tar, or a folder on a disk, in a browser or in the bucket. */
export interface SetSource<M extends Member = Member> {
  readonly kind: 'zip' | 'tar' | 'folder';
  readonly limits: Limits;
  /** A tar has no list, since it can only be read from its start. */
  list?(): Promise<M[]>;
  /** Reads some of the listed members, in the given order. A tar gives all of its own, and tells what share has been read. */
  read(members: M[], onProgress?: (share: number) => void): Entries;
}
