// The routes of /jobs.

import { randomBytes } from 'node:crypto';
import { type ArchiveResult, isSetResult, sideFilesOf } from '../../core/result.ts';
import { ignoring } from '../../core/test-set/ignore.ts';
import { layout, setting } from '../aws/settings.ts';
import { logger } from '../aws/telemetry.ts';
import { deleteJob, type Job, stateOf, URL_SECONDS } from '../service/jobs.ts';
import { s3Client } from '../storage/client.ts';
import { signDownload, signUpload } from '../storage/presign.ts';
import { storeOf } from '../storage/s3-store.ts';
import { metadataOf, OPTIONS } from '../storage/uploads.ts';
import { checked, HttpError, json, merged, noContent, parsedJson, queryOf, type Reply } from './requests.ts';
import type { Call } from './router.ts';

/** Lambda's 6 MB is for the reply as JSON, in which the body is a quoted string. The longest schedule takes under 4. */
const MAX_REPLY_BYTES = 5_500_000;
const NO_SUCH_JOB = new HttpError(404, 'not-found', 'there is no such job');
const RETRY_SECONDS = { upload: '2', expired: '60', solving: '1' };
const NO_STORE = { 'cache-control': 'no-store' };

const store = storeOf(s3Client());

function jobOf(id: string): Job {
  const input = { bucket: setting('BUCKET'), key: layout.jobKey(id) };
  logger.appendKeys({ key: input.key });
  const marker = layout.jobMarker(input);
  if (!marker) throw NO_SUCH_JOB;
  return { store, layout, input, marker };
}

export async function postJob(call: Call): Promise<Reply> {
  const query = queryOf(call.url, OPTIONS);
  const body = call.body.length > 0 ? await checked('JobOptions', parsedJson(call.body), 'the options') : {};
  const options = merged(query, body);
  ignoring(options.ignore ?? []); // throws if a pattern is past the limits
  const id = randomBytes(16).toString('hex');
  const { input, marker } = jobOf(id);
  const upload = await signUpload(input, metadataOf(options), URL_SECONDS);
  await inTime(call, store.put(marker, ''));
  logger.info('job created');
  // The link is relative, so that it holds under a stage or a base path.
  return json({ id, upload }, 201, { location: `jobs/${id}`, ...NO_STORE });
}

export async function getJob(call: Call, id: string): Promise<Reply> {
  const job = jobOf(id);
  const state = await inTime(call, stateOf(job));
  if (!state) throw NO_SUCH_JOB;
  if (state.stage)
    return json(state, 200, { 'retry-after': state.progress ? '5' : RETRY_SECONDS[state.stage], ...NO_STORE });
  const links: Record<string, string> = {};
  for (const file of ['result.json' as const, ...sideFilesOf(state)])
    links[file] = await signDownload(layout.resultFile(job.input, file), URL_SECONDS);
  const result = { ...state, links };
  return json(isSetResult(result) ? fitted(result) : result, 200, NO_STORE);
}

export async function removeJob(call: Call, id: string): Promise<Reply> {
  const outcome = await inTime(call, deleteJob(jobOf(id)));
  if (outcome === 'unknown') throw NO_SUCH_JOB;
  if (outcome === 'busy') {
    const advice = 'the upload is still being worked on; delete the job when it has its result';
    throw new HttpError(409, 'busy', advice, { 'retry-after': RETRY_SECONDS.solving });
  }
  logger.info('job deleted');
  return noContent();
}

/** Storage gets until the deadline, so that the caller hears from us and not from the gateway. */
function inTime<T>({ deadline }: Call, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new HttpError(503, 'timed-out', 'storage did not answer in time; try again'));
    if (deadline.aborted) giveUp();
    deadline.addEventListener('abort', giveUp);
    work.then(resolve, reject);
  });
}

/** Leaves out an archive's lists until its result fits a reply: first the long ones, and then all. */
function fitted(result: ArchiveResult): object {
  const shorter = { ...result, cases: undefined, skipped: undefined, truncated: true };
  const shortest = {
    ...shorter,
    unchecked: undefined,
    audit: result.audit && { ...result.audit, duplicates: undefined },
  };
  const fits = (reply: object): boolean => Buffer.byteLength(JSON.stringify(JSON.stringify(reply))) <= MAX_REPLY_BYTES;
  return [result, shorter].find(fits) ?? shortest;
}
