// Reads listed members of a zip as streams, and checks each one's size and CRC.

import { crc32, inflate } from '#platform';
import { type Chunks, collect } from '../bytes/chunks.ts';
import { Cursor, type Ranges } from '../bytes/cursor.ts';
import { InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { ARCHIVE_LIMITS } from './limits.ts';
import { type Body, ENCRYPTED, type Entries } from './member.ts';
import { decodePath } from './names.ts';
import type { ZipMember } from './zip-directory.ts';
import { LOCAL_HEADER_BYTES, localHeaderLength } from './zip-records.ts';

const [STORED, DEFLATE, DEFLATE64] = [0, 8, 9];
const OTHER_METHODS: Record<number, string> = { 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'xz', 98: 'PPMd' };

const corrupt = (what: Message): InputError =>
  new InputError('bad-member', english`this member is corrupt (${what}); pack the archive again`);

const damaged = (): InputError => corrupt(english`its data cannot be inflated`);

/** Members that are neighbours, in the order of `listZip`, share one request. */
export async function* readZip(ranges: Ranges, members: ZipMember[], inflater = inflate): Entries {
  const cursor = new Cursor(
    ranges,
    members.reduce((last, { end }) => Math.max(last, end), 0),
  );

  async function* unpacked(member: ZipMember): Chunks {
    const { method } = member;
    if (member.encrypted) throw new InputError('encrypted-member', ENCRYPTED);
    if (![STORED, DEFLATE, DEFLATE64].includes(method)) {
      const name = OTHER_METHODS[method] ?? english`method ${method}`;
      throw new InputError('bad-member', english`this member is compressed with ${name}; pack it with Deflate`);
    }
    const packed = cursor.read(await dataStart(cursor, member), member.packedBytes);
    if (method === STORED || member.packedBytes === 0) yield* packed;
    else if (method === DEFLATE64) yield* (await import('../bytes/zlib-wasm.ts')).inflate(packed, 'deflate64', damaged);
    else yield* inflater(packed, 'deflate', damaged, member.bytes);
  }

  /** A symbolic link's content is its target. A damaged one is given as a file, whose reader then meets the damage. */
  async function bodyOf(member: ZipMember): Promise<Body> {
    const file = (): Body & { type: 'file' } => ({ type: 'file', chunks: checked(unpacked(member), member) });
    if (!member.symlink) return member.special ? { type: 'special' } : file();
    try {
      const target = await collect(file().chunks, ARCHIVE_LIMITS.nameBytes);
      return target ? { type: 'link', target: decodePath(target) } : { type: 'special' };
    } catch (error) {
      if (error instanceof InputError) return file();
      throw error;
    }
  }

  try {
    for (const member of members) yield { ...member, ...(await bodyOf(member)) };
  } finally {
    await cursor.close();
  }
}

async function dataStart(cursor: Cursor, { start, end, packedBytes }: ZipMember): Promise<number> {
  const headerBytes = localHeaderLength(await cursor.bytes(start, LOCAL_HEADER_BYTES));
  if (!headerBytes) throw corrupt(english`its header is missing`);
  if (start + headerBytes + packedBytes > end) throw corrupt(english`it overlaps the next`);
  return start + headerBytes;
}

async function* checked(chunks: Chunks, member: ZipMember): Chunks {
  let bytes = 0;
  let crc = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > member.bytes) throw corrupt(english`it unpacks past its declared size`);
    if (chunk.length > 0) crc = crc32(chunk, crc);
    yield chunk;
  }
  if (bytes < member.bytes) throw corrupt(english`it is shorter than its declared size`);
  if (crc !== member.crc) throw corrupt(english`its CRC is wrong`);
}
