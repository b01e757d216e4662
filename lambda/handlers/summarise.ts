// The last state of an archive's run: pairs the shards' findings, and publishes the result and its reports.

import { judge } from '../archive/cases.ts';
import { type Finding, findingOf } from '../archive/member.ts';
import { sideFileContents } from '../report/files.ts';
import { type ArchiveResult, asRejected, failed, type Unsolved } from '../result.ts';
import { INBOX } from '../storage/keys.ts';
import { publish, storedMarks } from '../storage/results.ts';
import { findingsFile, membersFile, publishingFile, type Run } from '../storage/runs.ts';
import { currentUpload } from '../storage/uploads.ts';
import { requeue } from './common/queue.ts';
import { record } from './common/telemetry.ts';

const SHARD_FAILED = failed('shard-failed', 'the service gave up on this part of the archive; drop the archive again');
const DELETED = failed('deleted', 'the archive was deleted before it had been read');

export async function handler({ run, shards }: { run: Run; shards: number[] }): Promise<void> {
  const { upload, id, trigger } = run;
  let current = await currentUpload(upload);
  if (!current || current.stamp === upload.stamp) {
    const result = await resultOf(run, shards.length, current ? SHARD_FAILED : DELETED).catch(asRejected);
    const complete = result.status === 'solved' ? result.summary.failed === 0 : result.status === 'rejected';
    // Another run of the same upload may have done better, so only the run that is waited for reports a failure.
    if ((complete && current) || (await storedMarks(upload)).run === id) {
      await publishingFile(run).write(true);
      await publish(upload, result, sideFileContents(result, upload.key.slice(INBOX.length)), { run: id, trigger });
      record(result, { key: upload.key, bytes: upload.bytes });
    }
    current = await currentUpload(upload);
  }
  // This attempt, or a killed one before it, may have written over a newer upload's results.
  if (current && current.stamp !== upload.stamp && (await publishingFile(run).read())) await requeue(current);
}

/** A plan with no shards leaves its reason as the findings of shard 0. */
async function resultOf(run: Run, shards: number, lost: Unsolved): Promise<ArchiveResult | Unsolved> {
  const findings: Finding[][] = [];
  for (let shard = 0; shard < Math.max(shards, 1); shard++) {
    const found =
      (await findingsFile(run, shard).read()) ??
      (await membersFile(run, shard).read())?.map((member) =>
        findingOf(member, { kind: 'unreadable', result: lost }),
      ) ??
      lost;
    if (!Array.isArray(found)) return found;
    findings.push(found);
  }
  return judge(findings.flat());
}
