import { buffer } from 'node:stream/consumers';
import { buildApp } from 'fauxqs';

/** Answers a call of Step Functions' JSON protocol. */
export type StepFunctionsApi = (action: string, input: never) => { status: number; body: object };

export interface StorageServer {
  endpoint: string;
  close(): Promise<void>;
}

/** S3 and SQS on loopback, by fauxqs, with Step Functions on the same port. */
export async function startStorageServer(port: number, stepFunctions: StepFunctionsApi): Promise<StorageServer> {
  const app = buildApp({ logger: false });
  // fauxqs caps a body at 11 MiB, and takes curl's default type for a form. S3 stores whatever bytes come.
  app.removeContentTypeParser(['', '*', 'application/x-www-form-urlencoded']);
  app.addContentTypeParser('*', (_request: unknown, body: NodeJS.ReadableStream) => buffer(body));
  app.addHook('onRequest', async ({ headers }) => {
    if (headers['content-type'] === '') delete headers['content-type'];
  });
  app.addHook('preHandler', async (request, reply) => {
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
  // startFauxqs would bind every interface.
  return { endpoint: await app.listen({ host: '127.0.0.1', port }), close: () => app.close() };
}
