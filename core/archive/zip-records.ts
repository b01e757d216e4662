// The two zip records that are read without zip.js: a member's local header, and the end of the directory.

import { collect, hasSignature, viewOf } from '../bytes/chunks.ts';
import type { Ranges } from '../bytes/cursor.ts';
import { InputError } from '../errors.ts';
import { english } from '../language/language.ts';

export const LOCAL_HEADER_BYTES = 30;

/** The file type in a Unix mode, which a zip keeps in the upper half of a member's attributes. */
export const UNIX_TYPES = { file: 0o100000, link: 0o120000, special: 0o010000, mask: 0o170000 } as const;

/** The length of the local header at `at`, with its name and extra field; undefined if there is none there. */
export function localHeaderLength(bytes: Uint8Array, at = 0): number | undefined {
  if (at + LOCAL_HEADER_BYTES > bytes.length || !hasSignature(bytes, 'PK\x03\x04', at)) return undefined;
  const view = viewOf(bytes);
  return LOCAL_HEADER_BYTES + view.getUint16(at + 26, true) + view.getUint16(at + 28, true);
}

const END_RECORD_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;

const ZIP64_LOCATOR_BYTES = 20;

const followsZip64 = (tail: Uint8Array, at: number): boolean =>
  hasSignature(tail, 'PK\x06\x07', at - ZIP64_LOCATOR_BYTES);

function* endRecordsIn(tail: Uint8Array): Iterable<number> {
  for (let at = tail.indexOf(0x05); at >= 0; at = tail.indexOf(0x05, at + 1))
    if (at - 2 + END_RECORD_BYTES <= tail.length && hasSignature(tail, 'PK\x05\x06', at - 2)) yield at - 2;
}

/** Whether a file ends as a zip does, as a self-extracting zip and the last volume of a split one do. */
export async function endsAsZip(ranges: Ranges): Promise<boolean> {
  const tail = await collect(ranges.read(Math.max(ranges.size - END_RECORD_BYTES - MAX_COMMENT_BYTES, 0), ranges.size));
  const view = viewOf(tail);
  return [...endRecordsIn(tail)].some((at) => {
    const isLast = at + END_RECORD_BYTES + view.getUint16(at + 20, true) === tail.length;
    // Other bytes may follow the record. The directory before it then shows that it is one, if it starts within reach.
    const directory = at - view.getUint32(at + 12, true);
    const isOutOfReach = directory < 0 && directory >= tail.length - ranges.size && view.getUint32(at + 4) === 0;
    return isLast || isOutOfReach || followsZip64(tail, at) || hasSignature(tail, 'PK\x01\x02', directory);
  });
}

/**
 * A zip may have Zip64 records although its classic end record has true values. zip.js then takes them for part of the
 * directory. So this marks the classic offset as "see Zip64", in a copy of the file's end.
 */
export function pointingToZip64(tail: Uint8Array): Uint8Array {
  for (const at of endRecordsIn(tail)) if (followsZip64(tail, at)) tail.fill(0xff, at + 16, at + 20);
  return tail;
}

export const splitZip = (): InputError =>
  new InputError(
    'bad-archive',
    english`this is one volume of a split zip, which cannot be read; pack the set again as one file`,
  );

/** A middle volume has no mark of its own, so only its name can tell. */
export const isNamedAsVolume = (name: string): boolean => /\.(z\d{2,3}|zip\.\d{3})$/i.test(name);
