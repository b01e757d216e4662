// The page's state. A result says what it is about, and goes when that changes; nothing else takes it away.
//
// So `shown` is replaced only by a check that has ended, and removed only by `forget`. Work that is cancelled changes nothing.

import { t } from '../core/language/language.ts';
import { isSetResult } from '../core/result.ts';
import { type Choice, offersIn } from './choices.ts';
import type { Outcome, Subject } from './messages.ts';
import type { Place } from './place.ts';
import { draw, readSwitches, showProgress } from './screen.ts';
import type { Shown, State } from './state.ts';
import { assertUnchanged, isSameSubject, NoFiles, type Origin } from './subjects.ts';
import { failureOf } from './views.ts';
import { inWorkers, type Job } from './workers.ts';

const state: State = {};
/** The presses of "Leave out" for each set, by its name. They are kept for when that set is chosen again. */
const choicesBySet = new Map<string, Choice[]>();

function change(next: State, place?: Place): void {
  draw(Object.assign(state, next), place);
}

/** For a change of language. */
export const redraw = (): void => draw(state);

export function notify(notice: () => string): void {
  change({ notice });
}

export function cancel(): void {
  if (!state.work) return;
  state.work.running.abort();
  change({ work: undefined, notice: () => t`Cancelled.` }, 'start');
}

/** What `origin` gives has changed, so neither a result nor a check of it still holds. */
export function forget(origin: Origin): void {
  const { work, shown } = state;
  if (work?.origin === origin) work.running.abort();
  if (work?.origin === origin || shown?.origin === origin)
    change({
      work: work?.origin === origin ? undefined : work,
      shown: shown?.origin === origin ? undefined : shown,
      notice: undefined,
    });
}

type Start = Pick<Job, 'subject' | 'signal' | 'onProgress'>;

/** Reads `origin` as it is now, and does `job` on it in place of whatever is running. */
async function perform(
  origin: Origin,
  isPacking: boolean,
  place: Place,
  job: (start: Start) => Promise<Shown>,
): Promise<void> {
  state.work?.running.abort();
  const work = { origin, isPacking, running: new AbortController(), subject: undefined as Subject | undefined };
  const { signal } = work.running;
  change({ work, notice: undefined });
  try {
    const subject = await origin.read();
    signal.throwIfAborted();
    change({ work: Object.assign(work, { subject }) });
    await assertUnchanged(subject, signal);
    const shown = await job({ subject, signal, onProgress: showProgress });
    signal.throwIfAborted();
    if (shown.outcome) choicesBySet.set(subject.name, shown.outcome.leftOut);
    change({ work: undefined, shown }, place);
  } catch (cause) {
    const error = cause as Error;
    if (signal.aborted) return;
    // A zip that could not be made says nothing against the report, unless its files have changed.
    if (isPacking && !(error instanceof NoFiles)) change({ work: undefined, notice: () => failureOf(error) }, 'start');
    else
      change({ work: undefined, shown: { origin, subject: work.subject, switches: readSwitches(), error } }, 'start');
  }
}

async function checked(
  origin: Origin,
  start: Start,
  leftOut = choicesBySet.get(start.subject.name) ?? [],
): Promise<Shown> {
  const { subject } = start;
  const switches = readSwitches();
  const options = { ...switches, leftOut };
  const outcome = await inWorkers({ ...start, options }, (worker) => worker.check(subject, options));
  return { origin, subject, switches, outcome };
}

export function check(origin: Origin, place: Place = 'start', leftOut?: Choice[]): void {
  perform(origin, false, place, (start) => checked(origin, start, leftOut));
}

/** What a switch applies to. */
export const currentOrigin = (): Origin | undefined => (state.work ?? state.shown)?.origin;

function changeChoices(place: Place, changed: (outcome: Outcome) => Choice[]): void {
  const { shown } = state;
  if (shown?.outcome) check(shown.origin, place, changed(shown.outcome));
}

/** `paths` are the files of one row, or one folder. */
export const leaveOut = (paths: string[], place: Place): void =>
  changeChoices(place, ({ result, refusal, contents, leftOut }) => {
    const folder = paths.find((path) => path.endsWith('/'));
    const names = folder && isSetResult(result) ? offersIn(result).filter((name) => name.startsWith(folder)) : paths;
    const isForPacking = Boolean(refusal?.leaveOut?.includes(names[0]));
    return [...leftOut, { folder, names, isForPacking, contents: names.map((name) => contents?.get(name)) }];
  });

export const undo = (index: number, place: Place): void =>
  changeChoices(place, ({ leftOut }) => leftOut.filter((_, at) => at !== index));

export function pack(): void {
  const before = state.shown;
  if (!before) return;
  perform(before.origin, true, 'zip', async (start) => {
    const { subject } = start;
    // The zip and the report above it must be of the same files.
    const shown = isSameSubject(subject, before.subject) ? before : await checked(before.origin, start);
    const { outcome } = shown;
    if (!outcome || !isSetResult(outcome.result) || outcome.refusal) return shown;
    const options = { strict: false, audit: shown.switches.audit, leftOut: outcome.leftOut };
    const parts: Blob[] = [];
    const onBytes = (bytes: Uint8Array<ArrayBuffer>): unknown => parts.push(new Blob([bytes]));
    const packed = await inWorkers({ ...start, options, onBytes }, (worker) => worker.pack(subject, options));
    if ('message' in packed) return { ...shown, outcome: { ...outcome, refusal: packed } };
    return { ...shown, packing: { ...packed, zip: new Blob(parts) } };
  });
}
