// `--ignore`: the patterns of `.gitignore`.

import ignore from 'ignore';
import { ARCHIVE_LIMITS } from '../archive/limits.ts';
import { InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, fromPrintable } from '../language/text.ts';
import type { Ignore } from './finding.ts';

/** Several steps of two stars in a row mean the same as one, and would only take longer. */
const withoutRepeats = (pattern: string): string => pattern.replace(/(?<=^|\/)(\*\*\/)+/g, '**/');

/**
 * Letter case counts on every system, so that a pattern never hides more on one than on another. A character that cannot
 * be seen may be written as the report shows it.
 */
function matcherOf(patterns: readonly string[]): Ignore['has'] {
  if (patterns.length === 0) return () => false;
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(
    patterns.map((each) => withoutRepeats(fromPrintable(each))),
  );
  return (name) => rules.ignores(name);
}

/** `t/old` on the set `t` means `old`, so the pattern is tried again without its first folders. */
function warningFor(pattern: string, names: string[]): Message[] {
  const negation = pattern.startsWith('!') ? '!' : '';
  const steps = pattern.slice(negation.length).split('/');
  const [whole, ...tails] = steps.map((_, at) => steps.slice(at).join('/'));
  const matches = (each: string): boolean => names.some(matcherOf([each]));
  if (matches(whole)) return [];
  const meant = tails.find(matches);
  return [
    meant
      ? english`the pattern ${pattern} matches no file; did you mean ${negation + meant}? Patterns start inside the set`
      : english`the pattern ${pattern} matches no file; write a name as the report shows it`,
  ];
}

/** Throws an `InputError` for a pattern that is past the limits. */
export function ignoring(patterns: readonly string[]): Ignore {
  const { doubleStars, depth, nameBytes } = ARCHIVE_LIMITS;
  const isTooComplex = (pattern: string): boolean =>
    pattern.length > 3 * nameBytes ||
    pattern.split('/').length > 2 * depth ||
    withoutRepeats(pattern).split('**/').length - 1 > doubleStars;
  const pattern = patterns.find(isTooComplex);
  if (pattern !== undefined)
    throw new InputError(
      'bad-ignore',
      english`the pattern ${excerpt(pattern)} is longer than any name, or past the limit of ${doubleStars} for \`**/\`; write a simpler one`,
    );
  return { has: matcherOf(patterns), warnings: (names) => patterns.flatMap((each) => warningFor(each, names)) };
}
