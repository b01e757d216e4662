// A Lambda function of your own, which hears of each result. docs/operations.md shows how to connect it.
import { S3 } from '@aws-sdk/client-s3';
import type { S3Event } from 'aws-lambda';
import { isSetResult, type StoredResult } from 'p8888-solver';

const s3 = new S3();

export async function handler({ Records }: S3Event): Promise<void> {
  for (const { s3: event } of Records) {
    const Key = decodeURIComponent(event.object.key.replaceAll('+', ' '));
    const { Body } = await s3.getObject({ Bucket: event.bucket.name, Key });
    const result: StoredResult = JSON.parse((await Body?.transformToString()) ?? '');
    // A large set is first pending. The same result may also come twice.
    if (result.status !== 'pending') console.log(`${result.source.key}: ${verdictOf(result)}`);
  }
}

function verdictOf(result: Exclude<StoredResult, { status: 'pending' }>): string {
  if (isSetResult(result)) return result.ok ? 'ok' : 'needs attention';
  return result.status === 'solved' ? String(result.answer) : result.error.message;
}
