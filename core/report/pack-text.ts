// What the command and the page say about packing.

import { t } from '../language/language.ts';
import { grouped, someOf, withCommas } from '../language/text.ts';
import { LUOGU } from '../pack/luogu.ts';
import {
  FULL_SCORE,
  meantForLowest,
  needingLowest,
  type Subtask,
  statementSubtasks,
  subtasksOf,
  totalOf,
} from '../pack/scoring.ts';
import type { Packed } from '../pack/write.ts';
import { groupBy } from '../test-set/collections.ts';
import { uncaughtBy } from '../test-set/set-audit.ts';
import { misreadingName } from './audit-text.ts';

export const isPastLimits = ({ zipBytes, unpackedBytes }: Packed): boolean =>
  zipBytes > LUOGU.zipBytes || unpackedBytes > LUOGU.unpackedBytes;

/** Which file became which, below a header. */
export const packTable = ({ tests }: Packed): string[][] => [
  [t`New name`, t`Subtask`, t`Old name`],
  ...tests.map(({ number, settings, name }) => [`${number}.in`, String(settings?.subtaskId ?? '-'), name]),
];

/** Each subtask's tests and points. */
export function subtaskLines({ tests: all, config }: Packed): string[] {
  const lines = subtasksOf(all).map(({ id, tests, scores }) => {
    const points = config
      ? withCommas([
          ...[...groupBy(scores, Number)].map(
            ([score, { length }]) => t`${grouped(length)} worth ${score} [point|points]`,
          ),
          ...(scores.length < tests.length ? [t`${grouped(tests.length - scores.length)} with the default score`] : []),
        ])
      : t`${scores[0]} points`;
    return t`${id === undefined ? t`No subtask` : t`Subtask ${id}`}: ${grouped(tests.length)} [test|tests], ${points}`;
  });
  return config ? [t`The settings are those of your ${config}.`, ...lines] : lines;
}

export interface PackNote {
  code: string;
  message: string;
}

type Note = PackNote | false;
const note = (code: string, message: string): PackNote => ({ code, message });

const UNFIT = ['empty-subtask', 'too-large-for-subtask', 'moved-test', 'wrong-total', 'past-size-limit'];

/** Whether the note says that the zip would not work as its setter means it to. */
export const isUnfit = ({ code }: PackNote): boolean => UNFIT.includes(code);

const subtaskNotes = (subtasks: Subtask[], isOurs: boolean): Note[] =>
  statementSubtasks(subtasks, isOurs).flatMap(({ id, points, size, tests }) => [
    tests.length === 0 && note('empty-subtask', t`Subtask ${id} has no test, so nobody can get its ${points} points.`),
    ...tests.map(
      ({ name, n, m }) =>
        Math.max(n, m) > size &&
        note(
          'too-large-for-subtask',
          t`${name} (${n}×${m}) is too large for subtask ${id}, where the statement has n, m ≤ ${size}. It fails every solution that was written for that size.`,
        ),
    ),
  ]);

const idsOf = (subtasks: Subtask[]): string => withCommas(subtasks.map(({ id }) => String(id)));

/** For a setter's scores that no choice of rules brings to 100. */
function wrongTotal(subtasks: Subtask[]): string {
  const [sum, lowest] = [totalOf(subtasks, 'sum'), totalOf(subtasks, 'lowest')];
  if (sum === lowest) return t`The total is ${lowest}, not 100.`;
  const meant = meantForLowest(subtasks);
  const mixed = sum - totalOf(meant, 'sum') + totalOf(meant, 'lowest');
  return mixed === sum || mixed === lowest
    ? t`The total is not 100. It is ${sum} if each subtask's scores are added up, and ${lowest} if each takes its lowest score.`
    : t`The total is not 100. It is ${mixed} if only subtask ${idsOf(meant)} takes its lowest score, ${sum} if none does, and ${lowest} if each does.`;
}

