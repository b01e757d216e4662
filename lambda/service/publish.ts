// Which result may be published, and when. Any number of workers may race here, and any may be killed between two
// requests, after which SQS or Step Functions runs it again. Three rules keep the bucket right:
//
// 1. `result.json` is replaced only by a conditional write. The worker reads its ETag, then checks that its own upload
//    is still the newest, and then writes on that ETag. So an older upload's result never replaces a newer one's.
// 2. For one upload, a final result is never replaced by `failed` or `pending`.
// 3. S3 has no transaction over several keys, so a loser's side files may land at any time. Every worker therefore ends
//    with `reconcile`, which makes them match `result.json`. Whoever writes last also checks last.
//
// A folder may change while its request stays the same, so its checks need an order of their own, which uses no clock. A
// check replaces only the `result.json` that it saw before it listed the folder. For a run, that is its own `pending`.

import { createHash } from 'node:crypto';
import { english } from '../../core/language/language.ts';
import { resultJson } from '../../core/report/json.ts';
import { failed, type Result } from '../../core/result.ts';
import { ObjectChanged, type S3Location } from '../storage/store.ts';
import type { Run, StoredResult, Upload } from '../storage/uploads.ts';
import {
  isFinal,
  isSameResult,
  NO_RUN,
  type Published,
  publishedResult,
  type ResultMetadata,
  readPublished,
  toStored,
} from './result-metadata.ts';
import { currentUpload, type Service } from './service.ts';
import { repairSideFiles, replaceSideFiles } from './side-files.ts';

/** Lost races that one call follows, before it leaves the rest to a retry. */
const MAX_ROUNDS = 8;

/** A result that has been written, and whether there was none before it. */
export type Publication = ResultMetadata & { isFirst: boolean };

function mayReplace(old: Published | undefined, next: ResultMetadata, earlier: Published | undefined): boolean {
  if (next.check && next.status === 'pending')
    return old?.fingerprint !== next.fingerprint || old.eventId !== next.eventId;
  if (next.check && next.run === NO_RUN) return old?.etag === earlier?.etag;
  if (next.check && old?.run !== next.run) return false;
  // Another run of the same upload may do better, so only the run that is waited for reports a failure.
  const isFailureOfRun = next.run !== undefined && next.status !== 'pending' && !isFinal(next);
  if (isFailureOfRun && old?.run !== next.run) return false;
  if (old?.fingerprint !== next.fingerprint) return true;
  // A rejection may be for lack of memory, which a later deployment has.
  if (isFinal(old)) return old.status === 'rejected' && isFinal(next);
  if (next.status === 'pending') return old.eventId !== next.eventId;
  return next.status !== 'failed' || !old.incomplete;
}

/**
 * An ETag is a hash of the body alone, and two uploads may have equal results. `revision` makes each body differ from
 * all before it, so that a conditional write notices every change.
 */
function bodyOf(
  result: Result,
  { key, etag, bytes, listed }: StoredResult['source'],
  old: Published | undefined,
): string {
  const revision = old && createHash('sha256').update(old.etag).digest('hex').slice(0, 16);
  const stored: StoredResult = { ...result, source: { key, etag, bytes, revision, listed } };
  return resultJson(stored);
}

/**
 * Undefined if the rules refuse the result. `result.json` goes last, so whoever sees it finds its files. A `pending`
 * result gets a new run's id. The caller, or the run that it starts, must `reconcile` afterwards. `seen` has the
 * `result.json` from before the work began.
 */
export async function publish(
  service: Service,
  upload: Upload,
  result: Result,
  run: Partial<Run> & { incomplete?: boolean; listed?: string } = {},
  seen?: { earlier: Published | undefined },
): Promise<Publication | undefined> {
  const next: ResultMetadata = {
    status: result.status,
    fingerprint: upload.fingerprint,
    run: run.id,
    eventId: run.eventId,
    incomplete: run.incomplete,
    check: run.format !== 'folder' ? undefined : run.id === NO_RUN ? service.newRunId() : 'run',
  };
  const done = (isFirst: boolean): Publication => {
    service.onPublished(result, upload);
    return { ...next, isFirst };
  };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // The first round trusts that there is still no result. That news is old, so it overwrites no side file.
    const isGuess = round === 0 && seen !== undefined && !seen.earlier;
    const old = isGuess ? undefined : await publishedResult(service, upload);
    // When a reply is lost, the SDK repeats the write. The repeat then fails its condition, because the first landed.
    if (round > 0 && old && isSameResult(old, next)) return done(false);
    if (!mayReplace(old, next, seen?.earlier)) return undefined;
    if (old && (await currentUpload(service, upload))?.fingerprint !== upload.fingerprint) return undefined;

    // Each round takes a new id. An earlier round's write may have landed unseen, and its run may be over by now.
    if (result.status === 'pending') next.run = service.newRunId();
    if (!(await replaceSideFiles(service, upload, old, next, result, isGuess))) continue;
    const location = service.layout.resultFile(upload, 'result.json');
    const options = { metadata: toStored(next), ifEtag: old?.etag ?? null };
    if (await service.store.put(location, bodyOf(result, { ...upload, listed: run.listed }, old), options))
      return done(!old);
  }
  throw new Error('The result keeps changing');
}

const DELETED = failed('deleted', english`the archive was deleted before it had been read`);

export interface Reconciled {
  published?: Published;
  /** The newest upload, if `result.json` does not describe it. */
  unanswered?: Upload;
}

/** Repairs the side files, and ends a `pending` whose input is gone. */
export async function reconcile(service: Service, input: S3Location): Promise<Reconciled> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    try {
      const published = await publishedResult(service, input);
      if (await repairSideFiles(service, input, published)) continue;
      const current = await currentUpload(service, input);
      if (!current && published?.status === 'pending') {
        await publishDeleted(service, published);
        continue;
      }
      // An unreadable object is left to its own event: a new one would only come back here.
      const isAnswered = !current || 'unreadable' in current || current.fingerprint === published?.fingerprint;
      return { published, unanswered: isAnswered ? undefined : current };
    } catch (error) {
      if (!(error instanceof ObjectChanged)) throw error;
    }
  }
  throw new Error('The result keeps changing');
}

async function publishDeleted(service: Service, pending: Published): Promise<void> {
  const { source } = await readPublished(service, pending);
  const options = { metadata: toStored({ ...pending, status: 'failed' }), ifEtag: pending.etag };
  const isWritten = await service.store.put(pending, bodyOf(DELETED, source, pending), options);
  if (isWritten) service.onPublished(DELETED, { ...source, bucket: pending.bucket, fingerprint: pending.fingerprint });
}

/** For a worker that cannot solve the newest upload itself. */
export async function reconcileAndRequeue(service: Service, input: S3Location): Promise<void> {
  const { unanswered } = await reconcile(service, input);
  if (unanswered) await service.requeue(unanswered);
}
