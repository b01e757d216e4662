// Runs one subject in workers. Cancelling ends them, which also gives their memory back.

import type { Finding, Member } from '../lambda/archive/member.ts';
import { examineInThreads, type Thread } from '../lambda/archive/shards.ts';
import type { FromWorker, Outcome, PageOptions, Subject, ToWorker } from './messages.ts';

/** The bundle of worker.ts, put in by the build. A page from `file://` can start a worker only from a blob. */
declare const WORKER_SOURCE: string;
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** Each holds a solver, so this is what bounds the memory for a set of any size. */
const MOST_WORKERS = Math.min(navigator.hardwareConcurrency || 2, 3);

export function runInWorkers(
  subject: Subject,
  options: PageOptions,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Outcome> {
  const workers: Worker[] = [];
  return new Promise<Outcome>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));

    function startWorker(onMessage: (message: FromWorker) => void): { send(message: ToWorker): void; stop(): void } {
      const worker = new Worker(workerUrl);
      workers.push(worker);
      worker.onerror = ({ message }) => reject(new Error(message || 'a worker could not be started'));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
        data.type === 'error' ? reject(new Error(data.message)) : onMessage(data);
      return { send: (message) => worker.postMessage(message), stop: () => worker.terminate() };
    }

    function startThread(): Thread<Member> {
      let onFindings = (_findings: Finding[]): void => {};
      const { send, stop } = startWorker((message) => message.type === 'findings' && onFindings(message.findings));
      const zip = 'blob' in subject ? subject.blob : undefined;
      const examineShard = (members: Member[]): Promise<Finding[]> =>
        new Promise((done) => {
          onFindings = done;
          send({ type: 'examine', zip, members, options });
        });
      return { examine: examineShard, stop };
    }

    const leader = startWorker(async (message) => {
      if (message.type === 'progress') onProgress(message.share);
      if (message.type === 'outcome') resolve(message.outcome);
      if (message.type !== 'members') return;
      leader.send({
        type: 'findings',
        findings: await examineInThreads(message.members, MOST_WORKERS, startThread, onProgress),
      });
    });
    leader.send({ type: 'start', subject, options });
  }).finally(() => {
    for (const worker of workers) worker.terminate();
  });
}
