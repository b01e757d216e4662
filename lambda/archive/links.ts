// Resolves links among the members' names alone, so nothing outside the set is ever opened.

import { memberCounter } from './limits.ts';
import type { Finding } from './member.ts';
import { foldersAbove, safeName } from './names.ts';

/** As on Linux. A loop ends here. */
const MOST_HOPS = 40;

type Link = Finding & { kind: 'link' };

/** Replaces each link with what it points to, under the link's name. A link to a folder gives all that is in it. */
export function resolveLinks(findings: Finding[]): Finding[] {
  if (!findings.some(({ kind }) => kind === 'link')) return findings;
  const byName = new Map(findings.map((finding) => [finding.name, finding]));
  const inFolder = new Map<string, Finding[]>([['', findings]]);
  for (const finding of findings) {
    for (const folder of foldersAbove(finding.name)) {
      if (!inFolder.get(folder)?.push(finding)) inFolder.set(folder, [finding]);
    }
  }

  /** The path with no links in it, or why there is none. */
  function follow(link: Link): { path: string } | { reason: string } {
    const stepsOf = ({ target }: Link): string[] => target.split(/[\\/]/);
    const path = link.name.split('/');
    const steps: string[] = [];
    let next: Finding | undefined = link;
    for (let hops = 0; next?.kind === 'link' || steps.length > 0; ) {
      if (next?.kind === 'link') {
        if (++hops > MOST_HOPS) return { reason: 'a link in a loop' };
        if (!next.hard && /^([a-z]:)?[\\/]/i.test(next.target)) return { reason: 'a link that leaves the set' };
        path.length = next.hard ? 0 : path.length - 1;
        steps.unshift(...stepsOf(next));
      }
      const step = steps.shift();
      if (step === '..' && path.pop() === undefined) return { reason: 'a link that leaves the set' };
      if (step && step !== '.' && step !== '..') path.push(safeName(step));
      next = byName.get(path.join('/'));
    }
    return { path: path.join('/') };
  }

  const count = memberCounter();
  /** `entered` holds the folders that links have led into on the way here. */
  function resolve(finding: Finding, name: string, entered: string[]): Finding[] {
    count(name, finding.kind === 'link');
    if (finding.kind !== 'link') return [{ ...finding, name }];
    const end = follow(finding);
    if ('reason' in end) return [{ name, kind: 'no-content', reason: end.reason }];
    const file = byName.get(end.path);
    if (file) return resolve(file, name, entered);
    const contents = inFolder.get(end.path);
    if (!contents) return [{ name, kind: 'no-content', reason: 'a link to nothing in the set' }];
    if (['', ...foldersAbove(finding.name), ...entered].includes(end.path)) {
      return [{ name, kind: 'no-content', reason: 'a link back to a folder that is checked already', harmless: true }];
    }
    return contents.flatMap((each) => resolve(each, name + each.name.slice(end.path.length), [...entered, end.path]));
  }
  return findings.flatMap((finding) => resolve(finding, finding.name, []));
}
