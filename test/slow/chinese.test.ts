// Every set of test/cases, and every rejected file, in Chinese.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { launchChromium, PAGE_URL } from '../../tools/bench/chromium.ts';
import { casePath, listCases, scratchFolder } from '../support/cases.ts';
import { englishIn } from '../support/chinese.ts';
import { p8888 } from '../support/command.ts';
import { SETS, setAsZip } from '../support/sets.ts';

const folder = scratchFolder((remove) => afterAll(remove));
const browser = await launchChromium();
afterAll(() => browser?.close());
const page = await browser?.newPage({ offline: true, locale: 'zh-CN' });
await page?.goto(PAGE_URL);
await page?.check('#audit');

/** All that the page says about a file, in closed sections too, without its quotations and codes. */
async function pageText(file) {
  await page.setInputFiles('#files', file);
  await page.waitForFunction(() => document.body.dataset.state === 'done');
  return page.evaluate(() => {
    const copy = document.querySelector('main').cloneNode(true);
    for (const quoted of copy.querySelectorAll('code, pre, .subject, noscript')) quoted.remove();
    const texts = [];
    for (const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT); walker.nextNode(); )
      texts.push(walker.currentNode.data);
    return texts.join(' ');
  });
}

test.for(SETS.map((set) => [set.name, set]))('%s', async ([, { files, flags = [], exit }]) => {
  const names = Array.isArray(files) ? files.map(([name]) => name) : Object.keys(files);
  writeFileSync(join(folder, 'set.zip'), setAsZip(files));
  const { status, stdout, stderr } = await p8888(['batch', 'set.zip', '--audit', '--lang', 'zh', ...flags], {
    cwd: folder,
  });
  expect(status).toEqual(exit);
  expect(englishIn(stdout + stderr, names)).toEqual([]);
  if (!page) return;
  await page.setChecked('#strict', flags.includes('--strict'));
  expect(englishIn(await pageText(join(folder, 'set.zip')), names)).toEqual([]);
});

test.skipIf(!page)('rejected files, on the page', async () => {
  await page.uncheck('#strict');
  for (const name of listCases('rejected')) {
    const text = await pageText(casePath(`rejected/${name}`));
    expect(text, name).toMatch(/输入不合法|无法处理/);
    expect(englishIn(text), name).toEqual([]);
  }
});
