import type { Chunks } from '../../core/bytes/chunks.ts';
import { Unreadable } from '../storage/store.ts';
import { type ObjectEvent, type Upload, uploadOf } from '../storage/uploads.ts';
import { currentUpload, isRefusal, retryingRefusals, type Service } from './service.ts';

export type Streamed = { upload: Upload; body: Chunks | Unreadable };

/** Starts the download. Undefined if the object has been deleted or overwritten. */
export async function streamObject(service: Service, event: ObjectEvent): Promise<Streamed | undefined> {
  async function open(): Promise<Streamed | undefined> {
    const object = await service.store.get(event);
    return object && { upload: uploadOf(event, object.info), body: object.chunks };
  }
  return open().catch(async (refusal) => {
    if (!isRefusal(refusal)) throw refusal;
    // A refusal does not say which upload it is about, so the object must be the same before and after the last one.
    const upload = await currentUpload(service, event);
    if (!upload) return undefined;
    // HEAD and GET need the same S3 permission, but only GET needs kms:Decrypt.
    return retryingRefusals(open, { code: 'kms-access-denied', tries: 2 }).catch(async (body) => {
      if (!(body instanceof Unreadable)) throw body;
      return (await currentUpload(service, event))?.fingerprint === upload.fingerprint ? { upload, body } : undefined;
    });
  });
}
