// The state of a job of the API, and its removal. A job is an upload, its results and a marker.
//
// S3 cannot delete them in one step, and a worker or a PUT may come between any two. So DELETE removes the marker first, and
// goes on until it finds nothing. A worker that finds neither the upload nor the marker removes its result: see `reconcile`.

import { isSetResult, PENDING, type Pending, SIDE_FILES, type StoredResult } from '../../core/result.ts';
import { type Progress, progressOfInput } from '../storage/progress.ts';
import { findVersion, type ListedVersion, readJson, type S3Location } from '../storage/store.ts';
import type { Service } from './service.ts';

/** How long a presigned URL works. */
export const URL_SECONDS = 900;
/** Uploads that one DELETE removes, before it leaves the rest to a retry. */
const MAX_ROUNDS = 8;

/** `upload`: no file has arrived. `expired`: no file has arrived, and the URL has expired. `solving`: the file is there. */
export const STAGES = ['upload', 'expired', 'solving'] as const;

export type Job = Pick<Service, 'store' | 'layout'> & { input: S3Location; marker: S3Location };

export type JobState =
  | (Exclude<StoredResult, Pending> & { stage?: never })
  | (Pending & { stage: (typeof STAGES)[number]; progress?: Progress });

/** Undefined if there is no such job. A result whose upload has expired still stands. */
export async function stateOf(job: Job): Promise<JobState | undefined> {
  const { store, layout, input, marker } = job;
  const stored = await readJson<StoredResult>(store, layout.resultFile(input, 'result.json'));
  const upload = await findVersion(store, input);
  const result = stored && upload && (await isOutdated(job, stored, upload)) ? undefined : stored;
  if (result && result.status !== 'pending') return result;
  if (result) return { ...result, stage: 'solving', progress: await progressOfInput(store, layout, input) };
  if (upload) return { ...PENDING, stage: 'solving' };
  const made = await store.head(marker);
  return made && { ...PENDING, stage: Date.now() > (made.modified ?? 0) + 1000 * URL_SECONDS ? 'expired' : 'upload' };
}

/** The options are signed into the URL, so the same bytes have the same result, unless the service had given up on them. */
async function isOutdated(job: Job, result: StoredResult, upload: ListedVersion): Promise<boolean> {
  if (result.source.etag !== upload.etag) return true;
  if (result.status !== 'failed' && !(isSetResult(result) && result.summary.failed > 0)) return false;
  const written = (await job.store.head(job.layout.resultFile(job.input, 'result.json')))?.modified ?? 0;
  // HEAD gives whole seconds, and a listing may give more.
  return (upload.modified ?? 0) >= written + 1000;
}

export async function deleteJob(job: Job): Promise<'deleted' | 'busy' | 'unknown'> {
  const { store, layout, input, marker } = job;
  // With no marker, an earlier DELETE has begun, and may have removed the result that this upload seems to wait for.
  if ((await stateOf(job))?.stage === 'solving' && (await store.head(marker))) return 'busy';
  const results = (['result.json', ...SIDE_FILES] as const).map((file) => layout.resultFile(input, file));
  // In a versioned bucket a DELETE of a missing key adds a delete marker, so only what is there is deleted.
  const ifThere = async (object: S3Location): Promise<S3Location | []> => ((await store.head(object)) ? object : []);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const [made, ...files] = await Promise.all([marker, ...results].map(ifThere));
    // The upload is looked for last: one that comes later has an event of its own, and so gets a whole result.
    const objects = [made, (await findVersion(store, input)) ?? [], ...files].flat();
    if (objects.length === 0) return round > 0 ? 'deleted' : 'unknown';
    for (const object of objects) await store.delete(object);
  }
  throw new Error('The job keeps changing');
}
