// Resolves links among the members' names alone, so nothing outside the set is ever opened.

import { ARCHIVE_LIMITS, checkPath, type Limits, memberCounter, tooLarge } from '../archive/limits.ts';
import { foldersAbove, safeName } from '../archive/names.ts';
import { utf8 } from '../bytes/encodings.ts';
import { ANNEX_OBJECT } from '../bytes/formats.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, grouped } from '../language/text.ts';
import { rejected, type Unsolved } from '../result.ts';
import type { Finding } from './finding.ts';

/** As on Linux. A loop ends here. */
const MAX_HOPS = 40;

type Link = Pick<Finding & { kind: 'link' }, 'name' | 'target' | 'hard'>;

/** Where Git may not make links, as on Windows, it checks one out as a file that holds only the target's path. */
const pathIn = (finding: Finding): string | undefined =>
  finding.kind === 'text' && /^(?=.*\w).+$/.test(finding.start) && utf8(finding.start).length === finding.bytes
    ? finding.start
    : undefined;

const asTextLink = (finding: Finding & { result: Unsolved; start: string }, path: string): Finding => {
  const message = english`this is a link to ${excerpt(path)} that was checked out as text, as Git does on Windows; copy that file here, or clone with core.symlinks=true`;
  return { ...finding, kind: 'text-link', result: rejected({ ...finding.result.error, ...message }) };
};

/** Replaces each link with what it points to, under the link's name. A link to a folder gives all that is in it. */
export function resolveLinks(findings: Finding[], limits: Limits = ARCHIVE_LIMITS): Finding[] {
  if (!findings.some((finding) => finding.kind === 'link' || pathIn(finding))) return findings;
  const byName = new Map(findings.map((finding) => [finding.name, finding]));
  const inFolder = new Map<string, Finding[]>([['', findings]]);
  for (const finding of findings) {
    if (finding.kind === 'link') checkPath(finding.target);
    for (const folder of foldersAbove(finding.name)) {
      if (!inFolder.get(folder)?.push(finding)) inFolder.set(folder, [finding]);
    }
  }

  let stepsLeft = limits.linkSteps;

  /** The path with no links in it, or why there is none. */
  function follow(link: Link): { path: string } | { reason: Message } {
    const stepsOf = ({ target }: Link): string[] => target.split(/[\\/]/);
    /** Each folder on the way, and then the file, as a whole path. */
    const path = [...foldersAbove(link.name), link.name];
    const steps: string[] = [];
    let next: Link | undefined = link;
    for (let hops = 0; next || steps.length > 0; ) {
      if (next) {
        if (++hops > MAX_HOPS) return { reason: english`a link in a loop` };
        if (!next.hard && /^([a-z]:)?[\\/]/i.test(next.target)) return { reason: english`a link that leaves the set` };
        path.length = next.hard ? 0 : path.length - 1;
        steps.push(...stepsOf(next).reverse());
      }
      if (--stepsLeft < 0)
        throw tooLarge(
          english`following the links is past the limit of ${grouped(limits.linkSteps)} steps; put the files themselves in the set`,
        );
      const step = steps.pop();
      if (step === '..' && path.pop() === undefined) return { reason: english`a link that leaves the set` };
      if (step && step !== '.' && step !== '..')
        path.push(path.length > 0 ? `${path.at(-1)}/${safeName(step)}` : safeName(step));
      const end = path.at(-1) ?? '';
      const found = end.length > limits.nameBytes ? undefined : byName.get(end);
      next = found?.kind === 'link' ? found : undefined;
    }
    return { path: path.at(-1) ?? '' };
  }

  function recognised(finding: Finding): Finding {
    const target = pathIn(finding);
    if (!target || !('start' in finding)) return finding;
    const end = follow({ name: finding.name, target });
    const isInSet = 'path' in end && end.path !== finding.name && (byName.has(end.path) || inFolder.has(end.path));
    return isInSet || /^\.\.\/\S+$/.test(target) ? asTextLink(finding, target) : finding;
  }

  const count = memberCounter(limits);
  /** `entered` holds the folders that links have led into on the way here. */
  function resolve(finding: Finding, name: string, entered: string[]): Finding[] {
    count(name, finding.kind === 'link');
    const noContent = (reason: Message, harmless?: boolean): Finding[] => [
      { name, bytes: 0, kind: 'no-content', reason, harmless },
    ];
    if (finding.kind === 'ignored' && name !== finding.name) return noContent(english`a link to an ignored file`);
    if (finding.kind !== 'link') return [{ ...recognised(finding), name }];
    const end = follow(finding);
    const file = 'path' in end && byName.get(end.path);
    if (file) return resolve(file, name, entered);
    if (ANNEX_OBJECT.test(finding.target))
      return noContent(english`a link of git-annex (run \`git annex get\` and \`git annex unlock\`)`);
    if ('reason' in end) return noContent(end.reason);
    const contents = inFolder.get(end.path);
    if (!contents) return noContent(english`a link to nothing in the set`);
    if (['', ...foldersAbove(finding.name), ...entered].includes(end.path)) {
      return noContent(english`a link back to a folder that is checked already`, true);
    }
    return contents.flatMap((each) => resolve(each, name + each.name.slice(end.path.length), [...entered, end.path]));
  }
  return findings.flatMap((finding) => resolve(finding, finding.name, []));
}
