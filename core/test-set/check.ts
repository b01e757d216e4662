// Checks a test set, from any source, in three steps: `listSet`, `examine` and `judgeSet`. `checkSet` takes them in one go.
// The command, the page and a run of the state machine share the second step out, each in its own way.

import { sizeCounter } from '../archive/limits.ts';
import type { Member, SetSource } from '../archive/member.ts';
import { withDistinctNames } from '../archive/names.ts';
import type { ArchiveResult } from '../result.ts';
import { judge } from './cases.ts';
import { examineEntry } from './examine.ts';
import { type Finding, findingOf, type Ignore, type SetOptions, unpackedSize } from './finding.ts';

export interface CheckedSet {
  source: SetSource;
  options: SetOptions;
  /** Undefined for a tar. */
  members?: Member[];
  /** In the source's order. */
  findings: Finding[];
  result: ArchiveResult;
}

export interface Plan {
  ignore?: Ignore;
  /** Takes over where there is a list of members to share out. */
  inThreads?: (members: Member[]) => Promise<Finding[]>;
  /** Is given the share of a tar that has been read. */
  onProgress?: (share: number) => void;
  /** What other shards have unpacked. It counts towards the limit. */
  bytesElsewhere?: number;
}

/** Each step throws an `InputError` if the set as a whole cannot be checked. */
export async function checkSet(source: SetSource, options: SetOptions, plan: Plan = {}): Promise<CheckedSet> {
  const members = await listSet(source);
  const findings = await examine(source, members, options, plan);
  return { source, options, members, findings, result: judgeSet(source, findings, options, plan.ignore) };
}

/** Undefined for a tar. The names are those that the report will show. */
export async function listSet<M extends Member>(source: SetSource<M>): Promise<M[] | undefined> {
  const members = await source.list?.();
  // A member is stopped once it passes its declared size, so only gzip can unpack to more than this.
  members?.map(unpackedSize).forEach(sizeCounter(source.kind, source.limits));
  return members && withDistinctNames(members);
}

/** Finds out what these members hold, or all those of a tar. An ignored one is not read. */
export async function examine(
  source: SetSource,
  members: Member[] | undefined,
  options: SetOptions,
  { ignore, inThreads, onProgress, bytesElsewhere = 0 }: Plan = {},
): Promise<Finding[]> {
  const unread = (member: Member): Finding => findingOf(member, { kind: 'ignored' });
  const wanted = members?.filter(({ name }) => !ignore?.has(name)) ?? [];
  async function here(): Promise<Finding[]> {
    const count = sizeCounter(source.kind, source.limits);
    count(bytesElsewhere);
    const findings: Finding[] = [];
    for await (const entry of source.read(wanted, onProgress)) {
      // Which of its two names the report shows is known only at the end of a tar.
      const isIgnored = !members && ignore?.has(entry.name) && ignore.has(entry.escapedName ?? entry.name);
      findings.push(isIgnored ? unread(entry) : await examineEntry(entry, options));
      count(unpackedSize(findings[findings.length - 1]));
    }
    return findings;
  }
  if (!members) return here();
  const found = await (inThreads?.(wanted) ?? here());
  let next = 0;
  return members.map((member) => (member === wanted[next] ? found[next++] : unread(member)));
}

export function judgeSet(
  { kind, limits }: SetSource,
  findings: Finding[],
  options: SetOptions,
  ignore?: Ignore,
): ArchiveResult {
  findings.map(unpackedSize).forEach(sizeCounter(kind, limits));
  return judge(findings, options, ignore, limits);
}
