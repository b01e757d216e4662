// What the tests' scores add up to on Luogu, whoever wrote them.
//
// A subtask is worth the sum of its tests' scores. On the site, the setter can choose a rule by which it is worth the
// lowest of them instead. So two tests of 20 are worth 40 as a sum, and 20 by that rule.
import { SUBTASK_SIZES } from '../audit/input-audit.ts';
import { groupBy } from '../test-set/collections.ts';
import { LUOGU } from './luogu.ts';
import type { PlannedTest } from './plan.ts';

export const FULL_SCORE = 100;

export interface Subtask {
  /** Undefined for the tests that name none. Their scores are always added up. */
  id?: number;
  tests: PlannedTest[];
  /** A test with the site's default score has none here. */
  scores: number[];
  sum: number;
  lowest: number;
}

export const subtasksOf = (all: PlannedTest[]): Subtask[] =>
  [...groupBy(all, ({ settings }) => settings?.subtaskId)].map(([id, tests]) => {
    const scores = tests.flatMap(({ settings }) => settings?.score ?? []);
    const sum = scores.reduce((total, score) => total + score, 0);
    return { id, tests, scores, sum, lowest: id === undefined ? sum : scores.reduce((x, y) => Math.min(x, y), sum) };
  });

export const totalOf = (subtasks: Subtask[], way: 'sum' | 'lowest'): number =>
  subtasks.reduce((total, each) => total + each[way], 0);

/** The subtasks that must take their lowest score for a total of 100: none if that will do, or else all, or else some. Undefined if no choice gives 100. */
export function needingLowest(subtasks: Subtask[]): Subtask[] | undefined {
  if (totalOf(subtasks, 'sum') === FULL_SCORE) return [];
  if (totalOf(subtasks, 'lowest') === FULL_SCORE) return subtasks;
  // Each total up to 100 that the subtasks so far can make, with the subtasks that take their lowest score in it.
  let choiceByTotal = new Map<number, Subtask[]>([[0, []]]);
  for (const each of subtasks) {
    const choices = [...choiceByTotal].flatMap(([total, chosen]): [number, Subtask[]][] => [
      [total + each.lowest, [...chosen, each]],
      [total + each.sum, chosen],
    ]);
    choiceByTotal = new Map(choices.filter(([total]) => total <= FULL_SCORE));
  }
  return choiceByTotal.get(FULL_SCORE);
}

/**
 * The statement's three subtasks, each with its tests; or none, if the setter has other subtasks. They count as the
 * statement's if they are 1, 2 and 3, or if each has the statement's points. Luogu also lets them be numbered from 0.
 */
export function statementSubtasks(
  subtasks: Subtask[],
  isOurs: boolean,
): { id: number; points: number; size: number; tests: PlannedTest[] }[] {
  // Samples and extra tests are often a subtask that is worth nothing.
  const scored = subtasks.filter(
    ({ id, sum, scores }) => id !== undefined && (sum > 0 || (id > 0 && scores.length === 0)),
  );
  const havePoints = (firstId: number): boolean =>
    scored.every(({ id = 0, scores, sum, lowest }) => {
      const points = LUOGU.scores[id - firstId];
      return points && (scores.length === 0 || sum === points || lowest === points);
    });
  const ids = scored.map(({ id }) => id).join();
  // Five tests of 20 in one subtask make 100 without the other two.
  const isOwnScheme = !isOurs && scored.length < 3 && totalOf(subtasks, 'sum') === FULL_SCORE;
  const firstId = ids === '1,2,3' ? 1 : [1, 0].find(havePoints);
  if (firstId === undefined || ids === '' || isOwnScheme) return [];
  return LUOGU.scores.map((points, index) => {
    const id = firstId + index;
    return { id, points, size: SUBTASK_SIZES[index], tests: subtasks.find((each) => each.id === id)?.tests ?? [] };
  });
}

/**
 * The subtasks that the setter seems to mean for the rule of the lowest score: those whose tests all have one score,
 * unless their sum is the statement's points.
 */
export function meantForLowest(subtasks: Subtask[]): Subtask[] {
  const points = new Map(statementSubtasks(subtasks, false).map(({ id, points }) => [id, points]));
  return subtasks.filter(
    ({ id = -1, scores, sum, lowest }) => sum !== lowest && sum === lowest * scores.length && sum !== points.get(id),
  );
}
