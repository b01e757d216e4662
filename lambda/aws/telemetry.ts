// Logs and metrics. Every line about an upload has its `key`, so that one query finds all that happened to it.
import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics } from '@aws-lambda-powertools/metrics';
import type { Context } from 'aws-lambda';
import { isSetResult, type Result } from '../../core/result.ts';
import type { Run } from '../storage/uploads.ts';
import { METRIC_NAMESPACE, METRICS } from './constants.ts';

export const logger = new Logger({
  jsonReplacerFn: (_key, value) => (value instanceof Error ? fieldsOf(value) : value),
});
const metrics = new Metrics({ namespace: METRIC_NAMESPACE });

// The AWS SDK's own frames would fill the default of 10.
Error.stackTraceLimit = 40;

type SdkError = Error & { $metadata?: { httpStatusCode?: number; requestId?: string } };

/** An error of AWS can echo the request, with its session token. So only these fields are logged. */
function fieldsOf(
  error: SdkError,
): Pick<Error, 'name' | 'message' | 'stack'> & { status?: number; requestId?: string } {
  const token = process.env.AWS_SESSION_TOKEN;
  const hidden = (text = ''): string => (token ? text.replaceAll(token, '…') : text);
  const cause = error.cause instanceof Error ? fieldsOf(error.cause) : undefined;
  return {
    name: error.name,
    message: hidden(error.message),
    stack: hidden(error.stack) + (cause ? `\nCaused by ${cause.stack}` : ''),
    status: error.$metadata?.httpStatusCode ?? cause?.status,
    requestId: error.$metadata?.requestId ?? cause?.requestId,
  };
}

/** Puts Lambda's request id on this call's lines, and clears what an earlier call has left. */
export function startCall(context: Partial<Context> = {}): void {
  logger.resetKeys();
  logger.addContext(context as Context);
}

const logged = new WeakSet<object>();

/** Adds `fields` to each line that `work` logs. An error is logged once, where the most fields are known. */
export async function withLogFields<T>(fields: Record<string, unknown>, work: () => Promise<T>): Promise<T> {
  logger.appendKeys(fields);
  try {
    return await work();
  } catch (error) {
    if (logged.has(Object(error))) throw error;
    logger.error('will be retried', { error });
    // Lambda logs every field of an error that a handler throws.
    const bare = Object.assign(new Error(), fieldsOf(error instanceof Error ? error : new Error(String(error))));
    logged.add(bare);
    throw bare;
  } finally {
    logger.removeKeys(Object.keys(fields));
  }
}

/** A call that times out or runs out of memory logs nothing more, so the work on an upload starts with a line. */
export function onUpload<T>(fields: { key: string; run?: string; shard?: number }, work: () => Promise<T>): Promise<T> {
  logger.info('started', fields);
  return withLogFields(fields, work);
}

/** Logs and counts a result. An error's message quotes the input, so only its code is logged. */
export function record(result: Result, facts: { bytes: number; milliseconds?: number }): void {
  if (result.status === 'pending') return;
  const error = 'error' in result ? result.error : undefined;
  const { ok, summary } = isSetResult(result) ? result : {};
  const level = result.status === 'failed' || summary?.failed ? 'error' : 'info';
  logger[level](result.status, { ...facts, code: error?.code, line: error?.line, ok, summary });
  metrics.addMetric(METRICS[result.status], 'Count', 1);
  if (ok === false) metrics.addMetric(METRICS.notOk, 'Count', 1);
  if (summary?.failed) metrics.addMetric(METRICS.failed, 'Count', summary.failed);
  metrics.addMetric(METRICS.bytes, 'Bytes', facts.bytes);
  if (facts.milliseconds !== undefined) metrics.addMetric(METRICS.time, 'Milliseconds', facts.milliseconds);
  metrics.publishStoredMetrics();
}

/** Does a function's work on a run, with the run's key and id on each log line. */
export const onRun = <T>({ id, upload }: Run, work: () => Promise<T>, shard?: number): Promise<T> =>
  onUpload({ key: upload.key, run: id, shard }, work);
