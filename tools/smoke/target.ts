// A deployed stack, as the smoke test reaches it. Every key that the test makes has a random id in it.
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { S3 } from '@aws-sdk/client-s3';
import { SignatureV4 } from '@smithy/signature-v4';
import { NO_RUN } from '../../lambda/service/result-metadata.ts';
import { BucketLayout, JOBS, RUNS } from '../../lambda/storage/keys.ts';
import { inProject } from '../local/deployment.ts';
import { REQUEST_MS, request, retried, type Waits, waitFor } from './waiting.ts';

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
  links?: Record<string, string>;
}

export class SmokeTarget {
  readonly id = `smoke-${randomBytes(8).toString('hex')}`;
  readonly outputs: Outputs;
  /** The embedded cloud checks no signature. */
  readonly isEmbedded: boolean;
  /** Known once something has been removed. */
  isVersioned = false;
  readonly #waits: Waits;
  readonly #bucket: string;
  readonly #layout: BucketLayout;
  readonly #s3: S3;
  readonly #jobs: string[] = [];
  readonly #runs = new Set<string>();

  constructor(outputs: Outputs, waits: Waits) {
    const { hostname } = new URL(outputs.ApiUrl);
    const region = /\.execute-api\.([\w-]+)\./.exec(hostname)?.[1];
    this.outputs = outputs;
    this.isEmbedded = hostname === '127.0.0.1';
    this.#waits = waits;
    this.#bucket = outputs.BucketName;
    this.#layout = new BucketLayout(outputs.Prefix);
    this.#s3 = new S3({ region, requestHandler: { connectionTimeout: 10_000, socketTimeout: REQUEST_MS } });
  }

  /** Every key that the test has made holds one of these. */
  get marks(): string[] {
    return [this.id, ...this.#jobs, ...this.#runs];
  }

  isInChina = async (): Promise<boolean> => (await this.#s3.config.region()).startsWith('cn-');

  /** An unsigned request. */
  fetch = (url: string, options?: RequestInit): Promise<string> => retried(() => request(url, options), this.#waits);

  async list(Prefix: string): Promise<string[]> {
    const request = { Bucket: this.#bucket, Prefix };
    const { Contents = [] } = await retried(() => this.#s3.listObjectsV2(request), this.#waits);
    return Contents.flatMap(({ Key }) => Key ?? []);
  }

  async put(name: string, Body: string | Uint8Array): Promise<string | undefined> {
    const Key = `${this.#layout.inbox}${this.id}/${name}`;
    return (await retried(() => this.#s3.putObject({ Bucket: this.#bucket, Key, Body }), this.#waits)).ETag;
  }

  async #get(name: string, file: string): Promise<{ text: string; run?: string }> {
    const Key = `${this.#layout.results}${this.id}/${name}/${file}`;
    const { Body, Metadata } = await this.#s3.getObject({ Bucket: this.#bucket, Key });
    return { text: (await Body?.transformToString()) ?? '', run: Metadata?.run };
  }

  sideFile = async (name: string, file: string): Promise<string> =>
    (await retried(() => this.#get(name, file), this.#waits)).text;

  /** A file that is dropped before the notification is at work may never get an event, so each probe is a new one. */
  async awaitEvents(): Promise<void> {
    const { events, probe, look } = this.#waits;
    let [count, nextAt] = [0, 0];
    const firstResult = async (): Promise<string | undefined> => {
      if (Date.now() >= nextAt) {
        nextAt = Date.now() + 1000 * probe;
        await this.put(`probe-${++count}.in`, '1 1\n0\n0\n0\n0 0 0 0\n');
      }
      return (await this.list(`${this.#layout.results}${this.id}/probe-`))[0];
    };
    const cause = 'S3 sends no events for inbox/, or nothing takes them from the queue';
    await waitFor(firstResult, { result: events, look }, () => `${cause}: none of ${count} probes has a result`);
  }

  #resultOf(look: () => Promise<Seen | undefined>): Promise<Seen> {
    let last: Seen | undefined;
    const finished = async (): Promise<Seen | undefined> => {
      last = await look();
      return last?.status === 'pending' ? undefined : last;
    };
    return waitFor(finished, this.#waits, () => (last ? 'The result is still pending' : 'There is no result'));
  }

  /** Drops a file, and gives the result of that very upload. */
  async drop(name: string, body: string | Uint8Array): Promise<Seen> {
    const etag = await this.put(name, body);
    return this.#resultOf(async () => {
      const found = await this.#get(name, 'result.json').catch((error: Error) => {
        if (error.name !== 'NoSuchKey') throw error;
      });
      if (found?.run && found.run !== NO_RUN) this.#runs.add(found.run);
      const result: Seen | undefined = found ? { ...JSON.parse(found.text), run: found.run } : undefined;
      return `"${result?.source?.etag}"` === etag ? result : undefined;
    });
  }

  /** What `p8888 status` says of the uploads in one of the test's folders: the state of each, by its name. */
  async states(folder: string): Promise<Record<string, string>> {
    const prefix = `${this.#layout.inbox}${this.id}/${folder}/`;
    const args = [inProject('dist/cli/main.cjs'), 'status', `s3://${this.#bucket}/${prefix}`, '--json'];
    const env = { ...process.env, AWS_REGION: await this.#s3.config.region() };
    // Its exit status is not 0 where an upload needs attention.
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { env }).catch((error) => error);
    if (!stdout) throw new Error(stderr);
    const lines: { key: string; state: string }[] = stdout.trim().split('\n').map(JSON.parse);
    return Object.fromEntries(lines.map(({ key, state }) => [key.slice(prefix.length), state]));
  }

  async #signed(method: string, path: string, body?: string): ReturnType<Response['json']> {
    const { credentials, region, sha256 } = this.#s3.config;
    const { protocol, host, hostname, pathname } = new URL(this.outputs.ApiUrl + path);
    const signer = new SignatureV4({ service: 'execute-api', credentials, region, sha256 });
    const { headers } = await signer.sign({ method, protocol, hostname, path: pathname, headers: { host }, body });
    return JSON.parse((await request(this.outputs.ApiUrl + path, { method, headers, body })) || 'null');
  }

  /** Calls the API with a signature. */
  call = (method: string, path: string, body?: string): ReturnType<Response['json']> =>
    retried(() => this.#signed(method, path, body), this.#waits);

  async startJob(): Promise<{ path: string; upload(input: string): Promise<string>; result(): Promise<Seen> }> {
    const { id, upload } = await this.call('POST', '/jobs', '{}');
    this.#jobs.push(id);
    return {
      path: `/jobs/${id}`,
      upload: (body) => this.fetch(upload.url, { method: upload.method, headers: upload.headers, body }),
      result: () => this.#resultOf(() => this.#signed('GET', `/jobs/${id}`)),
    };
  }

  /** Inputs go first, since a function that is still at work would solve one again whose result has gone. */
  async cleanUp(): Promise<void> {
    const { inbox, results, work } = this.#layout;
    const own = [`${this.id}/`, ...this.#jobs.map((id) => JOBS + id)];
    const prefixes = [
      ...[inbox, results, work, results].flatMap((folder) => own.map((path) => folder + path)),
      ...[...this.#runs].map((id) => `${work}${RUNS}${id}/`),
    ];
    const remove = async (Key: string): Promise<void> => {
      const { DeleteMarker } = await retried(() => this.#s3.deleteObject({ Bucket: this.#bucket, Key }), this.#waits);
      if (DeleteMarker) this.isVersioned = true;
    };
    for (const prefix of prefixes) await Promise.all((await this.list(prefix)).map(remove));
  }
}
