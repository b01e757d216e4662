// What the page shows in a small window, and where it leaves the user.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { CHINESE } from '../../../core/language/chinese.ts';
import { ENGLISH, inLanguage } from '../../../core/language/language.ts';
import { battleSvg, FRAMES } from '../../../core/report/svg.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { inProject, SAMPLE_2, scratchFolder, withLine } from '../../support/cases.ts';
import { englishIn } from '../../support/chinese.ts';
import { openPage } from '../../support/page.ts';
import { setAsZip } from '../../support/sets.ts';

const tab = await openPage();
const folder = scratchFolder((remove) => afterAll(remove));
const ONE = { '1.in': 'input:1', '1.out': 'right:1' };
const LONG = 'a_name_with_no_break_'.repeat(8);

describe.skipIf(!tab).for([
  [360, 640],
  [1280, 600],
])('at %i × %i', ([width, height]) => {
  const { page, finished } = tab ?? {};
  async function open(name, content, strict = false) {
    await page.setViewportSize({ width, height });
    await tab.reload();
    await page.evaluate(() => scrollTo(0, 0));
    await page.setChecked('#strict', strict);
    await page.setInputFiles('#files', { name, mimeType: '', buffer: Buffer.from(content) });
    await finished();
  }
  const photograph = (name) => page.screenshot({ path: inProject(`build/screenshots/${width}-${name}.png`) });
  const isInView = (selector) =>
    page.$eval(selector, (part) => {
      const { top, bottom } = part.getBoundingClientRect();
      return top > -1 && bottom < innerHeight + 1;
    });

  test("the answer is in view, and the battle's title and labels are whole", async () => {
    await open('big.in', generate({ n: 1500, m: 1500, low: 9000, high: 10_000 }));
    expect(await isInView('#answer')).toBe(true);
    const overflows = await page.$$eval('.battle svg', (all) =>
      all.map((svg) =>
        [...svg.querySelectorAll('text')].some(
          (text) =>
            text.getBoundingClientRect().right > svg.getBoundingClientRect().right ||
            text.getBoundingClientRect().left < svg.getBoundingClientRect().left - 1,
        ),
      ),
    );
    expect(overflows).toEqual([false, false]);
    await page.locator('.battle:visible').scrollIntoViewIfNeeded();
    await photograph('answer');
  });

  test('an error and its line are in view', async () => {
    await open('bad.in', withLine(3, '2 3 4 9O'));
    await photograph('error');
    expect({ message: await isInView('.message'), line: await isInView('.faulty') }).toEqual({
      message: true,
      line: true,
    });
  });

  test('leaving a file out does not scroll, and the filter outlives that and a change of language', async () => {
    const strays = Array.from({ length: 40 }, (_, k) => [`${k}.zip`, 'zip']);
    await open('set.zip', setAsZip([...Object.entries(ONE), ...strays]));
    await page.click('label.unchecked');
    await page.fill('[name=words]', 'zip');
    const button = page.locator('.cases button').nth(25);
    await button.scrollIntoViewIfNeeded();
    const before = await page.evaluate(() => scrollY);
    await button.click();
    await finished();
    expect(await page.evaluate(() => scrollY)).toBe(before);
    expect(await page.getAttribute(':focus', 'data-leave-out')).toBe('["26.zip"]');
    await page.click('#language');
    expect({
      words: await page.inputValue('[name=words]'),
      verdict: await page.inputValue('[name=verdict]:checked'),
      rows: await page.locator('.cases tbody tr:not([hidden])').count(),
    }).toEqual({ words: 'zip', verdict: 'unchecked', rows: 39 });
    await page.click('#language');
  });

  test.for(['en', 'zh'])('the total, the audit and the focus are in view, in %s', async (language) => {
    const config = [
      [1, 30],
      [1, 30],
      [1, 30],
      [2, 25],
      [2, 15],
    ]
      .map(([id, score], at) => `${at + 1}.in: {subtaskId: ${id}, score: ${score}}`)
      .join('\n');
    const tests = Object.fromEntries([1, 2, 3, 4, 5].map((k) => [`${k}.in`, `input:${k}`]));
    await open('set.zip', setAsZip({ ...tests, 'config.yml': `text:${config}` }));
    if (language === 'zh') await page.click('#language');
    await page.check('#audit');
    await finished();
    await photograph(`audit-${language}`);
    expect({ audit: await isInView('.audit h2'), focus: await isInView(':focus') }).toEqual({
      audit: true,
      focus: true,
    });
    await tab.packed();
    await photograph(`packed-${language}`);
    expect(await page.textContent('.packed .warnings li')).toContain(' 70');
    expect({ total: await isInView('.packed .warnings li'), focus: await isInView(':focus') }).toEqual({
      total: true,
      focus: true,
    });
    await page.click('#sample');
    await finished();
    await page.screenshot({ path: inProject(`build/screenshots/${width}-battle-${language}.png`), fullPage: true });
    await page.fill('#text', withLine(3, '2 3 4 9O'));
    await page.keyboard.press('Control+Enter');
    await finished();
    await page.dispatchEvent('#folder', 'cancel');
    await photograph(`box-${language}`);
    expect(await page.getAttribute(':focus', 'id')).toBe('text');
    if (language === 'zh') await page.click('#language');
  });

  test('a refusal to pack names all that its button removes, and long names stay inside the window', async () => {
    const large = { [`${LONG}1.in`]: 'input:1001', [`${LONG}1.out`]: 'right:1001', 'big.in': 'input:2000' };
    await open(`${LONG}.zip`, setAsZip({ ...ONE, ...large }));
    await photograph('refusal');
    for (const name of Object.keys(large)) expect(await page.textContent('.pack button')).toContain(name);
    const overflowing = () =>
      page.$$eval('#result :is(p, li, td, h1, button)', (all) =>
        all
          .filter((each) => each.scrollWidth > each.clientWidth + 1 || each.getBoundingClientRect().right > innerWidth)
          .map((each) => each.outerHTML),
      );
    expect(await overflowing()).toEqual([]);
    await page.click('.pack button');
    await finished();
    expect(await overflowing()).toEqual([]);
    await open('set.zip', setAsZip({ ...ONE, [`${LONG}.in`]: 'text:x', [`${LONG}/7.out`]: 'text:7' }));
    await photograph('long-names');
    expect(await overflowing()).toEqual([]);
  });

  if (width > 360) return;

  test("the picture's labels never overlap, and are there while they fit", async () => {
    const blank = await tab.browser.newPage();
    const second = (limit) =>
      fc.record({ a: fc.boolean(), b: fc.boolean(), energy: fc.integer({ min: -limit, max: limit }) });
    const battles = fc
      .constantFrom(9, 999, 50_000)
      .chain((limit) =>
        fc
          .array(second(limit), { minLength: 1, maxLength: 200, size: 'max' })
          .chain((all) => fc.integer({ min: 1, max: all.length }).map((length) => all.slice(0, length))),
      );
    await fc.assert(
      fc.asyncProperty(battles, fc.constantFrom(ENGLISH, CHINESE), async (shots, language) => {
        const schedule = shots.map(({ a, b, energy }, at) => ({
          second: at + 1,
          a: a || !b ? at + 1 : null,
          b: b ? at + 1 : null,
          energy,
        }));
        await blank.setContent(
          Object.values(FRAMES)
            .map((frame) => inLanguage(language, () => battleSvg(schedule, frame)))
            .join('<br>'),
        );
        const overlaps = await blank.$$eval('text', (all) => {
          const boxes = all.map((text) => [text.textContent, text.getBoundingClientRect()]);
          const meet = (x, y) =>
            Math.min(x.right, y.right) - Math.max(x.left, y.left) > 1 &&
            Math.min(x.bottom, y.bottom) - Math.max(x.top, y.top) > 3;
          return boxes.flatMap(([name, box], at) =>
            boxes
              .slice(at + 1)
              .filter(([, other]) => meet(box, other))
              .map(([other]) => `${name} ${other}`),
          );
        });
        expect(overlaps).toEqual([]);
      }),
      { numRuns: 150 },
    );
    const thirty = Array.from({ length: 30 }, (_, at) => ({ second: at + 1, a: at + 1, b: null, energy: 7 }));
    expect(battleSvg(thirty)).toMatch(/>a30<.*>\+7<.*>203</s);
    await blank.close();
  });

  test.for([
    [{ '2.in': `text:${SAMPLE_2.trim()}`, '2.out': 'text:16' }, 'the answer is 15, and 2.out says 16'],
    [{ '2.in': 'text:1 1\r\n1\r\n2\r\n2000\r\n0 0 0 0\r\n' }, "2.in is outside the statement's bounds"],
    [{ 'config.yml': 'text:1.in: {}\n1.in: {}' }, 'is there twice'],
  ])('with strict on, the refusal gives the real reason, in both languages %#', async ([files, says]) => {
    await open('set.zip', setAsZip({ ...ONE, ...files }), true);
    expect(await page.textContent('.pack')).toContain(says);
    await page.click('#language');
    expect(
      englishIn(await page.innerHTML('.pack span').then((html) => html.replace(/<code>.*?<\/code>/g, ''))),
    ).toEqual([]);
    await page.click('#language');
  });

  test('an empty folder is not called an archive', async () => {
    mkdirSync(join(folder, 'empty'));
    await tab.reload();
    await tab.drop([join(folder, 'empty')]);
    expect((await tab.result()).error.message).toBe(
      'the test set holds no inputs; it has no files, so put the inputs in it',
    );
  });
});
