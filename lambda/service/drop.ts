// What happens to an object that is dropped under inbox/: one input is solved, and an archive gets a run.

import { endsAsZip, isNamedAsVolume } from '../archive/zip-records.ts';
import { type Chunks, release } from '../bytes/chunks.ts';
import { bytesRanges } from '../bytes/cursor.ts';
import { archiveFormat, readableArchive } from '../bytes/formats.ts';
import { type Unpacked, unpack } from '../bytes/gzip.ts';
import { asRejected, failed, PENDING, type Solved, type Unsolved } from '../result.ts';
import { solveUnpacked } from '../solve.ts';
import { AccessDenied, ObjectChanged, rangesOf, Unreadable } from '../storage/store.ts';
import { type Upload, uploadOf } from '../storage/uploads.ts';
import { publish, reconcile } from './publish.ts';
import { fromStored } from './result-metadata.ts';
import { currentUpload, DENIALS_TO_BELIEVE, type ObjectEvent, type Run, type Service } from './service.ts';

/** Overwrites that one call follows, before it leaves the rest to a retry. */
const MOST_ROUNDS = 5;

type FoundInput = { upload: Upload; result: Solved | Unsolved };
type FoundArchive = Pick<Run, 'upload' | 'format'>;
type Found = FoundInput | FoundArchive;

/** An event may be late or a duplicate, so it says only where to look. The object is solved as it is now. */
export async function processObject(service: Service, event: ObjectEvent): Promise<void> {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = await readObject(service, event);
    const isArchive = found && 'format' in found;
    if (found && (await (isArchive ? publishArchive(service, event, found) : publishInput(service, found)))) return;

    const { published, unanswered } = await reconcile(service, event);
    if (unanswered) continue;
    // The run may also be that of an earlier delivery of this event, which was killed before it could start it.
    if (published?.status !== 'pending' || published.eventId !== event.eventId || !published.run) return;
    if (isArchive && published.fingerprint === found.upload.fingerprint) {
      return service.startRun({ id: published.run, eventId: event.eventId, ...found });
    }
  }
  throw new Error('The object keeps changing');
}

/**
 * True if nothing is left to reconcile. That is the usual drop, and takes five requests in all: with no result before
 * it, the only harm that another worker can have done and not noticed is to delete its answer.out.
 */
async function publishInput(service: Service, { upload, result }: FoundInput): Promise<boolean> {
  const isFirstAnswer = (await publish(service, upload, result))?.isFirst && result.status === 'solved';
  const file = isFirstAnswer && (await service.store.head(service.layout.resultFile(upload, 'answer.out')));
  return Boolean(file && fromStored(file.metadata).fingerprint === upload.fingerprint);
}

/** True if nothing is left to do. With no result before it, reconciling can wait for the end of the run. */
async function publishArchive(service: Service, { eventId }: ObjectEvent, archive: FoundArchive): Promise<boolean> {
  const pending = await publish(service, archive.upload, PENDING, { eventId });
  if (!pending?.isFirst || !pending.run) return false;
  await service.startRun({ id: pending.run, eventId, ...archive });
  return true;
}

/** Undefined if the object is gone, or changed while it was read. */
async function readObject(service: Service, event: ObjectEvent): Promise<Found | undefined> {
  let refused: Upload | undefined;
  for (let attempt = 1; ; attempt++) {
    try {
      const object = await service.store.get(event);
      return object && (await solveObject(service, uploadOf(event, object.info), object.chunks));
    } catch (error) {
      if (error instanceof ObjectChanged) return undefined;
      if (!(error instanceof Unreadable || error instanceof AccessDenied)) throw error;
      // A refusal does not say which upload it is about, so the object must be the same before and after the last one.
      const current = await currentUpload(service, event);
      if (!current || (refused && refused.fingerprint !== current.fingerprint)) return undefined;
      if (attempt === DENIALS_TO_BELIEVE) {
        // HEAD and GET need the same S3 permission, but only GET needs kms:Decrypt.
        const { code, message } = error instanceof Unreadable ? error : new Unreadable('kms-access-denied');
        return { upload: current, result: failed(code, message) };
      }
      refused = current;
    }
  }
}

async function solveObject({ store, memory }: Service, upload: Upload, chunks: Chunks): Promise<Found> {
  const { schedule, strict, audit, bytes } = upload;
  let input: Unpacked | undefined;
  try {
    input = await unpack(chunks);
    const format = readableArchive(input);
    if (!format)
      return { upload, result: await solveUnpacked(input, { schedule, strict, audit, size: bytes, memory }) };
    await release(input.chunks);
    return { upload, format };
  } catch (error) {
    const result = asRejected(error);
    if (!input || input.gzip || archiveFormat(input.head)) return { upload, result };
    // A self-extracting zip, or a later volume of a split one, does not start as a zip.
    const ranges = input.head.length === bytes ? bytesRanges(input.head) : rangesOf(store, upload);
    return isNamedAsVolume(upload.key) || (await endsAsZip(ranges)) ? { upload, format: 'zip' } : { upload, result };
  }
}
