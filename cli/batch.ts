import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { judge } from '../lambda/archive/cases.ts';
import { checkRanges } from '../lambda/archive/check.ts';
import type { Finding, Member } from '../lambda/archive/member.ts';
import { examineInThreads, type Thread } from '../lambda/archive/shards.ts';
import { sideFileContents } from '../lambda/report/files.ts';
import { resultJson } from '../lambda/report/json.ts';
import { type ArchiveResult, asRejected, REPORT_FILES } from '../lambda/result.ts';
import { existing, FLAG, parse, TEXT } from './arguments.ts';
import type { Batch } from './batch-worker.ts';
import { exitCodeOf, UsageError } from './exit.ts';
import { fileRanges, saveResult } from './files.ts';
import { listFolder } from './folder.ts';
import { withProgress } from './progress.ts';
import { show, showSaved } from './show.ts';
import { print } from './terminal.ts';

export async function batchCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, { out: TEXT, json: FLAG, strict: FLAG, audit: FLAG });
  const { out, json, ...options } = values;
  const [path] = positionals;
  if (positionals.length !== 1) throw new UsageError('batch takes one archive or folder');
  const batch = { path, isFolder: existing(path).isDirectory(), options };
  if (out !== undefined) mkdirSync(out, { recursive: true });

  const name = basename(resolve(path));
  const result = await withProgress(name, (onProgress) => checkSet(batch, out, onProgress)).catch(asRejected);
  if (out !== undefined) saveResult(out, result, sideFileContents(result, name), REPORT_FILES);
  if (json) {
    print(resultJson(result));
  } else {
    show(result);
    if (out !== undefined && result.status === 'solved') showSaved(result, out);
  }
  return exitCodeOf(result);
}

async function checkSet(
  batch: Batch,
  out: string | undefined,
  onProgress: (share: number) => void,
): Promise<ArchiveResult> {
  const examineMembers = (members: Member[]): Promise<Finding[]> =>
    examineInThreads(members, availableParallelism(), () => startThread(batch), onProgress);
  if (batch.isFolder) return judge(await examineMembers(listFolder(batch.path, out)), batch.options);
  return checkRanges(fileRanges(batch.path), batch.options, { name: batch.path, examineMembers, onProgress });
}

function startThread(batch: Batch): Thread<Member> {
  const worker = new Worker(new URL('./batch-worker.js', import.meta.url), { workerData: batch });
  return {
    async examine(shard) {
      worker.postMessage(shard);
      return (await once(worker, 'message'))[0];
    },
    stop: () => worker.terminate(),
  };
}
