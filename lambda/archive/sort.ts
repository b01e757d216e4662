// Sorts every member of a set into one of four places: a case, a case's answer file, `unchecked` or `skipped`.

import { groupBy } from '../group-by.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { exclusionsIn } from './excluded.ts';
import { resolveLinks } from './links.ts';
import type { Finding } from './member.ts';
import { foldersAbove, withDistinctNames } from './names.ts';
import { type Claim, claimsByName, distance, type Entry, inferPairs } from './pairing.ts';
import { isNamedAsTestFolder, likeAnyOf, OFFICE_ENDING, roleOf } from './roles.ts';

export interface Sorted {
  /** Each case's input, with its answer file if it has one. */
  tests: Map<Entry, Entry | undefined>;
  unchecked: Unchecked[];
  skipped: Skipped[];
}

const NESTED_ARCHIVE = /\.(zip|z\d\d|zip\.\d+|rar|7z|tar|tgz|tar\.\w+|xz|bz2|zst)$/i;

/** `findings` are in the archive's order. */
export function sortMembers(findings: Finding[]): Sorted {
  const sorted: Sorted = { tests: new Map(), unchecked: [], skipped: [] };
  const members = resolveLinks(withDistinctNames(findings));
  const exclusion = exclusionsIn(members.map(({ name }) => name));
  const included = members.filter(({ name }) => {
    const reason = exclusion(name);
    if (reason) sorted.skipped.push({ name, reason });
    return !reason;
  });
  const versions = [...groupBy(withRoles(included), ({ name }) => name).values()];
  const entries = versions.map((all) => all[all.length - 1]);

  let pairing = pair(entries);
  if (inheritRoles(entries, pairing.tests)) pairing = pair(entries);
  sorted.tests = pairing.tests;
  const placed = new Set([...sorted.tests].flat());
  const place = ({ name }: Entry, outcome: Outcome): void => {
    if (typeof outcome === 'string') sorted.skipped.push({ name, reason: outcome });
    else sorted.unchecked.push({ name, ...outcome });
  };
  for (const entry of entries) if (!placed.has(entry)) place(entry, pairing.outcomes.get(entry) ?? leftOver(entry));
  for (const all of versions) {
    const last = all[all.length - 1];
    for (const earlier of all.slice(0, -1)) place(earlier, duplicate(earlier, last, placed.has(last)));
  }
  return sorted;
}

/** A folder that holds the whole set, answers and all, gives no role, whatever it is called. */
function withRoles(findings: Finding[]): Entry[] {
  const root = foldersAbove(findings[0]?.name ?? '').findLast((folder) =>
    findings.every(({ name }) => name.startsWith(`${folder}/`)),
  );
  const below = findings.map((finding) => ({
    ...finding,
    role: roleOf(finding.name.slice(root ? root.length + 1 : 0)),
  }));
  if (!root || below.some(({ role }) => role.answer)) return below;
  return below.map((entry) => ({ ...entry, role: { ...entry.role, input: roleOf(entry.name).input } }));
}

/** Gives a role to each member that is named like a valid input or like an answer file in use. True if any got one. */
function inheritRoles(entries: Entry[], tests: Sorted['tests']): boolean {
  const likeInput = likeAnyOf(entries.flatMap(({ kind, name }) => (kind === 'input' ? [name] : [])));
  const likeAnswer = likeAnyOf([...tests.values()].flatMap((answer) => answer?.name ?? []));
  const placed = new Set([...tests].flat());
  const heirs = entries.filter((entry) => !placed.has(entry) && entry.role.answer !== 'sure' && !entry.role.input);
  for (const { name, role } of heirs) {
    if (likeInput(name)) role.input = 'place';
    else if (likeAnswer(name)) role.answer = 'sure';
  }
  return heirs.some(({ role }) => role.input || role.answer === 'sure');
}

/** A reason to skip a member, or why it is unchecked. */
type Outcome = string | Omit<Unchecked, 'name'>;

function mayBeAnswer({ kind, role }: Entry): boolean {
  if (kind === 'no-content') return false;
  if (kind === 'number') return role.input !== 'name' || role.answer !== undefined;
  if (kind === 'input') return role.answer === 'sure' && !role.input;
  return role.answer === 'sure' || (role.answer === 'weak' && !role.input);
}

