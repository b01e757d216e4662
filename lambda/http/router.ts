// Takes a call to its route, and any error to its reply. `Request` and `Response` are not used: loading them would be a
// third of a cold call.
import { InputError } from '../../core/errors.ts';
import { failed, rejected } from '../../core/result.ts';
import { logger } from '../aws/telemetry.ts';
import { HttpError, json, type Reply } from './requests.ts';

export interface Call {
  method: string;
  url: URL;
  /** API Gateway gives the names in lower case. */
  headers: Partial<Record<string, string>>;
  body: Uint8Array;
  /** Where the caller has reached the API. It may be relative to the request. */
  server: string;
  deadline: AbortSignal;
}

/** By path, and then by method. `id` is what stands for `{id}` at the end of the path. */
export type Routes = Record<string, Record<string, (call: Call, id: string) => Promise<Reply>> | undefined>;

export async function route(routes: Routes, call: Call): Promise<Reply> {
  const { method, url } = call;
  const id = url.pathname.slice(url.pathname.lastIndexOf('/') + 1);
  const methods = routes[url.pathname] ?? routes[url.pathname.replace(/[^/]+$/, '{id}')];
  try {
    if (!methods) throw new HttpError(404, 'not-found', 'there is no such route; see /openapi.json');
    const allow = Object.keys(methods).join(', ');
    const answer = methods[method === 'HEAD' ? 'GET' : method];
    if (!answer) throw new HttpError(405, 'method-not-allowed', `this route takes ${allow}`, { allow });
    return { ...(await answer(call, id)), ...(method === 'HEAD' && { body: '' }) };
  } catch (error) {
    if (error instanceof InputError) return json(rejected(error.toJSON()), 400);
    const { code, message, status, headers } =
      error instanceof HttpError ? error : new HttpError(500, 'internal', 'the service failed; try again');
    if (status < 500) return json(rejected({ code, message }), status, headers);
    logger.error('request failed', { error });
    return json(failed(code, { message }), status);
  }
}
