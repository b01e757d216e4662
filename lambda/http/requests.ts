// Reads a request's options and body, and makes its reply.
import type * as z from 'zod';
import { excerpt, printable } from '../../core/language/text.ts';
import type { Options } from '../../core/result.ts';
import { decodePattern, isOn, OPTIONS, SWITCHES } from '../storage/uploads.ts';

export type Reply = { statusCode: number; headers: Record<string, string>; body: string };

export const reply = (type: string, body: string, statusCode = 200, headers = {}): Reply => ({
  statusCode,
  headers: { 'content-type': type, ...headers },
  body,
});

export const json = (value: object, statusCode = 200, headers = {}): Reply =>
  reply('application/json', JSON.stringify(value), statusCode, headers);

export const noContent = (headers = {}): Reply => ({ statusCode: 204, headers, body: '' });

/** A request that gets an error for its reply. */
export class HttpError extends Error {
  readonly status: number;
  readonly code: string;
  readonly headers: Record<string, string>;

  constructor(status: number, code: string, message: string, headers = {}) {
    super(message);
    this.status = status;
    this.code = code;
    this.headers = headers;
  }
}

export const badRequest = (message: string): HttpError =>
  new HttpError(400, 'bad-request', printable(message.slice(0, 300)));

type Schemas = typeof import('./schemas.ts');

/** zod is loaded only for a body that is JSON. */
export async function checked<Name extends 'JsonInput' | 'JobOptions'>(
  name: Name,
  value: unknown,
  what: string,
): Promise<z.infer<Schemas[Name]>> {
  const { data, error } = (await import('./schemas.ts'))[name].safeParse(value);
  if (!error) return data as z.infer<Schemas[Name]>;
  const [{ path, message }] = error.issues;
  const where = path.length > 0 ? `, at /${path.join('/')}` : '';
  throw badRequest(`${what}${where}: ${message}`);
}

/** The decoder drops a byte-order mark, which PowerShell adds. */
export function parsedJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw badRequest(`the body is not valid JSON: ${(error as Error).message}`);
  }
}

/** The options in a query. Any key but `names` is refused, apart from those of a signature, `X-Amz-…`. */
export function queryOf({ pathname, search, searchParams }: URL, names: readonly string[]): Options {
  const unknown = [...searchParams.keys()].find((key) => !names.includes(key) && !/^x-amz-/i.test(key));
  if (unknown !== undefined)
    throw badRequest(`the query: ${pathname} has no option "${unknown.slice(0, 100)}"; it takes ${names.join(', ')}`);
  const options: Options = {};
  for (const name of SWITCHES) {
    for (const word of searchParams.getAll(name)) {
      const value = isOn(word);
      if (value === undefined) throw badRequest(`the query: ${name} must be true or false, and is ${excerpt(word)}`);
      if (options[name] === !value) throw badRequest(`the query: ${name} is given as both true and false`);
      options[name] = value;
    }
  }
  // `searchParams` would turn GBK into a pattern that matches nothing.
  const written = search.slice(1).split('&');
  const patterns = written.filter((part) => new URLSearchParams(part).get('ignore'));
  if (patterns.length > 0)
    options.ignore = patterns.map((part) => decodePattern(part.slice(part.indexOf('=') + 1).replaceAll('+', ' ')));
  return options;
}

/** A job's options may come either way, or both ways if they agree. */
export function merged(query: Options, body: Options): Options {
  for (const name of OPTIONS) {
    if (name in query && name in body && JSON.stringify(query[name]) !== JSON.stringify(body[name]))
      throw badRequest(`${name} has one value in the query and another in the body; give it once`);
  }
  return { ...query, ...body };
}
