import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { failed, rejected } from '../../core/result.ts';
import { json, type Reply } from '../../lambda/http/requests.ts';
import type { DeployedRoute } from './deployment.ts';
import type { LocalFunction } from './functions.ts';

const LAMBDA_LIMIT = 6 * 2 ** 20;
const TEXT_TYPE = /^(text\/|application\/(json|xml|javascript))/i;

const PAST_LIMIT = { message: 'the request is past the 6 MB that the gateway can pass on; send it through /jobs' };
const NO_REPLY = { message: 'the function failed, timed out, or replied with over 6 MB' };
const TOO_LARGE = json(rejected({ code: 'too-large', ...PAST_LIMIT }), 413);
const INTERNAL_ERROR = json(failed('internal', NO_REPLY), 500);

const NO_ROUTE = json({ message: 'Not Found' }, 404);

/** It checks no signature. The header `x-local-authorization` says what API Gateway would have asked for. */
export async function startGateway(port: number, api: LocalFunction, routes: DeployedRoute[]): Promise<Server> {
  const server = createServer(async (request, response) => {
    const route = routeOf(request, routes);
    const { statusCode, headers, body } = route ? await forward(request, api).catch(() => INTERNAL_ERROR) : NO_ROUTE;
    response.writeHead(statusCode, { ...headers, 'x-local-authorization': route?.authorization ?? 'NONE' }).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

/** As API Gateway chooses: the route with this very method and path, or else a greedy one. */
function routeOf({ method, url = '/' }: IncomingMessage, routes: DeployedRoute[]): DeployedRoute | undefined {
  const [path] = url.split('?');
  const keys = [
    `${method} ${path}`,
    `${method} ${path.replace(/[^/]+$/, '{id}')}`,
    `${method} /{proxy+}`,
    'ANY /{proxy+}',
  ];
  return keys.flatMap((key) => routes.filter((route) => route.key === key))[0];
}

async function forward(request: IncomingMessage, api: LocalFunction): Promise<Reply> {
  const fits = (payload: unknown): boolean => Buffer.byteLength(JSON.stringify(payload)) <= LAMBDA_LIMIT;
  const body = await buffer(request);
  const event = body.length <= LAMBDA_LIMIT && eventOf(request, body);
  if (!event || !fits(event)) return TOO_LARGE;
  const result = await api.invoke<Reply>(event);
  return fits(result) ? result : INTERNAL_ERROR;
}

/** It has the fields that the function reads. events/ has whole events. */
function eventOf({ url = '/', method, headers }: IncomingMessage, body: Buffer): object {
  const [rawPath, ...query] = url.split('?');
  const isBase64Encoded =
    body.length > 0 && (!TEXT_TYPE.test(headers['content-type'] ?? '') || 'content-encoding' in headers);
  return {
    version: '2.0',
    rawPath,
    rawQueryString: query.join('?'),
    headers: { ...headers, 'x-forwarded-proto': 'http' },
    requestContext: { domainName: headers.host, http: { method } },
    body: body.length > 0 ? body.toString(isBase64Encoded ? 'base64' : 'utf8') : undefined,
    isBase64Encoded,
  };
}
