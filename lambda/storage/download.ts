import type { Readable } from 'node:stream';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { type Chunks, collect } from '../bytes/chunks.ts';
import { ifMissing, STALL_MS, s3, statusOf } from './client.ts';
import { type Location, type Upload, uploadOf } from './uploads.ts';

/** The object was overwritten or deleted while it was being read. */
export class Superseded extends Error {
  override readonly name = 'Superseded';
}

/** Breaks in a row, with no byte between them, before a download gives up. */
const MOST_BREAKS = 4;

/** Opens the object as it is now. The caller must start reading `chunks`, or the socket stays taken. */
export async function download(location: Location): Promise<{ upload: Upload; chunks: Chunks } | undefined> {
  const found = await s3.send(new GetObjectCommand({ Bucket: location.bucket, Key: location.key })).catch(ifMissing);
  if (!found) return undefined;
  const upload = uploadOf(location, found);
  return { upload, chunks: readRange(upload, 0, upload.bytes, found.Body as Readable) };
}

/**
 * Bytes `start` to `end` of one version. The SDK does nothing about a body that resets, stalls or ends early,
 * so this counts the bytes and asks for the rest, of the same version or not at all.
 */
export async function* readRange(upload: Upload, start: number, end: number, opened?: Readable): Chunks {
  let at = start;
  for (let breaks = 0; at < end || opened; opened = undefined) {
    const body = opened ?? (await request(upload, at, end));
    const stall = setTimeout(() => body.destroy(new Error('The download stalled')), STALL_MS);
    let cause: unknown;
    try {
      for await (const chunk of body) {
        at += chunk.length;
        breaks = 0;
        yield chunk;
        stall.refresh();
      }
    } catch (error) {
      cause = error;
    } finally {
      clearTimeout(stall);
    }
    if (at > end) throw new Error('S3 sent more bytes than were asked for');
    if (at < end && ++breaks >= MOST_BREAKS) throw new Error(`The download keeps breaking at byte ${at}`, { cause });
  }
}

async function request({ bucket, key, etag }: Upload, start: number, end: number): Promise<Readable> {
  try {
    const range = { Range: `bytes=${start}-${end - 1}`, IfMatch: `"${etag}"` };
    return (await s3.send(new GetObjectCommand({ Bucket: bucket, Key: key, ...range }))).Body as Readable;
  } catch (cause) {
    if ([404, 412, 416].includes(statusOf(cause) ?? 0)) throw new Superseded('The object has changed', { cause });
    throw cause;
  }
}

/** A small object whole, or undefined if there is none. One that is replaced in mid-read is read again. */
export async function readWhole(location: Location): Promise<Uint8Array | undefined> {
  for (let attempt = 1; ; attempt++) {
    try {
      const found = await download(location);
      return found && (await collect(found.chunks));
    } catch (error) {
      if (!(error instanceof Superseded) || attempt === MOST_BREAKS) throw error;
    }
  }
}

export async function readJson<T>(location: Location): Promise<T | undefined> {
  const bytes = await readWhole(location);
  return bytes && JSON.parse(new TextDecoder().decode(bytes));
}
