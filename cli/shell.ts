// Arguments as the user's shell needs them, for commands that we print and the user pastes.
import { foldersAbove } from '../core/archive/names.ts';
import { printable, UNPRINTABLE } from '../core/language/text.ts';

const IS_WINDOWS = process.platform === 'win32';

export function quoted(argument: string): string {
  if ((IS_WINDOWS ? /^[\p{L}\d_./\\:-]+$/u : /^[\p{L}\d_./:-]+$/u).test(argument)) return argument;
  return IS_WINDOWS ? `"${argument.replace(/\\$/, '/')}"` : `'${argument.replaceAll("'", "'\\''")}'`;
}

export const ignoreFlags = (patterns: string[]): string => patterns.map((each) => `--ignore ${quoted(each)}`).join(' ');

/** More would not fit a command line. */
const MAX_FLAGS = 500;

/**
 * For each of `names`, a pattern that matches it and none of the set's other `members`, if there is such a pattern.
 * A name that ends in a slash stands for all in that folder.
 */
export async function patternsFor(names: string[], members: string[]): Promise<string[]> {
  if (names.length === 0) return [];
  const { ignoring } = await import('../core/test-set/ignore.ts');
  const matcherOf = (patterns: string[]): ((name: string) => boolean) => ignoring(patterns.map(asPattern)).has;
  const deeper = new Set(members.flatMap((member) => member.split('/').slice(1)));
  const patterns = names.slice(0, MAX_FLAGS).map((name) => patternFor(name, deeper.has(name.replace(/\/$/, ''))));
  const wanted = new Set(names);
  const isWanted = (member: string): boolean =>
    wanted.has(member) || foldersAbove(member).some((folder) => wanted.has(`${folder}/`));
  const alsoMatched = members.filter((member) => !isWanted(member)).filter(matcherOf(patterns));
  return patterns.filter((pattern, at) => {
    const matches = matcherOf([pattern]);
    return matches(names[at]) && !alsoMatched.some(matches);
  });
}

/** The pattern as it is printed, and so as it comes back. */
function patternFor(name: string, isAlsoDeeper: boolean): string {
  // A slash ties a pattern to the top. Git Bash would take it for the start of a path, so it stands only if it must.
  const start = isAlsoDeeper || /^[-!# \ufeff]/.test(name) ? '/' : '';
  const pattern = start + name.replace(/[[*?]| $|<(?=U\+)/g, '[$&]');
  if (!IS_WINDOWS) return printable(pattern);
  // Within double quotes, cmd.exe and PowerShell still read some signs. In brackets they are harmless to both.
  return pattern
    .replace(/[$%]/g, '[$&]')
    .replace(/[`“”„]/g, '[$&$&]')
    .replace(UNPRINTABLE, (each) => '?'.repeat(each.length))
    .replaceAll('"', '?');
}

/** A shell completes a name to `./old`, or on Windows to `.\old\`, which in `.gitignore` would match nothing. */
export const asPattern = (argument: string): string =>
  (IS_WINDOWS ? argument.replace(/\\(?![[\]!# ])/g, '/') : argument).replace(/^(!?)\.\//, '$1/');
