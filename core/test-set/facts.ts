// The facts about each file by which sort.ts finds its side. words.ts defines the terms.
import { answerOf, type Finding } from './finding.ts';
import { endingOf, familyOf, keyOf, type Role, roleOf, shapeOf, termSet } from './words.ts';

export type Side = 'input' | 'answer' | undefined;

/** `path` is the name without the folders that hold the whole set. */
export type Placed = Finding & { path: string };

export type File = Placed & {
  role: Role;
  /** As `role.input`, but the folders that hold the whole set count too. */
  hasInputWord: boolean;
  /** The side whose own files are named like this one: `3.in` beside `1.in`, or `3.key` beside `1.key`. */
  namedLike: Side;
  /** A weaker sign: the side that a role word or the file's family points to. */
  hintedAs: Side;
};

export type Test = { input: File; answer?: File };

export const pathsOf = (files: Placed[]): string[] => files.map(({ path }) => path);

/** The valid inputs, and the files that hold one number, show how this set names each side. */
export function factsOf(files: Placed[]): File[] {
  const inputs = files.filter(({ kind }) => kind === 'input');
  const numbers = files.filter(({ kind }) => kind === 'number');
  const shapes = { input: termSet(shapeOf, pathsOf(inputs)), answer: termSet(shapeOf, pathsOf(numbers)) };
  const families = { input: termSet(familyOf, pathsOf(inputs)), answer: termSet(familyOf, pathsOf(numbers)) };
  const inputKeys = new Set(inputs.flatMap(({ path }) => (roleOf(path).answer ? [] : keyOf(path))));
  const inputKeyShapes = new Set([...inputKeys].map(shapeOf));
  // An orphan is a number that answers no valid input, so a file with its key may be its broken input.
  const answers = new Set(inputs.map(answerOf));
  const orphanKeys = termSet(keyOf, pathsOf(numbers.filter((file) => !answers.has(answerOf(file)))));
  for (const key of inputKeys) orphanKeys.delete(key);

  function namedLike({ path, kind }: Placed, role: Role): Side {
    if (role.answer) return inputKeyShapes.has(shapeOf(keyOf(path))) ? 'answer' : undefined;
    if (shapes.input.has(shapeOf(path)) || /^inp?$/.test(endingOf(path))) return 'input';
    if (shapes.answer.has(shapeOf(path))) return 'answer';
    return kind !== 'binary' && orphanKeys.has(keyOf(path)) ? 'input' : undefined;
  }

  function hintedAs(family: string, role: Role, hasInputWord: boolean): Side {
    if (role.answer || (families.answer.has(family) && !hasInputWord)) return 'answer';
    return hasInputWord || families.input.has(family) ? 'input' : undefined;
  }

  return files.map((file) => {
    const role = roleOf(file.path);
    const hasInputWord = file.name === file.path ? role.input : roleOf(file.name).input;
    const signs = { namedLike: namedLike(file, role), hintedAs: hintedAs(familyOf(file.path), role, hasInputWord) };
    return { role, hasInputWord, ...signs, ...file };
  });
}
