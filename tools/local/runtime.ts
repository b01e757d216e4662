// One execution environment: loads a bundle, and runs its handler for each message from the parent.
import { randomUUID } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { InvokeStore } from '@aws/lambda-invoke-store';
import type { Invocation, Reply } from './functions.ts';
import { peakMb } from './peak-memory.ts';

// Lambda's runtime has this ready before a bundle loads. The SDK and Powertools find each call's own state in it.
const storing = InvokeStore.getInstanceAsync();
const loading = storing.then(() => import(pathToFileURL(`${process.cwd()}/index.mjs`).href));

/** The trace that an HTTP call carries. */
function traceOf(event: unknown): Record<symbol, string> {
  const { headers = {} } = (event ?? {}) as { headers?: Record<string, string> };
  const names = ['traceparent', 'tracestate', 'baggage'];
  return Object.fromEntries(names.map((name) => [Symbol.for(`_AWS_LAMBDA_${name.toUpperCase()}`), headers[name]]));
}

process.on('disconnect', () => process.exit());
process.on('message', async ({ event, deadline }: Invocation) => {
  const context = { awsRequestId: randomUUID(), getRemainingTimeInMillis: () => deadline - Date.now() };
  const { handler } = await loading;
  const started = performance.now();
  const cpuBefore = process.cpuUsage();
  const outcome = await (await storing)
    .run(traceOf(event), () => handler(event, context))
    .then(
      (result: unknown) => ({ result: result ?? null }),
      ({ name, message }: Error) => ({ error: { name, message } }),
    );
  const { user, system } = process.cpuUsage(cpuBefore);
  const reply: Reply = {
    ...outcome,
    usage: {
      milliseconds: performance.now() - started,
      cpuMilliseconds: (user + system) / 1000,
      cpuBeforeMilliseconds: (cpuBefore.user + cpuBefore.system) / 1000,
      residentMb: process.memoryUsage.rss() / 2 ** 20,
      peakMb: peakMb(),
    },
  };
  process.send?.(reply);
});
