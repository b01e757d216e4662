// Checks a whole archive that can be read from any offset.

import { release, withShares } from '../bytes/chunks.ts';
import type { Ranges } from '../bytes/cursor.ts';
import { type ArchiveFormat, archiveFormat, formatError, readableArchive } from '../bytes/formats.ts';
import { unpack } from '../bytes/gzip.ts';
import { InputError } from '../errors.ts';
import type { ReadOptions } from '../input/read.ts';
import type { ArchiveResult } from '../result.ts';
import { judge } from './cases.ts';
import type { Finding } from './member.ts';
import { examineTar } from './tar.ts';
import { examineZip } from './zip.ts';
import { listZip, type ZipMember } from './zip-directory.ts';
import { endsAsZip, isNamedAsVolume, splitZip } from './zip-records.ts';

/** Undefined for a file that is no zip and no tar. */
export async function formatOf(ranges: Ranges): Promise<ArchiveFormat | undefined> {
  const input = await unpack(ranges.read(0, ranges.size));
  await release(input.chunks);
  return readableArchive(input) ?? (!archiveFormat(input.head) && (await endsAsZip(ranges)) ? 'zip' : undefined);
}

export interface CheckPlan {
  /** The file's name, which only helps to word an error. */
  name?: string;
  /** Examines a zip's members, for instance on several threads. By default they are examined here, one by one. */
  examineMembers?: (members: ZipMember[]) => Promise<Finding[]>;
  /** Is given the share of a tar that has been read. */
  onProgress?: (share: number) => void;
}

/** Throws an `InputError` if the archive as a whole cannot be checked. */
export async function checkRanges(ranges: Ranges, options: ReadOptions, plan: CheckPlan = {}): Promise<ArchiveResult> {
  const { name = '', onProgress, examineMembers = (members) => examineZip(ranges, members, options) } = plan;
  const format = await formatOf(ranges);
  if (format === 'zip') return judge(await examineMembers(await listZip(ranges, name)), options);
  const chunks = ranges.read(0, ranges.size);
  if (format === 'tar') return judge(await examineTar(withShares(chunks, ranges.size, onProgress), options), options);

  const input = await unpack(chunks);
  await release(input.chunks);
  if (isNamedAsVolume(name)) throw splitZip();
  throw (
    formatError(input.head) ??
    new InputError('bad-archive', 'this is not a zip or a tar; for one input, use p8888 solve')
  );
}
