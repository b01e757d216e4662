// The metadata of `result.json`, which says whose result it is without the body being read.

import { collect } from '../../core/bytes/chunks.ts';
import type { Result, StoredResult } from '../../core/result.ts';
import { type Metadata, parseJson, type S3Location, type Version } from '../storage/store.ts';
import type { Service } from './service.ts';

export interface ResultMetadata {
  status: Result['status'];
  fingerprint: string;
  /** For an archive: the run that produces the result, and the event that started that run. */
  run?: string;
  eventId?: string;
  /** An archive's result for which a shard failed. */
  incomplete?: boolean;
  /** For a folder, which may change while its request stays the same: tells the checks of one request apart. */
  check?: string;
}

/** The `run` of an archive that `drop` has checked itself. */
export const NO_RUN = 'none';

/** A `result.json` that is in the bucket. */
export type Published = ResultMetadata & Version;

/** `stamp` and `trigger` are the stored names, and must stay. */
export const toStored = ({ status, fingerprint, run, eventId, incomplete, check }: ResultMetadata): Metadata => ({
  status,
  stamp: fingerprint,
  run,
  trigger: eventId,
  incomplete: incomplete ? 'true' : undefined,
  check,
});

export const fromStored = ({ status, stamp, run, trigger, incomplete, check }: Metadata): ResultMetadata => ({
  status: status as Result['status'],
  fingerprint: stamp ?? '',
  run,
  eventId: trigger,
  incomplete: incomplete === 'true',
  check,
});

export const isSameResult = (x: ResultMetadata, y: ResultMetadata): boolean =>
  x.status === y.status &&
  x.fingerprint === y.fingerprint &&
  x.run === y.run &&
  x.check === y.check &&
  !x.incomplete === !y.incomplete;

/** A result that trying again would not improve. */
export const isFinal = ({ status, incomplete }: ResultMetadata): boolean =>
  status === 'rejected' || (status === 'solved' && !incomplete);

export async function publishedResult({ store, layout }: Service, input: S3Location): Promise<Published | undefined> {
  const location = layout.resultFile(input, 'result.json');
  const info = await store.head(location);
  return info && { ...location, etag: info.etag, bytes: info.bytes, ...fromStored(info.metadata) };
}

export const readPublished = async ({ store }: Service, published: Published): Promise<StoredResult> =>
  parseJson(await collect(store.range(published, 0, published.bytes)));
