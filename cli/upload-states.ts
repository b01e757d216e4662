// Finds the state of each upload in a folder of the bucket. It lists inbox/ and reads results/, and writes nothing.
import { setFlagsFromString } from 'node:v8';
import { collect } from '../core/bytes/chunks.ts';
import { attempt } from '../core/errors.ts';
import { english, type Message } from '../core/language/language.ts';
import { isSetResult, type StoredResult, upgraded } from '../core/result.ts';
import { fromStored } from '../lambda/service/result-metadata.ts';
import { type ListedVersion, ObjectChanged, type ObjectInfo, parseJson, Unreadable } from '../lambda/storage/store.ts';
import { isFingerprintOf, UNKNOWN_UPLOAD } from '../lambda/storage/uploads.ts';
import { ahead } from './ahead.ts';
import { store } from './client.ts';
import type { Destination } from './destination.ts';
import { hasFolderChanged } from './folder-changes.ts';

export const STATES = ['solved', 'not-ok', 'rejected', 'failed', 'pending', 'missing', 'stale'] as const;
export type State = (typeof STATES)[number];

export interface UploadState {
  upload: ListedVersion;
  state: State;
  /** Only a result that describes what is there now. */
  result?: StoredResult;
  /** Why there is no such result. */
  cause?: Message;
  /** Of the `result.json` that is there. Each new one has another. */
  resultEtag?: string;
}

const MISSING = english`it has no result: it came before the trigger, its event was lost, or it is still in the queue`;
const OTHER_UPLOAD = english`its result is about an earlier upload`;
const OTHER_FILES = english`the folder has changed since it was checked`;
const NOT_A_RESULT = english`its result.json cannot be read: it is archived, or p8888 did not write it`;

/** Whether the service has finished with this very upload. A folder may have changed again since. */
export const hasOwnResult = ({ state, result, cause }: UploadState): boolean =>
  result ? state !== 'pending' : cause === OTHER_FILES;

// Left alone, V8 would grow by 60 MB over thousands of requests, and only to hold their garbage.
setFlagsFromString('--semi-space-growth-factor=1');

/** A result may have 100 MB, so a larger one than this is read only in its turn. */
const BYTES_AHEAD = 256 << 10;

/** In the order of their keys. `onOther` is called for each object that gets no result by design. */
export function statesIn(folder: Destination, onOther = (): void => {}): AsyncIterable<UploadState> {
  async function* uploads(): AsyncIterable<ListedVersion> {
    for await (const object of store.list(folder)) {
      if (!folder.layout.reasonToIgnore(object.key)) yield object;
      else if (!object.key.endsWith('/')) onOther();
    }
  }
  return statesOf(folder, uploads());
}

export async function* statesOf(
  folder: Destination,
  uploads: AsyncIterable<ListedVersion> | ListedVersion[],
): AsyncIterable<UploadState> {
  const early = async (upload: ListedVersion): Promise<[ListedVersion, UploadState | undefined]> => [
    upload,
    await stateOf(folder, upload, BYTES_AHEAD),
  ];
  for await (const [upload, state] of ahead(uploads, early)) yield state ?? (await stateOf(folder, upload));
}

/** Undefined if the result has more than `maxBytes`. */
export function stateOf(folder: Destination, upload: ListedVersion): Promise<UploadState>;
export function stateOf(folder: Destination, upload: ListedVersion, maxBytes: number): Promise<UploadState | undefined>;
export async function stateOf(
  folder: Destination,
  upload: ListedVersion,
  maxBytes = Number.POSITIVE_INFINITY,
): Promise<UploadState | undefined> {
  try {
    const found = await store.get(folder.layout.resultFile(upload, 'result.json'));
    if (!found) return { upload, state: 'missing', cause: MISSING };
    const body = await collect(found.chunks, found.info.bytes > maxBytes ? 0 : maxBytes);
    return body && { upload, resultEtag: found.info.etag, ...(await judged(upload, found.info, body)) };
  } catch (error) {
    if (error instanceof ObjectChanged) return stateOf(folder, upload, maxBytes);
    if (error instanceof Unreadable && error.code === 'archived-object')
      return { upload, state: 'failed', cause: NOT_A_RESULT };
    throw error;
  }
}

async function judged(
  upload: ListedVersion,
  { metadata }: ObjectInfo,
  body: Uint8Array,
): Promise<Omit<UploadState, 'upload'>> {
  const result = attempt(() => upgraded(parseJson<StoredResult>(body)));
  if (result?.version !== 1 || !result.source) return { state: 'failed', cause: NOT_A_RESULT };
  // Of an object that the service may not look at, it knows only the ETag in the event.
  const { fingerprint, incomplete } = fromStored(metadata);
  const isAboutIt =
    fingerprint === UNKNOWN_UPLOAD ? result.source.etag === upload.etag : isFingerprintOf(fingerprint, upload);
  if (!isAboutIt) return { state: 'stale', cause: OTHER_UPLOAD };
  if (await hasFolderChanged(upload, result)) return { state: 'stale', cause: OTHER_FILES };
  if (!isSetResult(result) || result.ok) return { state: result.status, result };
  return { state: incomplete || result.summary.failed > 0 ? 'failed' : 'not-ok', result };
}
