// `p8888 retry`: has the uploads that lack a current result solved again, and waits for them.
import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '../core/language/language.ts';
import { grouped, printable } from '../core/language/text.ts';
import { isRequestName } from '../core/test-set/markers.ts';
import { findVersion } from '../lambda/storage/store.ts';
import { ahead } from './ahead.ts';
import { FLAG, parse, TEXT, timeoutIn } from './arguments.ts';
import { onBucket } from './bucket-errors.ts';
import { store } from './client.ts';
import { copyOntoItself } from './copy.ts';
import type { Destination } from './destination.ts';
import { EXIT, UsageError } from './exit.ts';
import { withProgress } from './progress.ts';
import { isBefore, report, STATUS_FLAGS, surveyOf, TO_RETRY } from './status.ts';
import { printError } from './terminal.ts';
import { hasOwnResult, stateOf, statesIn, statesOf, type UploadState } from './upload-states.ts';

/** An upload, with the ETag of the result that is to be replaced. That result itself may be large, and is not kept. */
type Due = Pick<UploadState, 'upload' | 'resultEtag'>;
type Test = (each: UploadState) => boolean;

export async function retryCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, { ...STATUS_FLAGS, before: TEXT, 'dry-run': FLAG, timeout: TEXT });
  const { before = '0.0.0', 'dry-run': isDryRun } = values;
  const seconds = timeoutIn(values);
  if (!/^\d+\.\d+\.\d+$/.test(before)) throw new UsageError(t`--before takes a release, such as 0.8.0`);
  const survey = await surveyOf(positionals, values);
  const { folder } = survey;
  const isDue: Test = (each) => TO_RETRY.includes(each.state) || isBefore(before, each);

  return onBucket([folder], 'grantRetry', async () => {
    const problems: string[] = [];
    const start = (due: Due[]): Promise<Due[]> => (isDryRun ? nameAll(due) : copyAll(due, problems));
    const { files, requests, pending } = await lookThrough(folder, isDue);
    const copiedFiles = await start(files);
    // A copy can change a file's ETag and time, so a folder is judged after its files have been copied.
    const copiedRequests = await start(await dueAmong(folder, requests, isDue));
    if (!isDryRun) {
      const { late, old } = await awaitAll(folder, [...pending, ...copiedFiles, ...copiedRequests], seconds, before);
      if (late > 0)
        problems.push(
          t`${grouped(late)} [upload|uploads] got no new result in ${seconds} s; check the stack's trigger, or raise --timeout`,
        );
      if (old > 0)
        problems.push(
          t`the stack is older than ${before}, and so are the new results; upgrade it with \`npm run deploy\``,
        );
    }
    for (const problem of problems) printError(`p8888: ${printable(problem)}`);
    return Math.max(await report(survey), problems.length > 0 ? EXIT.environment : EXIT.ok);
  });
}

/** Gives the files that are due, the runs that are under way, and all other requests. */
const lookThrough = (folder: Destination, isDue: Test): Promise<Record<'files' | 'requests' | 'pending', Due[]>> =>
  withProgress(t`reading results`, async (show) => {
    const [files, requests, pending]: Due[][] = [[], [], []];
    let count = 0;
    for await (const each of statesIn(folder)) {
      const { upload, state, resultEtag } = each;
      if (state === 'pending' && !isDue(each)) pending.push({ upload, resultEtag });
      else if (isRequestName(upload.key)) requests.push({ upload });
      else if (isDue(each)) files.push({ upload, resultEtag });
      count++;
      show(t`${grouped(count)} [upload|uploads]`);
    }
    return { files, requests, pending };
  });

async function dueAmong(folder: Destination, requests: Due[], isDue: Test): Promise<Due[]> {
  const due: Due[] = [];
  for await (const each of statesOf(
    folder,
    requests.map(({ upload }) => upload),
  ))
    if (isDue(each)) due.push({ upload: each.upload, resultEtag: each.resultEtag });
  return due;
}

async function nameAll(due: Due[]): Promise<Due[]> {
  for (const { upload } of due) printError(printable(t`would retry ${upload.key}`));
  return [];
}

/** Gives those that will get a new result. Each of the others is added to `problems`. */
const copyAll = (due: Due[], problems: string[]): Promise<Due[]> =>
  withProgress(t`copying`, async (show) => {
    const copied: Due[] = [];
    for await (const { each, refusal } of ahead(due, async (each) => ({
      each,
      refusal: await copyOntoItself(each.upload),
    }))) {
      if (refusal) problems.push(t`cannot copy ${each.upload.key}: ${refusal}`);
      else copied.push(each);
      show(copied.length / due.length);
    }
    return copied;
  });

/** Waits until no result has come for `seconds`. Counts the uploads that got none, and the new results that are from before a release. */
const awaitAll = (
  folder: Destination,
  all: Due[],
  seconds: number,
  before: string,
): Promise<{ late: number; old: number }> =>
  withProgress(t`waiting for results`, async (show) => {
    const counts = { done: 0, late: 0, old: 0 };
    let lastResultAt = Date.now();
    async function awaitOne({ upload: listed, resultEtag }: Due): Promise<keyof typeof counts> {
      for (let pause = 50; Date.now() < lastResultAt + 1000 * seconds; pause = Math.min(1.5 * pause, 2000)) {
        const isNew = (await store.head(folder.layout.resultFile(listed, 'result.json')))?.etag !== resultEtag;
        const upload = await findVersion(store, listed);
        if (!upload) return 'done';
        const now = isNew ? await stateOf(folder, upload) : undefined;
        if (now && hasOwnResult(now)) {
          lastResultAt = Date.now();
          return isBefore(before, now) ? 'old' : 'done';
        }
        await sleep(pause);
      }
      return 'late';
    }
    for await (const outcome of ahead(all, awaitOne)) {
      counts[outcome]++;
      show((counts.done + counts.old) / all.length);
    }
    return counts;
  });
