import { ARCHIVE_LIMITS, bytesRead, sizeCounter } from '../archive/limits.ts';
import type { Member } from '../archive/member.ts';
import { LIMITS } from '../input/limits.ts';
import { type Finding, unpackedSize } from './finding.ts';

/** A few seconds of work in the cloud. */
export const SHARD_BYTES = 256 << 20;

/** Opening a member costs about as much as solving this many bytes. */
const MEMBER_COST = 64 << 10;

/** The shortest input is `1 1 0 0 0 0 0 0 0`. */
const SMALLEST_INPUT = 17;

export const workOf = (member: Member): number => bytesRead(member) + MEMBER_COST;

const totalWork = (members: Member[], work = workOf): number => members.reduce((sum, member) => sum + work(member), 0);

/** Deflate shrinks text by at most this much. */
const GREATEST_RATIO = 1032;
/** Their numbers must fit one state of Step Functions, and their marks one listing of S3. */
const MAX_SHARDS = 990;

/** A shard has a time-out, and the size of a `.gz` member's text is not known yet. So that counts for the most that it can be. */
export function shardsForRun<M extends Member>(members: M[]): M[][] {
  const mostWorkOf = (member: Member): number =>
    /\.gz$/i.test(member.name)
      ? Math.min(member.bytes * GREATEST_RATIO, LIMITS.textBytes) + MEMBER_COST
      : workOf(member);
  return shardsOf(members, Math.max(SHARD_BYTES, totalWork(members, mostWorkOf) / MAX_SHARDS), mostWorkOf);
}

/**
 * Splits members into shards of neighbours with about equal work, near `target` bytes each.
 * A shard never starts at a file as small as an answer, which therefore usually stays with the input before it.
 */
export function shardsOf<M extends Member>(members: M[], target: number, workIn = workOf): M[][] {
  const total = totalWork(members, workIn);
  const share = total / Math.ceil(total / target);
  const shards: M[][] = [];
  let done = 0;
  let current = -1;
  for (const member of members) {
    const work = workIn(member);
    const shard = Math.floor((done + work / 2) / share);
    if (current < 0 || (shard > current && member.bytes >= SMALLEST_INPUT)) {
      shards.push([]);
      current = shard;
    }
    shards[shards.length - 1].push(member);
    done += work;
  }
  return shards;
}

/** Small, so that threads finish together. */
export const THREAD_SHARD_BYTES = 4 << 20;

export interface Thread<M> {
  /** A thread gets no shard until it is ready, so the others may finish without it. */
  ready?: Promise<unknown>;
  examine(shard: M[]): Promise<Finding[]>;
  stop?(): void;
}

/** Has up to `max` threads take one shard after another. `onProgress` is given the share of the work that is done. */
export async function examineInThreads<M extends Member>(
  members: M[],
  max: number,
  startThread: (index: number) => Thread<M>,
  onProgress: (share: number) => void,
): Promise<Finding[]> {
  const shards = shardsOf(members, THREAD_SHARD_BYTES);
  const threads = Array.from({ length: Math.min(max, shards.length) }, (_, index) => startThread(index));
  const waiting = shards.entries();
  const findings: Finding[][] = [];
  const total = totalWork(members);
  const count = sizeCounter('zip', ARCHIVE_LIMITS);
  let done = 0;
  await new Promise<void>((resolve, reject) => {
    const work = async (thread: Thread<M>): Promise<void> => {
      await thread.ready;
      for (const [index, shard] of waiting) {
        findings[index] = await thread.examine(shard);
        findings[index].map(unpackedSize).forEach(count);
        done += totalWork(shard);
        onProgress(done / total);
        if (done === total) resolve();
      }
    };
    if (total === 0) resolve();
    for (const thread of threads) work(thread).catch(reject);
  }).finally(() => {
    for (const thread of threads) thread.stop?.();
  });
  return findings.flat();
}
