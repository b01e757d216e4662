// Reads a tar, or a tar.gz, in one streaming pass.

import { crc32 } from '#platform';
import { type Chunks, collect, failing, observed, release } from '../bytes/chunks.ts';
import { Cursor } from '../bytes/cursor.ts';
import { unpack } from '../bytes/gzip.ts';
import { InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { ARCHIVE_LIMITS, checkPath, type Limits, memberCounter, nameTooLong, sizeCounter, tooLarge } from './limits.ts';
import type { Entries, Entry, Member } from './member.ts';
import { decodePath, nameFrom } from './names.ts';
import {
  type Extension,
  parseExtension,
  parseHeader,
  sparseMapGoesOn,
  TAR_BLOCK,
  type TarHeader,
} from './tar-header.ts';

/** Longer names and pax records than this are damage. */
const MAX_EXTENSION_BYTES = 1 << 20;

/** A tar has no index to carry on from, so damage anywhere rejects all of it. */
export async function* readTar(source: Chunks, limits: Limits = ARCHIVE_LIMITS): Entries {
  const { chunks } = await unpack(source);
  const count = memberCounter(limits);
  const countSize = sizeCounter('tar', limits);
  let headerBytes = 0;
  const countHeader = (bytes: number): void => {
    headerBytes += bytes;
    if (headerBytes > limits.tarHeaderBytes)
      throw tooLarge(
        english`the tar's headers and padding are past the limit of ${limits.tarHeaderBytes >> 20} MiB; pack it as zip`,
      );
  };
  let last: string | undefined;
  const damaged = (detail: Message): InputError =>
    new InputError(
      'bad-archive',
      last === undefined
        ? english`the tar is cut short or damaged (${detail}); pack or upload it again`
        : english`the tar is cut short or damaged after ${last} (${detail}); pack or upload it again`,
    );

  // The reader of a member would take an error of the stream for that member's own, so it is kept here.
  let failure: unknown;
  async function* limited(): Chunks {
    try {
      for await (const chunk of chunks) {
        countSize(chunk.length);
        yield chunk;
      }
    } catch (error) {
      failure = error;
      throw error;
    }
  }
  const cursor = Cursor.over(limited());

  try {
    let extension: Extension = {};
    let hasEnded = false;
    for (let at = 0; ; ) {
      const block = await cursor.bytes(at, TAR_BLOCK);
      at += TAR_BLOCK;
      // An editor or `echo` may have added a newline after the end mark.
      const isBlank: boolean = block.every((byte) => byte === 0 || (hasEnded && byte <= 0x20));
      if (block.length < TAR_BLOCK && hasEnded && isBlank) return;
      if (block.length < TAR_BLOCK) throw damaged(english`its end mark is missing`);
      // Reading goes on past the end mark, since tars may be joined.
      hasEnded = isBlank;
      if (isBlank) {
        countHeader(TAR_BLOCK);
        continue;
      }

      const header = parseHeader(block, extension);
      if (!header) throw damaged(english`a header is not valid`);
      for (let goesOn = sparseMapGoesOn(block, true); goesOn; at += TAR_BLOCK) {
        countHeader(TAR_BLOCK);
        goesOn = sparseMapGoesOn(await cursor.bytes(at, TAR_BLOCK), false);
      }
      const { type, size } = header;
      const body = cursor.read(at, size);
      at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
      if (type === 'extension') {
        countHeader(TAR_BLOCK + Math.min(size, MAX_EXTENSION_BYTES));
        const bytes = await collect(body, MAX_EXTENSION_BYTES);
        if (!bytes) throw damaged(english`an extended header is too long`);
        extension = { ...extension, ...parseExtension(block, bytes) };
        continue;
      }
      extension = {};
      if (Math.max(header.path.length, header.target.length) > limits.nameBytes) throw nameTooLong();
      const entry = entryOf({ ...nameFrom(header.path), bytes: size }, header, body);
      count(entry.name, type === 'folder', entry.type === 'link' ? checkPath(entry.target) : 0);
      if (type === 'folder') continue;
      yield entry;
      last = entry.name;
      if (failure) throw failure;
    }
  } finally {
    await cursor.close();
    await release(chunks);
  }
}

const SPARSE = english`this member is stored as a sparse file, which cannot be read; pack it without \`-S\`, or as zip`;

function entryOf(member: Member, { type, target, isSparse }: TarHeader, body: Chunks): Entry {
  if (type === 'special' || type === 'folder') return { ...member, type: 'special' };
  if (isSparse) return { ...member, type: 'file', chunks: failing(new InputError('bad-member', SPARSE)) };
  if (type !== 'file') return { ...member, type: 'link', target: decodePath(target), hard: type === 'hard-link' };
  let crc = 0;
  const chunks = observed(body, (chunk) => {
    if (chunk.length > 0) crc = crc32(chunk, crc);
  });
  return {
    ...member,
    type,
    chunks,
    /** A tar stores no CRC, so this one covers the bytes that have been read so far. */
    get crc() {
      return crc;
    },
  };
}
