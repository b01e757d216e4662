// A zip of `pack` that lies inside the set is skipped as our own output. It may still hold the only copy of a test.
import { lstatSync, readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { listZip } from '../core/archive/zip-directory.ts';
import { literalPattern } from '../core/language/text.ts';
import { fileRanges } from './files.ts';

/** `pack` writes every input in one form, so the same numbers give the same size and CRC. */
async function inputsIn(zip: string): Promise<string[]> {
  const members = await listZip(fileRanges(zip));
  return members.filter(({ name }) => name.endsWith('.in')).map(({ bytes, crc }) => `${bytes} ${crc}`);
}

export async function losesInputs(oldZip: string, newZip: string): Promise<boolean> {
  const kept = new Set(await inputsIn(newZip));
  return (await inputsIn(oldZip)).some((input) => !kept.has(input));
}

/** `upload.zip.~1~`, or the number after the highest in use, as `cp --backup=numbered` gives. A check skips such names. */
export function nextBackupPath(path: string): string {
  const backup = new RegExp(`^${literalPattern(basename(path).normalize())}\\.~(\\d+)~$`, 'i');
  const numbers = readdirSync(dirname(path)).map((name) => BigInt(backup.exec(name.normalize())?.[1] ?? 0));
  let number = (numbers.sort((x, y) => Number(y - x))[0] ?? 0n) + 1n;
  // A disk may take two spellings for one name.
  while (lstatSync(`${path}.~${number}~`, { throwIfNoEntry: false })) number++;
  return `${path}.~${number}~`;
}
