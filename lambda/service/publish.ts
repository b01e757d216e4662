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
import { resultJson, withRelease } from '../../core/report/json.ts';
import { failed, isSetResult, type Result, type StoredResult } from '../../core/result.ts';
import { findVersion, ObjectChanged, type S3Location } from '../storage/store.ts';
import { optionsOf, type Run, type Upload } from '../storage/uploads.ts';
import type { Listing } from './folder.ts';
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

/** Who publishes. `earlier` is the `result.json` from before the work began. Only a folder has a `listing`. */
export type Writer =
  /** `drop`, with the result of an input or an archive. */
  | { by: 'drop'; earlier: Published | undefined }
  /** `drop`, with the result of a folder. */
  | { by: 'folder'; earlier: Published | undefined; eventId: string; listing: Listing }
  /** `drop`, with the `pending` of a run that it is about to start. */
  | { by: 'starter'; earlier: Published | undefined; eventId: string; format: Run['format'] }
  /** A run, with its result or its failure. */
  | { by: 'run'; run: Run; listing?: Listing; incomplete?: boolean }
  /** `give-up`, with the failure of an event. */
  | { by: 'give-up'; eventId: string };

/** A result that has been written, and whether there was none before it. */
export type Publication = ResultMetadata & { isFirst: boolean };

/** Rule 2. A rejection may be for lack of memory, which a later deployment has. */
const improves = (old: ResultMetadata, next: ResultMetadata): boolean =>
  isFinal(old) ? old.status === 'rejected' && isFinal(next) : next.status !== 'failed' || !old.incomplete;

function mayReplace(writer: Writer, old: Published | undefined, next: ResultMetadata): boolean {
  const own = old?.fingerprint === next.fingerprint ? old : undefined;
  switch (writer.by) {
    case 'drop':
      return !own || improves(own, next);
    case 'folder':
      return old?.etag === writer.earlier?.etag;
    case 'starter':
      return !own || (own.eventId !== writer.eventId && (writer.format === 'folder' || !isFinal(own)));
    case 'run': {
      // A run that is no longer waited for may be behind, so it may bring only a final result, and only of an archive.
      const isWanted = old?.run === writer.run.id || (writer.run.format !== 'folder' && isFinal(next));
      return isWanted && (!own || improves(own, next));
    }
    case 'give-up':
      // Another event's run may still succeed, and reports its own failure if it does not.
      return !own || (improves(own, next) && (own.status !== 'pending' || own.eventId === writer.eventId));
  }
}

/** What a writer stores with its result. */
function signatureOf(service: Service, writer: Writer, result: Result): Partial<ResultMetadata> {
  const ofRun = ({ eventId, format }: Pick<Run, 'eventId' | 'format'>): Partial<ResultMetadata> =>
    format === 'folder' ? { eventId, check: 'run' } : { eventId };
  switch (writer.by) {
    case 'folder':
      return { run: NO_RUN, eventId: writer.eventId, check: service.newRunId() };
    case 'starter':
      return ofRun(writer);
    case 'run':
      return { ...ofRun(writer.run), run: writer.run.id, incomplete: writer.incomplete };
    default:
      return { run: isSetResult(result) ? NO_RUN : undefined };
  }
}

type About = Pick<StoredResult, 'source' | 'options'>;

/**
 * An ETag is a hash of the body alone, and two uploads may have equal results. `revision` makes each body differ from
 * all before it, so that a conditional write notices every change.
 */
function bodyOf(result: Result, { source, options }: About, old: Published | undefined): string {
  const revision = old && createHash('sha256').update(old.etag).digest('hex').slice(0, 16);
  const stored: StoredResult = { ...withRelease(result), options, source: { ...source, revision } };
  return resultJson(stored);
}

/**
 * Undefined if the rules refuse the result. `result.json` goes last, so whoever sees it finds its files. A `pending`
 * result gets a new run's id. The caller, or the run that it starts, must `reconcile` afterwards.
 */
export async function publish(
  service: Service,
  upload: Upload,
  result: Result,
  writer: Writer,
): Promise<Publication | undefined> {
  const next = { status: result.status, fingerprint: upload.fingerprint, ...signatureOf(service, writer, result) };
  const { key, etag, bytes } = upload;
  const about = {
    source: { key, etag, bytes, ...('listing' in writer && writer.listing) },
    options: optionsOf(upload),
  };
  const done = (isFirst: boolean): Publication => {
    service.onPublished(result, upload);
    return { ...next, isFirst };
  };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // The first round trusts that there is still no result. Another worker may have written one since, so that round
    // overwrites no side file.
    const isGuess = round === 0 && 'earlier' in writer && !writer.earlier;
    const old = isGuess ? undefined : await publishedResult(service, upload);
    // When a reply is lost, the SDK repeats the write. The repeat then fails its condition, because the first landed.
    if (round > 0 && old && isSameResult(old, next)) return done(false);
    if (!mayReplace(writer, old, next)) return undefined;
    if (!isGuess && (await currentUpload(service, upload))?.fingerprint !== upload.fingerprint) return undefined;

    // Each round takes a new id. An earlier round's write may have landed unseen, and its run may be over by now.
    if (result.status === 'pending') next.run = service.newRunId();
    if (!(await replaceSideFiles(service, upload, old, next, withRelease(result), isGuess))) continue;
    const location = service.layout.resultFile(upload, 'result.json');
    const options = { metadata: toStored(next), ifEtag: old?.etag ?? null };
    if (await service.store.put(location, bodyOf(result, about, old), options)) return done(!old);
  }
  throw new Error('The result keeps changing');
}

const DELETED = failed('deleted', english`the archive or the request was deleted before the check had ended`);

export interface Reconciled {
  published?: Published;
  /** The newest upload, if `result.json` does not describe it. */
  unanswered?: Upload;
}

/** Repairs the side files. If the input is gone, it ends a `pending`, and removes the result of a deleted job. */
export async function reconcile(service: Service, input: S3Location): Promise<Reconciled> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    try {
      const published = await publishedResult(service, input);
      if (await repairSideFiles(service, input, published)) continue;
      const current = await currentUpload(service, input);
      if (!current && published && (await isDeletedJob(service, input))) {
        await service.store.delete(published);
        continue;
      }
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

/** For an input that is gone. By a listing, since no worker may read a marker. */
async function isDeletedJob({ store, layout }: Service, input: S3Location): Promise<boolean> {
  const marker = layout.jobMarker(input);
  return marker !== undefined && !(await findVersion(store, marker));
}

async function publishDeleted(service: Service, pending: Published): Promise<void> {
  const about = await readPublished(service, pending);
  const options = { metadata: toStored({ ...pending, status: 'failed' }), ifEtag: pending.etag };
  const isWritten = await service.store.put(pending, bodyOf(DELETED, about, pending), options);
  if (isWritten)
    service.onPublished(DELETED, { ...about.source, bucket: pending.bucket, fingerprint: pending.fingerprint });
}

/** For a worker that cannot solve the newest upload itself. `ending` is the run that it ends, if any. */
export async function reconcileAndRequeue(service: Service, input: S3Location, ending?: Run): Promise<void> {
  const { published, unanswered } = await reconcile(service, input);
  if (unanswered) return service.requeue(unanswered);
  // The run's upload was replaced and then put back, so its result was refused. A retry publishes it.
  const isStillAwaited = ending && published?.status === 'pending' && published.run === ending.id;
  if (isStillAwaited) throw new Error('The object keeps changing');
}
