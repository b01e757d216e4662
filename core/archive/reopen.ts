// Reads some files of a set again, in any order.

import { type Chunks, chunksOf, collect } from '../bytes/chunks.ts';
import type { Entry, Member, SetSource } from './member.ts';
import { withDistinctNames } from './names.ts';

/** A member, with its place in the source's order. */
export type Positioned<M extends Member = Member> = M & { position: number };

export const positioned = <M extends Member>(members: M[]): Positioned<M>[] =>
  withDistinctNames(members.map((member, position) => ({ ...member, position })));

/** A tar is read from its start to go back. Small files are therefore fetched many at a time, up to this much. */
const HELD_BYTES = 8 << 20;

/** A member that is no longer a file gives no bytes. */
const contentOf = (entry: Entry | undefined): Chunks => (entry?.type === 'file' ? entry.chunks : chunksOf());

export async function* reopen(
  { source, members }: { source: SetSource; members?: Member[] },
  wanted: Positioned[],
): AsyncIterable<Chunks> {
  if (members) {
    for await (const entry of source.read(wanted.map(({ position }) => members[position]))) yield contentOf(entry);
    return;
  }
  let entries: AsyncIterator<Entry> | undefined;
  let next = 0;
  const seek = async (position: number): Promise<Chunks> => {
    if (!entries || position < next) {
      await entries?.return?.();
      [entries, next] = [source.read([])[Symbol.asyncIterator](), 0];
    }
    while (next++ < position) await entries.next();
    return contentOf((await entries.next()).value);
  };
  try {
    for (const group of groupsOf(wanted)) {
      const held = new Map<number, Uint8Array>();
      for (const position of group.length > 1 ? new Set([...group].sort((x, y) => x - y)) : [])
        held.set(position, await collect(await seek(position)));
      for (const position of group) {
        const bytes = held.get(position);
        yield bytes ? chunksOf(bytes) : await seek(position);
      }
    }
  } finally {
    await entries?.return?.();
  }
}

/** The positions, cut into batches that can be held at once. A larger file is a batch of its own. */
function groupsOf(wanted: Positioned[]): number[][] {
  const groups: number[][] = [];
  let room = -1;
  for (const { position, bytes } of wanted) {
    if (bytes > room) {
      groups.push([]);
      room = HELD_BYTES;
    }
    groups[groups.length - 1].push(position);
    room -= bytes;
  }
  return groups;
}
