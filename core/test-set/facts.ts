// The facts about each file by which sort.ts finds its side. words.ts and forms.ts define the terms.
import { answerOf, type Finding } from './finding.ts';
import type { Fit, Side } from './forms.ts';
import { endingOf, isNamedAsAnswer, keyOf, type Role, termSet } from './words.ts';

export type File = Finding & {
  /** The name without the folders that hold the whole set. */
  path: string;
  role: Role;
  /** Undefined if it fits none of the set's forms. A file of a sound pair needs none. */
  fit?: Fit;
  /** The other file of its test, if each is in the other's place. */
  swappedWith?: File;
};

export type Test = { input: File; answer?: File };

export const pathsOf = (files: File[]): string[] => files.map(({ path }) => path);

const hasAnswersName = ({ path, role }: File): boolean => role.answer && !role.input && isNamedAsAnswer(path);

/** For the `unsure` among `files`. The clearer a file's content is, the less its name counts. */
export function sidesOf(unsure: File[], files: File[]): Map<File, Side | undefined> {
  const inputs = files.filter(({ kind }) => kind === 'input');
  const inputKeys = new Set(inputs.flatMap(({ path, role }) => (role.answer ? [] : keyOf(path))));
  // An orphan is a number that answers no valid input, so a file with its key may be its broken input.
  const answers = new Set(inputs.map(answerOf));
  const orphans = unsure.filter((file) => file.kind === 'number' && !answers.has(file.value));
  const orphanKeys = termSet(keyOf, pathsOf(orphans));

  function sideOf(file: File): Side | undefined {
    const { kind, path, role, fit } = file;
    if (file.swappedWith || kind === 'no-content' || (kind === 'pointer' && file.code !== 'lfs-pointer'))
      return undefined;
    const byForm = fit?.isOpen ? undefined : fit?.side;
    const key = keyOf(path);
    const answersAnInput = role.answer && inputKeys.has(key);
    if (kind === 'number') return byForm === 'input' && !role.answer ? 'input' : 'answer';
    if (kind === 'input' || kind === 'broken-input')
      return hasAnswersName(file) || (answersAnInput && !role.input) ? 'answer' : (fit?.side ?? 'input');
    if (answersAnInput) return 'answer';
    // `bin/std.out` is no answer file. A program is in a test only where it has taken the place of a file of one.
    if (kind === 'program') return /^inp?$/.test(endingOf(path)) ? 'input' : undefined;
    if (byForm) return byForm;
    if (kind !== 'binary' && !role.answer && orphanKeys.has(key) && !inputKeys.has(key)) return 'input';
    if (kind === 'text' || kind === 'binary' || kind === 'archive') return undefined;
    return role.answer ? 'answer' : role.input ? 'input' : undefined;
  }
  return new Map(unsure.map((file) => [file, sideOf(file)]));
}
