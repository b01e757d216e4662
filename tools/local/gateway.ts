// API Gateway's part: turns HTTP requests into payload 2.0 events, with its base64 rule and size limits. No authorisation.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 as Reply } from 'aws-lambda';
import { failed, rejected } from '../../core/result.ts';
import type { LocalFunction } from './functions.ts';
import { ACCOUNT } from './offline.ts';

const GATEWAY_LIMIT = 10 * 2 ** 20;
const LAMBDA_LIMIT = 6 * 2 ** 20;
const TEXT_TYPE = /^(text\/|application\/(json|xml|javascript))/i;

const reply = (statusCode: number, result: object): Reply => ({
  statusCode,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(result),
});
const TOO_LARGE = reply(
  413,
  rejected({
    code: 'too-large',
    message: 'the request is past the 6 MB that the gateway can pass on; send it through /jobs',
  }),
);
const INTERNAL_ERROR = reply(
  500,
  failed('internal', { message: 'the function failed, timed out, or replied with over 6 MB' }),
);

export async function startGateway(port: number, api: LocalFunction): Promise<Server> {
  const server = createServer(async (request, response) => {
    const { statusCode = 200, headers, body } = await forward(request, api).catch(() => INTERNAL_ERROR);
    response.writeHead(statusCode, headers as Record<string, string>).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

async function forward(request: IncomingMessage, api: LocalFunction): Promise<Reply> {
  const parts: Buffer[] = [];
  let bytes = 0;
  for await (const part of request) {
    bytes += part.length;
    if (bytes <= GATEWAY_LIMIT) parts.push(part);
  }
  const fits = (payload: unknown): boolean => Buffer.byteLength(JSON.stringify(payload)) <= LAMBDA_LIMIT;
  const event = bytes <= GATEWAY_LIMIT && eventOf(request, Buffer.concat(parts));
  if (!event || !fits(event)) return TOO_LARGE;
  const result = (await api.invoke(event)) as Reply;
  return fits(result) ? result : INTERNAL_ERROR;
}

function eventOf(
  { url = '/', method = 'GET', headers, socket }: IncomingMessage,
  body: Buffer,
): APIGatewayProxyEventV2 {
  const [rawPath, ...query] = url.split('?');
  const rawQueryString = query.join('?');
  const isBase64Encoded =
    body.length > 0 && (!TEXT_TYPE.test(headers['content-type'] ?? '') || 'content-encoding' in headers);
  const routeKey = 'ANY /{proxy+}';
  return {
    version: '2.0',
    routeKey,
    rawPath,
    rawQueryString,
    headers: Object.fromEntries(
      Object.entries({ ...headers, 'x-forwarded-proto': 'http' }).map(([name, value]) => [name, String(value)]),
    ),
    queryStringParameters: rawQueryString ? Object.fromEntries(new URLSearchParams(rawQueryString)) : undefined,
    requestContext: {
      accountId: ACCOUNT,
      apiId: 'local',
      domainName: headers.host ?? '',
      domainPrefix: 'local',
      http: {
        method,
        path: rawPath,
        protocol: 'HTTP/1.1',
        sourceIp: socket.remoteAddress ?? '',
        userAgent: headers['user-agent'] ?? '',
      },
      requestId: randomUUID(),
      routeKey,
      stage: '$default',
      time: new Date().toUTCString(),
      timeEpoch: Date.now(),
    },
    body: body.length > 0 ? body.toString(isBase64Encoded ? 'base64' : 'utf8') : undefined,
    isBase64Encoded,
  };
}
