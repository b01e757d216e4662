// The working files of an archive's run. They live in S3 so that the state machine passes only numbers.

import type { Finding } from '../archive/member.ts';
import type { ZipMember } from '../archive/zip-directory.ts';
import type { Ranges } from '../bytes/cursor.ts';
import type { Unsolved } from '../result.ts';
import { readJson, readRange } from './download.ts';
import { RUNS, WORK } from './keys.ts';
import { put } from './results.ts';
import type { Location, Upload } from './uploads.ts';

/** The state machine's input. */
export interface Run {
  id: string;
  /** Identifies the event that started the run. */
  trigger: string;
  format: 'zip' | 'tar';
  upload: Upload;
}

interface WorkFile<T> {
  read(): Promise<T | undefined>;
  write(content: T): Promise<void>;
}

function workFile<T>(run: Run, name: string): WorkFile<T> {
  const location: Location = { bucket: run.upload.bucket, key: `${WORK}${RUNS}${run.id}/${name}.json` };
  return { read: () => readJson<T>(location), write: (content) => put(location, JSON.stringify(content)) };
}

export const membersFile = (run: Run, shard: number): WorkFile<ZipMember[]> => workFile(run, `members-${shard}`);

/** A rejection here is of the whole archive. */
export const findingsFile = (run: Run, shard: number): WorkFile<Finding[] | Unsolved> =>
  workFile(run, `contents-${shard}`);

/** Present once the run may have written under `results/`. */
export const publishingFile = (run: Run): WorkFile<true> => workFile(run, 'publishing');

export const rangesOf = (upload: Upload): Ranges => ({
  size: upload.bytes,
  read: (start, end) => readRange(upload, start, end),
});
