// A thread of `p8888 batch`: a shard of members in, their findings out.

import { parentPort, workerData } from 'node:worker_threads';
import { examineFile, type Finding, findingOf } from '../lambda/archive/member.ts';
import { examineZip } from '../lambda/archive/zip.ts';
import type { ZipMember } from '../lambda/archive/zip-directory.ts';
import type { ReadOptions } from '../lambda/input/read.ts';
import { fileRanges, readChunks } from './files.ts';
import type { FolderMember } from './folder.ts';

export interface Batch {
  path: string;
  isFolder: boolean;
  options: ReadOptions;
}

const { path, isFolder, options }: Batch = workerData;

async function examineFiles(members: FolderMember[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const member of members) {
    const { content, path } = member;
    findings.push(
      content ? findingOf(member, content) : await examineFile(member, readChunks(Buffer.from(path)), options),
    );
  }
  return findings;
}

parentPort?.on('message', async (members: (ZipMember & FolderMember)[]) => {
  parentPort?.postMessage(await (isFolder ? examineFiles(members) : examineZip(fileRanges(path), members, options)));
});
