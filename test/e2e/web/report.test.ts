// report.html and the picture, in Chromium.
import { afterAll, describe, expect, test } from 'vitest';
import { reportHtml } from '../../../core/report/html.ts';
import { battleSvg } from '../../../core/report/svg.ts';
import { launchChromium } from '../../../tools/bench/chromium.ts';
import { check, zipOf } from '../../support/archives.ts';
import { SAMPLE_2 } from '../../support/cases.ts';
import { longBattle, rejected, resultOf, solved } from '../../support/reports.ts';

const browser = await launchChromium();
afterAll(() => browser?.close());

describe.skipIf(!browser)('in Chromium', () => {
  async function open(html) {
    const page = await browser.newPage({ offline: true });
    const trouble = [];
    for (const event of ['pageerror', 'request', 'dialog', 'console']) page.on(event, () => trouble.push(event));
    await page.setContent(html);
    const shown = () =>
      page.$$eval('.cases tbody tr', (rows) =>
        rows.filter((row) => row.checkVisibility()).map((row) => [...row.cells].map((cell) => cell.textContent.trim())),
      );
    return { page, trouble, shown };
  }

  test('the report has problems on top, and names that stay text', async () => {
    const hostile = '<img src=x onerror=alert(1)>"&amp;<script>';
    const result = resultOf([
      ['1', solved, 15],
      [hostile, solved, 14],
      ['样例', rejected, 15],
    ]);
    const { page, trouble, shown } = await open(reportHtml(result, '</title><i>.zip'));
    expect(await page.locator('h1, h1 + p, form label').allTextContents()).toEqual([
      `Correct the answer in ${hostile}.out, then 1 more file`,
      '</title><i>.zip · 2 of 3 cases need attention; 1 answer matched',
      ...['3in all', '1match', '1mismatch', '1rejected'],
    ]);
    expect((await page.locator('.cases th').allTextContents()).slice(3, 5)).toEqual(['Answer file', 'Correct answer']);
    expect(await shown()).toEqual([
      [`${hostile}.in`, 'mismatch', '4 × 4', '14', '15', `${hostile}.out is wrong`],
      ['样例.in', 'rejected', '', '15', '', expect.stringContaining('line 3, column 7: <b>9 is not an integer')],
      ['1.in', 'match', '4 × 4', '15', '15', ''],
    ]);
    expect(await page.locator('img, i, td b').count()).toBe(0);
    expect(trouble).toEqual([]);
  });

  test('an audit is a grid and sentences, in which names stay text', async () => {
    const zip = zipOf({ '<i>.in': SAMPLE_2, '<i>.out': '20', '2.in': SAMPLE_2, '3.out': '1' });
    const { page, trouble, shown } = await open(reportHtml(await check(zip, { audit: true }), 'set.zip'));
    expect(await page.textContent('h1 + p')).toBe(
      'set.zip · 1 of 2 cases needs attention; 0 answers matched; 1 file was not checked; 1 had no answer file',
    );
    expect((await shown()).map((cells) => cells.at(-1))).toEqual([
      expect.stringContaining('likely cause: 20'),
      expect.stringContaining('no input pairs'),
      '',
    ]);
    const cells = await page.locator('.grid tbody tr:nth-child(-n+3) td').allInnerTexts();
    expect(cells.join(' ')).toBe('missed missed – – missed missed – – caught caught – –');
    expect(await page.textContent('.audit ul')).toContain('Same numbers: <i>.in = 2.in.');
    expect(await page.locator('i').count()).toBe(0);
    expect(trouble).toEqual([]);
  });

  test('5,000 cases can be filtered by name and by verdict', async () => {
    const { page, trouble, shown } = await open(
      reportHtml(resultOf(Array.from({ length: 5000 }, (_, k) => [k, solved, k % 1000 ? 15 : 0])), 'set.zip'),
    );
    await page.click('label.mismatch');
    expect((await shown()).map(([name]) => name)).toEqual(['0.in', '1000.in', '2000.in', '3000.in', '4000.in']);
    await page.fill('[type=search]', '3000.IN');
    expect(await shown()).toHaveLength(1);
    await page.fill('[type=search]', 'nothing like it');
    expect(await page.isVisible('#nothing')).toBe(true);
    expect(trouble).toEqual([]);
  });

  test.for([1, 4, 16, 6000, 60_000])('a picture of %i seconds keeps all within its frame', async (seconds) => {
    const { page, trouble } = await open(battleSvg(longBattle(seconds)));
    const boxes = await page.$$eval('svg > :not(title)', (parts) =>
      parts.map((part) => part.getBBox()).map(({ x, y, width, height }) => [x, y, x + width, y + height]),
    );
    expect(boxes.filter(([left, top, right, bottom]) => left < 0 || top < 0 || right > 960 || bottom > 430)).toEqual(
      [],
    );
    expect(boxes.length).toBeGreaterThan(10);
    expect(trouble).toEqual([]);
  });
});
