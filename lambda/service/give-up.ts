// Leaves a `failed` result for whatever could not leave one itself: a drop whose deliveries all failed (time-outs and
// out-of-memory kills too), and a run that died.
import { english } from '../../core/language/language.ts';
import { failed } from '../../core/result.ts';
import type { ObjectEvent, Run } from '../storage/uploads.ts';
import { publish, reconcileAndRequeue } from './publish.ts';
import { isFinal, publishedResult } from './result-metadata.ts';
import { currentUpload, retryingRefusals, type Service } from './service.ts';

const ADVICE = english`the input is not known to be at fault: drop it again, or ask the operator to read the logs`;
const CAPPED_ADVICE = english`${ADVICE}. After a time-out, raise the construct's \`maxMemorySize\`, which limits the CPU too`;

export async function giveUpObject(given: Service, event: ObjectEvent): Promise<void> {
  const service = acceptingDenials(given);
  const writer = { by: 'give-up', eventId: event.eventId } as const;
  const published = await publishedResult(service, event);
  const upload = await currentUpload(service, event);
  if (upload && 'unreadable' in upload) {
    const wasAnswered = published && isFinal(published) && published.fingerprint.startsWith(`${event.etag},`);
    if (!wasAnswered) await publish(service, upload, failed(upload.unreadable.code, upload.unreadable), writer);
  } else if (upload) {
    const isAboutThisUpload = !event.etag || event.etag === upload.etag;
    const leftItPending = published?.status === 'pending' && published.eventId === event.eventId;
    const reason = english`the service gave up after repeated errors or time-outs; ${service.limits?.advice ? CAPPED_ADVICE : ADVICE}`;
    if (isAboutThisUpload || leftItPending) await publish(service, upload, failed('gave-up', reason), writer);
  }
  await reconcileAndRequeue(service, event);
}

/** `status` is the execution's, as EventBridge gives it: FAILED, TIMED_OUT or ABORTED. */
export async function giveUpRun(given: Service, run: Run, status: string): Promise<void> {
  const service = acceptingDenials(given);
  const how = status.toLowerCase().replace('_', '-');
  const result = failed(`run-${how}`, english`the run that checks this set ended early (${how}); ${ADVICE}`);
  await publish(service, run.upload, result, { by: 'run', run });
  await reconcileAndRequeue(service, run.upload, run);
}

/** No queue comes after this one, so here an object that is denied again and again counts as unreadable. */
const acceptingDenials = ({ store, ...service }: Service): Service => ({
  ...service,
  store: { ...store, head: (location) => retryingRefusals(() => store.head(location)) },
});
