// Stands between the functions and the embedded servers: records every call, and breaks those that it is told to.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';

const OBJECT_ACTIONS = { GET: 's3:GetObject', HEAD: 's3:GetObject', PUT: 's3:PutObject', DELETE: 's3:DeleteObject' };
const REFUSALS = {
  'slow-down': [503, 'SlowDown'],
  forbidden: [403, 'AccessDenied'],
  'server-error': [500, 'InternalError'],
};
/** How S3 refuses an object that it has. HEAD fails only for SSE-C. */
const UNREADABLE = {
  kms: [403, 'AccessDenied', 'User: drop is not authorized to perform: kms:Decrypt on the resource'],
  glacier: [403, 'InvalidObjectState', "The operation is not valid for the object's storage class"],
  'sse-c': [400, 'InvalidRequest', 'The object was stored using a form of Server Side Encryption.'],
};
/** `lost-reply` lets the request take effect. The last three happen once half of the body has been sent. */
export const FAULTS = [...Object.keys(REFUSALS), 'lost-reply', 'silence', 'reset', 'stall', 'short-body'];

/** Who calls, and what IAM would call it. An unknown kind of call gets an action that no policy allows. */
function describe({ method, url, headers }, body) {
  const [path, query = ''] = url.split('?');
  const caller = /Credential=([\w-]+)/.exec(headers.authorization ?? decodeURIComponent(query))?.[1];
  const [service, operation] = headers['x-amz-target']?.split('.') ?? [];
  if (service) {
    const { stateMachineArn, QueueUrl, VisibilityTimeout } = JSON.parse(body);
    const resource =
      stateMachineArn ?? `arn:aws:sqs:us-east-1:${new URL(QueueUrl).pathname.slice(1).replace('/', ':')}`;
    return {
      caller,
      method,
      key: '',
      action: `${stateMachineArn ? 'states' : 'sqs'}:${operation}`,
      resource,
      VisibilityTimeout,
    };
  }
  const object = decodeURIComponent(path.slice(1));
  const key = object.slice(object.indexOf('/') + 1);
  if (new URLSearchParams(query).has('list-type')) {
    const prefix = new URLSearchParams(query).get('prefix');
    return {
      caller,
      method: 'LIST',
      key: prefix,
      action: 's3:ListBucket',
      resource: `arn:aws:s3:::${object.split('/')[0]}`,
    };
  }
  const plain = key !== '' && [...new URLSearchParams(query).keys()].every((name) => /^x-(id|amz-)/i.test(name));
  const action = (plain && OBJECT_ACTIONS[method]) || `s3:${method} ${query}`;
  return {
    caller,
    method,
    key,
    action,
    resource: `arn:aws:s3:::${object}`,
    range: headers.range,
    ifMatch: headers['if-match'],
    hasChecksum: 'x-amz-checksum-crc32' in headers,
  };
}

/**
 * `proxy.decide(call)` may wait, and returns nothing, a name from FAULTS, or `{ fault, midway, headers }`,
 * where `midway` is awaited in the middle of the body, and `headers` are added to the reply.
 */
export async function startProxy(target) {
  const proxy = { calls: [], decide: () => undefined, sockets: new Set() };
  const server = createServer((incoming, outgoing) => relay(incoming, outgoing).catch(() => outgoing.destroy()));

  async function relay(incoming, outgoing) {
    const body = await buffer(incoming);
    const call = describe(incoming, body);
    proxy.calls.push(call);
    const decision = await proxy.decide(call);
    const { fault, midway, headers } = typeof decision === 'object' ? decision : { fault: decision };
    if (fault === 'silence' || outgoing.destroyed) return;
    if (REFUSALS[fault] || UNREADABLE[fault]) {
      const [status, code, message = ''] = REFUSALS[fault] ?? UNREADABLE[fault];
      const text = call.key
        ? `<Error><Code>${code}</Code><Message>${message}</Message><Token-0>echoed-token</Token-0></Error>`
        : JSON.stringify({ __type: code });
      outgoing.writeHead(status, { 'x-amz-request-id': 'REQUEST' }).end(text);
      return;
    }

    const [reply] = await once(
      request(target + incoming.url, { method: incoming.method, headers: incoming.headers }).end(body),
      'response',
    );
    call.status = reply.statusCode;
    const content = await buffer(reply);
    if (fault === 'lost-reply' || (fault && content.length < 2)) return outgoing.destroy();
    outgoing.writeHead(reply.statusCode, { ...reply.headers, ...headers });
    if (!fault) return outgoing.end(content);
    await new Promise((resolve) => outgoing.write(content.subarray(0, content.length >> 1), resolve));
    await midway?.();
    // The pause lets the headers be read first, so that the reset falls in the body.
    if (fault === 'reset') setTimeout(() => outgoing.socket?.resetAndDestroy(), 30);
    if (fault === 'short-body') outgoing.socket.end();
  }

  server.keepAliveTimeout = 0; // a socket that a function leaks must stay visible
  server.on('connection', (socket) => proxy.sockets.add(socket.once('close', () => proxy.sockets.delete(socket))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(proxy, {
    endpoint: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  });
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
