// Sorts every member of a set into one of four places: a case, a case's answer file, `unchecked` or `skipped`.

import { groupBy } from '../group-by.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { exclusionsIn } from './excluded.ts';
import { agree, ambiguous, duplicate, leftOver, type Outcome, oneOfSeveral, secondAnswer } from './leftovers.ts';
import { resolveLinks } from './links.ts';
import type { Finding } from './member.ts';
import { foldersAbove, withDistinctNames } from './names.ts';
import { type Claim, claimsByName, distance, type Entry, inferPairs } from './pairing.ts';
import { likeAnyOf, roleOf } from './roles.ts';

export interface Sorted {
  /** Each case's input, with its answer file if it has one. */
  tests: Map<Entry, Entry | undefined>;
  unchecked: Unchecked[];
  skipped: Skipped[];
}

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
  const below = findings.map((finding) => {
    const localName = finding.name.slice(root ? root.length + 1 : 0);
    return { ...finding, localName, role: roleOf(localName) };
  });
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

function mayBeAnswer({ kind, role }: Entry): boolean {
  if (kind === 'no-content') return false;
  if (kind === 'number') return role.input !== 'name' || role.answer !== undefined;
  if (kind === 'input') return role.answer === 'sure' && !role.input;
  return role.answer === 'sure' || (role.answer === 'weak' && !role.input);
}

/** In three steps: by name with the inputs, by name with what may be a broken input, and by a scheme of the set's own. */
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
  // What is left is a possible answer, or an input that was cut down to one number, or for `leftOver` to judge.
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
