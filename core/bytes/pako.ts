// pako gives the very bytes that Node's own zlib does, so the same set is packed as the same zip everywhere.
import { Deflate } from 'pako';
import { type Chunks, DEFLATE_LEVEL } from './chunks.ts';

export async function* deflate(source: Chunks): Chunks {
  const parts: Uint8Array[] = [];
  const deflater = new Deflate({ raw: true, level: DEFLATE_LEVEL, chunkSize: 1 << 16 });
  deflater.onData = (part) => parts.push(part);
  for await (const chunk of source) {
    deflater.push(chunk);
    yield* parts.splice(0);
  }
  deflater.push(new Uint8Array(), true);
  yield* parts;
}
