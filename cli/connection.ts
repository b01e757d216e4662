// The command's connections to AWS, which may be behind a proxy or a slow uplink.

import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { MessageError } from '../core/errors.ts';
import { english } from '../core/language/language.ts';
import { RequestHandler, STALL_MS } from '../lambda/storage/connections.ts';
import { proxyFor } from './proxy.ts';

/** What the slowest uplink that we allow for, 0.8 Mbit/s, sends in the default STALL_MS. */
const BYTES_PER_STALL = 800_000;
/** A part that has timed out twice is not sent again: each try takes a minute. */
const MAX_PART_TIMEOUTS = 2;

type Handle = RequestHandler['handle'];
let timeouts = 0;

/**
 * The operating system takes megabytes at once and sends them unseen, so a slow upload looks like a silent socket.
 * Each request may therefore be silent for as long as its body takes on the slowest uplink.
 */
const handle: Handle = async (request, options) => {
  const stalls = 1 + Math.ceil(Number(request.headers['content-length'] ?? 0) / BYTES_PER_STALL);
  const socketTimeout = stalls * STALL_MS;
  const proxy = proxyFor(new URL(`${request.protocol}//${request.hostname}:${request.port ?? ''}`));
  try {
    const reply = await (proxy
      ? throughProxy(proxy, socketTimeout, request, options)
      : new RequestHandler({ socketTimeout }).handle(request, options));
    timeouts = 0;
    return reply;
  } catch (cause) {
    const isLast = stalls > 1 && (cause as Error).name === 'TimeoutError' && ++timeouts >= MAX_PART_TIMEOUTS;
    const error = isLast
      ? Object.assign(new Error('the upload has stalled', { cause }), { name: 'UploadStalled' })
      : cause;
    throw Object.assign(error as Error, { proxy: proxy?.host });
  }
};

async function throughProxy(proxy: URL, socketTimeout: number, ...request: Parameters<Handle>): ReturnType<Handle> {
  // A proxy that never answers would keep its connection open, and the command with it.
  const connection = new AbortController();
  const { signal } = connection;
  const agents = {
    httpAgent: new HttpProxyAgent(proxy, { signal }),
    httpsAgent: new HttpsProxyAgent(proxy, { signal }),
  };
  try {
    const reply = await new RequestHandler({ socketTimeout, ...agents }).handle(...request);
    const { statusCode, body } = reply.response;
    // The agent hands over a refused tunnel as if it were the server's reply.
    if (statusCode !== 407 && (request[0].protocol === 'http:' || body.socket.encrypted)) return reply;
    throw new MessageError(
      english`the proxy ${proxy.host} refused to connect to ${request[0].hostname} (HTTP ${statusCode}); check its address and password, or set NO_PROXY`,
    );
  } catch (error) {
    connection.abort();
    throw error;
  }
}

const requestHandler = { handle } as RequestHandler;

/** For the client of any service. `clientConfig` is passed on to the clients that fetch credentials, as from SSO. */
export const connectionConfig = (): object => ({ requestHandler, clientConfig: { requestHandler } });
