// A press of "Leave out" is a choice about some content, and not about a name. It lapses when that content changes.
import { crc32 } from '#platform';
import type { SetSource } from '../core/archive/member.ts';
import { asRejected } from '../core/result.ts';
import { stemOf } from '../core/test-set/words.ts';

export interface Choice {
  names: string[];
  /** What the files held when they were left out. A choice that has just been made has none yet. */
  content?: string;
}

/** The choices that still hold. Files of the same stem count too: once `9.in` has come, `9.out` is no stray any more. */
export async function stillValid(choices: Choice[], source: SetSource): Promise<Choice[]> {
  if (choices.length === 0) return [];
  const contents = new Map(choices.flatMap(({ names }) => names.map((name): [string, string[]] => [stemOf(name), []])));
  const listsFor = ({ name, escapedName = name }: { name: string; escapedName?: string }): string[][] =>
    [...new Set([name, escapedName].map(stemOf))].flatMap((stem) =>
      contents.has(stem) ? [contents.get(stem) ?? []] : [],
    );
  const entries = source.read((await source.list?.())?.filter((member) => listsFor(member).length > 0) ?? []);
  for await (const entry of entries) {
    const lists = listsFor(entry);
    let crc = 0;
    try {
      for await (const chunk of entry.type === 'file' && lists.length > 0 ? entry.chunks : []) crc = crc32(chunk, crc);
    } catch (error) {
      crc = entry.crc ?? 0;
      asRejected(error);
    }
    for (const list of lists) list.push([entry.name, entry.bytes, entry.type === 'link' ? entry.target : crc].join());
  }
  return choices.flatMap(({ names, content }) => {
    const now = JSON.stringify(names.map((name) => contents.get(stemOf(name))?.sort()));
    return (content ?? now) === now ? { names, content: now } : [];
  });
}
