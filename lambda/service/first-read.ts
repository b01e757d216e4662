// `drop` learns that an object is an archive from the first bytes of its download. That download is kept for the members.
import { type Chunks, chunksOf, collect } from '../../core/bytes/chunks.ts';
import { bytesRanges, Cursor, type Ranges } from '../../core/bytes/cursor.ts';
import type { ArchiveFormat } from '../../core/bytes/formats.ts';

/** A zip up to this size is held whole. Downloading it first takes about as long as one more request would. */
const HELD_BYTES = 4 << 20;
/** Of a larger zip, this much of the end is fetched at once. It holds the directory of about 3,000 members. */
const END_BYTES = 256 << 10;

/** `download` is the whole object, or for a tar.gz the tar. What it cannot serve is asked of `object`. */
export async function withFirstRead(object: Ranges, download: Chunks, format: ArchiveFormat): Promise<Ranges> {
  const { size } = object;
  if (format === 'tar') return { size, read: () => download };
  if (size <= HELD_BYTES) return bytesRanges(await collect(download));
  const endStart = size - END_BYTES;
  const end = await collect(object.read(endStart, size));
  let isUsed = false;
  async function* rest(from: number, to: number): Chunks {
    const cursor = Cursor.over(download);
    try {
      await cursor.bytes(0, from);
      yield* cursor.read(from, to - from);
    } finally {
      await cursor.close();
    }
  }
  return {
    size,
    read(from, to) {
      if (from >= endStart) return chunksOf(end.subarray(from - endStart, to - endStart));
      if (isUsed || from > END_BYTES) return object.read(from, to);
      isUsed = true;
      return rest(from, to);
    },
  };
}
