import { closeSync, mkdirSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Suggestion } from '../lambda/audit/set-audit.ts';
import type { Chunks } from '../lambda/bytes/chunks.ts';
import type { Ranges } from '../lambda/bytes/cursor.ts';
import { resultJson } from '../lambda/report/json.ts';
import { type Result, SIDE_FILES, type SideFiles } from '../lambda/result.ts';
import { pause } from './terminal.ts';

const READ_BYTES = 1 << 18;

/** Reads into one buffer again and again, and so leaves no garbage. Without `range`, pipes and devices work too. */
export async function* readChunks(file: string | Buffer | 0, range?: { start: number; end: number }): Chunks {
  const descriptor = file === 0 ? 0 : openSync(file, 'r');
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  try {
    for (let at = range?.start ?? 0; ; ) {
      const wanted = Math.min(READ_BYTES, (range?.end ?? Number.POSITIVE_INFINITY) - at);
      const length = readSome(descriptor, buffer, wanted, range ? at : null);
      if (length === 0) return;
      at += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    if (file !== 0) closeSync(descriptor);
  }
}

export const fileRanges = (path: string): Ranges => ({
  size: statSync(path).size,
  read: (start, end) => readChunks(path, { start, end }),
});

function readSome(descriptor: number, buffer: Buffer, length: number, position: number | null): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, 0, length, position);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0; // how Windows ends a pipe
      if (code !== 'EAGAIN') throw error;
      pause();
    }
  }
}

/** As in the bucket, no report of an earlier result is left beside this one. */
export function saveResult(
  folder: string,
  result: Result,
  files: SideFiles,
  replaced: readonly string[] = SIDE_FILES,
): void {
  mkdirSync(folder, { recursive: true });
  for (const name of replaced) rmSync(join(folder, name), { force: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, 'result.json'), resultJson(result));
  if ('summary' in result) saveSuggestions(join(folder, SUGGESTED), result.audit?.suggestions ?? []);
}

/** The folder for the tests that an audit offers. */
export const SUGGESTED = 'suggested-tests';

function saveSuggestions(folder: string, suggestions: Suggestion[]): void {
  for (const { misreading, input, answer } of suggestions) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${misreading}.in`), input);
    writeFileSync(join(folder, `${misreading}.out`), `${answer}\n`);
  }
}
