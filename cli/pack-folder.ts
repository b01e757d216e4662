import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { pack } from 'tar-stream';
import { withDistinctNames } from '../lambda/archive/names.ts';
import type { FolderMember } from './folder.ts';

/** A listed folder as a tar, with its links as links, made as it is read. */
export function packFolder(members: FolderMember[]): Readable {
  const tar = pack();
  async function fill(): Promise<void> {
    for (const { name, bytes, path, content } of withDistinctNames(members)) {
      if (content?.kind === 'link') tar.entry({ name, type: 'symlink', linkname: content.target });
      else if (content) tar.entry({ name, type: 'fifo' }, '');
      else await pipeline(createReadStream(Buffer.from(path)), tar.entry({ name, size: bytes }) as never);
    }
    tar.finalize();
  }
  fill().catch((error) => tar.destroy(error));
  return Readable.from(tar, { objectMode: false });
}