/** Our own scores are meant for the rule of the lowest score. A setter's may be meant for either rule. */
function totalNotes(subtasks: Subtask[], isOurs: boolean): Note[] {
  const [sum, lowest] = [totalOf(subtasks, 'sum'), totalOf(subtasks, 'lowest')];
  if (isOurs)
    return [
      lowest !== FULL_SCORE && note('wrong-total', t`The total is ${lowest}, not 100.`),
      note(
        'lowest-score-rule',
        t`On Luogu, give each subtask the rule that takes its lowest score and its longest time. Without it, every test gets its subtask's whole score.`,
      ),
    ];
  const chosen = needingLowest(subtasks);
  if (chosen?.length === 0 || subtasks.every(({ scores }) => scores.length === 0)) return [];
  const which = chosen === subtasks ? t`each subtask` : t`subtask ${idsOf(chosen ?? [])} only`;
  const unscored = subtasks.reduce((count, { tests, scores }) => count + tests.length - scores.length, 0);
  return [
    chosen
      ? note(
          'lowest-score-rule',
          t`On Luogu, give ${which} the rule that takes its lowest score and its longest time. The total is then 100, and without it ${sum}.`,
        )
      : note('wrong-total', wrongTotal(subtasks)),
    unscored > 0 &&
      note('default-score', t`That leaves out ${grouped(unscored)} [test|tests] with Luogu's default score.`),
  ];
}

const auditNotes = (subtasks: Subtask[]): Note[] =>
  subtasks.map(({ id, tests }) => {
    const names = withCommas(uncaughtBy(tests).map(misreadingName));
    if (!tests[0].audit) return false;
    if (id === undefined)
      return names !== '' && note('audit', t`As packed, the tests that have no subtask do not catch ${names}.`);
    return note(
      'audit',
      names
        ? t`As packed, subtask ${id} does not catch ${names}.`
        : t`As packed, subtask ${id} catches every misreading.`,
    );
  });

/** What the setter may not expect. */
export function packNotes(packed: Packed): PackNote[] {
  const { tests, config = '', duplicates, notRead, others, zipBytes, unpackedBytes } = packed;
  const megabytes = (bytes: number): number => Math.ceil(bytes / 1e5) / 10;
  const unlisted = tests.flatMap(({ name, settings }) => (settings ? [] : name));
  const subtasks = subtasksOf(tests);
  const notes = [
    ...subtaskNotes(subtasks, !config),
    ...totalNotes(subtasks, !config),
    ...auditNotes(subtasks),
    unlisted.length > 0 &&
      note('no-entry', t`${config} has no entry for ${someOf(unlisted)}, so Luogu's defaults apply there.`),
    ...tests.map(
      ({ name, n, m, movedFrom, settings }) =>
        movedFrom !== undefined &&
        note(
          'moved-test',
          t`${name} (${n}×${m}) does not fit subtask ${movedFrom} of P8888, so it is in subtask ${settings?.subtaskId ?? 0}.`,
        ),
    ),
    ...duplicates.map((names) =>
      note('same-numbers', t`Same numbers, all packed: ${someOf(names, ' = ')}. Is one of them a backup?`),
    ),
    notRead.length > 0 &&
      note(
        'not-read',
        t`Not read, so their settings are not in the zip: ${withCommas(notRead)}. Set on Luogu what you still need.`,
      ),
    others > 0 && note('other-files', t`${grouped(others)} other [file|files] [was|were] left out.`),
    isPastLimits(packed) &&
      note(
        'past-size-limit',
        t`The zip has ${megabytes(zipBytes)} MB, and ${megabytes(unpackedBytes)} MB unpacked. That is past Luogu's limit of ${megabytes(LUOGU.zipBytes)} MB, and ${megabytes(LUOGU.unpackedBytes)} MB unpacked: remove tests, or ask its staff to upload it.`,
      ),
  ];
  return notes.filter((each) => each !== false);
}
