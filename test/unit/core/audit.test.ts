import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MISREADING_NAMES } from '../../../core/audit/misreadings.ts';
import { suggestionFor } from '../../../core/test-set/set-audit.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { check, zipOf } from '../../support/archives.ts';
import { CUT, readCase, SAMPLE_1, SAMPLE_2, withLine } from '../../support/cases.ts';
import { reference, resultOf, simd } from '../../support/solvers.ts';
import { exhaustive, problems, score, textOf, uniformAnswers } from '../../support/statement.ts';

/** Every battle in which each second has a shot, the empty one included. */
function* battles({ a, b }, battle = [], i = 0, j = 0) {
  yield battle;
  if (i < a.length) yield* battles({ a, b }, [...battle, [i + 1, null]], i + 1, j);
  if (j < b.length) yield* battles({ a, b }, [...battle, [null, j + 1]], i, j + 1);
  if (i < a.length && j < b.length) yield* battles({ a, b }, [...battle, [i + 1, j + 1]], i + 1, j + 1);
}

/** What the rest with which a battle starts has cost. */
function firstRestCost({ A, B, C, D }, battle) {
  const player = battle[0].indexOf(null);
  if (player < 0) return 0;
  const seconds = [...battle, [1, 1]].findIndex((shots) => shots[player]);
  return player === 0 ? A * seconds + B : C * seconds + D;
}

const shotsIn = (battle) => battle.flat().filter(Boolean).length;
const NO = Number.NEGATIVE_INFINITY;

/** Each misreading, straight from its definition: the energy of a battle that has a shot. */
const DEFINITIONS = {
  'empty-battle': (p, battle) => Math.max(score(p, battle), 0),
  'all-weapons': (p, battle) => (shotsIn(battle) === p.a.length + p.b.length ? score(p, battle) : NO),
  'free-first-rest': (p, battle) => score(p, battle) + firstRestCost(p, battle),
  'free-last-rest': (p, battle) => score(p, battle) + firstRestCost(p, battle.toReversed()),
  'no-fixed-cost': (p, battle) => score({ ...p, B: 0, D: 0 }, battle),
  'fixed-cost-each-second': (p, battle) => score({ ...p, A: p.A + p.B, B: 0, C: p.C + p.D, D: 0 }, battle),
  'swapped-costs': (p, battle) => score({ ...p, A: p.C, B: p.D, C: p.A, D: p.B }, battle),
  'no-rests': (p, battle) => (shotsIn(battle) === 2 * battle.length ? score(p, battle) : NO),
};

function searched(problem) {
  const all = [...battles(problem)].slice(1);
  const best = (energy) => Math.max(...all.map((battle) => energy(problem, battle))) + 0;
  return Object.fromEntries(Object.entries(DEFINITIONS).map(([name, energy]) => [name, best(energy)]));
}

const auditOf = async (solver, text, options) => (await resultOf(solver, text, { audit: true, ...options })).audit;

/** Every value at one of its limits, where 16 bits are tight. */
const atLimits = problems(4, 4, [1]).map((problem) =>
  JSON.parse(JSON.stringify(problem), (_, value) => (typeof value === 'number' ? value * 10_000 : value)),
);

test('each misreading gives what an exhaustive search by its definition does', () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(problems(4, 4), atLimits), async (problem) => {
      const expected = searched(problem);
      for (const solver of [reference, simd])
        expect((await auditOf(solver, textOf(problem))).misreadings).toEqual(expected);
    }),
    { numRuns: 400 },
  ));

test('the kernels equal the reference at every width, and an audit changes nothing else', () =>
  fc.assert(
    fc.asyncProperty(problems(10, 35), async (problem) => {
      const text = Buffer.from(textOf(problem));
      const { audit, ...rest } = await resultOf(simd, text, { audit: true, schedule: true });
      expect(audit).toEqual(await auditOf(reference, text));
      expect(await auditOf(simd, text, { tail: text.subarray(-40) })).toEqual(audit);
      expect(rest).toEqual(await resultOf(simd, text, { schedule: true }));
    }),
    { numRuns: 300 },
  ));

