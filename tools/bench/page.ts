// The page, from file:// in Chromium.

import type { Page } from 'playwright-core';
import { peakMb } from '../local/peak-memory.ts';
import { launchChromium, PAGE_URL } from './chromium.ts';
import { matchesIn } from './command.ts';
import { BENCHMARK_ANSWER, fullSizeZip, INPUT_FILE, p8888, typicalZip } from './fixtures.ts';
import { check, type Paired, pairs, type Row, sizeRow, type Trial, timed, timeRow } from './measure.ts';

/** Opens the page, and chooses a file. Gives the milliseconds until its result is there, by the page's own clock. */
async function choose(page: Page, file: string, expected: string): Promise<number> {
  await page.goto(PAGE_URL);
  const timing = await page.evaluateHandle(() => ({
    milliseconds: new Promise<number>((resolve) => {
      addEventListener('change', () => performance.mark('chosen'), { capture: true, once: true });
      const onState = (): unknown =>
        document.body.dataset.state === 'done' && resolve(performance.measure('', 'chosen').duration);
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
  await using browser = await launchChromium();
  if (!browser) return Number.NaN;
  await choose(await browser.newPage({ offline: true }), await fullSizeZip(count), allMatched(count));
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return Math.max(...processInfo.flatMap(({ type, id }) => (type === 'renderer' ? peakMb(`/proc/${id}/status`) : [])));
}

export async function pageRows(): Promise<Row[]> {
  await using browser = await launchChromium();
  if (!browser) return [];
  const page = await browser.newPage({ offline: true });
  const against = (command: Trial, file: string, expected: string): Promise<Paired> =>
    pairs(() => choose(page, file, expected), command, 11, 1);
  const onZip = (file: string, count: number, command = timed(() => matchesIn(file), count)): Promise<Paired> =>
    against(command, file, allMatched(count));
  const solving = timed(() => p8888('solve', INPUT_FILE), BENCHMARK_ANSWER);
  const one = await against(solving, INPUT_FILE, `The answer is ${BENCHMARK_ANSWER}`);
  return [
    timeRow('The page, from choosing the benchmark input to its answer and picture, against the command', one),
    timeRow('The same for the typical set as a zip', await onZip(typicalZip(), 20)),
    timeRow('The same for a zip of six full-size tests', await onZip(await fullSizeZip(6), 6)),
    sizeRow('Peak memory of the page, 30 full-size members against 3', await peakFor(30), await peakFor(3)),
  ];
}
