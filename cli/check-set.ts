// Checks an archive or a folder on all cores, for `batch` and `pack`.
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Container, Member } from '../lambda/archive/member.ts';
import { openArchive } from '../lambda/archive/open.ts';
import type { ReadOptions } from '../lambda/input/read.ts';
import { type CheckedSet, checkSet } from '../lambda/test-set/check.ts';
import { examineInThreads, type Thread } from '../lambda/test-set/shards.ts';
import type { Batch } from './batch-worker.ts';
import { fileRanges } from './files.ts';
import { listFolder, readFolder } from './folder.ts';
import { withProgress } from './progress.ts';

export const nameOf = (path: string): string => basename(resolve(path));

export const checkPath = (path: string, options: ReadOptions): Promise<CheckedSet> =>
  withProgress(nameOf(path), async (onProgress) => {
    const batch = { path, isFolder: statSync(path).isDirectory(), options };
    const container: Container = batch.isFolder
      ? { type: 'listed', members: listFolder(path), open: readFolder }
      : await openArchive(fileRanges(path), path);
    const inThreads = (members: Member[]) =>
      examineInThreads(members, availableParallelism(), () => startThread(batch), onProgress);
    return checkSet(container, options, { inThreads, onProgress });
  });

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
