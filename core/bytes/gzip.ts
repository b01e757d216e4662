import { InputError } from '../errors.ts';
import { english } from '../language/language.ts';
import { borrowed, type Chunks, observed, type Peeked, peek } from './chunks.ts';
import { HEAD_BYTES, isGzip } from './formats.ts';

/** A file with its gzip layer, if it had one, taken off. */
export interface Unpacked extends Peeked {
  gzip: boolean;
}

/** `onText` is shown what comes out of gzip. */
export async function unpack(source: Chunks, onText: (chunk: Uint8Array) => void = () => {}): Promise<Unpacked> {
  const outer = await peek(source, HEAD_BYTES);
  if (!isGzip(outer.head)) return { ...outer, gzip: false };
  const { inflate } = await import('#platform');
  const damaged = (cut: boolean): InputError =>
    new InputError(
      'bad-gzip',
      cut
        ? english`the gzip data is cut short; compress or upload the file again`
        : english`the gzip data is corrupt; compress or upload the file again`,
    );
  return { ...(await peek(observed(inflate(outer.chunks, 'gzip', damaged), onText), HEAD_BYTES)), gzip: true };
}

/** How far past an error compressed data is followed, in search of its checksum. */
const CHECKED_BYTES = 64 << 20;

/**
 * Damaged compressed data unpacks to nonsense before its checksum says why. So when `read` rejects the text, this reads
 * on, and an error of the source wins over the error about the text.
 */
export async function preferSourceError<T>(
  chunks: Chunks,
  read: (chunks: Chunks) => Promise<T>,
  isWorthReading = (): boolean => true,
): Promise<T> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    return await read(borrowed(iterator));
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'too-large' || !isWorthReading()) throw error;
    let bytes = 0;
    for await (const chunk of borrowed(iterator)) {
      bytes += chunk.length;
      if (bytes > CHECKED_BYTES) break;
    }
    throw error;
  } finally {
    await iterator.return?.();
  }
}
