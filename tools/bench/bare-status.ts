// What `p8888 status` is compared with: the same SDK lists the uploads, and gets and parses each result, on all its sockets.
import { GetObjectCommand, paginateListObjectsV2, S3Client } from '@aws-sdk/client-s3';

const client = new S3Client({ responseChecksumValidation: 'WHEN_REQUIRED' });
const [Bucket, Prefix] = process.argv.slice(2);
const keys: string[] = [];
for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix }))
  keys.push(...Contents.map(({ Key = '' }) => `${Key.replace('inbox', 'results')}/result.json`));

let solved = 0;
async function readOn(): Promise<void> {
  for (let Key = keys.pop(); Key; Key = keys.pop()) {
    const { Body } = await client.send(new GetObjectCommand({ Bucket, Key }));
    if (JSON.parse((await Body?.transformToString()) ?? '').status === 'solved') solved++;
  }
}
await Promise.all(Array.from({ length: 50 }, readOn));
console.log(`${solved.toLocaleString('en')} solved`);