function pair(entries: Entry[]): { tests: Sorted['tests']; outcomes: Map<Entry, Outcome> } {
  const tests: Sorted['tests'] = new Map();
  const outcomes = new Map<Entry, Outcome>();
  const answers = new Set(entries.filter(mayBeAnswer));
  const take = (input: Entry, answer: Entry): void => {
    tests.set(input, answer);
    answers.delete(answer);
  };
  const pairByName = (inputs: Entry[]): void => {
    const claims = claimsByName([...answers], inputs);
    for (const { answer, inputs: rivals } of claims) {
      answers.delete(answer);
      if (rivals.length > 1) outcomes.set(answer, ambiguous(rivals));
    }
    for (const [input, own] of groupBy(
      claims.filter((claim) => claim.inputs.length === 1),
      (claim) => claim.inputs[0],
    )) {
      const [first, ...others] = own.sort(byPrecedence);
      const isGuess = !first.answer.role.answer && others.some(({ answer }) => !agree(answer, first.answer));
      if (!isGuess) take(input, first.answer);
      for (const claim of isGuess ? own : others) {
        outcomes.set(claim.answer, isGuess ? oneOfSeveral(input) : secondAnswer(claim, first.answer));
      }
    }
  };

  const isInput = (entry: Entry): boolean =>
    entry.kind === 'input' ||
    entry.kind === 'broken-input' ||
    (entry.kind !== 'no-content' && entry.role.input !== undefined && !answers.has(entry));
  const inputs = entries.filter(isInput);
  for (const input of inputs) tests.set(input, undefined);
  pairByName(inputs);
  // A member that is nothing else is a broken input if it has an answer file.
  const usedAsAnswer = new Set(tests.values());
  const isFree = (entry: Entry): boolean => !tests.has(entry) && !usedAsAnswer.has(entry) && !outcomes.has(entry);
  pairByName(
    entries.filter((each) => isFree(each) && !answers.has(each) && !each.role.stray && each.kind !== 'no-content'),
  );

  const { pairs, suspects } = inferPairs(
    [...answers].filter(({ kind, role }) =>
      kind === 'number' ? !role.stray : kind !== 'input' && role.answer === 'sure',
    ),
    inputs.filter((input) => !tests.get(input)),
    [...tests.values()].filter((answer) => answer !== undefined),
  );
  for (const [input, answer] of pairs) take(input, answer);
  for (const answer of answers) {
    const input = suspects.get(answer);
    if (answer.role.answer === 'sure') continue;
    if (input && !tests.get(input)) outcomes.set(answer, ambiguous([input]));
    else if (answer.role.input) tests.set(answer, undefined);
  }
  return { tests, outcomes };
}

/** A file named as an answer comes before one that only holds a number, `.ans` before others, and then the nearer name. */
function byPrecedence(x: Claim, y: Claim): number {
  const rank = ({ answer: { role, kind, name }, loose }: Claim): number =>
    (role.answer === 'sure' ? 0 : role.answer && kind === 'number' ? 4 : 8) +
    (loose ? 2 : 0) +
    (/\.ans\b/i.test(name) ? 0 : 1);
  const nearness = ({ answer, inputs }: Claim): number => distance(answer.name, inputs[0].name);
  return rank(x) - rank(y) || nearness(x) - nearness(y);
}

const agree = (x: Entry, y: Entry): boolean => x.kind === 'number' && y.kind === 'number' && x.value === y.value;

const isNamedAsAnswer = ({ role, kind }: Entry): boolean =>
  role.answer === 'sure' || (role.answer === 'weak' && kind === 'number');

const ambiguous = (inputs: Entry[]): Outcome => ({
  code: 'ambiguous-answer',
  message: `it may be the answer to ${inputs
    .slice(0, 3)
    .map(({ name }) => name)
    .join(' or ')}; name it after its input, as in 1.in and 1.out, or remove it`,
});

const oneOfSeveral = (input: Entry): Outcome => ({
  code: 'ambiguous-answer',
  message: `it is one of several files that may be the answer to ${input.name}; end the right one with .out`,
});

function secondAnswer({ answer, loose }: Claim, first: Entry): Outcome {
  if (loose || !isNamedAsAnswer(answer)) return leftOver(answer);
  if (agree(answer, first)) return `a second answer file, which agrees with ${first.name}`;
  return {
    code: 'conflicting-answer',
    message: `it disagrees with ${first.name}, which was used; correct or remove it`,
  };
}

/** For a member that is no case and no case's answer file. */
function leftOver(entry: Entry): Outcome {
  const { name, role } = entry;
  if (entry.kind === 'no-content') {
    const mayBeTest =
      !entry.harmless && (role.input || role.answer || isNamedAsTestFolder(name) || NESTED_ARCHIVE.test(name));
    return mayBeTest
      ? { code: 'link', message: `it is ${entry.reason}; put the file itself in the set` }
      : entry.reason;
  }
  if (NESTED_ARCHIVE.test(name) || (entry.kind === 'archive' && !OFFICE_ENDING.test(name))) {
    const message =
      'it is an archive inside the set, and was not opened; unpack it, or remove it and check it on its own';
    return { code: 'nested-archive', message };
  }
  if (entry.kind === 'unreadable' && (!role.stray || entry.result.status === 'failed')) {
    return { code: 'unreadable-member', message: `it could not be read: ${entry.result.error.message}` };
  }
  // A compiler's a.out is named as an answer, too.
  if (isNamedAsAnswer(entry) && entry.kind !== 'binary') {
    return {
      code: 'answer-without-input',
      message: 'no input pairs with this answer file; add the input, or rename or remove this file',
    };
  }
  if (entry.kind === 'number') return 'one number, but not the answer file of any input';
  return role.stray ? 'a source, a document or configuration' : 'not an input or an answer';
}

function duplicate(earlier: Entry, last: Entry, isTest: boolean): Outcome {
  const isSame = earlier.crc !== undefined && earlier.crc === last.crc;
  if (isSame || (!isTest && earlier.kind !== 'input' && typeof leftOver(earlier) === 'string' && !earlier.role.input)) {
    return 'a duplicate name: the last member of this name was used';
  }
  const message = 'the name is used twice with different content, and only the last was checked; rename or remove one';
  return { code: 'duplicate-name', message };
}
