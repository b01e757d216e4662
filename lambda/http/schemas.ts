// These check the requests, and the OpenAPI document is made from them.

import * as z from 'zod';
import { MISREADING_NAMES } from '../../core/audit/misreadings.ts';
import type * as result from '../../core/result.ts';
import { VERDICTS } from '../../core/result.ts';
import { STAGES } from '../service/jobs.ts';
import { JOB_ID } from '../storage/keys.ts';

const SWITCHES = {
  schedule: 'Also return an optimal battle, second by second',
  strict: "Refuse whatever a judge's validator would",
  audit: 'Also give the subtask, the ranges, and the answer under each common misreading of the statement',
  complete: 'For a test set: every input must have an answer file',
};

const switchesAs = <Value extends z.ZodType>(value: Value) =>
  Object.fromEntries(Object.entries(SWITCHES).map(([name, text]) => [name, value.optional().describe(text)]));

export const QUERY_SWITCHES = switchesAs(z.enum(['true', 'false', '1', '0']));

export const Ignore = z
  .array(z.string().refine((pattern) => pattern.isWellFormed(), 'a pattern has half of a surrogate pair'))
  .describe('Patterns, as in .gitignore, of members to leave out unread');

export const JobOptions = z.strictObject({ ...switchesAs(z.boolean()), ignore: Ignore.optional() });

export const JobId = z.string().regex(JOB_ID);

/** Only the shape: the limits are checked by the reader that checks files. */
export const JsonInput = z.object({
  a: z.array(z.number()),
  b: z.array(z.number()),
  d: z.array(z.array(z.number())).describe('A row for each value of a, each as long as b'),
  A: z.number(),
  B: z.number(),
  C: z.number(),
  D: z.number(),
});

/** With `satisfies`, the compiler holds a schema to a type of result.ts: the same fields, and numbers where it has numbers. */
type Fields<T> = { [name in keyof T]-?: z.ZodType<T[name] extends number | undefined ? T[name] : unknown> };

const version = z.literal(1);
const place = { line: z.int().optional(), column: z.int().optional() };
const template = z.array(z.unknown()).optional().describe('The key and the values of the message, for translation');
const message = { code: z.string(), message: z.string(), template };
const errorInfo = z.object({ ...message, ...place } satisfies Fields<result.Unsolved['error']>);
const warnings = z.array(errorInfo.extend({ count: z.int() }));
const stored = {
  release: z.string().optional().describe('The version that made the result. Absent from results of 0.6.0 and earlier'),
  options: z
    .object(JobOptions.shape)
    .optional()
    .describe('The options that were applied. Absent from results of 0.7.0 and earlier'),
  source: z.object({ key: z.string(), etag: z.string(), bytes: z.int(), revision: z.string().optional() }).optional(),
  links: z.record(z.string(), z.string()).optional().describe("Presigned links to the result's files, by name"),
};

const counts = (names: string[]): z.ZodType => z.object(Object.fromEntries(names.map((name) => [name, z.int()])));
const misreading = z.enum(MISREADING_NAMES);
const range = z.array(z.int()).length(2);
const inputAudit = z.object({
  subtask: z.int().nullable(),
  ranges: z.object({ a: range, b: range, d: range }),
  costs: z.object({ A: z.int(), B: z.int(), C: z.int(), D: z.int() }),
  misreadings: counts(MISREADING_NAMES),
} satisfies Fields<NonNullable<result.Solved['audit']>>);
const setAudit = z.object({
  uncaught: z.array(misreading),
  suggestions: z.array(z.object({ misreading, input: z.string(), answer: z.int() })),
  duplicates: z.array(z.array(z.string())).optional(),
  boundsNotReached: z.array(z.string()),
  subtasks: z.array(
    z.object({ subtask: z.int(), cases: z.int(), n: z.int(), m: z.int(), uncaught: z.array(misreading) }),
  ),
} satisfies Fields<NonNullable<result.ArchiveResult['audit']>>);

export const Solved = z.object({
  version,
  status: z.literal('solved'),
  answer: z.int(),
  n: z.int(),
  m: z.int(),
  warnings,
  schedule: z
    .array(z.object({ second: z.int(), a: z.int().nullable(), b: z.int().nullable(), energy: z.int() }))
    .optional(),
  audit: inputAudit.optional(),
} satisfies Fields<result.Solved>);

export const Unsolved = z.object({ version, status: z.enum(['rejected', 'failed']), error: errorInfo });

const Case = z.object({
  name: z.string(),
  verdict: z.enum(VERDICTS),
  answer: z.int().optional(),
  expected: z.int().optional(),
  answerFile: z.string().optional(),
  n: z.int().optional(),
  m: z.int().optional(),
  warnings: warnings.optional(),
  error: errorInfo.optional(),
  audit: inputAudit.optional(),
  explainedBy: z.array(misreading).optional(),
} satisfies Fields<result.Case>);
const skipped = { name: z.string(), reason: z.string(), template, ignored: z.literal(true).optional() };

const ArchiveResult = z.object({
  version,
  status: z.literal('solved'),
  ok: z.boolean().optional().describe('Every test was checked, and none has a problem. Absent from results of 0.1.0'),
  summary: counts(['total', ...VERDICTS]),
  warnings,
  cases: z.array(Case).optional(),
  unchecked: z.array(z.object({ name: z.string(), ...message } satisfies Fields<result.Unchecked>)).optional(),
  skipped: z.array(z.object(skipped satisfies Fields<result.Skipped>)).optional(),
  audit: setAudit.optional(),
} satisfies Fields<result.ArchiveResult>);
const truncated = z.literal(true).describe('The lists were too long for a reply: they are in links["result.json"]');

const STAGE =
  '`upload`: no file has arrived. `expired`: no file has arrived, and the URL has expired. `solving`: the file is there';
const Pending = z.object({
  version,
  status: z.literal('pending'),
  stage: z.enum(STAGES).describe(STAGE),
  progress: z.object({ done: z.int(), total: z.int() }).optional().describe('How many shards of a large set are done'),
});

export const JobResult = z.union([
  Pending.extend(stored),
  Solved.extend(stored),
  ArchiveResult.extend({ truncated: truncated.optional(), ...stored }),
  Unsolved.extend(stored),
]);

export const Job = z.object({
  id: JobId,
  upload: z.object({
    method: z.literal('PUT'),
    url: z.string(),
    headers: z.record(z.string(), z.string()).describe('Signed with the URL: send each of them'),
    expiresIn: z.int().describe('For how many seconds the URL works'),
  }),
});

export const Health = z.object({ status: z.literal('ok') });

/** What API Gateway answers by itself. */
export const GatewayError = z.object({ message: z.string() });
