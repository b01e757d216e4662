import { buffer } from 'node:stream/consumers';
import { type BuildAppOptions, buildApp } from 'fauxqs';
import { listingXml } from './listing.ts';

type Stores = NonNullable<BuildAppOptions['stores']>;
// `buildApp` takes a store, but the package does not export its class.
const { S3Store } = await import(new URL('s3/s3Store.js', import.meta.resolve('fauxqs')).href);

/** Answers a call of Step Functions' JSON protocol. */
export type StepFunctionsApi = (action: string, input: never) => { status: number; body: object };

export interface StorageServer {
  endpoint: string;
  close(): Promise<void>;
}

/** S3 and SQS on loopback, by fauxqs, with Step Functions on the same port. */
export async function startStorageServer(port: number, stepFunctions: StepFunctionsApi): Promise<StorageServer> {
  const s3Store: Stores['s3Store'] = new S3Store();
  const app = buildApp({ logger: false, stores: { s3Store } as Stores });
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
    const { bucket, '*': key } = request.params as Record<string, string>;
    const query = request.query as Record<string, string>;
    const isListing = request.method === 'GET' && !key && !('lifecycle' in query || 'notification' in query);
    if (isListing && s3Store.hasBucket(bucket)) {
      const { objects } = s3Store.listObjects(bucket, { prefix: query.prefix, maxKeys: Number.POSITIVE_INFINITY });
      return reply.type('application/xml').send(listingXml(bucket, objects, query));
    }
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
