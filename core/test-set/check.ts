// Checks a whole test set.

import type { Container, Member } from '../archive/member.ts';
import { withDistinctNames } from '../archive/names.ts';
import type { Ranges } from '../bytes/cursor.ts';
import type { ReadOptions } from '../input/read.ts';
import type { ArchiveResult } from '../result.ts';
import { judge } from './cases.ts';
import { examineAll } from './examine.ts';
import { type Finding, findingOf, type Ignore } from './finding.ts';

export interface CheckedSet {
  container: Container;
  /** In the container's order. */
  findings: Finding[];
  result: ArchiveResult;
}

export interface Plan {
  ignore?: Ignore;
  /** Takes over where there is a list of members to share out. */
  inThreads?: (members: Member[]) => Promise<Finding[]>;
  /** Is given the share of a tar that has been read. */
  onProgress?: (share: number) => void;
}

/** Throws an `InputError` if the set as a whole cannot be checked. */
export async function checkSet(container: Container, options: ReadOptions, plan: Plan = {}): Promise<CheckedSet> {
  const findings = await findingsIn(container, options, plan);
  return { container, findings, result: judge(findings, options, plan.ignore) };
}

async function findingsIn(container: Container, options: ReadOptions, plan: Plan): Promise<Finding[]> {
  const { ignore, inThreads, onProgress } = plan;
  if (container.type === 'stream') return examineAll(container.open(onProgress), options, ignore?.has);
  const members = withDistinctNames(container.members);
  const wanted = members.filter(({ name }) => !ignore?.has(name));
  const found = await (inThreads?.(wanted) ?? examineAll(container.open(wanted), options));
  let next = 0;
  return members.map((member) => (member === wanted[next] ? found[next++] : findingOf(member, { kind: 'ignored' })));
}

/** `name` is only for an error's message. */
export async function checkRanges(
  ranges: Ranges,
  options: ReadOptions,
  name?: string,
  ignore?: Ignore,
): Promise<ArchiveResult> {
  const { openArchive } = await import('../archive/open.ts');
  return (await checkSet(await openArchive(ranges, name), options, { ignore })).result;
}
