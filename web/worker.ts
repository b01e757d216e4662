// Does the page's work off its thread, with the same core as the command.

import { ARCHIVE_LIMITS, memberCounter } from '../core/archive/limits.ts';
import type { Entries, SetSource } from '../core/archive/member.ts';
import { archiveSource, formatOf, openArchive, startOf } from '../core/archive/open.ts';
import { isNamedAsVolume } from '../core/archive/zip-records.ts';
import { concat, withShares } from '../core/bytes/chunks.ts';
import { blobRanges, type Ranges } from '../core/bytes/cursor.ts';
import { archiveFormat } from '../core/bytes/formats.ts';
import { faultyLine } from '../core/input/faulty-line.ts';
import { english } from '../core/language/language.ts';
import type { Refusal } from '../core/pack/luogu.ts';
import { planPack } from '../core/pack/plan.ts';
import { pack } from '../core/pack/write.ts';
import { answersZip } from '../core/report/answers-zip.ts';
import { withRelease } from '../core/report/json.ts';
import { asRejected, isProblem, rejected, type Unsolved } from '../core/result.ts';
import { solveChunks } from '../core/solve.ts';
import { type CheckedSet, checkSet, examine, type Plan } from '../core/test-set/check.ts';
import { contentsOf, ignoreOf, isUnchanged, leavingOut, namesOf, offersIn, stillValid } from './choices.ts';
import type { LooseFile, Outcome, PageCalls, PageOptions, Subject, WorkerCalls } from './messages.ts';
import { connect } from './messages.ts';

const page = connect<WorkerCalls, PageCalls>(self as unknown as Worker, {
  async check(subject, options) {
    const isInput =
      'blob' in subject &&
      !isNamedAsVolume(subject.name) &&
      !(await formatOf(rangesOf(subject.blob)).catch(asNoFormat));
    const outcome = await (isInput ? solveBlob(subject.blob, options) : outcomeOfSet(subject, options));
    return { leftOut: options.leftOut, ...outcome, result: withRelease(outcome.result) };
  },

  async pack(subject, options) {
    const checked = await checkSubject(subject, options);
    const contents = await contentsOf(checked, namesOf(options.leftOut));
    if (!options.leftOut.every((choice) => isUnchanged(choice, contents)))
      return english`a file that was left out has changed; choose the set again`;
    onProgress(0);
    const plan = await planPack(checked);
    if ('message' in plan) return plan;
    const { chunks, packed } = pack(checked, plan, onProgress);
    const waiting: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of chunks) {
      waiting.push(chunk.slice());
      bytes += chunk.length;
      if (bytes < WRITE_BYTES) continue;
      await page.write(concat(waiting.splice(0)));
      bytes = 0;
    }
    await page.write(concat(waiting));
    return packed;
  },

  examine: (zip, members, options) =>
    examine(zip ? archiveSource('zip', rangesOf(zip)) : filesSource([]), members, options),
});

/** Each message to the page takes a few milliseconds, and a zip has several small pieces for each file. */
const WRITE_BYTES = 1 << 20;

const onProgress = (share: number): void => void page.progress(share);

type Found = Partial<Outcome> & Pick<Outcome, 'result'>;

/** Files that were left out are read too, since the reason for it may be gone. */
async function outcomeOfSet(subject: Subject, options: PageOptions): Promise<Found> {
  const whole = await checkSubject(subject, { ...options, leftOut: [] }).catch(asRejected);
  if (!('result' in whole)) return { result: (await isSeveralArchives(subject, whole)) ? ONE_AT_A_TIME : whole };
  const earlier = await contentsOf(whole, namesOf(options.leftOut));
  const leftOut = await stillValid(options.leftOut, whole, earlier);
  const lapsed = options.leftOut.flatMap((choice) => (leftOut.includes(choice) ? [] : (choice.folder ?? choice.names)));
  const choices = { leftOut, lapsed };
  try {
    const checked = leavingOut(whole, leftOut);
    const { result } = checked;
    const refusal = await whyNotPacked(checked, () => checkSubject(subject, { leftOut, strict: false, audit: false }));
    const contents = await contentsOf(whole, [...offersIn(result), ...(refusal?.leaveOut ?? [])]);
    return { ...choices, result, answersZip: await answersZip(result), refusal, contents };
  } catch (error) {
    return { ...choices, result: asRejected(error) };
  }
}

