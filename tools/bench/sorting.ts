// Sorting a set's members into cases, once they have been read.
import type { Solved } from '../../core/result.ts';
import type { Finding } from '../../core/test-set/finding.ts';
import { sortMembers } from '../../core/test-set/sort.ts';
import { pairs, type Row, type Trial, timed, timeRow } from './measure.ts';

const SOLVED: Solved = { version: 1, status: 'solved', answer: 4, n: 1, m: 1, warnings: [] };

function sorting(members: number, [input, answer]: string[]): Trial {
  const findings = Array.from({ length: members / 2 }, (_, test): Finding[] => [
    { name: input.replace('1', String(test)), bytes: 18, kind: 'input', result: SOLVED },
    { name: answer.replace('1', String(test)), bytes: 2, kind: 'number', value: 4 },
  ]).flat();
  return timed(() => sortMembers(findings).tests.filter(({ answer }) => answer).length, members / 2);
}

async function rowFor(...names: string[]): Promise<Row> {
  const paired = await pairs(sorting(50_000, names), sorting(5000, names), 11);
  return timeRow(`Sorting 50,000 members against 5,000, named like \`${names[0]}\``, paired);
}

export async function sortingRows(): Promise<Row[]> {
  return [await rowFor('1.in', '1.out'), await rowFor('1/entrada.txt', '1/saida.txt')];
}
