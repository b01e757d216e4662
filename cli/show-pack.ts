// Prints what came of `pack`, for people or as JSON.
import { ENGLISH, inLanguage, messageOf, t } from '../core/language/language.ts';
import { aligned, printable } from '../core/language/text.ts';
import type { Refusal } from '../core/pack/luogu.ts';
import { subtasksOf } from '../core/pack/scoring.ts';
import type { Packed } from '../core/pack/write.ts';
import { resultJson, withRelease } from '../core/report/json.ts';
import { isUnfit, packNotes, packTable, subtaskLines } from '../core/report/pack-text.ts';
import { type ArchiveResult, namesIn, type Unsolved } from '../core/result.ts';
import { ignoreFlags, patternsFor } from './shell.ts';
import { show } from './show.ts';
import { print, printError } from './terminal.ts';

export interface Packing {
  result: ArchiveResult | Unsolved;
  refusal?: Refusal;
  packed?: Packed;
  /** Only if the zip was written. */
  out?: string;
  /** Where the earlier zip was kept. */
  backup?: string;
}

export function printPackingJson({ result, refusal, packed, out, backup }: Packing): void {
  const tests = packed?.tests ?? [];
  const notes = packed ? inLanguage(ENGLISH, () => packNotes(packed)) : [];
  print(
    resultJson({
      ok: out !== undefined,
      out,
      backup,
      error: refusal && { code: 'not-packed', ...messageOf(refusal) },
      result: withRelease(result),
      tests: tests.map(({ number, name, settings }) => ({ name, newName: `${number}.in`, ...settings })),
      subtasks: subtasksOf(tests).map(({ id, tests, sum, lowest }) => ({ id, tests: tests.length, sum, lowest })),
      notes: notes.map((note) => ({ ...note, unfit: isUnfit(note) })),
    }),
  );
}

export async function showPacking({ result, refusal, packed, out, backup }: Packing): Promise<void> {
  if (result.status !== 'solved') show(result);
  else if (refusal) await showRefusal(refusal, result);
  if (!packed) return;
  const notes = packNotes(packed);
  if (out === undefined) {
    for (const { message } of notes.filter(isUnfit)) printError(printable(message));
    printError(t`Nothing was packed, since --strict refuses such a zip.`);
    return;
  }
  print(aligned(packTable(packed).map((row) => ['', ...row.map(printable)])));
  const kept = backup ? [t`The earlier zip has a test that this one lacks, so it is kept as ${backup}`] : [];
  for (const line of [t`Wrote ${out}`, ...kept, ...subtaskLines(packed), ...notes.map(({ message }) => message)])
    print(`${printable(line)}\n`);
}

async function showRefusal(refusal: Refusal, result: ArchiveResult): Promise<void> {
  printError(printable(t`Nothing was packed: ${refusal}.`));
  const flags = ignoreFlags(await patternsFor(refusal.leaveOut ?? [], namesIn(result)));
  if (flags && refusal.config) printError(printable(t`To pack without its settings, add: ${flags}`));
  else if (flags) printError(printable(t`To pack without such tests, add: ${flags}`));
}
