// What the drop handler is compared with: the same SDK, set up the same way, downloading and discarding the object.
// For a request it takes the folder's objects: all at once, or with `inTurn` one after another.
import { GetObjectCommand, paginateListObjectsV2, S3Client } from '@aws-sdk/client-s3';
import type { S3Event } from 'aws-lambda';

const client = new S3Client({ responseChecksumValidation: 'WHEN_REQUIRED' });

export async function handler({ Records: [{ s3 }], inTurn }: S3Event & { inTurn?: boolean }): Promise<void> {
  const [Bucket, Prefix] = [s3.bucket.name, s3.object.key.replace(/p8888.check$/, '')];
  async function download({ Key }: { Key?: string }): Promise<void> {
    for await (const _ of (await client.send(new GetObjectCommand({ Bucket, Key }))).Body as AsyncIterable<unknown>);
  }
  if (Prefix === s3.object.key) return download({ Key: Prefix });
  for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix })) {
    if (inTurn) for (const object of Contents) await download(object);
    else await Promise.all(Contents.map(download));
  }
}
