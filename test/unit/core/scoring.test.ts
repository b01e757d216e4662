// What `pack` says about the scores and the subtasks of a config.yml.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHINESE } from '../../../core/language/chinese.ts';
import { inLanguage } from '../../../core/language/language.ts';
import { packNotes } from '../../../core/report/pack-text.ts';
import { englishIn } from '../../support/chinese.ts';

/** Each test is `SUBTASK:SCORE`, either of which may be missing, and then `@SIZE` if it is not 1×1. */
function notesOn(text) {
  const tests = text.split(' ').map((each, at) => {
    const [subtaskId, score, n = 1] = each.split(/[:@]/).map((part) => (part ? Number(part) : undefined));
    return { name: `${at + 1}.in`, n, m: Math.min(n, 30), settings: { subtaskId, score } };
  });
  tests.sort((x, y) => (x.settings.subtaskId ?? 0) - (y.settings.subtaskId ?? 0));
  return packNotes({ tests, config: 'config.yml', duplicates: [], notRead: [] }).map(({ message }) => message);
}

test.for([
  [':30 :40', ['The total is 70, not 100.']],
  [':30 :40 :', ['The total is 70, not 100.', "leaves out 1 test with Luogu's default"]],
  [
    '1:20 1:20 2:30 3:50 3:50',
    [
      'give each subtask the rule that takes its lowest score and its longest time. The total is then 100, and without it 170.',
    ],
  ],
  [
    '1:10 1:10 2:30 2:30 3:50',
    [
      'subtask 2 only the rule that takes its lowest score and its longest time. The total is then 100, and without it 130.',
    ],
  ],
  ['1:20 1:20 2:30 3:45', ["It is 115 if each subtask's scores are added up, and 95 if each takes its lowest"]],
  [
    '1:20 1:20 3:25 3:25',
    ['Subtask 2 has no test', 'It is 70 if only subtask 1 takes its lowest score, 90 if none does, and 45'],
  ],
  ['1:30 1:30 1:30 2:15 2:25', ['It is 70 if only subtask 1 takes']],
  ['1:20@40 2:30@500 3:50', ['1.in (40×30) is too large for subtask 1, where the statement has n, m ≤ 10']],
  ['0:0@99 1:@10 2:@501 3: 4:0', ['3.in (501×30) is too large for subtask 2', 'The total is 0', 'leaves out 3']],
  ['0:20@11 1:30@500 2:50@3000', ['1.in (11×11) is too large for subtask 0']],
  ['1:10 1:10 3:50', ['Subtask 2 has no test, so nobody can get its 30 points.', 'It is 70']],
  ['1:20@10 2:30@500 3:50@3000', []],
  ['1:10 1:10 2:15 2:15 3:25 3:25', []],
  [':50@3000 :50', []],
  ['0:0 1:100@3000', []],
  ['1:40@100 2:60@3000', []],
  ['1:10@40 2:20 3:30 4:40', []],
  ['1:20@40 1:20 1:20 1:20 1:20', []],
  [': :', []],
])('%s', ([tests, expected]) => {
  expect(notesOn(tests)).toEqual(expected.map((words) => expect.stringContaining(words)));
  expect(englishIn(inLanguage(CHINESE, () => notesOn(tests)).join())).toEqual([]);
});

test('doing as the note says gives 100, and "not 100" is said only if no choice of ticks gives it', () =>
  fc.assert(
    fc.property(
      fc.array(
        fc.array(
          fc.nat(5).map((k) => 10 * k),
          { minLength: 1, maxLength: 3 },
        ),
        { minLength: 1, maxLength: 5 },
      ),
      (subtasks) => {
        const totalWith = (isTicked) =>
          subtasks.reduce(
            (total, scores, at) => total + (isTicked(at + 1) ? Math.min(...scores) : scores.reduce((x, y) => x + y)),
            0,
          );
        const said = notesOn(
          subtasks.flatMap((scores, at) => scores.map((score) => `${at + 1}:${score}`)).join(' '),
        ).join('\n');
        const [, which = ''] = /On Luogu, give (.*?) the rule/.exec(said) ?? [];
        const totals = Array.from({ length: 32 }, (_, bits) => totalWith((id) => (bits >> (id - 1)) & 1));
        expect(said.includes('not 100')).toBe(!totals.includes(100));
        if (totals.includes(100)) expect(totalWith((id) => which.includes('each') || which.includes(id))).toBe(100);
      },
    ),
    { numRuns: 2000 },
  ));
