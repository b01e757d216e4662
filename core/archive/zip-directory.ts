// Lists a zip from its central directory, which alone is right about Zip64 and data descriptors.

import { hasSignature } from '../bytes/chunks.ts';
import { Cursor, type Ranges } from '../bytes/cursor.ts';
import { utf8 } from '../bytes/encodings.ts';
import { savedAsText } from '../bytes/formats.ts';
import { InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { ARCHIVE_LIMITS, type Limits, memberCounter, tooLarge } from './limits.ts';
import type { Member } from './member.ts';
import { decodePath, nameFrom } from './names.ts';
import {
  type Entry,
  ERR_SPLIT_ZIP_FILE,
  Reader,
  WARNING_TRAILING_CENTRAL_DIRECTORY_DATA,
  ZipReader,
} from './zip-js.ts';
import {
  isNamedAsVolume,
  LOCAL_HEADER_BYTES,
  localHeaderLength,
  pointingToZip64,
  splitZip,
  UNIX_TYPES,
} from './zip-records.ts';

/** All that a worker needs to read a member without the directory. */
export interface ZipMember extends Member {
  /** From its local header to the next member's. */
  start: number;
  end: number;
  packedBytes: number;
  method: number;
  crc: number;
  encrypted: boolean;
  symlink: boolean;
  /** A device or a pipe, as `submit` marks one. */
  special?: boolean;
}

/** How far from the end of the file the directory is looked for. */
const MAX_APPENDED_BYTES = 8 << 20;

const damaged = (detail: Message, cause?: unknown): InputError =>
  new InputError(
    'bad-archive',
    english`the zip is cut short or damaged (${detail}); pack or upload it again, as one file`,
    undefined,
    { cause },
  );

/** Lets zip.js read through a cursor, and tells the source's errors from the library's own. */
class ZipSource extends Reader<Ranges> {
  readonly cursor: Cursor;
  #failure: { error: unknown } | undefined;

  constructor(ranges: Ranges) {
    super(ranges);
    this.size = ranges.size;
    this.cursor = new Cursor(ranges, ranges.size);
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array> {
    const { zipDirectoryBytes } = ARCHIVE_LIMITS;
    try {
      if (Math.min(length, this.size - start) > zipDirectoryBytes)
        throw tooLarge(english`the zip's directory is past the limit of ${zipDirectoryBytes >> 20} MiB; split it`);
      const bytes = await this.cursor.bytes(start, length);
      return start + length >= this.size ? pointingToZip64(bytes) : bytes;
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  async *entries(): AsyncIterable<Entry> {
    const reader = new ZipReader(this, {
      strictness: 'tolerant',
      filenameValidation: 'tolerant',
      maxAppendedDataSize: MAX_APPENDED_BYTES,
    });
    yield* reader.getEntriesGenerator();
    if (reader.warnings?.some(({ reason }) => reason === WARNING_TRAILING_CENTRAL_DIRECTORY_DATA)) {
      throw damaged(english`its directory has more entries than it counts`);
    }
  }

  /** What to throw after zip.js has thrown: the source's own error, if it had one. */
  errorOr(complaint: InputError): unknown {
    return this.#failure ? this.#failure.error : complaint;
  }
}

/** The members in the order of their bytes, folders left out. `fileName` only helps to word an error. */
export async function listZip(ranges: Ranges, fileName = '', limits: Limits = ARCHIVE_LIMITS): Promise<ZipMember[]> {
  const count = memberCounter(limits);
  const source = new ZipSource(ranges);
  const members: ZipMember[] = [];
  let firstOffset = ranges.size;
  try {
    for await (const entry of source.entries()) {
      const path = entry.extraFieldUnicodePath?.valid ? utf8(entry.filename) : entry.rawFilename;
      const named = nameFrom(path);
      const isFolder = entry.uncompressedSize === 0 && (entry.directory || /[\\/]$/.test(decodePath(path)));
      count(named.name, isFolder, entry.symlink ? Math.min(entry.uncompressedSize, limits.nameBytes) : 0);
      firstOffset = Math.min(firstOffset, entry.offset);
      if (isFolder) continue;
      members.push({
        ...named,
        bytes: entry.uncompressedSize,
        symlink: entry.symlink,
        special:
          entry.uncompressedSize === 0 &&
          ((entry.externalFileAttributes >>> 16) & UNIX_TYPES.mask) === UNIX_TYPES.special,
        start: entry.offset,
        end: ranges.size,
        packedBytes: entry.compressedSize,
        method: entry.compressionMethod,
        crc: entry.crc32 ?? 0,
        encrypted: entry.encrypted,
      });
    }
    if (await isInsideAnotherZip(source, firstOffset)) throw damaged(english`its directory is missing`);
  } catch (error) {
    if (error instanceof InputError && error.code !== 'bad-archive') throw error;
    const header = await source.readUint8Array(0, LOCAL_HEADER_BYTES);
    // PowerShell 7 writes UTF-8, and U+FFFD for each byte that is not.
    if (header.some((_, at) => hasSignature(header, '\xef\xbf\xbd', at))) throw source.errorOr(savedAsText());
    const startsAsVolume = hasSignature(header, 'PK\x07\x08');
    if ((error as Error).message === ERR_SPLIT_ZIP_FILE || startsAsVolume || isNamedAsVolume(fileName))
      throw source.errorOr(splitZip());
    throw source.errorOr(error instanceof InputError ? error : damaged(english`its directory cannot be read`, error));
  } finally {
    await source.cursor.close();
  }

  members.sort((x, y) => x.start - y.start);
  for (let index = 1; index < members.length; index++) members[index - 1].end = members[index].start;
  return members;
}

/** A local header with the longest name that is allowed, and room for its extra field. */
const LOOK_BACK_BYTES = 2 * ARCHIVE_LIMITS.nameBytes;
/** Deflate puts this much before data that it cannot shrink. */
const STORED_BLOCK_HEADER = 5;

/**
 * A directory is found from the end of the file. If a zip is cut short and stores another zip, the directory that is
 * found is the inner one's. What stands before its first member is then a zip's, and not a self-extracting program.
 */
async function isInsideAnotherZip(source: ZipSource, firstOffset: number): Promise<boolean> {
  const SPLIT_MARK_BYTES = 4;
  if (firstOffset <= SPLIT_MARK_BYTES) return false;
  const start = await source.readUint8Array(0, SPLIT_MARK_BYTES + LOCAL_HEADER_BYTES);
  if (localHeaderLength(start) || localHeaderLength(start, SPLIT_MARK_BYTES)) return true;
  const length = Math.min(firstOffset, LOOK_BACK_BYTES);
  const before = await source.readUint8Array(firstOffset - length, length);
  return before.some((_, at) =>
    [0, STORED_BLOCK_HEADER].includes(length - at - (localHeaderLength(before, at) ?? Number.NaN)),
  );
}
