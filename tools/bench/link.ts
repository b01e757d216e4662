// A link like Lambda's to S3, as a TLS proxy in front of the embedded servers. It keeps a time line of the requests.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer as createPlainServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { NETWORK_BYTES_PER_SECOND } from '../../infra/sizing.ts';
import { type Cloud, startCloud } from '../local/cloud.ts';
import { FOLDER } from './fixtures.ts';
import { exec } from './measure.ts';

const LATENCY_MS = { read: 20, write: 35 };
/** A timer is not exact, so the link may make up for this much lost time. */
const CATCH_UP_MS = 3;

export interface Request {
  method: string;
  what: string;
  start: number;
  end: number;
}

export type LinkedCloud = Cloud & AsyncDisposable & { requests: Request[] };

interface LinkOptions {
  workers?: number;
  isSlow?: boolean;
  hasTls?: boolean;
  /** Is given the key of each object that has been written over the link. */
  afterPut?(key: string): Promise<void>;
}

/** A cloud whose functions each have one core, and reach S3 over the link. Without `isSlow` the link has no limit. */
export async function startLinkedCloud({
  workers = 0,
  isSlow = true,
  hasTls = true,
  afterPut,
}: LinkOptions = {}): Promise<LinkedCloud> {
  const [key, cert, execPath] = ['key.pem', 'cert.pem', 'one-core.sh'].map((name) => resolve(FOLDER, name));
  const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
  exec('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject]);
  writeFileSync(execPath, `#!/bin/sh\nexec taskset -c 0 "${process.execPath}" "$@"\n`, { mode: 0o755 });
  const requests: Request[] = [];
  let target = '';
  /** When the link will have sent all that it has been given. */
  let freeAt = 0;

  async function relay(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const { method = '', url = '', headers } = incoming;
    const what =
      String(headers['x-amz-target'] ?? url.split('?')[0].split('/').at(-1)) + (headers.range ? ' (a range)' : '');
    const entry = { method, what, start: performance.now(), end: 0 };
    requests.push(entry);
    const replying = once(incoming.pipe(request(target + url, { method, headers })), 'response');
    const [[reply]] = await Promise.all([replying, isSlow && sleep(LATENCY_MS[method === 'PUT' ? 'write' : 'read'])]);
    outgoing.writeHead(reply.statusCode, reply.headers).on('close', () => reply.destroy());
    for await (const chunk of reply) {
      freeAt = Math.max(freeAt, performance.now() - CATCH_UP_MS) + (1000 * chunk.length) / NETWORK_BYTES_PER_SECOND;
      const wait = freeAt - performance.now();
      if (isSlow && wait > 1) await sleep(wait);
      entry.end = performance.now();
      if (!outgoing.write(chunk)) await once(outgoing, 'drain');
    }
    entry.end = performance.now();
    outgoing.end();
    if (method === 'PUT') await afterPut?.(url.split('?')[0].split('/').slice(2).join('/'));
  }

  const tls = { key: readFileSync(key), cert: readFileSync(cert), keepAliveTimeout: 60_000 };
  const server = hasTls ? createServer(tls) : createPlainServer(tls);
  server.on('request', (incoming, outgoing) => relay(incoming, outgoing).catch(() => outgoing.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const intercept = async (endpoint: string): Promise<string> => {
    target = endpoint;
    return `${hasTls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  };
  const cloud = await startCloud({ workers, intercept, execPath, env: { NODE_EXTRA_CA_CERTS: hasTls ? cert : '' } });
  return {
    ...cloud,
    requests,
    [Symbol.asyncDispose]: () => cloud.stop().then(() => server.close().closeAllConnections()),
  };
}
