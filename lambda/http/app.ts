import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { type Context, Hono } from 'hono';
import { accepts } from 'hono/accepts';
import { cors } from 'hono/cors';
import { InputError } from '../../core/errors.ts';
import { battleSvg } from '../../core/report/svg.ts';
import { type ArchiveResult, asRejected, failed, isSetResult, rejected } from '../../core/result.ts';
import { ignoring } from '../../core/test-set/ignore.ts';
import { allowedOrigins, layout, memoryGuard, servesPage } from '../aws/settings.ts';
import { logger, record } from '../aws/telemetry.ts';
import { createJob, readJob, removeJob } from './jobs.ts';
import { openApiDocument } from './openapi.ts';
import { badRequest, checked, HttpError, merged, parsedJson, queryOf } from './requests.ts';
import { JobOptions } from './schemas.ts';
import { solveBody } from './solve-body.ts';

type Env = { Bindings: { body: Uint8Array; origin: string; deadline: AbortSignal } };

/** A request is held several times over: as the event, as bytes, and perhaps as parsed JSON. */
const memory = memoryGuard('api.memorySize', { alternative: 'send it through /jobs', heldMb: 128 });
/** Lambda's 6 MB is for the reply as JSON, in which the body is a quoted string. The longest schedule takes under 4. */
const MAX_REPLY_BYTES = 5_500_000;
const INTERNAL = new HttpError(500, 'internal', 'the service failed; try again');
const NO_SUCH_JOB = new HttpError(404, 'not-found', 'there is no such job');
const RETRY_SECONDS = { upload: '2', expired: '60', solving: '1' };
const SVG = 'image/svg+xml';

export const app = new Hono<Env>();

// API Gateway puts its own CORS headers on every reply, but a preflight that matches a route must succeed here.
if (allowedOrigins.length > 0) app.use(cors({ origin: allowedOrigins.includes('*') ? '*' : allowedOrigins }));

// The build puts the page beside the bundle. Its content security policy is in the file.
if (servesPage) {
  app.get('/', async (c) =>
    c.html(await readFile(new URL('p8888.html', import.meta.url), 'utf8'), 200, { 'cache-control': 'max-age=3600' }),
  );
}

app.get('/health', (c) => c.json({ status: 'ok' }));

app.get('/openapi.json', (c) => c.json(openApiDocument(c.env.origin)));

app.post('/solve', async (c) => {
  const { body, deadline } = c.env;
  const query = queryOf(c.req.url);
  const [unknown] = c.req.query('ignore') === undefined ? query.unknown : ['ignore'];
  if (unknown !== undefined) throw badRequest(`the query: /solve has no option "${unknown}"`);
  const type = accepts(c, {
    header: 'Accept',
    supports: ['application/json', 'text/plain', SVG],
    default: 'application/json',
  });
  const options = { ...query.options, ...(type === SVG && { schedule: true }), memory, signal: deadline };

  const result = await solveBody(body, c.req.header('content-type') ?? '', options).catch((error) => {
    const tooSlow = new InputError(
      'too-large',
      'the input cannot be read within the 30 s limit of a request; send it through /jobs',
    );
    return asRejected(error === deadline.reason ? tooSlow : error);
  });
  record(result, { bytes: body.length });
  if (result.status !== 'solved')
    return c.json(result, ['too-large', 'not-enough-memory'].includes(result.error.code) ? 413 : 422);
  if (type === SVG) return c.body(battleSvg(result.schedule ?? []), 200, { 'content-type': SVG });
  return type === 'text/plain' ? c.text(`${result.answer}\n`) : c.json(result);
});

app.post('/jobs', async (c) => {
  const query = queryOf(c.req.url);
  const body = checked(JobOptions, c.env.body.length > 0 ? parsedJson(c.env.body) : {}, 'the options');
  const options = merged(query.options, body);
  ignoring(options.ignore ?? []); // throws if a pattern is past the limits
  const id = randomBytes(16).toString('hex');
  logger.appendKeys({ key: layout.jobKey(id) });
  const upload = await inTime(c, createJob(id, options));
  logger.info('job created');
  // Refusing an unknown key would break a caller who has always sent one.
  const warnings = query.unknown.length > 0 ? query.unknown : undefined;
  return c.json({ id, upload, warnings }, 201, { location: `/jobs/${id}`, 'cache-control': 'no-store' });
});

app.get('/jobs/:id', async (c) => {
  logger.appendKeys({ key: layout.jobKey(c.req.param('id')) });
  const result = await inTime(c, readJob(c.req.param('id')));
  if (!result) throw NO_SUCH_JOB;
  if (result.status === 'pending') c.header('retry-after', result.progress ? '5' : RETRY_SECONDS[result.stage]);
  return c.json(isSetResult(result) ? fitted(result) : result, 200, { 'cache-control': 'no-store' });
});

app.delete('/jobs/:id', async (c) => {
  logger.appendKeys({ key: layout.jobKey(c.req.param('id')) });
  const outcome = await inTime(c, removeJob(c.req.param('id')));
  if (outcome === 'unknown') throw NO_SUCH_JOB;
  if (outcome === 'busy') {
    c.header('retry-after', RETRY_SECONDS.solving);
    throw new HttpError(409, 'busy', 'the upload is still being worked on; delete the job when it has its result');
  }
  logger.info('job deleted');
  return c.body(null, 204);
});

for (const [path, routes] of Map.groupBy(
  app.routes.filter(({ method }) => method !== 'ALL'),
  ({ path }) => path,
)) {
  const methods = routes.map(({ method }) => method).join(', ');
  app.all(path, (c) => {
    c.header('allow', methods);
    throw new HttpError(405, 'method-not-allowed', `this route takes ${methods}`);
  });
}

app.notFound((c) => c.json(rejected({ code: 'not-found', message: 'there is no such route; see /openapi.json' }), 404));

app.onError((error, c) => {
  if (error instanceof InputError) return c.json(rejected(error.toJSON()), 400);
  const { code, message, status } = error instanceof HttpError ? error : INTERNAL;
  if (status < 500) return c.json(rejected({ code, message }), status);
  logger.error('request failed', { error });
  return c.json(failed(code, { message }), status);
});

/** Storage gets until the deadline, so that the caller hears from us and not from the gateway. */
function inTime<T>({ env: { deadline } }: Context<Env>, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    deadline.addEventListener('abort', () =>
      reject(new HttpError(503, 'timed-out', 'storage did not answer in time; try again')),
    );
    work.then(resolve, reject);
  });
}

/** Leaves out an archive's lists until its result fits a reply: first the long ones, and then all. */
function fitted(result: ArchiveResult): object {
  const shorter = { ...result, cases: undefined, skipped: undefined, truncated: true };
  const shortest = {
    ...shorter,
    unchecked: undefined,
    audit: result.audit && { ...result.audit, duplicates: undefined },
  };
  const fits = (reply: object): boolean => Buffer.byteLength(JSON.stringify(JSON.stringify(reply))) <= MAX_REPLY_BYTES;
  return [result, shorter].find(fits) ?? shortest;
}
