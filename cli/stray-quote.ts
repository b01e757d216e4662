// PowerShell completes a folder to '.\my tests\', and hands it over as ".\my tests\". Windows reads that last quote as part
// of the name, which then also takes in the rest of the line. No name on Windows has a quote, so this can be undone.
import { existsSync } from 'node:fs';
import { sep } from 'node:path';

export const withoutStrayQuotes = (args: string[]): string[] =>
  args.flatMap((argument, at) => {
    const [, folder, rest = ''] = /^([^"]+)"( [^"]*)?$/.exec(argument) ?? [];
    const isStray = folder && (process.platform === 'win32' || (existsSync(folder) && !existsSync(argument)));
    // Where more follows the rest, a later name had a space too, and nothing shows where it starts.
    return isStray && (rest === '' || at === args.length - 1)
      ? [folder + sep, ...rest.split(' ').filter(Boolean)]
      : argument;
  });
