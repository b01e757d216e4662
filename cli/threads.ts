// Shares a set's members out between the main thread and as many workers as save more time than they take to start.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import type { Entries, Member, SetSource } from '../core/archive/member.ts';
import type { ZipMember } from '../core/archive/zip-directory.ts';
import type { Chunks } from '../core/bytes/chunks.ts';
import { InputError } from '../core/errors.ts';
import type { ReadOptions } from '../core/input/read.ts';
import { examine, type Plan } from '../core/test-set/check.ts';
import type { Finding } from '../core/test-set/finding.ts';
import { examineInThreads, THREAD_SHARD_BYTES, type Thread, workOf } from '../core/test-set/shards.ts';
import { fileRanges } from './files.ts';
import { folderSource } from './folder.ts';

export interface Batch {
  path: string;
  isFolder: boolean;
  options: ReadOptions;
}

export async function sourceOnDisk({ path, isFolder }: Batch): Promise<SetSource> {
  if (isFolder) return folderSource(path);
  const ranges = fileRanges(path);
  const source = await (await import('../core/archive/open.ts')).openArchive(ranges, path);
  const [{ readZip }, { inflateHere }] = [await import('../core/archive/zip.ts'), await import('./inflate.ts')];
  const read = (members: ZipMember[]): Entries => readZip(ranges, members, inflateHere);
  return source.kind === 'zip' ? { ...source, read } : source;
}

/** Work is counted in bytes of plain input. A worker must start Node and warm up its own solver. */
const MIN_BYTES_PER_WORKER = 500e6;
/** What a compressed byte adds: it is inflated, and stands for more than one. */
const PACKED_BYTE = 15;
/** No size shows that an input is in a slow form, so after this long every core gets a worker. */
const SLOW_MS = 500;

function workIn(members: Member[], { audit }: ReadOptions): number {
  const packed = (member: Partial<ZipMember>): number =>
    (member.method ? member.packedBytes : member.name?.endsWith('.gz') ? member.bytes : 0) ?? 0;
  return members.reduce((sum, member) => sum + workOf(member) * (audit ? 3 : 1) + PACKED_BYTE * packed(member), 0);
}

const cores = async (): Promise<number> => (await import('node:os')).availableParallelism();

/** Opens the set. A large zip's first worker starts at once, while the members are still being listed. */
export async function threadsFor(
  batch: Batch,
  onProgress: (share: number) => void,
): Promise<{ source: SetSource; inThreads: Plan['inThreads'] }> {
  const isLargeZip = /\.zip$/i.test(batch.path) && PACKED_BYTE * statSync(batch.path).size >= MIN_BYTES_PER_WORKER;
  const early = isLargeZip && (await cores()) > 1 ? workerAfter(0, batch) : undefined;
  const source = await sourceOnDisk(batch);
  const main = {
    examine: (shard: Member[]) =>
      examine({ ...source, read: (members) => pausing(source.read(members)) }, shard, batch.options),
  };
  const inThreads: Plan['inThreads'] = async (members) => {
    const work = workIn(members, batch.options);
    const startThread = (index: number): Thread<Member> =>
      [main, early][index] ?? workerAfter(work >= index * MIN_BYTES_PER_WORKER ? 0 : SLOW_MS, batch);
    return examineInThreads(members, work > THREAD_SHARD_BYTES ? await cores() : 1, startThread, onProgress);
  };
  return { source, inThreads };
}

/** A worker that is never given a shard does not keep the process alive. */
function workerAfter(delay: number, batch: Batch): Thread<Member> {
  let worker: Worker | undefined;
  let timer: NodeJS.Timeout | undefined;
  let reply = { resolve: (_findings: Finding[]): void => {}, reject: (_error: Error): void => {} };
  const nextReply = (): Promise<Finding[]> =>
    new Promise((resolve, reject) => {
      reply = { resolve, reject };
    });
  const start = async (): Promise<void> => {
    const threads = await import('node:worker_threads');
    worker = new threads.Worker(join(import.meta.dirname, 'batch-worker.cjs'), { workerData: batch });
    worker
      .on('message', (findings) => reply.resolve(findings))
      .on('error', (error: InputError) => reply.reject(error.name === 'InputError' ? InputError.from(error) : error));
    worker.unref();
  };
  if (delay > 0) timer = setTimeout(start, delay);
  else start();
  return {
    ready: nextReply(),
    examine(shard) {
      worker?.ref();
      worker?.postMessage(shard);
      return nextReply();
    },
    stop() {
      clearTimeout(timer);
      worker?.terminate();
    },
  };
}

const PAUSE_EVERY_MS = 2;

/** Files are read synchronously, so without pauses the workers would wait for their shards, and timers would not run. */
async function* pausing(entries: Entries): Entries {
  for await (const entry of entries)
    yield entry.type === 'file' ? { ...entry, chunks: withPauses(entry.chunks) } : entry;
}

let pausedAt = Date.now();

async function* withPauses(chunks: Chunks): Chunks {
  for await (const chunk of chunks) {
    if (Date.now() - pausedAt >= PAUSE_EVERY_MS) {
      await new Promise(setImmediate);
      pausedAt = Date.now();
    }
    yield chunk;
  }
}
