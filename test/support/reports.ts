import { solve } from '../../core/index.ts';
import { asRejected } from '../../core/result.ts';
import { judge } from '../../core/test-set/cases.ts';
import { SAMPLE_2, withLine } from './cases.ts';

export const [solved, rejected] = await Promise.all(
  [SAMPLE_2, withLine(3, '2 3 4 <b>9')].map((text) => solve(text).catch(asRejected)),
);
export const resultOf = (cases) =>
  judge(
    cases.flatMap(([stem, input, expected]) => [
      { name: `${stem}.in`, kind: 'input', result: input },
      { name: `${stem}.out`, kind: 'number', value: expected },
    ]),
  );

export const longBattle = (seconds) =>
  Array.from({ length: seconds }, (_, k) => ({
    second: k + 1,
    a: k % 3 ? k + 1 : null,
    b: k % 3 === 1 ? null : k + 1,
    energy: -30_000,
  }));
