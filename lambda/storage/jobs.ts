// The API's jobs. A job is an ordinary drop, at a key made of a random id.

import { randomBytes } from 'node:crypto';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { PENDING, type Pending, type Result, SIDE_FILES, sideFilesOf } from '../../core/result.ts';
import { s3Client } from './client.ts';
import { type BucketLayout, JOBS } from './keys.ts';
import { type Progress, progressOfInput } from './progress.ts';
import { s3Store } from './s3-store.ts';
import { findVersion, readJson, type S3Location } from './store.ts';
import { metadataOf, type Options, type StoredResult } from './uploads.ts';

export const JOB_ID = /^[0-9a-f]{32}$/;
export const newJobId = (): string => randomBytes(16).toString('hex');
export const jobKey = ({ inbox }: BucketLayout, id: string): string => `${inbox}${JOBS}${id}`;

const expiresIn = 900;

/** With checksums on, a presigned URL would carry the checksum of an empty body, and S3 would refuse the upload. */
const presigner = s3Client({ requestChecksumCalculation: 'WHEN_REQUIRED' });

export interface Job {
  id: string;
  upload: { method: 'PUT'; url: string; headers: Record<string, string>; expiresIn: number };
}

/** The marker tells a job that has no result yet from one that never was. */
const keysOf = (bucket: string, layout: BucketLayout, id: string): { input: S3Location; marker: S3Location } => ({
  input: { bucket, key: jobKey(layout, id) },
  marker: { bucket, key: `${layout.work}${JOBS}${id}` },
});

export async function createJob(bucket: string, layout: BucketLayout, id: string, options: Options): Promise<Job> {
  const { input, marker } = keysOf(bucket, layout, id);
  const Metadata = metadataOf(options);
  const headers = Object.fromEntries(Object.entries(Metadata).map(([name, value]) => [`x-amz-meta-${name}`, value]));
  // As signed headers, the options can be neither dropped nor changed by the uploader.
  const command = new PutObjectCommand({ Bucket: bucket, Key: input.key, Metadata });
  const url = await getSignedUrl(presigner, command, { expiresIn, unhoistableHeaders: new Set(Object.keys(headers)) });
  await s3Store.put(marker, '');
  return { id, upload: { method: 'PUT', url, headers, expiresIn } };
}

/** `upload`: nothing has arrived. `expired`: nor has it, and the URL is past its time. `solving`: the file is there. */
export const STAGES = ['upload', 'expired', 'solving'] as const;

export type JobResult =
  | (Exclude<Result, Pending> & { links: Record<string, string> })
  | (Pending & { stage: (typeof STAGES)[number]; progress?: Progress });

/** Undefined for an id that no job has. */
export async function jobResult(bucket: string, layout: BucketLayout, id: string): Promise<JobResult | undefined> {
  if (!JOB_ID.test(id)) return undefined;
  const { input, marker } = keysOf(bucket, layout, id);
  const result = await readJson<StoredResult>(s3Store, layout.resultFile(input, 'result.json'));
  if (!result) {
    const [upload, made] = await Promise.all([findVersion(s3Store, input), s3Store.head(marker)]);
    if (upload) return { ...PENDING, stage: 'solving' };
    return made && { ...PENDING, stage: Date.now() > (made.modified ?? 0) + 1000 * expiresIn ? 'expired' : 'upload' };
  }
  if (result.status === 'pending')
    return { ...result, stage: 'solving', progress: await progressOfInput(s3Store, layout, input) };
  const links: Record<string, string> = {};
  for (const file of ['result.json' as const, ...sideFilesOf(result)]) {
    const command = new GetObjectCommand({ Bucket: bucket, Key: layout.resultFile(input, file).key });
    links[file] = await getSignedUrl(presigner, command, { expiresIn });
  }
  return { ...result, links };
}

/** Removes a job's upload, results and marker, unless the upload is still being worked on. */
export async function deleteJob(
  bucket: string,
  layout: BucketLayout,
  id: string,
): Promise<'deleted' | 'busy' | 'unknown'> {
  if (!JOB_ID.test(id)) return 'unknown';
  const { input, marker } = keysOf(bucket, layout, id);
  const files = [...SIDE_FILES, 'result.json' as const].map((file) => layout.resultFile(input, file));
  const result = await readJson<StoredResult>(s3Store, layout.resultFile(input, 'result.json'));
  const upload = await findVersion(s3Store, input);
  if (upload && (result?.status === 'pending' || result?.source.etag !== upload.etag)) return 'busy';
  // In a versioned bucket a DELETE of a missing key adds a marker, so only what is there is deleted.
  const found = await Promise.all([...files, marker].map(async (each) => ((await s3Store.head(each)) ? each : [])));
  // The upload goes first, or a late event would solve it again. The marker goes last, so a call that fails can be repeated.
  const objects = [upload ?? [], ...found].flat();
  for (const object of objects) await s3Store.delete(object);
  return objects.length > 0 ? 'deleted' : 'unknown';
}
