// A folder in the bucket, as the source of a test set.
import { hash } from 'node:crypto';
import { type Limits, memberCounter } from '../../core/archive/limits.ts';
import type { Entries, Member, SetSource } from '../../core/archive/member.ts';
import { folderOf, nameOfKey } from '../../core/archive/names.ts';
import { type Chunks, failing, peek, release } from '../../core/bytes/chunks.ts';
import { FileError } from '../../core/errors.ts';
import { english } from '../../core/language/language.ts';
import { failed, type ResultSource } from '../../core/result.ts';
import { type Finding, findingOf, type Ignore } from '../../core/test-set/finding.ts';
import { isRequestName } from '../../core/test-set/markers.ts';
import { isHidden } from '../../core/test-set/places.ts';
import {
  type ListedVersion,
  ObjectChanged,
  type ObjectStore,
  type S3Location,
  Unreadable,
  type Version,
} from '../storage/store.ts';
import { retryingRefusals } from './service.ts';

/** It is read at the ETag that the listing gave. */
export type ObjectMember = Member & ListedVersion;

/** What a result records of the folder that it is about. */
export type Listing = Pick<ResultSource, 'listed' | 'files'>;

/** Whether a change of this file can change the folder's result. */
export const isChecked = (name: string, ignore: Ignore): boolean =>
  !isRequestName(name) && !isHidden(name) && !ignore.has(name);

/** Times cannot stand in for this: S3 dates a multipart upload by its start, which may be before the listing. */
export function hashOfFiles(members: Member[], ignore: Ignore): string {
  const files = (members as ObjectMember[]).filter(({ name }) => isChecked(name, ignore));
  // A run has them in the order of its shards.
  return hash(
    'sha256',
    files
      .map(({ name, etag }) => `${name} ${etag}`)
      .sort()
      .join('\n'),
  ).slice(0, 32);
}

/** A request takes far longer than a small file does to solve, so this many are under way. The SDK has 50 sockets. */
const OBJECTS_AHEAD = 48;
/** Of each, this much is read ahead. The rest waits in its connection. */
const BYTES_AHEAD = 256 << 10;
/** More downloads at once would only share the link, and wait so long that they count as stalled. */
const LARGE_OBJECTS_AHEAD = 3;

/** The folder that `request` lies in, with all below it. */
export function folderSource(store: ObjectStore, request: S3Location, limits: Limits): SetSource<ObjectMember> {
  const folder = { bucket: request.bucket, key: folderOf(request.key) };
  return {
    kind: 'folder',
    limits,
    async list() {
      const count = memberCounter(limits);
      const members: ObjectMember[] = [];
      for await (const object of store.list(folder)) {
        if (object.key === request.key) continue;
        const named = nameOfKey(object.key.slice(folder.key.length));
        const isFolder = object.key.endsWith('/') && object.bytes === 0;
        count(named.name, isFolder);
        if (!isFolder) members.push({ ...named, ...object });
      }
      return members;
    },
    read: (members) => readAhead(store, members),
  };
}

async function* readAhead(store: ObjectStore, members: ObjectMember[]): Entries {
  const isLarge = (member: ObjectMember): boolean => member.bytes >= BYTES_AHEAD;
  const started: Promise<Chunks>[] = [];
  let [next, large] = [0, 0];
  try {
    for (const member of members) {
      for (; next < members.length && started.length < OBJECTS_AHEAD && large < LARGE_OBJECTS_AHEAD; next++) {
        // Asking for one byte more reads a small object to its end, which frees its connection.
        const start = peek(contentOf(store, members[next]), Math.min(members[next].bytes + 1, BYTES_AHEAD));
        started.push(start.then(({ chunks }) => chunks, failing));
        if (isLarge(members[next])) large++;
      }
      yield { ...member, type: 'file', chunks: await started[0] };
      await release(await (started.shift() as Promise<Chunks>));
      if (isLarge(member)) large--;
    }
  } finally {
    for (const chunks of started) await release(await chunks);
  }
}

const CHANGED = english`it was added, changed or deleted after the folder was listed; ask for the check again when the upload has ended`;

/** Lists the folder again. `findings` are those of `members`, in their order. What has come, changed or gone becomes unreadable. */
export async function withChanges(source: SetSource, members: Member[], findings: Finding[]): Promise<Finding[]> {
  const now = new Map((((await source.list?.()) ?? []) as ObjectMember[]).map((member) => [member.key, member]));
  const changed = (member: Member): Finding | [] =>
    isRequestName(member.name)
      ? []
      : findingOf(member, { kind: 'unreadable', result: failed('unreadable-file', CHANGED) });
  const known = (members as ObjectMember[]).flatMap((member, at) => {
    const isSame = now.get(member.key)?.etag === member.etag;
    now.delete(member.key);
    return isSame ? findings[at] : changed(member);
  });
  return [...known, ...[...now.values()].flatMap(changed)];
}

/** A `FileError` is about this object alone. Any other error is transient, and the whole check is tried again. */
async function* contentOf(store: ObjectStore, object: Version): Chunks {
  try {
    yield* (await retryingRefusals(() => peek(store.range(object, 0, object.bytes), 1))).chunks;
  } catch (cause) {
    if (cause instanceof Unreadable) throw new FileError(cause, { cause });
    throw cause instanceof ObjectChanged ? new FileError(CHANGED, { cause }) : cause;
  }
}
