// Points the source's own S3 client at a server that gives the replies that a test has scripted.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { s3Client } from '../../lambda/storage/client.ts';

export const s3 = s3Client();

export const ok =
  (body = '', headers = {}) =>
  (response) =>
    response.writeHead(200, { 'content-length': Buffer.byteLength(body), ...headers }).end(body);
export const refusal =
  (status, code = '', message = '') =>
  (response) =>
    response.writeHead(status).end(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`);

/** Each request takes the next of `replies`, and is added to `requests`. */
export function scriptedS3() {
  const [replies, requests] = [[], []];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, path: decodeURIComponent(url.split('?')[0]), headers, body: await text(request) });
    (replies.shift() ?? refusal(418, 'NotScripted'))(response);
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const redirect = (next) => (args) =>
      next({ ...args, request: Object.assign(args.request, { port: server.address().port }) });
    s3.middlewareStack.add(redirect, { step: 'build', name: 'scripted' });
  });
  afterEach(() => {
    requests.length = 0;
    expect(replies.splice(0)).toEqual([]);
  });
  afterAll(() => {
    s3.middlewareStack.remove('scripted');
    server.close().closeAllConnections();
  });
  return { requests, reply: (...next) => replies.push(...next) };
}
