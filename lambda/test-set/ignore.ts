// `--ignore`: the patterns of `.gitignore`.
import ignore from 'ignore';
import type { Ignore } from './finding.ts';

/** Letter case counts on every system, so that a pattern never hides more on one than on another. */
function matcherOf(patterns: readonly string[]): Ignore['has'] {
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(patterns);
  return (name) => rules.ignores(name);
}

export const ignoring = (patterns: readonly string[]): Ignore => ({
  has: matcherOf(patterns),
  unused: (names) => patterns.filter((pattern) => !names.some(matcherOf([pattern.replace(/^!/, '')]))),
});
