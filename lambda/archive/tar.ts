// Reads a tar, or a tar.gz, in one streaming pass: solving a member is cheaper than copying it anywhere.

import { crc32 } from '#platform';
import { type Chunks, collect, observed, release } from '../bytes/chunks.ts';
import { Cursor } from '../bytes/cursor.ts';
import { unpack } from '../bytes/gzip.ts';
import { InputError } from '../errors.ts';
import type { ReadOptions } from '../input/read.ts';
import { ARCHIVE_LIMITS, memberCounter, unpacksTooLarge } from './limits.ts';
import { examine, type Finding, findingOf, type Member, SPECIAL_FILE } from './member.ts';
import { decodePath, nameFrom } from './names.ts';
import { type Extension, parseExtension, parseHeader, TAR_BLOCK, type TarHeader } from './tar-header.ts';

/** Longer names and pax records than this are damage. */
const LARGEST_EXTENSION = 1 << 20;

/** A tar has no index to carry on from, so damage anywhere rejects all of it. */
export async function examineTar(
  source: Chunks,
  options: ReadOptions,
  limit: number = ARCHIVE_LIMITS.tarBytes,
): Promise<Finding[]> {
  const { chunks } = await unpack(source);
  const findings: Finding[] = [];
  const count = memberCounter();
  const damaged = (detail: string): InputError => {
    const where = findings.length > 0 ? ` after ${findings[findings.length - 1].name}` : '';
    return new InputError(
      'bad-archive',
      `the tar is cut short or damaged${where} (${detail}); pack or upload it again`,
    );
  };

  // `examine` would take an error of the stream for its member's own, so it is kept here.
  let failure: unknown;
  async function* limited(): Chunks {
    let bytes = 0;
    try {
      for await (const chunk of chunks) {
        bytes += chunk.length;
        if (bytes > limit) throw unpacksTooLarge('tar');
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
      const isBlank = block.every((byte) => byte === 0);
      if (block.length < TAR_BLOCK && hasEnded && isBlank) return findings;
      if (block.length < TAR_BLOCK) throw damaged('its end mark is missing');
      // Reading goes on past the end mark, since tars may be joined.
      hasEnded = isBlank;
      if (isBlank) continue;

      const header = parseHeader(block, extension);
      if (!header) throw damaged('a header is not valid');
      const { type, size } = header;
      const body = cursor.read(at, size);
      at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
      if (type === 'extension') {
        const bytes = await collect(body, LARGEST_EXTENSION);
        if (!bytes) throw damaged('an extended header is too long');
        extension = { ...extension, ...parseExtension(block, bytes) };
        continue;
      }
      extension = {};
      const member: Member = { ...nameFrom(header.path), bytes: size };
      count(member.name, type === 'folder');
      if (type !== 'folder') findings.push(await examineEntry(member, header, body, options));
      if (failure) throw failure;
    }
  } finally {
    await cursor.close();
    await release(chunks);
  }
}

async function examineEntry(
  member: Member,
  { type, target }: TarHeader,
  body: Chunks,
  options: ReadOptions,
): Promise<Finding> {
  if (type === 'special') return findingOf(member, SPECIAL_FILE);
  if (type !== 'file')
    return findingOf(member, { kind: 'link', target: decodePath(target), hard: type === 'hard-link' });
  let crc = 0;
  const summed = observed(body, (chunk) => {
    if (chunk.length > 0) crc = crc32(chunk, crc);
  });
  return { ...(await examine(member, summed, options)), crc };
}
