// The page, from file:// in Chromium.

import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { launchChromium, PAGE_URL } from './chromium.ts';
import { fullSizeZipFile, inputFile, p8888, STANDARD_ANSWER, setFolder, zipFileOf } from './fixtures.ts';
import { check, type Paired, pairs, type Row, sizeRow, timed, timeRow } from './measure.ts';

/** Chooses a file. Gives the milliseconds until its result is in the page, by the page's own clock. */
async function choose(page: Page, file: string, expected: string): Promise<number> {
  const timing = await page.evaluateHandle(() => ({
    milliseconds: new Promise<number>((resolve) => {
      let started = 0;
      addEventListener(
        'change',
        () => {
          started = performance.now();
        },
        { capture: true, once: true },
      );
      const onState = (): unknown => document.body.dataset.state === 'done' && resolve(performance.now() - started);
      new MutationObserver(onState).observe(document.body, { attributeFilter: ['data-state'] });
    }),
  }));
  await page.setInputFiles('#files', file);
  const milliseconds = await timing.evaluate((handle) => handle.milliseconds);
  check(await page.textContent('#status'), expected);
  return milliseconds;
}

const allMatched = (count: number): string => `No problems in ${count} cases; ${count} answers matched`;

/** In a browser of its own: the greatest peak of a renderer process, which holds the workers too. Linux only. */
async function peakFor(count: number): Promise<number> {
  const browser = await launchChromium();
  if (!browser) return Number.NaN;
  const page = await browser.newPage({ offline: true });
  await page.goto(PAGE_URL);
  await choose(page, fullSizeZipFile(count), allMatched(count));
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peaks = processInfo.flatMap(({ type, id }) =>
    type === 'renderer' ? peakIn(readFileSync(`/proc/${id}/status`, 'utf8')) : [],
  );
  await browser.close();
  return Math.max(...peaks);
}

const peakIn = (status: string): number => Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;

export async function pageRows(baseline: string): Promise<Row[]> {
  const browser = await launchChromium();
  if (!browser) return [];
  const page = await browser.newPage({ offline: true });
  const inPage = (file: string, expected: string) => async (): Promise<number> => {
    await page.goto(PAGE_URL);
    return choose(page, file, expected);
  };
  const byCommand = timed(() => check(p8888('solve', inputFile()), STANDARD_ANSWER));
  const one = await pairs(inPage(inputFile(), `The answer is ${STANDARD_ANSWER}`), byCommand, 11, 1);
  const onZip = (file: string, count: number): Promise<Paired> =>
    pairs(
      inPage(file, allMatched(count)),
      timed(() => check(JSON.parse(p8888('batch', file, '--json')).summary.match, count)),
      11,
      1,
    );
  const typical = await onZip(zipFileOf(setFolder('typical', baseline).folder), 20);
  const zip = await onZip(fullSizeZipFile(6), 6);
  await browser.close();
  const few = await peakFor(3);
  const many = await peakFor(30);
  return [
    timeRow('The page, from choosing the benchmark input to its answer and picture, against the command', one),
    timeRow('The same for the typical set as a zip', typical),
    timeRow('The same for a zip of six full-size tests', zip),
    sizeRow('Peak memory of the page, 30 full-size members against 3', many, few),
  ];
}
