// POST /solve. Its body is a file in any form, or JSON.
import Negotiator from 'negotiator';
import type * as z from 'zod';
import { type Chunks, chunksOf, collect } from '../../core/bytes/chunks.ts';
import { readableArchive } from '../../core/bytes/formats.ts';
import { unpack } from '../../core/bytes/gzip.ts';
import { InputError } from '../../core/errors.ts';
import type { ReadOptions } from '../../core/input/read.ts';
import { english } from '../../core/language/language.ts';
import { battleSvg } from '../../core/report/svg.ts';
import { asRejected, type Solved } from '../../core/result.ts';
import { solveChunks, solveUnpacked } from '../../core/solve.ts';
import { memoryGuard } from '../aws/settings.ts';
import { record } from '../aws/telemetry.ts';
import { SWITCHES } from '../storage/uploads.ts';
import { badRequest, checked, json, parsedJson, queryOf, type Reply, reply } from './requests.ts';
import type { Call } from './router.ts';
import type { JsonInput } from './schemas.ts';

/** JSON is held whole, and then some ten times over as arrays. Only gzip can bring this much past the gateway. */
const MAX_JSON_BYTES = 8 << 20;

/** A request is held several times over: as the event, as bytes, and perhaps as parsed JSON. */
const memory = memoryGuard('api.memorySize', { alternative: 'send it through /jobs', heldMb: 128 });
const SVG = 'image/svg+xml';
const TOO_SLOW = 'the input cannot be read within the 30 s limit of a request; send it through /jobs';
const TOO_LONG = `the JSON is past the limit of ${MAX_JSON_BYTES >> 20} MiB; send the input as a file, through /jobs`;

export async function postSolve({ url, headers, body, deadline }: Call): Promise<Reply> {
  const type = new Negotiator({ headers }).mediaType(['application/json', 'text/plain', SVG]);
  const options = { ...queryOf(url, SWITCHES), ...(type === SVG && { schedule: true }), memory, signal: deadline };
  const result = await solveBody(body, headers['content-type'] ?? '', options).catch((error) =>
    asRejected(error === deadline.reason ? new InputError('too-large', TOO_SLOW) : error),
  );
  record(result, { bytes: body.length });
  if (result.status !== 'solved')
    return json(result, ['too-large', 'not-enough-memory'].includes(result.error.code) ? 413 : 422);
  if (type === SVG) return reply(SVG, battleSvg(result.schedule ?? []));
  return type === 'text/plain' ? reply('text/plain; charset=UTF-8', `${result.answer}\n`) : json(result);
}

async function solveBody(body: Uint8Array, contentType: string, options: ReadOptions): Promise<Solved> {
  if (/^multipart\//i.test(contentType)) {
    throw badRequest('send the file itself as the body, not a form: curl --data-binary @FILE');
  }
  const input = await unpack(chunksOf(body));
  const start = new TextDecoder().decode(input.head);
  // A file's title may start with a brace too, but hardly with a brace and a quote.
  if (/^\s*\{\s*"/.test(start) || (/json/i.test(contentType) && /^\s*[{[]/.test(start))) {
    return solveJson(input.chunks, options);
  }
  try {
    return await solveUnpacked(input, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (start.startsWith('\x1f\ufffd')) {
      throw new InputError('bad-gzip', 'the gateway has read this gzip as text; send it as application/gzip');
    }
    if (readableArchive(input)) error.reword(english`${error}, or send it through /jobs`);
    if (/urlencoded/i.test(contentType) && body.length > 0 && !input.gzip && !body.includes(0x0a)) {
      error.reword(english`${error}; \`curl -d\` strips newlines, so use --data-binary`);
    }
    throw error;
  }
}

async function solveJson(chunks: Chunks, options: ReadOptions): Promise<Solved> {
  const bytes = await collect(chunks, MAX_JSON_BYTES);
  if (!bytes) throw new InputError('too-large', TOO_LONG);
  const input = await checked('JsonInput', parsedJson(bytes), 'the JSON input');
  try {
    const solved = await solveChunks(chunksOf(Buffer.from(asText(input))), options);
    return {
      ...solved,
      warnings: solved.warnings.map(({ code, count, message }) => ({ code, count, message: withoutPlace(message) })),
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, withoutPlace(error.message)) : error;
  }
}

/** The caller never saw the text, so its lines mean nothing. The value's name, such as d[3][2], remains. */
const withoutPlace = (message: string): string => message.replace(/^line \d+, column \d+: /, '');

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** As text, JSON gets the same checks that a file does. Text may have uneven rows, so those are refused here. */
function asText({ a, b, d, A, B, C, D }: z.infer<typeof JsonInput>): string {
  const miscount = (found: number, due: number, message: string): void => {
    if (found !== due) throw new InputError(found < due ? 'too-few-numbers' : 'too-many-numbers', message);
  };
  miscount(d.length, a.length, `d has ${counted(d.length, 'row')}, and a has ${counted(a.length, 'value')}`);
  for (const [index, row] of d.entries()) {
    miscount(row.length, b.length, `row ${index + 1} of d has ${counted(row.length, 'number')}, and b has ${b.length}`);
  }
  return [[a.length, b.length], a, b, ...d, [A, B, C, D]].map((line) => `${line.join(' ')}\n`).join('');
}
