// The three steps of a run. Their lists are kept in S3, since a state of Step Functions holds only 256 KiB.

import type { Member } from '../../core/archive/member.ts';
import type { Warning } from '../../core/input/warnings.ts';
import { english } from '../../core/language/language.ts';
import { type ArchiveResult, asRejected, failed, type Unsolved } from '../../core/result.ts';
import { examine, judgeSet, listSet } from '../../core/test-set/check.ts';
import { type Finding, findingOf, unpackedSize } from '../../core/test-set/finding.ts';
import { ignoring } from '../../core/test-set/ignore.ts';
import { shardsForRun } from '../../core/test-set/shards.ts';
import { RUNS } from '../storage/keys.ts';
import { progressOf, type RunProgress } from '../storage/progress.ts';
import { ObjectChanged, readJson } from '../storage/store.ts';
import { patternsOf, type Run } from '../storage/uploads.ts';
import { withChanges } from './folder.ts';
import { publish, reconcileAndRequeue } from './publish.ts';
import type { Service } from './service.ts';
import { sourceInBucket } from './sources.ts';

const PARALLEL_WRITES = 16;

interface WorkFile<T> {
  read(): Promise<T | undefined>;
  write(content: T): Promise<unknown>;
}

function workFile<T>({ store, layout }: Service, run: Run, name: string): WorkFile<T> {
  const location = { bucket: run.upload.bucket, key: `${layout.work}${RUNS}${run.id}/${name}.json` };
  return { read: () => readJson<T>(store, location), write: (content) => store.put(location, JSON.stringify(content)) };
}

const membersFile = (service: Service, run: Run, shard: number): WorkFile<Member[]> =>
  workFile(service, run, `members-${shard}`);

/** A rejection here is of the whole archive. The name changes with the format, so that an older one is never read as this. */
const findingsFile = (service: Service, run: Run, shard: number): WorkFile<Finding[] | Unsolved> =>
  workFile(service, run, `findings-v6-${shard}`);

const listedAtFile = (service: Service, run: Run): WorkFile<string> => workFile(service, run, 'listed');

const progress = ({ store, layout }: Service, run: Run): RunProgress =>
  progressOf(store, layout, run.upload.bucket, run.id);

/** Splits the set into shards, and returns their numbers. A tar is one. With none, the findings of shard 0 say why. */
export async function planRun(service: Service, run: Run): Promise<number[]> {
  if (run.format === 'folder') await listedAtFile(service, run).write(new Date().toISOString());
  try {
    const members = await listSet(sourceInBucket(service, run));
    const shards = members ? shardsForRun(members) : [];
    if (members?.length === 0) await findingsFile(service, run, 0).write([]);
    for (let first = 0; first < shards.length; first += PARALLEL_WRITES) {
      const group = shards.slice(first, first + PARALLEL_WRITES);
      await Promise.all(group.map((each, index) => membersFile(service, run, first + index).write(each)));
    }
    const numbers = members ? [...shards.keys()] : [0];
    await progress(service, run).markPlanned(numbers.length);
    return numbers;
  } catch (error) {
    if (!(error instanceof ObjectChanged)) await findingsFile(service, run, 0).write(asRejected(error));
    return [];
  }
}

export async function examineShard(service: Service, run: Run, shard: number): Promise<void> {
  const source = sourceInBucket(service, run);
  const members = source.list && (await membersFile(service, run, shard).read());
  if (source.list && !members) throw new Error(`The plan has no shard ${shard}`);
  const options = { strict: run.upload.strict, audit: run.upload.audit, memory: service.memory };
  const plan = {
    ignore: ignoring(patternsOf(run.upload.ignore)),
    bytesElsewhere: await progress(service, run).bytesOutside(shard),
  };
  try {
    const findings = await examine(source, members, options, plan).catch(asRejected);
    await findingsFile(service, run, shard).write(findings);
    // Once one shard has rejected the set, the others have nothing to add.
    const bytes = Array.isArray(findings)
      ? findings.reduce((sum, each) => sum + unpackedSize(each), 0)
      : Number.MAX_SAFE_INTEGER;
    await progress(service, run).markDone(shard, bytes);
  } catch (error) {
    // The newer upload has a run of its own.
    if (!(error instanceof ObjectChanged)) throw error;
  }
}

const SHARD_FAILED = failed(
  'shard-failed',
  english`the service gave up on this part of the set; drop the archive or the request again`,
);

export async function summariseRun(service: Service, run: Run, shards: number): Promise<void> {
  const findings = await collectFindings(service, run, shards);
  const incomplete =
    Array.isArray(findings) && findings.some((each) => 'result' in each && each.result === SHARD_FAILED);
  // The inputs may have been in the shard that failed, so "no inputs" would be wrong.
  const result = Array.isArray(findings)
    ? await judgeRun(service, run, shards, findings).catch((error) => {
        const rejection = asRejected(error);
        return incomplete ? SHARD_FAILED : rejection;
      })
    : findings;
  const listedAt = run.format === 'folder' ? await listedAtFile(service, run).read() : undefined;
  await publish(service, run.upload, result, {
    by: 'run',
    run,
    listedAt,
    incomplete: incomplete && result.status === 'solved',
  });
  await reconcileAndRequeue(service, run.upload);
}

async function judgeRun(service: Service, run: Run, shards: number, findings: Finding[]): Promise<ArchiveResult> {
  const source = sourceInBucket(service, run);
  const ignore = ignoring(patternsOf(run.upload.ignore));
  if (run.format !== 'folder') return judgeSet(source, findings, run.upload, ignore);
  const members: Member[][] = [];
  for (let shard = 0; shard < shards; shard++) members.push((await membersFile(service, run, shard).read()) ?? []);
  return judgeSet(source, await withChanges(source, members.flat(), findings), run.upload, ignore);
}

/** A shard that kept failing has left no findings, so its members count as failed. */
async function collectFindings(service: Service, run: Run, shards: number): Promise<Finding[] | Unsolved> {
  const lost = (member: Member): Finding => findingOf(member, { kind: 'unreadable', result: SHARD_FAILED });
  const findings: Finding[][] = [];
  const known = new Map<string, Warning[]>();
  const shared = (warnings: Warning[], key = JSON.stringify(warnings)): Warning[] =>
    known.get(key) ?? (known.set(key, warnings) && warnings);
  for (let shard = 0; shard < Math.max(shards, 1); shard++) {
    const found =
      (await findingsFile(service, run, shard).read()) ??
      (await membersFile(service, run, shard).read())?.map(lost) ??
      SHARD_FAILED;
    if (!Array.isArray(found)) return found;
    // A large set repeats a few warnings thousands of times, so one copy of each is kept.
    for (const each of found)
      if (each.kind === 'input' && each.result.status === 'solved') each.result.warnings = shared(each.result.warnings);
    findings.push(found);
  }
  return findings.flat();
}
