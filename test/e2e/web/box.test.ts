// The page's text box, and the battle of one input.
import { beforeEach, describe, expect, test } from 'vitest';
import { solve } from '../../../dist/index.js';
import { generate } from '../../../tools/bench/generate.ts';
import { inProject, SAMPLE_1, SAMPLE_2, withLine } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { openPage } from '../../support/page.ts';

const tab = await openPage();

describe.skipIf(!tab)('in Chromium', () => {
  const { page, finished, offered, result } = tab ?? {};
  const text = () => page.inputValue('#text');
  async function type(content) {
    await page.click('#paste');
    await page.keyboard.insertText(content);
    await page.keyboard.press('Control+Enter');
    await finished();
  }
  beforeEach(() => tab.reload());

  test('an edit takes the answer away, and the cursor stays in the box for it', async () => {
    await type(SAMPLE_2);
    await tab.paste('7');
    expect(await text()).toBe(`${SAMPLE_2}7`);
    expect(await page.locator('#answer, #downloads a').count()).toBe(0);
    await page.keyboard.press('Control+Z');
    await page.click('#paste');
    expect({ isOpen: await page.isVisible('#text'), text: await text() }).toEqual({ isOpen: true, text: SAMPLE_2 });
  });

  test('dragging a selection moves it within the box, and does nothing outside', async () => {
    await type('1111111111 2222222222\n3333333333\n');
    const { x, y } = await page.locator('#text').boundingBox();
    async function dragTo(toX, toY) {
      await page.$eval('#text', (box) => box.setSelectionRange(0, 10));
      await page.mouse.move(x + 40, y + 20);
      await page.mouse.down();
      await page.mouse.move(toX, toY, { steps: 5 });
      await page.mouse.up();
    }
    await dragTo(5, 5);
    expect(await text()).toBe('1111111111 2222222222\n3333333333\n');
    await dragTo(x + 300, y + 40);
    expect(await text()).toBe(' 2222222222\n33333333331111111111\n');
  });

  test('a text that takes the place of the one in the box can be undone, also if it is too long to show', async () => {
    await type(SAMPLE_1);
    await page.click('#sample');
    expect((await result()).answer).toBe(15);
    await tab.paste(`${generate({ n: 300, m: 300 })}x`);
    expect((await result()).error.line).toBe(305);
    expect(await page.textContent('.subject')).toBe('Pasted text, too long for the box');
    await page.click('#paste');
    expect(await text()).toBe('');
    for (const before of [SAMPLE_2, SAMPLE_1]) {
      await page.keyboard.press('Control+Z');
      expect(await text()).toBe(before);
    }
  });

  test('a text that looks like markup, or has CRLF, goes into the box as it is', async () => {
    await type(SAMPLE_1);
    await page.focus('#sample');
    await tab.paste(' <b>1</b>  &amp;\r\n\r\n\t2\r\n');
    expect(await text()).toBe(' <b>1</b>  &amp;\n\n\t2\n');
  });

  test("a button selects an error's place in the box, and scrolls to it", async () => {
    await type(withLine(3, '2 3 4 9O'));
    const selected = () => page.$eval(':focus', (box) => box.value.slice(box.selectionStart, box.selectionEnd));
    await page.press('text=Go to line 3', 'Enter');
    expect(await selected()).toBe('9O');
    const lines = String(generate({ n: 80, m: 80 })).split('\n');
    await page.fill('#text', lines.with(40, lines[40].replace(/\S+$/, '1O')).join('\n'));
    await page.click('#solve-text');
    await page.click('text=Go to line 41');
    expect(await selected()).toBe('1O');
    const { top, left } = await page.$eval('#text', ({ scrollTop, scrollLeft }) => ({
      top: scrollTop,
      left: scrollLeft,
    }));
    expect({ isAtLine: Math.abs(top + 95 - 41 * 19.6) < 60, isAtEnd: left > 1000 }).toEqual({
      isAtLine: true,
      isAtEnd: true,
    });
  });

  test('the table is what the command prints, and it and the picture can be saved', async () => {
    await page.click('#sample');
    await finished();
    const printed = (await p8888(['solve', inProject('examples/2.in'), '--schedule'])).stdout
      .trim()
      .split('\n')
      .slice(2);
    const rows = await page.$$eval('.seconds tr', (all) =>
      all.map(({ cells }) => [...cells].map((cell) => cell.textContent)),
    );
    expect(rows).toEqual(printed.map((line) => line.trim().split(/ +/)));
    expect(await offered('battle.csv')).toBe(
      'second,a,b,energy,total\r\n1,,1,-1,-1\r\n2,,2,2,1\r\n3,,3,3,4\r\n4,1,4,11,15\r\n',
    );
    expect(await offered('battle.svg')).toMatch(/^<svg .*Energy 15 in 4 seconds/s);
  });

  test('a battle of 6,000 seconds gets all its rows', async () => {
    const row = (value) => `${Array(3000).fill(value).join(' ')}\n`;
    const buffer = Buffer.from(`3000 3000\n${row(9)}${row(9)}${row(-9).repeat(3000)}0 0 0 0\n`);
    await page.setInputFiles('#files', { name: 'long.in', mimeType: '', buffer });
    await expect.poll(() => page.locator('.seconds tbody tr').count(), { timeout: 60_000 }).toBe(6000);
    expect(await page.textContent('.seconds tbody:last-child tr:last-child td:last-child')).toBe(
      String((await solve(buffer)).answer),
    );
  });
});
