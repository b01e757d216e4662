// A deployed stack, as the smoke test reaches it. Every key that the test makes has a random id in it.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { SignatureV4 } from '@smithy/signature-v4';
import { NO_RUN } from '../lambda/service/result-metadata.ts';
import { BucketLayout, JOBS, RUNS } from '../lambda/storage/keys.ts';

/** The stack's outputs, as `cdk deploy --outputs-file` saves them. */
export interface Outputs {
  BucketName: string;
  ApiUrl: string;
  PageUrl?: string;
  Prefix?: string;
}

/** What the checks read of any result. `run` is from its metadata. */
export interface Seen {
  status: string;
  answer?: number;
  summary?: Record<string, number>;
  error?: { code: string; message: string };
  source?: { etag: string };
  run?: string;
}

const WAIT_SECONDS = 60;

export class SmokeTarget {
  readonly id = `smoke-${randomBytes(8).toString('hex')}`;
  readonly outputs: Outputs;
  /** The embedded cloud checks no signature. */
  readonly isEmbedded: boolean;
  readonly #layout: BucketLayout;
  readonly #s3: S3Client;
  readonly #jobs: string[] = [];
  readonly #runs = new Set<string>();

  constructor(outputs: Outputs) {
    const { hostname } = new URL(outputs.ApiUrl);
    const region = /\.execute-api\.([\w-]+)\./.exec(hostname)?.[1];
    this.outputs = outputs;
    this.isEmbedded = hostname === '127.0.0.1';
    this.#layout = new BucketLayout(outputs.Prefix);
    this.#s3 = new S3Client({
      region,
      requestHandler: { connectionTimeout: 10_000, socketTimeout: 1000 * WAIT_SECONDS },
    });
  }

  async list(Prefix: string): Promise<string[]> {
    const { Contents = [] } = await this.#s3.send(
      new ListObjectsV2Command({ Bucket: this.outputs.BucketName, Prefix }),
    );
    return Contents.flatMap(({ Key }) => Key ?? []);
  }

  async #get(name: string, file: string): Promise<{ text: string; run?: string }> {
    const Key = `${this.#layout.results}${this.id}/${name}/${file}`;
    const { Body, Metadata } = await this.#s3.send(new GetObjectCommand({ Bucket: this.outputs.BucketName, Key }));
    return { text: (await Body?.transformToString()) ?? '', run: Metadata?.run };
  }

  sideFile = async (name: string, file: string): Promise<string> => (await this.#get(name, file)).text;

  /** Drops a file, and gives the result of that very upload. */
  async drop(name: string, Body: string | Uint8Array): Promise<Seen> {
    const Key = `${this.#layout.inbox}${this.id}/${name}`;
    const { ETag } = await this.#s3.send(new PutObjectCommand({ Bucket: this.outputs.BucketName, Key, Body }));
    return waitFor(async () => {
      const found = await this.#get(name, 'result.json').catch((error: Error) => {
        if (error.name !== 'NoSuchKey') throw error;
      });
      if (found?.run && found.run !== NO_RUN) this.#runs.add(found.run);
      const result: Seen | undefined = found ? { ...JSON.parse(found.text), run: found.run } : undefined;
      return `"${result?.source?.etag}"` === ETag ? result : undefined;
    });
  }

  /** Calls the API with a signature. */
  async call(method: string, path: string, body?: string): Promise<Response> {
    const { credentials, region, sha256 } = this.#s3.config;
    const { protocol, host, hostname } = new URL(this.outputs.ApiUrl);
    const signer = new SignatureV4({ service: 'execute-api', credentials, region, sha256 });
    const { headers } = await signer.sign({ method, protocol, hostname, path, headers: { host }, body });
    return request(this.outputs.ApiUrl + path, { method, headers, body });
  }

  async runJob(input: string): Promise<Seen> {
    const { id, upload } = await jsonOf(await this.call('POST', '/jobs', '{}'));
    this.#jobs.push(id);
    const sent = await request(upload.url, { method: upload.method, headers: upload.headers, body: input });
    if (!sent.ok) throw new Error(`The presigned upload got HTTP ${sent.status}: ${await sent.text()}`);
    return waitFor(async () => jsonOf(await this.call('GET', `/jobs/${id}`)));
  }

  /** Inputs go first, since a function that is still at work would solve one again whose result has gone. */
  async cleanUp(): Promise<void> {
    const { inbox, results, work } = this.#layout;
    const own = [`${this.id}/`, ...this.#jobs.map((id) => JOBS + id)];
    const prefixes = [
      ...[inbox, results, work, results].flatMap((folder) => own.map((path) => folder + path)),
      ...[...this.#runs].map((id) => `${work}${RUNS}${id}/`),
    ];
    for (const prefix of prefixes) {
      const remove = (Key: string): Promise<unknown> =>
        this.#s3.send(new DeleteObjectCommand({ Bucket: this.outputs.BucketName, Key }));
      await Promise.all((await this.list(prefix)).map(remove));
    }
  }
}

export const request = (url: string, options?: RequestInit): Promise<Response> =>
  fetch(url, { ...options, signal: AbortSignal.timeout(1000 * WAIT_SECONDS) });

export async function jsonOf(response: Response): ReturnType<Response['json']> {
  if (!response.ok) throw new Error(`HTTP ${response.status}: ${(await response.text()).slice(0, 300)}`);
  return response.json();
}

async function waitFor(look: () => Promise<Seen | undefined>): Promise<Seen> {
  for (const deadline = Date.now() + 1000 * WAIT_SECONDS; ; await sleep(500)) {
    const result = await look();
    if (result && result.status !== 'pending') return result;
    if (Date.now() > deadline)
      throw new Error(`${result ? 'The result is still pending' : 'There is no result'} after ${WAIT_SECONDS} s`);
  }
}
