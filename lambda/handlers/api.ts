// The HTTP API's function: a payload 2.0 event in, a reply out. The routes are in http/.
import type { APIGatewayProxyEventV2, Context } from 'aws-lambda';
import { allowedOrigins } from '../aws/settings.ts';
import { startCall } from '../aws/telemetry.ts';
import { ROUTES } from '../http/app.ts';
import { noContent, type Reply } from '../http/requests.ts';
import { route } from '../http/router.ts';

/** Left for the reply, once the work has been stopped. */
const MARGIN_MS = 2500;

export async function handler(event: APIGatewayProxyEventV2, context?: Context): Promise<Reply> {
  startCall(context);
  const { rawPath, rawQueryString = '', headers = {}, body, isBase64Encoded } = event;
  const { http, stage } = event.requestContext;
  // A named stage stands at the start of the path. The base path of a custom domain does not.
  const base = `${rawPath}/`.startsWith(`/${stage}/`) ? `/${stage}` : '';
  // API Gateway puts its own CORS headers on every reply, but a preflight that matches a route must succeed here.
  const origin = allowedOrigins.find((each) => each === '*' || each === headers.origin);
  const cors = origin && { 'access-control-allow-origin': origin, vary: 'Origin' };
  if (http.method === 'OPTIONS' && allowedOrigins.length > 0) {
    const asked = headers['access-control-request-headers'] ?? '';
    return noContent({
      ...cors,
      'access-control-allow-methods': 'GET,POST,DELETE',
      'access-control-allow-headers': asked.replace(/[^!-~]/g, ''),
    });
  }
  const remaining = Math.min(context?.getRemainingTimeInMillis?.() ?? 29_000, 29_000);
  const reply = await route(ROUTES, {
    method: http.method,
    url: new URL(`https://api${rawPath.slice(base.length)}?${rawQueryString}`),
    headers,
    body: isBase64Encoded ? Buffer.from(body ?? '', 'base64') : textBody(body ?? ''),
    server: serverOf(event, base),
    deadline: AbortSignal.timeout(Math.max(Math.floor(remaining) - MARGIN_MS, 0)),
  });
  return { ...reply, headers: { ...reply.headers, ...cors } };
}

/** Only the caller knows the base path of a custom domain, so there the address is relative. Plain HTTP is the local gateway. */
function serverOf({ requestContext: { domainName }, headers }: APIGatewayProxyEventV2, base: string): string {
  if (headers?.['x-forwarded-proto'] === 'http') return `http://${domainName}${base}`;
  return domainName?.includes('.execute-api.') ? `https://${domainName}${base}` : '.';
}

/** The gateway decodes a text type as UTF-8. That turns a mark of UTF-16 into two U+FFFD, and leaves the digits intact. */
function textBody(text: string): Buffer {
  if (!/^\ufffd\ufffd.?\0/s.test(text)) return Buffer.from(text);
  return Buffer.concat([Buffer.from(text[2] === '\0' ? 'feff' : 'fffe', 'hex'), Buffer.from(text.slice(2))]);
}
