// Checks an ordinary archive without a run: one that is a single shard of work, and fits this call's memory and time.

import { memberCounter } from '../archive/limits.ts';
import type { Entries, Member } from '../archive/member.ts';
import { readTar } from '../archive/tar.ts';
import { readZip } from '../archive/zip.ts';
import { listZip } from '../archive/zip-directory.ts';
import { observed } from '../bytes/chunks.ts';
import type { ArchiveFormat } from '../bytes/formats.ts';
import { InputError } from '../errors.ts';
import { type ArchiveResult, asRejected, type Unsolved } from '../result.ts';
import { rangesOf } from '../storage/store.ts';
import type { Upload } from '../storage/uploads.ts';
import { judge } from '../test-set/cases.ts';
import { examineAll } from '../test-set/examine.ts';
import { resolveLinks } from '../test-set/links.ts';
import { MEMBER_COST, SHARD_BYTES, workOf } from '../test-set/shards.ts';
import type { Service } from './service.ts';

const MOST_MEMBERS = SHARD_BYTES / MEMBER_COST;

/** Undefined if the archive turns out not to fit. A run then decides, with its own limits and its own memory. */
export async function checkInOneCall(
  { store, memory, archiveDeadline: signal }: Service,
  upload: Upload,
  format: ArchiveFormat,
): Promise<ArchiveResult | Unsolved | undefined> {
  if (upload.bytes > SHARD_BYTES || signal.aborted) return undefined;
  const ranges = rangesOf(store, upload);
  let work = 0;
  const admit = (member: Member): void => {
    signal.throwIfAborted();
    work += workOf(member);
    if (work > SHARD_BYTES) throw new InputError('too-large', 'more than one shard');
  };
  async function* entries(): Entries {
    if (format === 'zip') {
      const members = await listZip(ranges, upload.key, memberCounter(MOST_MEMBERS));
      members.forEach(admit);
      return yield* readZip(ranges, members);
    }
    for await (const entry of readTar(
      observed(ranges.read(0, ranges.size), () => signal.throwIfAborted()),
      SHARD_BYTES,
    )) {
      admit(entry);
      yield entry;
    }
  }

  try {
    const findings = await examineAll(entries(), { strict: upload.strict, audit: upload.audit, memory, signal });
    const lacksMemory = findings.some(
      (each) => each.kind === 'unreadable' && each.result.error.code === 'not-enough-memory',
    );
    // Links to folders can make a few members into very many.
    return lacksMemory || resolveLinks(findings).length > MOST_MEMBERS ? undefined : judge(findings, upload);
  } catch (error) {
    const hasOutgrown = error === signal.reason || (error instanceof InputError && error.code === 'too-large');
    return hasOutgrown ? undefined : asRejected(error);
  }
}
