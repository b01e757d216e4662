// Runs one job in workers. Cancelling ends them, which also gives their memory back.

import type { Member } from '../core/archive/member.ts';
import { examineInThreads, type Thread } from '../core/test-set/shards.ts';
import { connect, type PageCalls, type PageOptions, type Subject, type WorkerCalls } from './messages.ts';
import { CHANGED, NoFiles } from './subjects.ts';

/** The bundle of worker.ts, put in by the build. A page from `file://` can start a worker only from a blob. */
declare const WORKER_SOURCE: string;
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** The first job's worker starts while the user is still choosing a file. */
const spare = [new Worker(workerUrl)];
spare[0].onerror = () => spare.pop();

/** Each holds a solver, so this is what bounds the memory for a set of any size. */
const MAX_WORKERS = Math.min(navigator.hardwareConcurrency || 2, 3);

export interface Job {
  subject: Subject;
  options: PageOptions;
  signal: AbortSignal;
  onProgress(share: number): void;
  onBytes?(bytes: Uint8Array<ArrayBuffer>): void;
}

export function inWorkers<T>(job: Job, work: (worker: WorkerCalls) => Promise<T>): Promise<T> {
  const { subject, signal, onProgress, onBytes = () => {} } = job;
  const workers: Worker[] = [];
  return new Promise<T>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));

    function startWorker(): { calls: WorkerCalls; stop?(): void } {
      const worker = spare.pop() ?? new Worker(workerUrl);
      workers.push(worker);
      worker.onerror = ({ message }) => reject(new Error(message));
      const calls = connect<PageCalls, WorkerCalls>(worker, {
        progress: onProgress,
        write: onBytes,
        examineInThreads: (members, options) =>
          examineInThreads(members, MAX_WORKERS, (index) => startThread(index, options), onProgress),
        read: (blob, start, end) =>
          blob
            .slice(start, end)
            .arrayBuffer()
            .catch((cause) => {
              reject(new NoFiles(CHANGED, { cause }));
              throw cause;
            }),
      });
      return { calls, stop: () => worker.terminate() };
    }

    const leader = startWorker().calls;
    // The leader has nothing to do while the members are examined, so it takes a share of them.
    function startThread(index: number, options: PageOptions): Thread<Member> {
      const { calls, stop } = index === 0 ? { calls: leader } : startWorker();
      const zip = 'blob' in subject ? subject.blob : undefined;
      return { examine: (members) => calls.examine(zip, members, options), stop };
    }
    work(leader).then(resolve, reject);
  }).finally(() => {
    for (const worker of workers) worker.terminate();
  });
}
