// The page's state: what is being checked, and what is shown.

import { t } from '../core/language/language.ts';
import { attachFilter } from '../core/report/html.ts';
import { isSetResult } from '../core/result.ts';
import { type Choice, offersIn } from './choices.ts';
import { byId } from './labels.ts';
import type { Outcome, PageOptions, Subject } from './messages.ts';
import { bringIntoView, filterIn, type Place, placeIn, returnTo, setFilter } from './place.ts';
import { assertUnchanged, identityOf, NoFiles, nameOf } from './subjects.ts';
import { failedView, outcomeView, PACKED_NAME, type View } from './views.ts';
import { inWorkers, type Job } from './workers.ts';

const progress = byId<HTMLProgressElement>('progress');

let running: AbortController | undefined;
/** Gives what was checked last, as it is now: the text in the box may have been edited. */
let lastSubject: (() => Subject | Promise<Subject>) | undefined;
/** The presses of "Leave out" for each set, which are kept for when that set is chosen again; and for the present set. */
const choicesBySet = new Map<string, { leftOut: Choice[] }>();
let choices = { leftOut: [] as Choice[] };
/** What the buttons of the report are about. */
let reported: { subject: Subject; outcome: Outcome };
/** Draws the present state, in the language of the moment. */
export let redraw = (): void => {};

function setState(state: 'idle' | 'working' | 'done', announce: () => string): void {
  document.body.dataset.state = state;
  byId('working').hidden = state !== 'working';
  byId('outcome').hidden = state !== 'done';
  redraw = () => {
    byId('status').textContent = byId('doing').textContent = announce();
  };
  redraw();
}

let onCancel = (): void => {};

export function cancel(): void {
  if (document.body.dataset.state !== 'working') return;
  running?.abort();
  onCancel();
}

/** Does `work` in place of whatever is running, and shows the view that it gives, or why it failed. */
async function perform(
  pending: Subject | Promise<Subject>,
  switches: Omit<PageOptions, 'leftOut'>,
  doing: (name: string) => string,
  work: (job: Job) => Promise<() => View>,
): Promise<void> {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const onProgress = (share: number): void => {
    progress.value = share;
  };
  let name = (): string => '';
  progress.removeAttribute('value');
  setState('working', () => doing(name()));
  try {
    const subject = await pending;
    signal.throwIfAborted();
    name = () => nameOf(subject);
    redraw();
    await assertUnchanged(subject, signal);
    const identity = identityOf(subject);
    const own = choicesBySet.get(identity) ?? { leftOut: [] };
    choicesBySet.set(identity, own);
    choices = own;
    show(await work({ subject, options: { ...switches, ...own }, signal, onProgress }));
  } catch (error) {
    if (signal.aborted) return;
    if (error instanceof NoFiles) lastSubject = undefined;
    show(() => failedView(error as Error, name()));
  }
}

export function check(subjectNow = lastSubject, place?: Place): void {
  keptPlace = place;
  if (!subjectNow) return;
  lastSubject = subjectNow;
  onCancel = () => {
    lastSubject = undefined;
    setState('idle', () => t`Cancelled. Nothing was checked.`);
    byId('choose-files').focus();
  };
  const [strict, audit] = ['strict', 'audit'].map((id) => byId<HTMLInputElement>(id).checked);
  perform(
    subjectNow(),
    { strict, audit },
    (name) => t`Checking ${name}`,
    async (job) => {
      const { subject, options } = job;
      const outcome = await inWorkers(job, (worker) => worker.check(subject, options));
      job.signal.throwIfAborted();
      choices.leftOut = [...outcome.leftOut];
      reported = { subject, outcome };
      return () => outcomeView(outcome, nameOf(subject));
    },
  );
}

function leaveOut(paths: string[], { result, refusal, contents }: Outcome): void {
  const folder = paths.find((path) => path.endsWith('/'));
  const names = folder && isSetResult(result) ? offersIn(result).filter((name) => name.startsWith(folder)) : paths;
  const isForPacking = Boolean(refusal?.leaveOut?.includes(names[0]));
  choices.leftOut.push({ folder, names, isForPacking, contents: names.map((name) => contents?.get(name)) });
}

async function pack({ subject, outcome }: typeof reported): Promise<void> {
  onCancel = () => show(() => outcomeView(outcome, nameOf(subject)));
  let isMade = false;
  await perform(
    subject,
    { strict: false, audit: byId<HTMLInputElement>('audit').checked },
    (name) => t`Packing ${name}`,
    async (job) => {
      const parts: Blob[] = [];
      const onBytes = (bytes: Uint8Array<ArrayBuffer>): unknown => parts.push(new Blob([bytes]));
      const packed = await inWorkers({ ...job, onBytes }, (worker) => worker.pack(subject, job.options));
      if ('message' in packed) return () => outcomeView({ ...outcome, refusal: packed }, nameOf(subject));
      isMade = true;
      return () => outcomeView(outcome, nameOf(subject), { ...packed, zip: new Blob(parts) });
    },
  );
  if (isMade) document.querySelector<HTMLElement>(`[download="${PACKED_NAME}"]`)?.click();
}

byId('result').onclick = ({ target }) => {
  const { id, dataset } = target as HTMLElement;
  if (id === 'copy') copyAnswer();
  if (id === 'pack') pack(reported);
  if (dataset.leaveOut) leaveOut(JSON.parse(dataset.leaveOut), reported.outcome);
  if (dataset.undo) choices.leftOut.splice(Number(dataset.undo), 1);
  if (!dataset.leaveOut && !dataset.undo) return;
  // The report is hidden while the set is checked again. The page keeps its height, so that it does not scroll.
  document.body.style.minHeight = `${document.body.offsetHeight}px`;
  check(lastSubject, placeIn(byId('result'), target as HTMLElement));
};

let urls: string[] = [];
/** Where the user was in the report, if it is being made again for a press of "Leave out" or "Undo". */
let keptPlace: Place | undefined;

function show(view: () => View): void {
  const result = byId('result');
  const place = keptPlace;
  keptPlace = undefined;
  let isFirst = true;
  setState('done', () => {
    const { html, summary, downloads } = view();
    const filter = isFirst ? place?.filter : filterIn(result);
    isFirst = false;
    result.innerHTML = html;
    if (result.querySelector('.report')) attachFilter(result);
    if (filter) setFilter(result, filter);

    for (const url of urls) URL.revokeObjectURL(url);
    const links = Object.entries(downloads).flatMap(([download, content]) => {
      const href =
        content && URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
      return href ? Object.assign(document.createElement('a'), { download, href, textContent: download }) : [];
    });
    urls = links.map(({ href }) => href);
    byId('downloads')?.replaceChildren(...links);
    return summary;
  });
  // Someone who has just flipped a switch may want the other one next.
  if (!document.activeElement?.matches('[type=checkbox]')) byId('outcome').focus({ preventScroll: true });
  if (place) returnTo(place, result);
  else bringIntoView(result);
}

async function copyAnswer(): Promise<void> {
  const answer = byId('answer');
  try {
    await navigator.clipboard.writeText(answer.textContent ?? '');
    byId('copy').textContent = t`Copied`;
  } catch {
    getSelection()?.selectAllChildren(answer);
    byId('copy').textContent = t`Press Ctrl+C`;
  }
}
