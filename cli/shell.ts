// Arguments as the user's shell needs them, for commands that we print and the user pastes.

const IS_WINDOWS = process.platform === 'win32';

export function quoted(argument: string): string {
  if ((IS_WINDOWS ? /^[\p{L}\d_./\\:-]+$/u : /^[\p{L}\d_./:-]+$/u).test(argument)) return argument;
  return IS_WINDOWS ? `"${argument.replace(/\\$/, '/')}"` : `'${argument.replaceAll("'", "'\\''")}'`;
}

export const ignoreFlags = (patterns: string[]): string => patterns.map((each) => `--ignore ${quoted(each)}`).join(' ');

/** For each of `names`, a pattern that matches it, and none of the set's other members. */
export function patternsFor(names: string[], members: string[]): string[] {
  const deeper = new Set(members.flatMap((member) => member.split('/').slice(1)));
  return names.map((name) => {
    // A slash ties a pattern to the top. Git Bash would take it for the start of a path, so it stands only if it must.
    const start = deeper.has(name) || /^[-!# ]/.test(name) ? '/' : '';
    const pattern = start + name.replace(/[[*?]| $/g, '[$&]');
    // Within double quotes, cmd.exe and PowerShell still read these. In brackets they are harmless to both.
    return IS_WINDOWS
      ? pattern
          .replace(/[$%]/g, '[$&]')
          .replace(/[`“”„]/g, '[$&$&]')
          .replaceAll('"', '?')
      : pattern;
  });
}

/** A shell completes a name to `./old`, or on Windows to `.\old\`, which in `.gitignore` would match nothing. */
export const asPattern = (argument: string): string =>
  (IS_WINDOWS ? argument.replace(/\\(?![[\]!# ])/g, '/') : argument).replace(/^(!?)\.\//, '$1/');
