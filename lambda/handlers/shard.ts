// The Map's worker: examines one shard, writes the findings to S3, and returns nothing.
import type { Finding } from '../archive/member.ts';
import { examineTar } from '../archive/tar.ts';
import { examineZip } from '../archive/zip.ts';
import { asRejected } from '../result.ts';
import { Superseded } from '../storage/download.ts';
import { findingsFile, membersFile, type Run, rangesOf } from '../storage/runs.ts';
import { memoryGuard } from './common/settings.ts';

const memory = memoryGuard('memorySize');

export async function handler({ run, shard }: { run: Run; shard: number }): Promise<void> {
  try {
    await findingsFile(run, shard).write(await examineShard(run, shard).catch(asRejected));
  } catch (error) {
    // The newer upload has a run of its own.
    if (!(error instanceof Superseded)) throw error;
  }
}

async function examineShard(run: Run, shard: number): Promise<Finding[]> {
  const ranges = rangesOf(run.upload);
  const options = { strict: run.upload.strict, memory };
  if (run.format === 'tar') return examineTar(ranges.read(0, ranges.size), options);
  const members = await membersFile(run, shard).read();
  if (!members) throw new Error(`The plan has no shard ${shard}`);
  return examineZip(ranges, members, options);
}
