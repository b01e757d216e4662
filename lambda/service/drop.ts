// What happens to an object that is dropped under inbox/: it gets its result, or if it is a large test set, a run.
import { PENDING } from '../../core/result.ts';
import type { ObjectEvent } from '../storage/uploads.ts';
import { type Publication, publish, reconcile, type Writer } from './publish.ts';
import { isFinal, type Published, publishedResult } from './result-metadata.ts';
import { currentUpload, type Service } from './service.ts';
import { hasSideFiles } from './side-files.ts';
import { type Outcome, solveObject } from './solve-object.ts';
import { streamObject } from './stream-object.ts';

const MAX_OVERWRITES = 5;

/** An event may be late or a duplicate, so it says only where to look. The object is solved as it is now. */
export async function processDrop(service: Service, event: ObjectEvent): Promise<void> {
  for (let round = 0; round < MAX_OVERWRITES; round++) {
    const { outcome, earlier } = await solveAsItIs(service, event);
    const writer = outcome && writerOf(event, outcome, earlier);
    const published = writer && (await publish(service, outcome.upload, outcome.result ?? PENDING, writer));
    if (outcome && published?.isFirst && (await finishFirstDrop(service, event, outcome, published))) return;
    // The check that won may have listed the folder before this request came, so a check that lost is made again.
    if ((await settleRace(service, event, outcome)) && (published || !outcome?.listing)) return;
  }
  throw new Error('The object keeps changing');
}

/** While the download goes on, it asks which result there is: that is `earlier`. */
async function solveAsItIs(service: Service, event: ObjectEvent): Promise<{ outcome?: Outcome; earlier?: Published }> {
  const download = streamObject(service, event);
  const asking = publishedResult(service, event);
  const solving = download.then((object) => {
    const isOwnFinal = (old?: Published): boolean =>
      old?.eventId === event.eventId && old.fingerprint === object?.upload.fingerprint && isFinal(old);
    return object && solveObject(service, object, () => asking.then(isOwnFinal));
  });
  // Neither may go on after this call, even if the other has failed.
  await Promise.allSettled([solving, asking]);
  return { outcome: await solving, earlier: await asking };
}

function writerOf({ eventId }: ObjectEvent, { format, listing }: Outcome, earlier: Published | undefined): Writer {
  if (format) return { by: 'starter', earlier, eventId, format };
  return listing ? { by: 'folder', earlier, eventId, listing } : { by: 'drop', earlier };
}

/** True for the usual drop, which has no result before it and so needs no reconcile. */
async function finishFirstDrop(
  service: Service,
  { eventId }: ObjectEvent,
  { upload, result, format }: Outcome,
  published: Publication,
): Promise<boolean> {
  // A job may have been deleted meanwhile. If its upload is still there, so is any racing worker, who will reconcile.
  if (result && service.layout.jobMarker(upload))
    return (await currentUpload(service, upload))?.fingerprint === upload.fingerprint;
  // On a first drop, a racing worker can only have deleted our side files. Check those, and skip the full reconcile.
  if (result) return result.status === 'solved' && hasSideFiles(service, upload, published);
  // The run reconciles at its end.
  await service.startRun({ id: published.run as string, eventId, upload, format });
  return true;
}

/** Reconciles, and starts the run that this event's `pending` waits for. False if the object must be read again. */
async function settleRace(service: Service, event: ObjectEvent, outcome: Outcome | undefined): Promise<boolean> {
  const { published, unanswered } = await reconcile(service, event);
  if (unanswered) return false;
  // The run may also be that of an earlier delivery of this event, which was killed before it could start it.
  if (published?.status !== 'pending' || published.eventId !== event.eventId || !published.run) return true;
  if (!outcome?.format || outcome.upload.fingerprint !== published.fingerprint) return false;
  await service.startRun({ id: published.run, eventId: event.eventId, upload: outcome.upload, format: outcome.format });
  return true;
}
