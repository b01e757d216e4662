// Checks a whole test set.

import type { Container, Member } from '../archive/member.ts';
import { openArchive } from '../archive/open.ts';
import type { Ranges } from '../bytes/cursor.ts';
import type { ReadOptions } from '../input/read.ts';
import type { ArchiveResult } from '../result.ts';
import { judge } from './cases.ts';
import { examineAll } from './examine.ts';
import type { Finding } from './finding.ts';

export interface CheckedSet {
  container: Container;
  /** In the container's order. */
  findings: Finding[];
  result: ArchiveResult;
}

interface Plan {
  /** Takes over where there is a list of members to share out. */
  inThreads?: (members: Member[]) => Promise<Finding[]>;
  /** Is given the share of a tar that has been read. */
  onProgress?: (share: number) => void;
}

/** Throws an `InputError` if the set as a whole cannot be checked. */
export async function checkSet(container: Container, options: ReadOptions, plan: Plan = {}): Promise<CheckedSet> {
  const findings = await (container.type === 'stream'
    ? examineAll(container.open(plan.onProgress), options)
    : (plan.inThreads?.(container.members) ?? examineAll(container.open(container.members), options)));
  return { container, findings, result: judge(findings, options) };
}

/** `name` is only for an error's message. */
export const checkRanges = async (ranges: Ranges, options: ReadOptions, name?: string): Promise<ArchiveResult> =>
  (await checkSet(await openArchive(ranges, name), options)).result;
