// A press of "Leave out" is a choice about some content, for some reason. It lapses when either of them changes.
import { crc32 } from '#platform';
import { positioned, reopen } from '../core/archive/reopen.ts';
import { planPack } from '../core/pack/plan.ts';
import { type ArchiveResult, asRejected, filesOf, skippedNames } from '../core/result.ts';
import { type CheckedSet, judgeSet } from '../core/test-set/check.ts';
import type { Ignore } from '../core/test-set/finding.ts';
import { strayFolderFinder, straysIn } from '../core/test-set/strays.ts';

/** The size and the checksum of each file, by its name. */
export type Contents = Map<string, string>;

export interface Choice {
  /** The folder that was left out, such as `logs/`. It stands for the files that it had then. */
  folder?: string;
  names: string[];
  /** What the files held when the report was made. */
  contents: (string | undefined)[];
  /** The reason is that the set cannot be packed with them. Otherwise it is that they could not be checked. */
  isForPacking: boolean;
}

/** Where a folder has no test and several reported files, the report offers to leave out the folder. */
export const offeredFolderIn = (result: ArchiveResult): ((name: string) => string | undefined) =>
  strayFolderFinder(result, straysIn(result));

/** The files that the report offers to leave out. */
export function offersIn(result: ArchiveResult): string[] {
  const folderOf = offeredFolderIn(result);
  return [
    ...result.cases.filter(({ answer }) => answer === undefined).flatMap(filesOf),
    ...result.unchecked.map(({ name }) => name),
    ...skippedNames(result).others.filter(folderOf),
  ];
}

export async function contentsOf(set: CheckedSet, names: string[]): Promise<Contents> {
  const wanted = new Set(names);
  const members = positioned(set.findings).filter(({ name }) => wanted.has(name));
  // A zip lists its checksums.
  const unknown = set.source.kind === 'zip' ? [] : members;
  let at = 0;
  for await (const chunks of reopen(set, unknown)) {
    const member = unknown[at++];
    member.crc = 0;
    for await (const chunk of chunks) member.crc = crc32(chunk, member.crc);
  }
  return new Map(members.map(({ name, bytes, crc }) => [name, `${bytes} ${crc}`]));
}

export const isUnchanged = ({ names, contents }: Choice, now: Contents): boolean =>
  names.every((name, at) => now.get(name) === contents[at]);

export const namesOf = (choices: Choice[]): string[] => choices.flatMap(({ names }) => names);

export function ignoreOf(choices: Choice[]): Ignore {
  const names = new Set(namesOf(choices));
  return { has: (name) => names.has(name) };
}

/** Throws an `InputError` if no input is left. */
export const leavingOut = (set: CheckedSet, choices: Choice[]): CheckedSet =>
  choices.length > 0 ? { ...set, result: judgeSet(set.source, set.findings, set.options, ignoreOf(choices)) } : set;

/** The choices that the page would offer again. `set` was checked with nothing left out. */
export async function stillValid(choices: Choice[], set: CheckedSet, now: Contents): Promise<Choice[]> {
  const valid: Choice[] = [];
  const offered = new Set(offersIn(set.result));
  // One choice may bring about the reason for another. A reason not to pack is known only for a set that is `ok`.
  async function offersAfterOthers({ names, isForPacking }: Choice): Promise<string[]> {
    const rest = leavingOut(set, valid);
    if (!isForPacking) return offersIn(rest.result);
    const plan = await planPack(rest);
    return rest.result.ok ? ('message' in plan && plan.leaveOut) || [] : names;
  }
  for (const choice of [...choices].sort((x, y) => Number(x.isForPacking) - Number(y.isForPacking))) {
    if (!isUnchanged(choice, now)) continue;
    const isOffered = (): boolean => choice.names.every((name) => offered.has(name));
    if (!isOffered())
      for (const name of await offersAfterOthers(choice).catch((error) => asRejected(error) && [])) offered.add(name);
    if (isOffered()) valid.push(choice);
  }
  return choices.filter((choice) => valid.includes(choice));
}
