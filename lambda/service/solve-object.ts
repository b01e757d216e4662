// Gives a dropped object its result, if one call can. The code for test sets is loaded only for what may be one.

import { type Chunks, collect, release } from '../../core/bytes/chunks.ts';
import { bytesRanges } from '../../core/bytes/cursor.ts';
import { archiveFormat, readableArchive } from '../../core/bytes/formats.ts';
import { type Unpacked, unpack } from '../../core/bytes/gzip.ts';
import { TAIL_BYTES } from '../../core/input/read.ts';
import { type ArchiveResult, asRejected, failed, rejected, type Solved, type Unsolved } from '../../core/result.ts';
import { solveChunks, solveUnpacked } from '../../core/solve.ts';
import { isRequestName } from '../../core/test-set/markers.ts';
import { ObjectChanged, rangesOf, Unreadable } from '../storage/store.ts';
import { badOption, type Upload, type UploadedSet } from '../storage/uploads.ts';
import type { Listing } from './folder.ts';
import type { Service } from './service.ts';
import type { Streamed } from './stream-object.ts';

/** A result, or the format of a set that needs a run. `listing` is for the result of a folder. */
export type Outcome =
  | { upload: Upload; result: Solved | ArchiveResult | Unsolved; listing?: Listing; format?: never }
  | (UploadedSet & { result?: never; listing?: never });

/** Below this size, the solving that waits for the last line is too short to be worth another request. */
const MIN_BYTES_FOR_TAIL = 8 << 20;

/**
 * Undefined if the object was deleted or overwritten while it was read, or is a request that `isDone` says needs no check.
 * Only a key can make a request, never an object's bytes.
 */
export async function solveObject(
  service: Service,
  { upload, body }: Streamed,
  isDone: () => Promise<boolean>,
): Promise<Outcome | undefined> {
  if (body instanceof Unreadable) return { upload, result: failed(body.code, body) };
  try {
    const outcome = await solveFile(service, upload, body);
    if (!('request' in outcome)) return outcome;
    return (await isDone()) ? undefined : await checkFolder(service, upload, outcome);
  } catch (error) {
    if (error instanceof ObjectChanged) return undefined;
    throw error;
  }
}

/** An object that has a request's name, and holds no input and no archive, is a request. This is the start of its bytes. */
type FolderRequest = { request: Uint8Array };

async function solveFile(service: Service, upload: Upload, body: Chunks): Promise<Outcome | FolderRequest> {
  const isRequest = isRequestName(upload.key);
  const input = await unpack(body).catch(asRejected);
  if ('error' in input)
    return isRequest && !upload.badOption ? { request: new Uint8Array() } : { upload, result: input };
  try {
    // `complete` does nothing for one input, so only a set minds its value.
    if (upload.badOption && !upload.badOption.startsWith('complete=')) return { upload, result: badOption(upload) };
    const format = readableArchive(input);
    if (format) return await outcomeOfSet(service, { upload, format }, input.chunks);
    const result = await solveInput(service, upload, input);
    if (result.status === 'solved') return { upload, result };
    if (await isZipAfterAll(service, upload, input)) return await outcomeOfSet(service, { upload, format: 'zip' });
    return isRequest && !(await holdsInput(service, upload, result)) ? { request: input.head } : { upload, result };
  } finally {
    await release(input.chunks);
  }
}

async function solveInput({ store, memory }: Service, upload: Upload, input: Unpacked): Promise<Solved | Unsolved> {
  const { schedule, strict, audit, bytes: size } = upload;
  // With the costs known first, each row is solved as it arrives, and nothing is left to do after the last byte.
  const wantsTail = size >= MIN_BYTES_FOR_TAIL && !input.gzip && !schedule && !audit;
  const tail = wantsTail ? await collect(store.range(upload, size - TAIL_BYTES, size)) : undefined;
  return solveUnpacked(input, { schedule, strict, audit, size, memory, tail }).catch(asRejected);
}

/** A self-extracting zip, or a later volume of a split one, does not start as a zip. */
async function isZipAfterAll({ store }: Service, upload: Upload, { head, gzip }: Unpacked): Promise<boolean> {
  if (gzip || archiveFormat(head)) return false;
  const { endsAsZip, isNamedAsVolume } = await import('../../core/archive/zip-records.ts');
  return (
    isNamedAsVolume(upload.key) || endsAsZip(head.length === upload.bytes ? bytesRanges(head) : rangesOf(store, upload))
  );
}

/** For a rejected object. `strict` stops at the first untidy byte, whether or not an input follows. */
async function holdsInput({ store, memory }: Service, upload: Upload, { error }: Unsolved): Promise<boolean> {
  if (error.code !== 'not-strict') return error.code === 'not-enough-memory';
  return (await solveChunks(store.range(upload, 0, upload.bytes), { memory }).catch(asRejected)).status === 'solved';
}

async function checkFolder(service: Service, upload: Upload, { request }: FolderRequest): Promise<Outcome> {
  const refusal = (await import('./request.ts')).refusalOf(service.layout, upload, request);
  if (refusal) return { upload, result: rejected({ code: 'bad-folder', ...refusal }) };
  return outcomeOfSet(service, { upload, format: 'folder' });
}

async function outcomeOfSet(service: Service, set: UploadedSet, download?: Chunks): Promise<Outcome> {
  const { upload } = set;
  if (upload.badOption) return { upload, result: badOption(upload) };
  const checked = await (await import('./one-call.ts')).checkInOneCall(service, set, download);
  return checked ? { upload, ...checked } : set;
}
