import { expect, test } from 'vitest';
import { reportCsv } from '../../../core/report/csv.ts';
import { battleSvg } from '../../../core/report/svg.ts';
import { check, zipOf } from '../../support/archives.ts';
import { SAMPLE_2 } from '../../support/cases.ts';
import { longBattle, resultOf, solved } from '../../support/reports.ts';

test('the CSV has a BOM and CRLF, quotes what it must, and makes no name a formula', () => {
  const names = ['=1+1', '+x', '-x', '@x', 'a,"b"', 'a;=1', '中文'];
  const [header, ...rows] = reportCsv(resultOf(names.map((name) => [name, solved, -3]))).split('\r\n');
  expect(header).toMatch(/^\ufeffname,verdict,answer,expected,/);
  const cells = ["'=1+1.in", "'+x.in", "'-x.in", "'@x.in", '"a,""b"".in"', `"a;'=1.in"`, '中文.in'];
  expect(rows.sort()).toEqual(
    ['', ...cells.map((cell) => `${cell},mismatch,15,-3,4,4,,,,,${cell.replace('.in', '.out')}`)].sort(),
  );
});

test('the CSV has a row for each unchecked file', async () => {
  const csv = reportCsv(await check(zipOf({ '1.in': SAMPLE_2, '1.out': '15', '2.out': '15' })));
  expect(csv.split('\r\n')[2]).toMatch(/^2.out,unchecked,,,,,,,"it holds 15; no input pairs/);
});

test('the longest schedule and its picture both fit a reply', () => {
  expect(JSON.stringify(JSON.stringify(longBattle(60_000))).length).toBeLessThan(4e6);
  expect(battleSvg(longBattle(60_000)).length).toBeLessThan(100_000);
});
