// dist/p8888.html, opened from file:// in Chromium with no network.
import { afterAll, afterEach, expect } from 'vitest';
import { launchChromium, PAGE_URL } from '../../tools/bench/chromium.ts';

/** A tab for one test file, or undefined where there is no Chromium. A test fails if the page logs or requests anything. */
export async function openPage() {
  const browser = await launchChromium('--js-flags=--expose-gc', '--disable-gpu');
  if (!browser) return undefined;
  afterAll(() => browser.close());
  const page = await browser.newPage({ offline: true, permissions: ['clipboard-write'] });
  // Keeps each blob that the page offers, since its policy forbids fetching one.
  await page.addInitScript(() => {
    const create = URL.createObjectURL;
    window.blobs = new Map();
    URL.createObjectURL = (blob) => [...window.blobs.set(create(blob), blob).keys()].at(-1);
  });
  const reload = () => page.goto(PAGE_URL);
  await reload();
  const trouble = [];
  for (const event of ['pageerror', 'dialog', 'console'])
    page.on(event, (what) => trouble.push(String(what.text?.() ?? what)));
  page.on('request', (request) => /^(blob|file):/.test(request.url()) || trouble.push(request.url()));
  afterEach(() => expect(trouble.splice(0)).toEqual([]));
  const session = await page.context().newCDPSession(page);

  const finished = () => page.waitForFunction(() => document.body.dataset.state === 'done');
  /** Throws what the page says, if it does not offer this file. */
  const offered = (name, as = 'text') =>
    page.evaluate(
      ([file, method]) => {
        const link = document.querySelector(`#downloads [download="${file}"]`);
        if (!link) throw new Error(document.querySelector('#result').textContent);
        return window.blobs.get(link.href)[method]();
      },
      [name, as],
    );
  return {
    browser,
    page,
    trouble,
    reload,
    finished,
    offered,
    result: () => finished().then(async () => JSON.parse(await offered('result.json'))),
    /** Through the real clipboard, so that the browser does what it does for a user. */
    async paste(text) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press('Control+V');
    },
    async drop(files) {
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 9, y: 9, data });
    },
    /** Undefined if the page does not offer to pack. */
    async packed() {
      if ((await page.locator('#pack').count()) === 0) return undefined;
      await page.click('#pack');
      await finished();
      return Buffer.from(await offered('upload.zip', 'bytes'));
    },
  };
}
