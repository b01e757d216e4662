// What the benchmarks do with the embedded cloud. Its servers run in this process, and each function in its own.

import { createReadStream } from 'node:fs';
import { Upload } from '@aws-sdk/lib-storage';
import { SIDE_FILES } from '../../core/result.ts';
import type { Cloud } from '../local/cloud.ts';
import { BUCKET, type DeployedFunction } from '../local/deployment.ts';
import { LocalFunction, type Usage } from '../local/functions.ts';
import type { LinkedCloud } from './link.ts';

/** Makes the next call for this input a first drop, whose requests are all that the time line has. */
export async function forgetResult(cloud: LinkedCloud, name: string): Promise<void> {
  for (const file of ['result.json', ...SIDE_FILES])
    await cloud.s3.deleteObject({ Bucket: BUCKET, Key: `results/${name}/${file}` });
  cloud.requests.length = 0;
}

/** Uploads bytes, or the file at a path, and returns the event for it. */
export async function upload(cloud: Cloud, name: string, content: Buffer | string, Metadata = {}): Promise<object> {
  const Body = typeof content === 'string' ? createReadStream(content) : content;
  await new Upload({ client: cloud.s3, params: { Bucket: BUCKET, Key: `inbox/${name}`, Body, Metadata } }).done();
  return { Records: [{ s3: { bucket: { name: BUCKET }, object: { key: `inbox/${name}` } } }] };
}

/** The event that SQS makes of a message. */
export const queued = (message: object): object => ({
  Records: [{ messageId: 'm', receiptHandle: 'r', body: JSON.stringify(message) }],
});

/** The event of a `POST /solve`. */
export const postOf = (bytes: Buffer, rawQueryString = ''): object => ({
  rawPath: '/solve',
  rawQueryString,
  requestContext: { http: { method: 'POST' } },
  body: bytes.toString('base64'),
  isBase64Encoded: true,
});

type Outcome = { status: string; answer?: number; summary?: Record<string, number> };

export async function resultOf({ s3 }: Cloud, name: string): Promise<Outcome> {
  const { Body } = await s3.getObject({ Bucket: BUCKET, Key: `results/${name}/result.json` });
  return JSON.parse((await Body?.transformToString()) ?? '');
}

/** A copy of a function that has not started yet. */
export function fresh(cloud: Cloud, deployed: DeployedFunction): Disposable & { call(event: object): Promise<Usage> } {
  const copy = new LocalFunction(deployed, cloud.functionOptions);
  const call = async (event: object): Promise<Usage> => {
    const { error, usage } = await copy.call(event);
    if (error) throw new Error(error.message);
    return usage;
  };
  return { call, [Symbol.dispose]: () => copy.stop() };
}
