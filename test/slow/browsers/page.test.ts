// dist/p8888.html from file://, in the browsers that `npm test` does not use. Screenshots go to build/screenshots.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { PAGE_URL } from '../../../tools/bench/chromium.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { inProject, SAMPLE_1, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { setAsZip } from '../../support/sets.ts';
import { DRIVERS } from './drivers.ts';

const SHOTS = inProject('build/screenshots');
mkdirSync(SHOTS, { recursive: true });
const SET = {
  '1.in': 'input:1',
  '1.out': 'right:1',
  '2.in': `text:${SAMPLE_2}`,
  '2.out': 'text:17',
  '3.in': `text:${SAMPLE_1.replaceAll(' ', ',')}`,
};

describe.for(Object.entries(DRIVERS))('%s', ([name, start]) => {
  const [folder, downloads] = [0, 1].map(() => scratchFolder((remove) => afterAll(remove)));
  let browser = {};
  beforeAll(async () => {
    browser = await start(downloads);
    console.log(browser.version);
    await browser.open(PAGE_URL);
    return browser.close;
  });

  const shows = (selector, text) =>
    expect
      .poll(
        () => browser.evaluate((found) => document.querySelector(`[data-state=done] ${found}`)?.textContent, selector),
        { timeout: 60_000 },
      )
      .toContain(text);
  function choose(file, content) {
    writeFileSync(join(folder, file), content);
    return browser.choose(join(folder, file));
  }
  async function photograph(subject) {
    for (const width of [375, 1100]) {
      await browser.resize(width);
      await expect.poll(() => browser.evaluate(() => innerWidth > 700), { timeout: 10_000 }).toBe(width > 700);
      writeFileSync(join(SHOTS, `${name}-${subject}-${width}.png`), await browser.screenshot());
      expect(
        await browser.evaluate(() => document.documentElement.scrollWidth - innerWidth),
        'it fits',
      ).toBeLessThanOrEqual(0);
    }
  }
  const colourOf = (selector) =>
    browser.evaluate((found) => getComputedStyle(document.querySelector(found)).color, selector);

  test('the sample', async () => {
    await browser.click('#audit');
    await browser.click('#sample');
    await shows('#answer', '15');
    await photograph('sample');
  });

  test('the sample takes the place of a text in the box', async () => {
    await browser.evaluate(() => {
      document.querySelector('#text').value = 'mine';
    });
    await browser.click('#sample');
    await shows('#answer', '15');
    expect(await browser.evaluate(() => document.querySelector('#text').value)).toBe(SAMPLE_2);
  });

  test('a gzip of several members', async () => {
    const bytes = generate();
    await choose(
      'full.in.gz',
      Buffer.concat([bytes.subarray(0, 99), bytes.subarray(99)].map((part) => gzipSync(part, { level: 1 }))),
    );
    await shows('#answer', '955003');
  });

  test('a zip with a wrong answer', async () => {
    await choose('wrong.zip', setAsZip(SET));
    await shows('.report h1 + p', '1 of 3 cases needs attention');
    await shows('.cases tbody tr', '2.inmismatch4 × 41715');
    expect(new Set(await Promise.all(['td.match', 'td.mismatch', 'td'].map(colourOf))).size).toBe(3);
    await photograph('set');
    await browser.click('#language');
    await shows('.report h1 + p', '3 个测试点中有 1 个需要处理');
    await photograph('chinese');
    await browser.click('#language');
  });

  test('a download: the packed zip is that of the command', async () => {
    await choose('sound.zip', setAsZip({ ...SET, '2.out': 'text:15' }));
    await shows('.report h1', '3 cases checked');
    await browser.click('#pack');
    await p8888(['pack', 'sound.zip', '--out', 'upload.zip'], { cwd: folder });
    const packed = readFileSync(join(folder, 'upload.zip'));
    await vi.waitFor(() => expect(readFileSync(join(downloads, 'upload.zip'))).toEqual(packed), 20_000);
    await photograph('packed');
  });

  test('a file that has changed on disk never gives its old answer', async () => {
    await choose('changed.in', SAMPLE_2);
    await shows('#answer', '15');
    await new Promise((resolve) => setTimeout(resolve, 1100));
    writeFileSync(join(folder, 'changed.in'), SAMPLE_1);
    await browser.click('#strict');
    await shows('#status', 'has changed');
  });

  test('report.html', async () => {
    await p8888(['batch', 'wrong.zip', '--audit', '--out', 'checked'], { cwd: folder });
    await browser.open(pathToFileURL(join(folder, 'checked/report.html')).href);
    expect(new Set(await Promise.all(['td.match', 'td.mismatch', 'td'].map(colourOf))).size).toBe(3);
    await photograph('report');
  });
});
