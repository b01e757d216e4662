// Where in the bucket `submit` puts each of its arguments.
import { randomBytes } from 'node:crypto';
import { attempt } from '../core/errors.ts';
import { t } from '../core/language/language.ts';
import { REQUEST } from '../core/test-set/markers.ts';
import { BucketLayout, SUBMITTED } from '../lambda/storage/keys.ts';
import type { S3Location } from '../lambda/storage/store.ts';
import { existing, isInBucket } from './arguments.ts';
import { nameOf } from './check-set.ts';
import { UsageError } from './exit.ts';

export interface Destination extends S3Location {
  layout: BucketLayout;
}

type Flags = { bucket?: string; prefix?: string };

export function destinationOf(argument: string, flags: Flags): Destination {
  const bucket = flags.bucket?.replace(/^s3:\/\/|\/$/g, '');
  const destination = (isInBucket(argument) ? requestFor : freshKeyFor)(argument, { ...flags, bucket });
  if (destination.layout.reasonToIgnore(destination.key))
    throw new UsageError(t`the service would skip ${argument} as a hidden file or an answer file; rename it`);
  return destination;
}

/** Each upload gets a key of its own, so the result there can be of no other: not an older one, nor a colleague's. */
function freshKeyFor(file: string, { bucket, prefix }: Flags): Destination {
  if (!bucket) throw new UsageError(t`submit needs --bucket NAME, the BucketName output of the stack`);
  const layout = layoutFor(prefix);
  const stats = existing(file);
  if (!stats.isFile() && !stats.isDirectory()) throw new UsageError(t`${file} is not a file or a folder`);
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const name = stats.isFile() ? nameOf(file) : `${nameOf(file).replace(/^\.+/, '')}.zip`;
  return { bucket, key: `${layout.inbox}${SUBMITTED}${time}-${randomBytes(6).toString('hex')}/${name}`, layout };
}

/** The solver's prefix is what stands before `inbox/`, unless `--prefix` says otherwise. The key ends in a slash. */
export function folderAt(url: string, prefix?: string): Destination {
  const [, bucket, key] = /^s3:\/\/([^/]*)\/?(.*)$/is.exec(url.replace(/\/?$/, '/')) ?? [];
  const layout = layoutFor(prefix ?? /^(.*?\/)??inbox\//.exec(key)?.[1]);
  if (key.startsWith(layout.inbox)) return { bucket, key, layout };
  throw new UsageError(t`${url} is outside ${layout.inbox}, where the service cannot read it; copy the folder there`);
}

function requestFor(url: string, flags: Flags): Destination {
  const folder = folderAt(url, flags.prefix);
  if (flags.bucket !== undefined && flags.bucket !== folder.bucket)
    throw new UsageError(t`${url} is not in the bucket that --bucket names; leave that option out`);
  const key = folder.key + REQUEST;
  if (folder.layout.isInSharedFolder(key))
    throw new UsageError(t`${url} holds everyone's files; name a folder inside it`);
  return { ...folder, key };
}

function layoutFor(prefix: string | undefined): BucketLayout {
  const layout = attempt(() => new BucketLayout(prefix));
  if (layout) return layout;
  throw new UsageError(
    t`--prefix must be folder names of ASCII letters, digits, "_", "-" and ".", up to 128 characters in all`,
  );
}