/** `strict` stops at a file's form, which packing corrects, and so may hide what packing refuses. */
async function whyNotPacked(
  checked: CheckedSet,
  withoutStrict: () => Promise<CheckedSet>,
): Promise<Refusal | undefined> {
  const isHidden = checked.result.cases.some(({ error }) => error?.code === 'not-strict');
  const set = isHidden ? await withoutStrict() : checked;
  const plan = await planPack(set);
  if (!('message' in plan)) return undefined;
  const problem = isHidden && set.result.cases.find(isProblem);
  if (!problem) return plan;
  const { name, error, answer = '', answerFile = '', expected = '' } = problem;
  const cause = error ?? english`the answer is ${answer}, and ${answerFile} says ${expected}`;
  return english`apart from its form, ${name} has a fault: ${cause}`;
}

/** A damaged gzip has no format, and the reader of one input says what is wrong with it. */
const asNoFormat = (error: unknown): undefined => void asRejected(error);

const ONE_AT_A_TIME = rejected({
  code: 'no-inputs',
  ...english`an archive is opened only when it comes alone; drop or choose one at a time`,
});

/** Files that were dropped together are one set, and their subject has no name. */
async function isSeveralArchives(subject: Subject, { error }: Unsolved): Promise<boolean> {
  for (const { name, blob } of error.code === 'no-inputs' && !subject.name && 'files' in subject ? subject.files : []) {
    const start = await startOf(rangesOf(blob)).catch(asNoFormat);
    if (start && archiveFormat(start.head) && !name.includes('/')) return true;
  }
  return false;
}

async function solveBlob(blob: Blob, options: PageOptions): Promise<Found> {
  const ranges = rangesOf(blob);
  const chunks = withShares(ranges.read(0, blob.size), blob.size, onProgress);
  const result = await solveChunks(chunks, { ...options, schedule: true, size: blob.size }).catch(asRejected);
  if (result.status === 'solved') return { result };
  const { line, column, code } = result.error;
  return {
    result,
    faulty: line && column && code !== 'empty' ? await faultyLine(ranges, { line, column }) : undefined,
  };
}

async function checkSubject(subject: Subject, options: PageOptions): Promise<CheckedSet> {
  const source =
    'blob' in subject ? await openArchive(rangesOf(subject.blob), subject.name) : filesSource(subject.files);
  const inThreads: Plan['inThreads'] = (members) => page.examineInThreads(members, options);
  return checkSet(source, options, { ignore: ignoreOf(options.leftOut), inThreads, onProgress });
}

const filesSource = (files: LooseFile[]): SetSource<LooseFile> => ({
  kind: 'folder',
  limits: ARCHIVE_LIMITS,
  async list() {
    const count = memberCounter(ARCHIVE_LIMITS);
    for (const { name } of files) count(name, false);
    return files;
  },
  read: readFiles,
});

async function* readFiles(files: LooseFile[]): Entries {
  for (const { blob, ...member } of files) yield { ...member, type: 'file', chunks: rangesOf(blob).read(0, blob.size) };
}

const PAGE_READ_BYTES = 1 << 20;
let canReadBlobs = true;

/** In WebKit a worker of a page from `file://` cannot read a Blob. So once a read has failed, the page reads for us. */
const rangesOf = (blob: Blob): Ranges => ({
  size: blob.size,
  async *read(from, to) {
    let start = from;
    const end = Math.min(to, blob.size);
    try {
      for await (const chunk of canReadBlobs ? blobRanges(blob).read(start, end) : []) {
        start += chunk.length;
        yield chunk;
      }
    } catch {
      canReadBlobs = false;
    }
    for (; start < end; start += PAGE_READ_BYTES)
      yield new Uint8Array(await page.read(blob, start, Math.min(start + PAGE_READ_BYTES, end)));
  },
});
