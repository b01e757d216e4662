// Which folder of `--out` each input gets. A folder belongs to the input that its `result.json` names as `file`.
import { readdirSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { attempt } from '../core/errors.ts';
import { groupBy } from '../core/test-set/collections.ts';
import { isInBucket } from './arguments.ts';
import { nameOf } from './check-set.ts';
import { realPath } from './file-system.ts';
import { contentOf } from './ours.ts';

/** The same for every spelling of an input. */
const identityOf = (input: string): string =>
  isInBucket(input) ? input.replace(/\/?$/, '/') : (attempt(() => realPath(input)) ?? resolve(input));

/** A path starts at the result's folder, so it still holds when both are moved together. */
export const fileFieldFor = (folder: string, input: string): string =>
  isInBucket(input) ? identityOf(input) : relative(realPath(folder), realPath(input)).replaceAll(sep, '/') || '.';

function ownerOf(folder: string): string | undefined {
  const file = attempt(() => JSON.parse(String(contentOf(join(folder, 'result.json')))).file);
  if (typeof file !== 'string') return undefined;
  return identityOf(isInBucket(file) ? file : resolve(realPath(folder), file));
}

const withoutNumbering = (name: string): string => name.replace(/(-\d+)+$/, '');

export interface Folders {
  /** For each input, the name of its folder under `--out`, or the empty name for `--out` itself. */
  names: string[];
  /** `--out` itself has the result of an input that now gets a folder. */
  isTopStale: boolean;
}

/** One input saves straight into `out`, unless it has a folder there. Several get a folder each, numbered where names collide. */
export function foldersFor(inputs: string[], out: string): Folders {
  const identities = inputs.map(identityOf);
  const alike = groupBy(inputs, (input) => nameOf(input).toLowerCase());
  // A folder of another name is the user's choice, even if it has a result of one of these inputs.
  const stems = new Set([...alike.keys()].map(withoutNumbering));
  const existing = (attempt(() => readdirSync(out)) ?? [])
    .filter((name) => stems.has(withoutNumbering(name.toLowerCase())))
    .map((name) => ({ name, owner: ownerOf(join(out, name)) }));
  const byOwner = groupBy(existing, ({ owner }) => owner);
  const taken = new Set(existing.flatMap(({ name, owner }) => (owner ? name.toLowerCase() : [])));

  const names = inputs.map((input, index) => {
    const own = byOwner.get(identities[index])?.shift();
    if (own || inputs.length === 1) return own?.name ?? '';
    let name = nameOf(input);
    const isOthers = (key: string): boolean =>
      taken.has(key) || Boolean(alike.get(key)?.some((other) => other !== input));
    while (isOthers(name.toLowerCase())) name += `-${index + 1}`;
    taken.add(name.toLowerCase());
    return name;
  });
  const top = ownerOf(out);
  return { names, isTopStale: names.some((name, index) => name !== '' && identities[index] === top) };
}
