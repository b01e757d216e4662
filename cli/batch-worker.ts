// A thread of `p8888 batch`: a shard of members in, their findings out.

import { parentPort, workerData } from 'node:worker_threads';
import { readZip } from '../lambda/archive/zip.ts';
import type { ZipMember } from '../lambda/archive/zip-directory.ts';
import type { ReadOptions } from '../lambda/input/read.ts';
import { examineAll } from '../lambda/test-set/examine.ts';
import { fileRanges } from './files.ts';
import { type FolderMember, readFolder } from './folder.ts';

export interface Batch {
  path: string;
  isFolder: boolean;
  options: ReadOptions;
}

const { path, isFolder, options }: Batch = workerData;

parentPort?.on('message', async (members: (ZipMember & FolderMember)[]) => {
  parentPort?.postMessage(
    await examineAll(isFolder ? readFolder(members) : readZip(fileRanges(path), members), options),
  );
});
