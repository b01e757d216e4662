// The command's connections to AWS, which may be behind a proxy or a slow uplink.

import { readFileSync } from 'node:fs';
import { Agent } from 'node:https';
import { createInterface } from 'node:readline/promises';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { MessageError } from '../core/errors.ts';
import { english, t } from '../core/language/language.ts';
import { RequestHandler, STALL_MS } from '../lambda/storage/connections.ts';
import { asFileError } from './file-errors.ts';
import { proxyFor } from './proxy.ts';
import { isTerminal } from './terminal.ts';

/** What the slowest uplink that we allow for, 0.8 Mbit/s, sends in the default STALL_MS. */
const BYTES_PER_STALL = 800_000;
/** A part that has timed out twice is not sent again: each try takes a minute. */
const MAX_PART_TIMEOUTS = 2;

/** As for the AWS CLI, these certificates take the place of the usual ones. */
const ca = caBundleAt(process.env.AWS_CA_BUNDLE);
const DIRECT = ca && { httpsAgent: new Agent({ keepAlive: true, ca }) };

function caBundleAt(path: string | undefined): Buffer | undefined {
  try {
    return path ? readFileSync(path) : undefined;
  } catch (error) {
    throw asFileError(error, `AWS_CA_BUNDLE (${path})`);
  }
}

/** Its own options are for the proxy. Those for the server behind it come with each request. */
class TunnelAgent extends HttpsProxyAgent<string> {
  override connect(
    ...[request, options]: Parameters<HttpsProxyAgent<string>['connect']>
  ): ReturnType<HttpsProxyAgent<string>['connect']> {
    return super.connect(request, Object.assign(options, { ca }));
  }
}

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
      : new RequestHandler({ socketTimeout, ...DIRECT }).handle(request, options));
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
    httpAgent: new HttpProxyAgent(proxy, { signal, ca }),
    httpsAgent: new TunnelAgent(proxy, { signal, ca }),
  };
  try {
    const reply = await new RequestHandler({ socketTimeout, ...agents }).handle(...request);
    const { statusCode, body } = reply.response;
    // The agent hands over a refused tunnel as if it were the server's reply.
    if (statusCode !== 407 && (request[0].protocol === 'http:' || body.socket.encrypted)) return reply;
    const refusal = new MessageError(
      english`the proxy ${proxy.host} refused to connect to ${request[0].hostname} (HTTP ${statusCode}); check its address and password, or set NO_PROXY`,
    );
    // With this status on it, the SDK tries again.
    throw Object.assign(refusal, statusCode >= 500 && { $metadata: { httpStatusCode: statusCode } });
  } catch (error) {
    connection.abort();
    throw error;
  }
}

async function mfaCodeProvider(device: string): Promise<string> {
  if (!isTerminal(0))
    throw new Error(
      t`the AWS profile needs an MFA code (\`mfa_serial\`); run this in a terminal, or set the variables that \`aws configure export-credentials --format env\` prints`,
    );
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return (await terminal.question(t`MFA code for ${device}: `).finally(() => terminal.close())).trim();
}

const requestHandler = { handle } as RequestHandler;

/** For the client of any service. `clientConfig` is passed on to the clients that fetch credentials, as from SSO. */
export const connectionConfig = (): object => ({ requestHandler, mfaCodeProvider, clientConfig: { requestHandler } });
