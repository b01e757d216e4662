// A worker of `p8888 batch`: a shard of members in, their findings out. Its first message says that it is ready.

import { parentPort, workerData } from 'node:worker_threads';
import type { Member } from '../../core/archive/member.ts';
import { examine } from '../../core/test-set/check.ts';
import { type Batch, sourceOnDisk } from '../threads.ts';

const batch: Batch = workerData;
console.warn = () => {}; // the main thread gives the same warning

sourceOnDisk(batch).then(
  (source) => {
    parentPort?.on('message', async (members: Member[]) =>
      parentPort?.postMessage(await examine(source, members, batch.options)),
    );
    parentPort?.postMessage([]);
  },
  () => {},
); // the main thread meets the same error, and reports it
