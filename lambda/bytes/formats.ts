// Tells what a file is from its first bytes. Names are never consulted.

import { InputError } from '../errors.ts';
import { hasSignature } from './chunks.ts';
import { isUtf32 } from './encodings.ts';

/** Enough for a tar header, and to find digits below a long UTF-16 title. */
export const HEAD_BYTES = 4096;

const ARCHIVES: [name: string, signature: string][] = [
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
  ['zip', 'PK\x07\x08'],
  ['RAR', 'Rar!\x1a\x07'],
  ['7z', '7z\xbc\xaf\x27\x1c'],
  ['xz', '\xfd7zXZ\0'],
  ['bzip2', 'BZh'],
  ['Zstandard', '\x28\xb5\x2f\xfd'],
];

const BINARIES: [what: string, signature: string][] = [
  ['a PNG image', '\x89PNG'],
  ['a JPEG image', '\xff\xd8\xff'],
  ['a PDF document', '%PDF-'],
  ['an RTF document', '{\\rtf'],
  ['a Word or Excel document', '\xd0\xcf\x11\xe0'],
  ['a program', '\x7fELF'],
  ['a program', 'MZ\x90\0'],
  ['a program', '\xcf\xfa\xed\xfe'],
  ['a NumPy array', '\x93NUMPY'],
  ['gzip inside gzip', '\x1f\x8b'],
];

export const isGzip = (head: Uint8Array): boolean => hasSignature(head, '\x1f\x8b');

/** `zip`, `tar`, or the name of a format that cannot be read. */
export function archiveFormat(head: Uint8Array): string | undefined {
  return ARCHIVES.find(([, signature]) => hasSignature(head, signature))?.[0] ?? (isTar(head) ? 'tar' : undefined);
}

export const binaryFormat = (head: Uint8Array): string | undefined =>
  BINARIES.find(([, signature]) => hasSignature(head, signature))?.[0];

/** The oldest tar has no signature, but every header has a checksum. */
const isTar = (head: Uint8Array): boolean =>
  head.length >= 512 && head.subarray(0, 512).includes(0) && (hasSignature(head, 'ustar', 257) || hasTarChecksum(head));

export function hasTarChecksum(block: Uint8Array): boolean {
  const sum = block.subarray(0, 512).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 0x20 : byte), 0);
  return Number.parseInt(String.fromCharCode(...block.subarray(148, 156)), 8) === sum;
}

/** Why a file with this head cannot be read as one input, if it cannot. */
export function formatError(head: Uint8Array): InputError | undefined {
  const archive = archiveFormat(head);
  if (archive === 'zip' || archive === 'tar') {
    const advice = 'give it to `p8888 batch`, the bucket or /jobs, not packed inside another file';
    const office = archive === 'zip' ? '; save a Word or Excel document as text or CSV' : '';
    return new InputError('unsupported-archive', `this is a ${archive} archive, not one input; ${advice}${office}`);
  }
  if (archive) {
    return new InputError('unsupported-archive', `this is ${archive} data, which cannot be read; repack it as zip`);
  }
  const binary = binaryFormat(head);
  if (binary) return new InputError('binary', `this is a binary file (${binary}); save the numbers as plain text`);
  if (isUtf32(head))
    return new InputError('bad-encoding', 'this is UTF-32 text, which cannot be read; save it as UTF-8');
  return undefined;
}

export type ArchiveFormat = 'zip' | 'tar';

/** A zip is read by ranges, which it cannot be from inside gzip. */
export function readableArchive({ head, gzip }: { head: Uint8Array; gzip: boolean }): ArchiveFormat | undefined {
  const format = archiveFormat(head);
  return format === 'tar' || (format === 'zip' && !gzip) ? format : undefined;
}
