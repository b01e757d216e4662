// What the benchmarks do with the embedded cloud. Its servers run in this process, and each function in its own.

import { createReadStream } from 'node:fs';
import { Upload } from '@aws-sdk/lib-storage';
import { SIDE_FILES } from '../../core/result.ts';
import type { Cloud } from '../local/cloud.ts';
import { BUCKET, type DeployedFunction } from '../local/deployment.ts';
import { LocalFunction, type Usage } from '../local/functions.ts';

/** Makes the next call for this input a first drop. */
export async function forgetResult(cloud: Cloud, name: string): Promise<void> {
  for (const file of ['result.json', ...SIDE_FILES])
    await cloud.s3.deleteObject({ Bucket: BUCKET, Key: `results/${name}/${file}` });
}

/** Uploads bytes, or the file at a path, and returns the event for it. */
export async function upload(
  cloud: Cloud,
  name: string,
  content: Buffer | string,
  Metadata?: Record<string, string>,
): Promise<object> {
  const Body = typeof content === 'string' ? createReadStream(content) : content;
  await new Upload({ client: cloud.s3, params: { Bucket: BUCKET, Key: `inbox/${name}`, Body, Metadata } }).done();
  return { Records: [{ s3: { bucket: { name: BUCKET }, object: { key: `inbox/${name}` } } }] };
}

/** The event of a `POST /solve`. */
export const postOf = (bytes: Buffer, rawQueryString = ''): object => ({
  rawPath: '/solve',
  rawQueryString,
  requestContext: { http: { method: 'POST' } },
  body: bytes.toString('base64'),
  isBase64Encoded: true,
});

export async function resultOf(
  cloud: Cloud,
  name: string,
): Promise<{ status: string; answer?: number; summary?: Record<string, number> }> {
  const { Body } = await cloud.s3.getObject({ Bucket: BUCKET, Key: `results/${name}/result.json` });
  return JSON.parse((await Body?.transformToString()) ?? '');
}

/** Does `work` with a cold copy of a function. */
export async function withFresh<T>(
  cloud: Cloud,
  deployed: DeployedFunction,
  work: (call: (event: object) => Promise<Usage>) => Promise<T>,
): Promise<T> {
  const fresh = new LocalFunction(deployed, cloud.functionOptions);
  try {
    return await work(async (event) => {
      const { error, usage } = await fresh.call(event);
      if (error) throw new Error(error.message);
      return usage;
    });
  } finally {
    fresh.stop();
  }
}
