// Decides what becomes of a file that is in no test: `9.out` has no `9.in`, so it is unchecked; `std.cpp` is skipped.
// A file is skipped only if it is of a kind that we know. In each part of the table, the first row that fits decides.
import { english, type Message } from '../language/language.ts';
import { firstOf, shortName } from '../language/text.ts';
import type { Skipped, Unchecked } from '../result.ts';
import type { Finding } from './finding.ts';
import type { LeftoverFacts } from './leftovers.ts';
import type { PlaceFacts } from './places.ts';

type Fate = { why: Message; code?: Unchecked['code']; ignored?: true };
type Row<Facts> = (it: Facts) => Fate | false | undefined;

const skip = (why: Message): Fate => ({ why });
const report = (code: Unchecked['code'], why: Message): Fate => ({ why, code });

/** These files take no part in the set, whatever they hold. */
const BY_PLACE: Row<PlaceFacts>[] = [
  (it) => it.isIgnored && { why: english`left out by you`, ignored: true },
  (it) => it.isHidden && skip(english`a hidden, backup or system file`),
  (it) => it.isOurResult && skip(english`in a folder of results that p8888 wrote`),
  (it) => it.isInPackageFolder && skip(english`in a folder of the package that holds no tests`),
];

/** `last` is a later member of the same name, which is used in place of this one. */
type NameFacts = { file: Finding; isKnown: boolean; last?: Finding };

const SAME_TWICE = english`a duplicate name: the last member of this name was used`;
const DIFFERENT_TWICE = english`the name is used twice with different content, and only the last was checked; rename or remove one`;

/** These files are not paired. */
const BY_NAME: Row<NameFacts>[] = [
  (it) => it.isKnown && skip(english`a source, a document or configuration`),
  (it) => it.last?.crc !== undefined && it.last.crc === it.file.crc && skip(SAME_TWICE),
  (it) => it.last && report('duplicate-name', DIFFERENT_TWICE),
];

const NO_TEST = english`it is neither an input nor an answer; if it is a broken test, correct it, and if not, leave it out`;
const FETCHED = skip(english`a pointer to a file or folder that is in the set`);
const NESTED = english`an archive inside the set is not opened; if it is a copy of these tests, leave it out, and if it has others, unpack it`;
const MISNAMED = english`it holds an input, but is named as an answer file; rename it`;
const NO_INPUT = english`no input pairs with this answer file; add the input, or rename or remove this file`;
const swapped = ({ kind }: Finding, other: Finding): Message =>
  kind === 'input'
    ? english`it holds an input, and ${shortName(other.name)} holds an answer; swap the two files`
    : english`the input is in ${shortName(other.name)}; swap the two files`;
const agrees = ({ name }: Finding): Message => english`a second answer file, which agrees with ${shortName(name)}`;
const disagrees = ({ name }: Finding): Message =>
  english`it disagrees with ${shortName(name)}, which was used; correct or remove it`;
const mayAnswer = ({ testsWithSameStem }: LeftoverFacts): Message =>
  english`it may be the answer to ${firstOf(testsWithSameStem.map(({ input }) => input.name))}; name it after its input, as in 1.in and 1.out, or remove it`;
const invalid = ({ error }: LeftoverFacts): Message =>
  english`it looks like part of a test, but is not a valid input: ${error}`;

/** These are what pairing has left over. A file that fits no row is `not-a-test`. */
const LEFTOVERS: Row<LeftoverFacts>[] = [
  ({ file }) => file.kind === 'no-content' && file.harmless && skip(file.reason),
  ({ file }) => file.swappedWith && report('misnamed-input', swapped(file, file.swappedWith)),
  (it) => it.holds === 'program' && skip(english`a program`),
  (it) => it.agreesWith && skip(agrees(it.agreesWith)),
  ({ file }) =>
    file.kind === 'no-content' && report('link', english`it is ${file.reason}; put the file itself in the set`),
  (it) => it.holds === 'text-link' && report('link', it.error),
  ({ file, isFetched, error }) => file.kind === 'pointer' && (isFetched ? FETCHED : report(file.code, error)),
  ({ holds }) => (holds === 'input' || holds === 'broken-input') && report('misnamed-input', MISNAMED),
  (it) => it.holds === 'unreadable' && report('unreadable-member', english`it could not be read: ${it.error}`),
  (it) => it.holds === 'archive' && report('nested-archive', NESTED),
  (it) => it.isAnswer && it.usedAnswer && report('conflicting-answer', disagrees(it.usedAnswer)),
  (it) => it.holds === 'numbers' && report('invalid-input', invalid(it)),
  (it) => it.isAnswer && it.testsWithSameStem.length > 0 && report('ambiguous-answer', mayAnswer(it)),
  (it) => it.isAnswer && report('answer-without-input', NO_INPUT),
];

export type Untested = Skipped | Unchecked;

function entryFor(file: Finding, { why, code, ignored }: Fate): Untested {
  const { message: reason, ...template } = why;
  if (!code) return { name: file.name, reason, ...template, ...(ignored && { ignored }) };
  const message = file.kind === 'number' ? english`it holds ${file.digits ?? file.value}; ${why}` : why;
  return { name: file.name, code, ...message };
}

function decide<Facts extends { file: Finding }>(rows: Row<Facts>[], facts: Facts): Untested | undefined {
  for (const row of rows) {
    const fate = row(facts);
    if (fate) return entryFor(facts.file, fate);
  }
  return undefined;
}

export const fateByPlace = (facts: PlaceFacts): Untested | undefined => decide(BY_PLACE, facts);
export const fateByName = (facts: NameFacts): Untested | undefined => decide(BY_NAME, facts);

export function fateOfLeftover(facts: LeftoverFacts): Untested {
  const { file, stressTest: { input, answer } = {} } = facts;
  const fate = decide(LEFTOVERS, facts) ?? entryFor(file, report('not-a-test', NO_TEST));
  if (!('code' in fate) || file.kind !== 'number' || !input || answer?.kind !== 'number' || answer.value === file.value)
    return fate;
  const twoPrograms = english`it holds ${file.digits ?? file.value}, and ${shortName(answer.name)} holds ${answer.digits ?? answer.value}; if both are answers to ${shortName(input.name)}, two programs disagree; if not, rename or remove this file`;
  return { ...fate, ...twoPrograms };
}
