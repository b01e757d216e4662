// What the command and the page say about packing.
import { t } from '../language.ts';
import type { ArchiveResult } from '../result.ts';
import { isOutsideStatement, LUOGU, type Packed } from '../test-set/pack.ts';

/** Why this set is not packed, if it is not. A mismatch may mean that the setter's own program is wrong. */
export function refusalToPack({ ok, cases }: ArchiveResult): string | undefined {
  if (!ok) return t`Nothing was packed: correct the problems of this test set first.`;
  const outside = cases.find(isOutsideStatement);
  return outside && t`Nothing was packed: ${outside.name} is outside the statement's bounds.`;
}

export function packNotes({ tests, zipBytes, unpackedBytes }: Packed): string[] {
  const megabytes = (bytes: number): number => Math.ceil(bytes / 1e5) / 10;
  const isTooLarge = zipBytes > LUOGU.zipBytes || unpackedBytes > LUOGU.unpackedBytes;
  const notes = [
    ...LUOGU.scores.map(
      (score, index) =>
        !tests.some(({ subtask }) => subtask === index + 1) &&
        t`Subtask ${index + 1} has no test, so nobody can get its ${score} points.`,
    ),
    isTooLarge &&
      t`The zip has ${megabytes(zipBytes)} MB, and ${megabytes(unpackedBytes)} MB unpacked. That is past Luogu's limit of ${megabytes(LUOGU.zipBytes)} MB, and ${megabytes(LUOGU.unpackedBytes)} MB unpacked: remove tests, or ask its staff to upload it.`,
  ];
  return notes.filter((note) => note !== false);
}
