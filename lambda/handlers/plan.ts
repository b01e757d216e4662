// The first state of an archive's run: splits it into shards, keeps their lists in S3, and returns their numbers.
import { shardsOf } from '../archive/shards.ts';
import { listZip } from '../archive/zip-directory.ts';
import { asRejected } from '../result.ts';
import { Superseded } from '../storage/download.ts';
import { findingsFile, membersFile, type Run, rangesOf } from '../storage/runs.ts';

/** A few seconds of work. The largest zip then has about 800 shards. */
const SHARD_BYTES = 256 << 20;
const PARALLEL_WRITES = 16;

export async function handler(run: Run): Promise<{ run: Run; shards: number[] }> {
  if (run.format === 'tar') return { run, shards: [0] };
  try {
    const shards = shardsOf(await listZip(rangesOf(run.upload), run.upload.key), SHARD_BYTES);
    if (shards.length === 0) await findingsFile(run, 0).write([]);
    for (let first = 0; first < shards.length; first += PARALLEL_WRITES) {
      const group = shards.slice(first, first + PARALLEL_WRITES);
      await Promise.all(group.map((members, index) => membersFile(run, first + index).write(members)));
    }
    return { run, shards: [...shards.keys()] };
  } catch (error) {
    if (!(error instanceof Superseded)) await findingsFile(run, 0).write(asRejected(error));
    return { run, shards: [] };
  }
}
