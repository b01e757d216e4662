// What the routes of /jobs do in S3.

import { sideFilesOf } from '../../core/result.ts';
import { layout, setting } from '../aws/settings.ts';
import { deleteJob, type Job, type JobState, stateOf, URL_SECONDS } from '../service/jobs.ts';
import { s3Client } from '../storage/client.ts';
import { type SignedUpload, signDownload, signUpload } from '../storage/presign.ts';
import { storeOf } from '../storage/s3-store.ts';
import { metadataOf, type Options } from '../storage/uploads.ts';

const store = storeOf(s3Client());

/** Undefined for an id that no job can have. */
function jobOf(id: string): Job | undefined {
  const input = { bucket: setting('BUCKET'), key: layout.jobKey(id) };
  const marker = layout.jobMarker(input);
  return marker && { store, layout, input, marker };
}

export async function createJob(id: string, options: Options): Promise<SignedUpload> {
  const { input, marker } = jobOf(id) as Job;
  const upload = await signUpload(input, metadataOf(options), URL_SECONDS);
  await store.put(marker, '');
  return upload;
}

export async function readJob(id: string): Promise<(JobState & { links?: Record<string, string> }) | undefined> {
  const job = jobOf(id);
  const state = job && (await stateOf(job));
  if (!state || state.stage) return state;
  const links: Record<string, string> = {};
  for (const file of ['result.json' as const, ...sideFilesOf(state)])
    links[file] = await signDownload(layout.resultFile(job.input, file), URL_SECONDS);
  return { ...state, links };
}

export async function removeJob(id: string): ReturnType<typeof deleteJob> {
  const job = jobOf(id);
  return job ? deleteJob(job) : 'unknown';
}
