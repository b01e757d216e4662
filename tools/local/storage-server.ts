import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { createServer, type TlsOptions } from 'node:tls';
import { buildApp } from 'fauxqs';

/** Answers a call of Step Functions' JSON protocol. */
export type StepFunctionsApi = (action: string, input: never) => { status: number; body: object };

export interface StorageServer {
  endpoint: string;
  /** The same server over TLS, if it was given a certificate. */
  secureEndpoint?: string;
  /** How many S3 requests have come so far. */
  s3Requests(): number;
  close(): Promise<void>;
}

/** S3 and SQS on loopback, by fauxqs, with Step Functions on the same port. */
export async function startStorageServer(
  port: number,
  stepFunctions: StepFunctionsApi,
  tls?: TlsOptions,
): Promise<StorageServer> {
  const app = buildApp({ logger: false });
  // fauxqs caps a body at 11 MiB, and takes curl's default type for a form. S3 stores whatever bytes come.
  app.removeContentTypeParser(['', '*', 'application/x-www-form-urlencoded']);
  app.addContentTypeParser('*', (_request: unknown, body: NodeJS.ReadableStream) => buffer(body));
  let s3Requests = 0;
  app.addHook('onRequest', async ({ headers }) => {
    if (headers['content-type'] === '') delete headers['content-type'];
  });
  app.addHook('preHandler', async (request, reply) => {
    if (!request.headers['x-amz-target']) s3Requests++;
    if (request.method === 'PUT') request.body ??= Buffer.alloc(0);
    // rclone writes the quotes of a part's ETag in a form that fauxqs does not read.
    if (request.method === 'POST' && request.url.includes('uploadId='))
      request.body = Buffer.from(String(request.body).replaceAll('&#34;', '&quot;'));
    const [service, action] = String(request.headers['x-amz-target']).split('.');
    if (service !== 'AWSStepFunctions') return;
    const { status, body } = stepFunctions(action, request.body as never);
    return reply.status(status).type('application/x-amz-json-1.0').send(JSON.stringify(body));
  });
  // S3 keeps the connection after a 404 to HEAD. Without a length, Node's client would close it.
  app.addHook('onSend', async (request, reply) => {
    if (request.method === 'HEAD' && reply.statusCode === 404) reply.header('content-length', 0);
  });
  const secure = tls && createServer(tls, (socket) => app.server.emit('connection', socket.setNoDelay()));
  if (secure) await once(secure.listen(0, '127.0.0.1').unref(), 'listening');
  // startFauxqs would bind every interface.
  return {
    endpoint: await app.listen({ host: '127.0.0.1', port }),
    secureEndpoint: secure && `https://127.0.0.1:${(secure.address() as AddressInfo).port}`,
    s3Requests: () => s3Requests,
    close: () => app.close(),
  };
}
