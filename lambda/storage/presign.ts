// The URLs by which a caller of the API uploads a job's file, and downloads its results.

import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { s3Client } from './client.ts';
import type { S3Location } from './store.ts';

/** With checksums on, a presigned URL would carry the checksum of an empty body, and S3 would refuse the upload. */
const presigner = s3Client({ requestChecksumCalculation: 'WHEN_REQUIRED' });

/** The SDK copies these from the function's call onto each request. The user of a URL does not send them. */
const unsignableHeaders = new Set(['traceparent', 'tracestate', 'baggage']);

export type SignedUpload = { method: 'PUT'; url: string; headers: Record<string, string>; expiresIn: number };

export async function signUpload(
  { bucket, key }: S3Location,
  Metadata: Record<string, string>,
  expiresIn: number,
): Promise<SignedUpload> {
  const headers = Object.fromEntries(Object.entries(Metadata).map(([name, value]) => [`x-amz-meta-${name}`, value]));
  // As signed headers, the options can be neither dropped nor changed by the uploader.
  const command = new PutObjectCommand({ Bucket: bucket, Key: key, Metadata });
  const url = await getSignedUrl(presigner, command, {
    expiresIn,
    unsignableHeaders,
    unhoistableHeaders: new Set(Object.keys(headers)),
  });
  return { method: 'PUT', url, headers, expiresIn };
}

export const signDownload = ({ bucket, key }: S3Location, expiresIn: number): Promise<string> =>
  getSignedUrl(presigner, new GetObjectCommand({ Bucket: bucket, Key: key }), { expiresIn, unsignableHeaders });
