import { Zip, ZipPassThrough } from 'fflate';
import { answerNamer } from '../archive/answer-names.ts';
import { concat } from '../bytes/chunks.ts';
import { utf8 } from '../bytes/encodings.ts';
import type { ArchiveResult } from '../result.ts';

/** An answer file for each solved input, to be unpacked over the test set. */
export function answersZip(result: ArchiveResult): Uint8Array {
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  const nameOf = answerNamer(result);
  for (const each of result.cases) {
    if (each.answer === undefined) continue;
    const file = new ZipPassThrough(nameOf(each));
    zip.add(file);
    file.push(utf8(`${each.answer}\n`), true);
  }
  zip.end();
  return concat(parts);
}
