// The bucket's layout.

import { createHash } from 'node:crypto';
import { folderOf } from '../../core/archive/names.ts';
import type { SideFile } from '../../core/result.ts';
import { isRequestName } from '../../core/test-set/markers.ts';
import type { S3Location } from './store.ts';

/** Under each of the three folders: what belongs to the API's jobs. */
export const JOBS = 'jobs/';
/** Under inbox/ and results/: what `p8888 submit` uploads. */
export const SUBMITTED = 'submitted/';
/** Under the working folder: what belongs to a test set's run. */
export const RUNS = 'runs/';

export const JOB_ID = /^[0-9a-f]{32}$/;

/** An S3 key holds at most 1,024 bytes. */
const MAX_KEY_BYTES = 1024;
/** Leaves room for a shortened path. */
const MAX_PREFIX_LENGTH = 128;

/** S3 form-encodes the keys in its events and listings. */
export const decodeKey = (encoded: string): string =>
  new URLSearchParams(`key=${encoded.replaceAll('&', '%26')}`).get('key') ?? '';

export class BucketLayout {
  /** Empty, or with a slash at its end. */
  readonly prefix: string;
  readonly inbox: string;
  readonly results: string;
  /** Expires by a lifecycle rule. The name is our own, so that the rule is safe in a bucket that holds other things. */
  readonly work: string;

  constructor(prefix = '') {
    this.prefix = prefix.replace(/(?<=[^/])$/, '/');
    // Other characters would need escaping in S3's notification filters or in IAM's patterns.
    if (!/^(?!(.*\/)?\.+\/)([\w.-]+\/)*$/.test(this.prefix) || this.prefix.length > MAX_PREFIX_LENGTH) {
      throw new RangeError(
        `prefix must be folder names of ASCII letters, digits, "_", "-" and ".", up to ${MAX_PREFIX_LENGTH} characters in all, and is ${prefix}`,
      );
    }
    this.inbox = `${this.prefix}inbox/`;
    this.results = `${this.prefix}results/`;
    this.work = `${this.prefix}p8888-work/`;
  }

  pathOf(input: S3Location): string {
    return input.key.slice(this.inbox.length);
  }

  /** Where a file of an input's results goes. A path too long for that keeps its first 200 characters and gains its SHA-256. */
  resultFile(input: S3Location, file: SideFile | 'result.json'): S3Location {
    const path = this.pathOf(input);
    const fits = Buffer.byteLength(`${this.results}${path}/result.json`) <= MAX_KEY_BYTES;
    const folder = fits
      ? path
      : `${[...path].slice(0, 200).join('')}~${createHash('sha256').update(path).digest('hex')}`;
    return { bucket: input.bucket, key: `${this.results}${folder}/${file}` };
  }

  /** A job is an ordinary drop, at a key that is made of its id. */
  jobKey(id: string): string {
    return `${this.inbox}${JOBS}${id}`;
  }

  /** The marker tells a job that has no upload yet from one that never was. Undefined if `input` is no job's upload. */
  jobMarker({ bucket, key }: S3Location): S3Location | undefined {
    const id = key.slice(this.jobKey('').length);
    return JOB_ID.test(id) && key === this.jobKey(id) ? { bucket, key: `${this.work}${JOBS}${id}` } : undefined;
  }

  /** Whether a key lies directly in a folder that holds the files of all users. */
  isInSharedFolder(key: string): boolean {
    return ['', JOBS, SUBMITTED].includes(folderOf(key).slice(this.inbox.length));
  }

  /** Why a key is not an input, if it is not. */
  reasonToIgnore(key: string): string | undefined {
    if (!key.startsWith(this.inbox)) return `outside ${this.inbox}`;
    if (key.endsWith('/')) return 'a folder marker';
    // The files in a hidden folder get no results of their own, but they can be checked as a set.
    if (isRequestName(key)) return undefined;
    if (/\/(\.|__MACOSX\/)|\/(thumbs\.db|desktop\.ini)$/i.test(key.slice(this.prefix.length))) return 'a hidden file';
    return /\.(out|ans)$/i.test(key) ? 'an answer file' : undefined;
  }
}
