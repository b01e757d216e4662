// The three steps of a run. Their lists are kept in S3, since a state of Step Functions holds only 256 KiB.

import type { Member } from '../../core/archive/member.ts';
import type { Warning } from '../../core/input/warnings.ts';
import { english } from '../../core/language/language.ts';
import { type ArchiveResult, asRejected, failed, type Unsolved } from '../../core/result.ts';
import { examine, judgeSet, listSet } from '../../core/test-set/check.ts';
import { type Finding, findingOf, type Ignore, unpackedSize } from '../../core/test-set/finding.ts';
import { ignoring } from '../../core/test-set/ignore.ts';
import { shardsForRun } from '../../core/test-set/shards.ts';
import { doneMark, marksIn, plannedMark, runFolder } from '../storage/progress.ts';
import { ObjectChanged, readJson, type S3Location } from '../storage/store.ts';
import { patternsOf, type Run } from '../storage/uploads.ts';
import { hashOfFiles, type Listing, withChanges } from './folder.ts';
import { publish, reconcileAndRequeue } from './publish.ts';
import type { Service } from './service.ts';
import { sourceInBucket } from './sources.ts';

const PARALLEL_WRITES = 16;

/** What a run keeps. */
interface Kept {
  [name: `members-${number}`]: Member[];
  /** A rejection here is of the whole set. */
  [name: `findings-${number}`]: Finding[] | Unsolved;
  listing: Listing;
}

const inRun = ({ layout }: Service, { id, upload: { bucket } }: Run, name: string): S3Location => ({
  bucket,
  key: runFolder(layout, id) + name,
});

const read = <N extends keyof Kept>(service: Service, run: Run, name: N): Promise<Kept[N] | undefined> =>
  readJson(service.store, inRun(service, run, `${name}.json`));

const write = <N extends keyof Kept>(service: Service, run: Run, name: N, content: Kept[N]): Promise<boolean> =>
  service.store.put(inRun(service, run, `${name}.json`), JSON.stringify(content));

const ignoreOf = ({ upload }: Run): Ignore => ignoring(patternsOf(upload.ignore));

/** Splits the set into shards, and returns their numbers. A tar is one. With none, the findings of shard 0 say why. */
export async function planRun(service: Service, run: Run): Promise<number[]> {
  const listing: Listing | undefined = run.format === 'folder' ? { listed: new Date().toISOString() } : undefined;
  try {
    const members = await listSet(sourceInBucket(service, run));
    if (listing) listing.files = hashOfFiles(members ?? [], ignoreOf(run));
    const shards = members ? shardsForRun(members) : [];
    if (members?.length === 0) await write(service, run, 'findings-0', []);
    for (let first = 0; first < shards.length; first += PARALLEL_WRITES) {
      const group = shards.slice(first, first + PARALLEL_WRITES);
      await Promise.all(group.map((each, index) => write(service, run, `members-${first + index}`, each)));
    }
    const numbers = members ? [...shards.keys()] : [0];
    await service.store.put(inRun(service, run, plannedMark(numbers.length)), '');
    return numbers;
  } catch (error) {
    if (!(error instanceof ObjectChanged)) await write(service, run, 'findings-0', asRejected(error));
    return [];
  } finally {
    if (listing) await write(service, run, 'listing', listing);
  }
}

export async function examineShard(service: Service, run: Run, shard: number): Promise<void> {
  const source = sourceInBucket(service, run);
  const members = source.list && (await read(service, run, `members-${shard}`));
  if (source.list && !members) throw new Error(`The plan has no shard ${shard}`);
  const options = { strict: run.upload.strict, audit: run.upload.audit, memory: service.memory };
  const { done } = await marksIn(service.store, inRun(service, run, ''));
  const bytesElsewhere = [...done].reduce((sum, [each, bytes]) => sum + (each === shard ? 0 : bytes), 0);
  const plan = { ignore: ignoreOf(run), bytesElsewhere };
  try {
    const findings = await examine(source, members, options, plan).catch(asRejected);
    await write(service, run, `findings-${shard}`, findings);
    // Once one shard has rejected the set, the others have nothing to add.
    const bytes = Array.isArray(findings)
      ? findings.reduce((sum, each) => sum + unpackedSize(each), 0)
      : Number.MAX_SAFE_INTEGER;
    await service.store.put(inRun(service, run, doneMark(shard, bytes)), '');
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
  const hasLostShard =
    Array.isArray(findings) && findings.some((each) => 'result' in each && each.result === SHARD_FAILED);
  let result = Array.isArray(findings) ? await judgeRun(service, run, shards, findings).catch(asRejected) : findings;
  // The inputs may have been in the shard that failed, so "no inputs" would be wrong.
  if (hasLostShard && result.status === 'rejected') result = SHARD_FAILED;
  const listing = run.format === 'folder' ? await read(service, run, 'listing') : undefined;
  const incomplete = hasLostShard && result.status === 'solved';
  await publish(service, run.upload, result, { by: 'run', run, listing, incomplete });
  await reconcileAndRequeue(service, run.upload, run);
}

async function judgeRun(service: Service, run: Run, shards: number, findings: Finding[]): Promise<ArchiveResult> {
  const source = sourceInBucket(service, run);
  const ignore = ignoreOf(run);
  if (run.format !== 'folder') return judgeSet(source, findings, run.upload, ignore);
  const members: Member[][] = [];
  for (let shard = 0; shard < shards; shard++) members.push((await read(service, run, `members-${shard}`)) ?? []);
  return judgeSet(source, await withChanges(source, members.flat(), findings), run.upload, ignore);
}

/** A shard that kept failing has left no findings, so its members count as failed. */
async function collectFindings(service: Service, run: Run, shards: number): Promise<Finding[] | Unsolved> {
  const lost = (member: Member): Finding => findingOf(member, { kind: 'unreadable', result: SHARD_FAILED });
  const findings: Finding[][] = [];
  const known = new Map<string, Warning[]>();
  function shared(warnings: Warning[]): Warning[] {
    const key = JSON.stringify(warnings);
    if (!known.has(key)) known.set(key, warnings);
    return known.get(key) as Warning[];
  }
  for (let shard = 0; shard < Math.max(shards, 1); shard++) {
    const found =
      (await read(service, run, `findings-${shard}`)) ??
      (await read(service, run, `members-${shard}`))?.map(lost) ??
      SHARD_FAILED;
    if (!Array.isArray(found)) return found;
    // A large set repeats a few warnings thousands of times, so one copy of each is kept.
    for (const each of found)
      if (each.kind === 'input' && each.result.status === 'solved') each.result.warnings = shared(each.result.warnings);
    findings.push(found);
  }
  return findings.flat();
}
