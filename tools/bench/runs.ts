// The memory and the requests of the built functions, for an archive.
import { resultOf, upload } from './bucket.ts';
import { fullSizeZip, smallZip, typicalZip } from './fixtures.ts';
import { inCloud } from './link.ts';
import { check, type Row, sizeRow } from './measure.ts';

/** Drops a zip in a cloud of its own. Gives the greatest peak of any worker, and the S3 requests after the upload. */
function dropZip(zip: Buffer, verdict: string, count: number): Promise<{ peak: number; requests: number }> {
  return inCloud(
    async (cloud) => {
      await upload(cloud, 'set.zip', zip);
      await cloud.quiet();
      const requests = cloud.requests.filter(({ method }) => method !== 'POST').length;
      check((await resultOf(cloud, 'set.zip')).summary?.[verdict], count);
      const usages = Object.values(cloud.functions).flatMap(({ usage }) => [...usage.values()]);
      return { peak: Math.max(...usages.map(({ peakMb }) => peakMb)), requests };
    },
    { workers: 2, isSlow: false },
  );
}

export async function runRows(): Promise<Row[]> {
  const few = await dropZip(fullSizeZip(3), 'match', 3);
  const many = await dropZip(fullSizeZip(30), 'match', 30);
  const typical = await dropZip(typicalZip(), 'solved', 20);
  const { requests } = await dropZip(smallZip(5000), 'solved', 5000);
  return [
    sizeRow('Peak memory of any function, 30 full-size members against 3', many.peak, few.peak),
    ['S3 requests for a typical set, which `drop` checks itself', String(typical.requests), ''],
    ['S3 requests for 5,000 small members, in a run', String(requests), ''],
  ];
}