const [[, , ...names], ...table] = String(readCase('misreadings.tsv'))
  .trim()
  .split('\n')
  .map((row) => row.split('\t'));

test.for(table)('misreadings.tsv: %s', async ([file, , ...answers]) => {
  const expected = Object.fromEntries(names.map((name, index) => [name, Number(answers[index])]));
  expect((await auditOf(simd, readCase(file))).misreadings).toEqual(expected);
});

test.for([
  [30_000, 9, -10_000],
  [9, 30_000, -10_000],
  [30_000, 9, 10_000],
  [9, 30_000, 10_000],
])('%i × %i of the value %i, with the greatest costs, stays within 32 bits', async ([n, m, value]) => {
  const text = String(generate({ n, m, low: value, high: value, maxCost: 0 })).replace(
    '0 0 0 0\n',
    '10000 10000 10000 10000\n',
  );
  expect((await auditOf(simd, text)).misreadings).toEqual(uniformAnswers(n, m, value));
});

test.for([2767, 2768])('a bonus of 10,000 stays exact where A + B + C + D is 20,000 + %i', async (D) => {
  const problem = { a: [1, 1], b: [1], d: [[10_000], [-10_000]], A: 10_000, B: 0, C: 10_000, D };
  expect((await auditOf(simd, textOf(problem))).misreadings).toEqual(searched(problem));
});

test.for(MISREADING_NAMES)('the input that is offered for %s catches it, and a validator takes it', async (name) => {
  const { input, answer } = suggestionFor(name);
  const [[n], a, b, ...rows] = input
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const [A, B, C, D] = rows[n];
  const problem = { a, b, d: rows.slice(0, n), A, B, C, D };
  expect(exhaustive(problem)).toEqual(answer);
  expect(searched(problem)[name]).not.toBe(answer);
  expect(await resultOf(simd, input, { strict: true, audit: true })).toMatchObject({ answer, audit: { subtask: 1 } });
});

test.for([
  [10, 10, 1000, 1],
  [11, 1, 1000, 2],
  [1, 500, 1000, 2],
  [501, 1, 1000, 3],
  [1, 3000, 1000, 3],
  [1, 3001, 1000, null],
  [1, 1, 1001, null],
])('%i × %i of the value %i is in subtask %s', async ([n, m, value, subtask]) => {
  const ranges = { a: [value, value], b: [value, value], d: [value, value] };
  expect(await auditOf(simd, generate({ n, m, low: value, high: value }))).toMatchObject({ subtask, ranges });
});

test("a set's audit has its subtasks, duplicates and bounds, and changes no verdict", async () => {
  const zip = zipOf({
    '1.in': SAMPLE_1,
    '2.in': SAMPLE_2,
    '2.out': '17',
    '3.in': readCase('forms/utf16le-powershell.in'),
    '3.out': '99',
    '4.in': withLine(8, '1 2 1 1'),
    '5.in': generate({ n: 1, m: 3000, low: -1000, high: -1000, maxCost: 0 }),
    '6.in': CUT,
  });
  const { audit, cases, ...rest } = await check(zip, { audit: true });
  expect(audit).toMatchObject({
    uncaught: ['fixed-cost-each-second'],
    duplicates: [['2.in', '3.in']],
    subtasks: [
      { subtask: 1, cases: 4, n: 7, m: 6 },
      { cases: 0, uncaught: MISREADING_NAMES },
      { cases: 1, n: 1, m: 3000 },
    ],
  });
  expect(audit.subtasks[0].uncaught).toContain('empty-battle');
  expect(audit.boundsNotReached.join()).toBe(
    'n = 3000,m = 1,a = 1000,b = 1000,d = 1000,A = 1000,B = 1000,C = 1000,D = 1000',
  );
  expect(cases.map(({ explainedBy }) => explainedBy).slice(0, 3)).toEqual([
    undefined,
    ['no-fixed-cost', 'swapped-costs'],
    [],
  ]);
  expect({ ...rest, cases: cases.map(({ audit: _, explainedBy: __, ...each }) => each) }).toEqual(await check(zip));
});
