import { hash } from 'node:crypto';
import type { ArchiveFormat } from '../../core/bytes/formats.ts';
import { attempt, InputError } from '../../core/errors.ts';
import { english } from '../../core/language/language.ts';
import { excerpt } from '../../core/language/text.ts';
import { type Options, rejected, type Unsolved } from '../../core/result.ts';
import type { ListedVersion, ObjectInfo, S3Location, Version } from './store.ts';

/** The options that an object's metadata can turn on. */
export const SWITCHES = ['schedule', 'strict', 'audit', 'complete'] as const;
export const OPTIONS = [...SWITCHES, 'ignore'] as const;

const [ON, OFF] = [/^(true|t|yes|y|on|enabled?|1)$/i, /^(false|f|no|n|off|disabled?|0)$/i];

/** Undefined for a word that means neither on nor off. */
export const isOn = (word: string): boolean | undefined =>
  ON.test(word.trim()) || (OFF.test(word.trim()) ? false : undefined);

type Switches = Omit<Options, 'ignore'>;

/** One version of an input, with the options in its metadata. */
export interface Upload extends Version, Switches {
  /** As it is stored: see `patternsOf`. */
  ignore?: string;
  /** A switch whose value is neither on nor off, as `strict=ture`. */
  badOption?: string;
  /** Tells uploads apart. The ETag alone does not: the same bytes may come again with other options. */
  fingerprint: string;
}

/** An S3 event: an object was written. S3 delivers events at least once and in any order. */
export interface ObjectEvent extends S3Location {
  etag?: string;
  /** The same for a duplicate of this event, and for no other. */
  eventId: string;
}

/** A test set in the bucket. For a folder, `upload` is the request. */
export interface UploadedSet {
  format: ArchiveFormat | 'folder';
  upload: Upload;
}

/** One run of the state machine for large test sets. `eventId` is of the event that started it. */
export type Run = UploadedSet & { id: string; eventId: string };

/** S3's limit, for the names and values of an object's metadata together. */
const MAX_METADATA_BYTES = 2048;

/** S3 carries only ASCII safely, so each pattern is percent-encoded. Throws an `InputError` if they do not fit. */
export function metadataOf({ ignore = [], ...switches }: Options): Record<string, string> {
  const entries = SWITCHES.filter((option) => switches[option]).map((option): string[] => [option, 'true']);
  if (ignore.length > 0) entries.push(['ignore', ignore.map(encodeURIComponent).join()]);
  const bytes = entries.map(([name, value]) => `x-amz-meta-${name}${value}`).join('').length;
  if (bytes <= MAX_METADATA_BYTES) return Object.fromEntries(entries);
  throw new InputError(
    'bad-ignore',
    english`the patterns to ignore make ${bytes} bytes of metadata, and S3 allows ${MAX_METADATA_BYTES}; name a folder, or use a wildcard`,
  );
}

/** The patterns in a list with commas. Throws an `InputError` if one cannot be decoded. */
export const patternsOf = (list = ''): string[] => list.split(',').flatMap((each) => decodePattern(each.trim()) || []);

export function decodePattern(encoded: string): string {
  // S3 returns a value that was not ASCII as `=?UTF-8?B?…?=`, and may have changed its bytes.
  const pattern = /^(?!=\?)[ -~]*$/.test(encoded) ? attempt(() => decodeURIComponent(encoded)) : undefined;
  if (pattern !== undefined) return pattern;
  throw new InputError(
    'bad-ignore',
    english`${excerpt(encoded)} in \`ignore\` cannot be decoded; percent-encode each pattern as UTF-8, as in \`%E6%97%A7\``,
  );
}

export function uploadOf({ bucket, key }: S3Location, { etag, bytes, modified, metadata }: ObjectInfo): Upload {
  const [schedule, strict, audit, complete] = SWITCHES.map((option) => isOn(metadata[option] ?? 'off') === true);
  const unknown = SWITCHES.find((option) => isOn(metadata[option] ?? 'off') === undefined);
  const badOption = unknown && `${unknown}=${metadata[unknown]}`;
  const { ignore } = metadata;
  // Results are stored with this text, so an option that is off may add nothing to it. The patterns are hashed, because
  // the text must itself fit in metadata.
  const newer = [
    audit && 'audit',
    complete && 'complete',
    ...[ignore, badOption].map((text) => text && hash('sha256', text).slice(0, 32)),
  ].filter(Boolean);
  const fingerprint = [etag, modified, schedule, strict, ...newer].join();
  return { bucket, key, etag, bytes, fingerprint, schedule, strict, audit, complete, ignore, badOption };
}

/** What a result records of its upload's options. Patterns that cannot be decoded were not applied. */
export function optionsOf(upload: Upload): Options {
  const options: Options = {};
  for (const name of SWITCHES) if (upload[name]) options[name] = true;
  const ignore = attempt(() => patternsOf(upload.ignore));
  return ignore?.length ? { ...options, ignore } : options;
}

/** The fingerprint of an object that cannot even be looked at. */
export const UNKNOWN_UPLOAD = 'unreadable';

/** Whether a fingerprint was made of this object, as a listing gives it. Its options cannot change without its time. */
export const isFingerprintOf = (fingerprint: string, { etag, modified = 0 }: ListedVersion): boolean =>
  fingerprint.startsWith(`${etag},${modified - (modified % 1000)},`);

export const badOption = (upload: Upload): Unsolved =>
  rejected({
    code: 'bad-option',
    ...english`the metadata ${excerpt(upload.badOption ?? '')} is neither on nor off; write \`true\` or \`false\``,
  });
