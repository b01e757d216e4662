// Pairs answer files with inputs. A path is cut into words and numbers, the words that give a role are taken out, and
// what is left must match:
//
//     input/input01.txt  →  1          Test02/duel.inp  →  test 2 duel
//     output1.ans        →  1          Test02/duel.out  →  test 2 duel
import { groupBy } from '../group-by.ts';
import type { Finding } from './member.ts';
import { splitPath, withoutGz } from './names.ts';
import {
  endingOf,
  FILLER_WORD,
  isNumber,
  isRoleWord,
  isSeparator,
  isSetting,
  ownTokens,
  type Role,
  shapeOf,
  tokensOf,
} from './roles.ts';

/** A member, with what its name says. `localName` leaves out the folders that hold the whole set. */
export type Entry = Finding & { role: Role; localName: string };

/** An answer file, and the input that its name points to. */
export interface Claim {
  answer: Entry;
  /** Several, if there is no telling which. */
  inputs: Entry[];
  /** Only a loose rule matched, so the file can be the input's answer, but not a second copy of it. */
  loose: boolean;
}

const plain = (token: string): string => token.toLowerCase().replace(/^0+(?=\d)/, '');
const keyOf = (tokens: string[]): string => tokens.map(plain).join(' ');

function withoutEnding(name: string): string[] {
  const ending = endingOf(name);
  const isUnknown = ending !== '' && ownTokens(`.${ending}`).length > 0;
  return ownTokens(isUnknown ? withoutGz(name).slice(0, -ending.length - 1) : name);
}

/** Tried in this order. The last also sees through `tests/1.in` → `answers/1.txt`, and `datain1` → `dataout1`. */
const KEYS: [key: (name: string) => string, loose: boolean][] = [
  [(name) => name.replace(/\.[a-z]+$/i, ''), false],
  [(name) => keyOf(ownTokens(name)), false],
  [(name) => keyOf(withoutEnding(name)), false],
  [
    (name) =>
      keyOf(
        withoutEnding(name)
          .map((token) => token.replace(/(in|out|ans)$/i, ''))
          .filter((token) => !FILLER_WORD.test(token)),
      ),
    true,
  ],
];

/** More inputs than this under one key are not compared. */
const MOST_RIVALS = 64;

/** How much two names differ. Their own words and numbers count most, so `01.out` prefers `01.in` to `1.in`. */
export function distance(x: string, y: string): number {
  const surplus = new Map<string, number>();
  for (const token of tokensOf(x)) surplus.set(token, (surplus.get(token) ?? 0) + 1);
  for (const token of tokensOf(y)) surplus.set(token, (surplus.get(token) ?? 0) - 1);
  const weight = (token: string): number => (isSeparator(token) || isRoleWord(token) ? 1 : 20);
  return [...surplus].reduce((sum, [token, count]) => sum + weight(token) * Math.abs(count), 0);
}

function closest(answer: Entry, inputs: Entry[]): Entry[] {
  if (inputs.length === 1 || inputs.length > MOST_RIVALS) return inputs;
  // Of `1.in` and `1.txt`, the one that is named as an input takes `1.out`.
  const costs = inputs.map(({ name, role }) => distance(name, answer.name) + (role.input ? 0 : 0.5));
  return inputs.filter((_, at) => costs[at] === Math.min(...costs));
}

/** A claim for each answer file whose name matches an input's. */
export function claimsByName(answers: Entry[], inputs: Entry[]): Claim[] {
  const claims: Claim[] = [];
  let left = answers;
  for (const [key, loose] of KEYS) {
    if (left.length === 0) break;
    const byKey = groupBy(inputs, ({ name }) => key(name));
    left = left.filter((answer) => {
      const matching = byKey.get(key(answer.name))?.filter((input) => input !== answer) ?? [];
      if (matching.length > 0) claims.push({ answer, inputs: closest(answer, matching), loose });
      return matching.length === 0;
    });
  }
  return claims;
}

/** What may link two files whose words we do not know, and what makes answer files one family under that link. */
const SCHEMES: [link: (name: string) => string, family: (name: string) => string][] = [
  // entradas/big.txt → salidas/big.txt
  [(name) => keyOf(withoutEnding(splitPath(name)[1])), (name) => splitPath(name)[0] + endingOf(name)],
  // q1.txt → a1.txt
  [(name) => keyOf(withoutEnding(name).filter(isNumber)), shapeOf],
];

/**
 * Pairs what is left by a scheme of the set's own, where there is evidence for one. `suspects` are the files that such
 * a scheme would pair, but for that evidence, each with its input. A family that has a file among the `paired`
 * already has its scheme, so the rest of it are orphans.
 */
export function inferPairs(
  answers: Entry[],
  inputs: Entry[],
  paired: Entry[],
): { pairs: Map<Entry, Entry>; suspects: Map<Entry, Entry> } {
  const pairs = new Map<Entry, Entry>();
  const suspects = new Map<Entry, Entry>();
  for (const [link, family] of answers.length > 0 ? SCHEMES : []) {
    const byLink = groupBy(inputs, ({ localName }) => link(localName));
    byLink.delete('');
    const used = new Set(pairs.values());
    const waiting = answers.filter((answer) => !used.has(answer));
    const settled = new Set(paired.map(({ name }) => family(name)));
    for (const [key, members] of groupBy(waiting, ({ name }) => family(name))) {
      if (settled.has(key)) continue;
      const found = members.flatMap((answer): [Entry, Entry][] => {
        const matching = byLink.get(link(answer.localName)) ?? [];
        const open = matching.slice(0, MOST_RIVALS).filter((input) => !pairs.has(input));
        if (open.length > 0 && !isSetting(answer.localName)) suspects.set(answer, open[0]);
        return matching.length === 1 && open.length === 1 ? [[open[0], answer]] : [];
      });
      if (new Map(found).size === found.length && isEvident(found)) for (const pair of found) pairs.set(...pair);
    }
  }
  return { pairs, suspects };
}

/** Files named as answers need a pattern that repeats, or no words but the input's. Others need a right answer. */
function isEvident(pairs: [input: Entry, answer: Entry][]): boolean {
  return pairs.some(([input, answer]) => {
    if (answer.role.answer === 'sure') {
      const known = withoutEnding(input.name).map(plain);
      return pairs.length > 1 || withoutEnding(answer.name).every((token) => known.includes(plain(token)));
    }
    const solved = input.kind === 'input' && input.result.status === 'solved' ? input.result : undefined;
    return answer.kind === 'number' && answer.value === solved?.answer && !isSetting(answer.localName);
  });
}
