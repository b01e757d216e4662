import { type NewMember, writeZip } from '../archive/zip-writer.ts';
import { collect } from '../bytes/chunks.ts';
import type { ArchiveResult } from '../result.ts';
import { answerNamer } from '../test-set/answer-names.ts';

/** An answer file for each solved input, to be unpacked over the test set. */
export function answersZip(result: ArchiveResult): Promise<Uint8Array> {
  const nameOf = answerNamer(result);
  const solved = result.cases.filter(({ answer }) => answer !== undefined);
  const members = solved.map((each): NewMember => ({ name: nameOf(each), type: 'text', text: `${each.answer}\n` }));
  return collect(writeZip(members, { sealed: true }));
}
