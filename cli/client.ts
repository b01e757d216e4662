import { ListObjectsV2Command } from '@aws-sdk/client-s3';
import { s3Client, statusOf } from '../lambda/storage/client.ts';
import { storeOf } from '../lambda/storage/s3-store.ts';
import type { S3Location } from '../lambda/storage/store.ts';
import { connectionConfig } from './connection.ts';

// `Expect: 100-continue` makes Node write the headers before a proxy's agent has rewritten them, which corrupts the body.
export const s3 = s3Client({ ...connectionConfig(), expectContinueHeader: false });
export const store = storeOf(s3);

/** The SDK follows a redirect for one request only, so each would go to the wrong region first, with its body. */
export async function moveToRegionOf({ bucket, key }: S3Location): Promise<void> {
  s3.config.followRegionRedirects = false;
  await s3.send(new ListObjectsV2Command({ Bucket: bucket, Prefix: key, MaxKeys: 1 })).catch((error) => {
    const region = error.$response?.headers['x-amz-bucket-region'];
    if (region) s3.config.region = async () => region;
    // Any other refusal is left to the request that matters.
    else if (statusOf(error) === undefined) throw error;
  });
  s3.config.followRegionRedirects = true;
}
