// Does the page's work off its thread, with the same core as the command.

import { memberCounter } from '../core/archive/limits.ts';
import type { Container, Entries } from '../core/archive/member.ts';
import { formatOf, openArchive, startOf } from '../core/archive/open.ts';
import { readZip } from '../core/archive/zip.ts';
import type { ZipMember } from '../core/archive/zip-directory.ts';
import { isNamedAsVolume } from '../core/archive/zip-records.ts';
import { withShares } from '../core/bytes/chunks.ts';
import { blobRanges, type Ranges } from '../core/bytes/cursor.ts';
import { archiveFormat } from '../core/bytes/formats.ts';
import { faultyLine } from '../core/input/faulty-line.ts';
import { english } from '../core/language/language.ts';
import { planPack } from '../core/pack/plan.ts';
import { pack } from '../core/pack/write.ts';
import { answersZip } from '../core/report/answers-zip.ts';
import { asRejected, rejected, type Unsolved } from '../core/result.ts';
import { solveChunks } from '../core/solve.ts';
import { type CheckedSet, checkSet } from '../core/test-set/check.ts';
import { examineAll } from '../core/test-set/examine.ts';
import { stillValid } from './choices.ts';
import {
  connect,
  type LooseFile,
  type Outcome,
  type PageCalls,
  type PageOptions,
  type Subject,
  type WorkerCalls,
} from './messages.ts';

const page = connect<WorkerCalls, PageCalls>(self as unknown as Worker, {
  async check({ subject, options }) {
    const isInput =
      'blob' in subject &&
      !isNamedAsVolume(subject.name) &&
      !(await formatOf(rangesOf(subject.blob)).catch(asNoFormat));
    if (isInput) return solveBlob(subject.blob, options);
    const checked = await checkSubject(subject, options).catch(asRejected);
    if (!('result' in checked))
      return { result: (await isSeveralArchives(subject, checked)) ? ONE_AT_A_TIME : checked };
    const { result } = checked;
    const plan = await planPack(checked);
    const mayLackFiles = 'files' in subject && subject.mayLackFiles;
    return {
      result,
      answersZip: await answersZip(result),
      refusal: 'message' in plan ? plan : undefined,
      mayLackFiles,
    };
  },

  async pack({ subject, options }) {
    const checked = await checkSubject(subject, options);
    const plan = await planPack(checked);
    if ('message' in plan) return plan;
    const { chunks, packed } = pack(checked, plan, onProgress);
    for await (const chunk of chunks) await page('write', chunk.slice());
    return packed;
  },

  examine: ({ zip, members, options }) =>
    examineAll(zip ? readZip(rangesOf(zip), members as ZipMember[]) : readFiles(members as LooseFile[]), options),
});

const onProgress = (share: number): void => void page('progress', share);

/** A damaged gzip has no format, and the reader of one input says what is wrong with it. */
const asNoFormat = (error: unknown): undefined => void asRejected(error);

const ONE_AT_A_TIME = rejected({
  code: 'no-inputs',
  message: english`an archive is opened only when it comes alone; drop or choose one at a time`,
});

/** Files that were dropped together are one set, and their subject has no name. */
async function isSeveralArchives(subject: Subject, { error }: Unsolved): Promise<boolean> {
  for (const { name, blob } of error.code === 'no-inputs' && !subject.name && 'files' in subject ? subject.files : []) {
    const start = await startOf(rangesOf(blob)).catch(asNoFormat);
    if (start && archiveFormat(start.head) && !name.includes('/')) return true;
  }
  return false;
}

async function solveBlob(blob: Blob, options: PageOptions): Promise<Outcome> {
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
  const container = await containerOf(subject);
  const choices = await stillValid(options.leftOut, container);
  await page('keep', choices);
  const leftOut = new Set(choices.flatMap(({ names }) => names));
  return checkSet(container, options, {
    ignore: { has: (name) => leftOut.has(name) },
    inThreads: (members) => page('examineInThreads', members),
    onProgress,
  });
}

async function containerOf(subject: Subject): Promise<Container> {
  if ('blob' in subject) return openArchive(rangesOf(subject.blob), subject.name);
  const count = memberCounter();
  for (const { name } of subject.files) count(name, false);
  return { type: 'listed', members: subject.files, open: readFiles };
}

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
      yield new Uint8Array(await page('read', { blob, start, end: Math.min(start + PAGE_READ_BYTES, end) }));
  },
});
