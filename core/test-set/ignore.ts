// `--ignore`: the patterns of `.gitignore`.

import ignore from 'ignore';
import { english } from '../language/language.ts';
import { fromPrintable } from '../language/text.ts';
import type { Ignore } from './finding.ts';

/**
 * Letter case counts on every system, so that a pattern never hides more on one than on another. A character that cannot
 * be seen may be written as the report shows it.
 */
function matcherOf(patterns: readonly string[]): Ignore['has'] {
  if (patterns.length === 0) return () => false;
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(patterns.map(fromPrintable));
  return (name) => rules.ignores(name);
}

/** `t/old` on the set `t` means `old`, so the pattern is tried again without its first folders. */
function warningFor(pattern: string, names: string[]): string[] {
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

export const ignoring = (patterns: readonly string[]): Ignore => ({
  has: matcherOf(patterns),
  warnings: (names) => patterns.flatMap((pattern) => warningFor(pattern, names)),
});
