// A user takes random steps. After each, what the page shows and would save is the library's result for what it says it is about.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { reportCsv } from '../../../core/report/csv.ts';
import { checkArchive, solve } from '../../../dist/index.js';
import { generate } from '../../../tools/bench/generate.ts';
import { RELEASE, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { openPage } from '../../support/page.ts';
import { samples } from '../../support/sample.ts';
import { inputOf, setAsFolder, setAsZip } from '../../support/sets.ts';

const tab = await openPage();
const { page } = tab ?? {};
const root = scratchFolder((remove) => afterAll(remove));
let count = 0;

const textOf = (k) =>
  [inputOf(k % 999), inputOf(k % 999).trim(), `1 1\n${k}x\n`, `${generate({ n: 250, m: 250, seed: k + 1 })}`][k % 4];
const setOf = (k) => ({
  '1.in': `input:${k % 99}`,
  '1.out': `${k % 7 ? 'right' : 'wrong'}:${k % 99}`,
  ...(k % 2 && { 'notes.txt': `text:${k % 3}x` }),
});
const clickNow = (...selectors) =>
  page.evaluate((all) => all.map((each) => document.querySelector(each)?.click()), selectors);

/** `user.about` is what the last finished check was of: the box, a `text`, or `files`. A dropped folder has `now`, its files on disk. */
const STEPS = {
  async type(user, k) {
    await page.click('#paste');
    await page.fill('#text', textOf(k - (k % 4) + (k % 3)));
    if (user.about?.isBox) user.about = undefined;
  },
  async solve(user) {
    await page.click('#paste');
    await page.keyboard.press('Control+Enter');
    user.about = { isBox: true, name: 'Pasted text' };
  },
  async paste(user, k) {
    await page.focus('#sample');
    await tab.paste(textOf(k));
    user.about =
      k % 4 === 3 ? { text: textOf(k), name: 'Pasted text, too long' } : { isBox: true, name: 'Pasted text' };
  },
  async chooseInput(user, k) {
    user.about = { text: textOf(k), name: `${k}.in` };
    await page.setInputFiles('#files', { name: `${k}.in`, mimeType: '', buffer: Buffer.from(textOf(k)) });
  },
  async chooseZip(user, k) {
    user.about = { files: setOf(k), name: 'set.zip' };
    await page.setInputFiles('#files', { name: 'set.zip', mimeType: '', buffer: setAsZip(setOf(k)) });
  },
  async chooseFolder(user, k) {
    user.about = { files: setOf(k), name: 'tests', path: setAsFolder(setOf(k), join(root, `${count++}`, 'tests')) };
    await page.setInputFiles('#folder', user.about.path);
  },
  async dropFolder(user, k) {
    user.about = {
      files: setOf(k),
      now: setOf(k),
      name: 'tests',
      path: setAsFolder(setOf(k), join(root, `${count++}`, 'tests')),
    };
    await tab.drop([user.about.path]);
  },
  addTest({ about }, k) {
    const added = { [`more${count++}.in`]: `input:${k % 99}` };
    if (about?.path) setAsFolder(added, about.path);
    if (about?.now) about.now = { ...about.now, ...added };
  },
  async flip(user, k) {
    const isBoxInUse = (await page.isVisible('#text')) && (await page.inputValue('#text')) !== '';
    await page.click(k % 2 ? '#strict' : '#audit');
    if (!user.about && isBoxInUse) user.about = { isBox: true, name: 'Pasted text' };
    readAgain(user);
  },
  leaveOut: (user) => press(user, '[data-leave-out]'),
  undo: (user) => press(user, '[data-undo]'),
  pack: (user) => press(user, '#pack'),
  async cancel({ about }, k) {
    if (about) await clickNow(['#strict', '#audit', '[data-leave-out]', '#pack'][k % 4], '#cancel');
  },
  cancelDialog: () => page.dispatchEvent('#folder', 'cancel'),
};

function readAgain({ about }) {
  if (about?.now) about.files = about.now;
}

async function press(user, selector) {
  if ((await page.locator(selector).count()) === 0) return;
  await page.locator(selector).first().click();
  readAgain(user);
}

const asJson = (promise) =>
  promise
    .catch((error) => ({ version: 1, status: 'rejected', error }))
    .then((value) => JSON.parse(JSON.stringify({ ...value, release: RELEASE })));

async function expectTrue({ about }, seen) {
  await page.waitForFunction(() => document.body.dataset.state !== 'working');
  const shown = await page.evaluate(() => ({
    options: { strict: document.querySelector('#strict').checked, audit: document.querySelector('#audit').checked },
    box: document.querySelector('#text').value,
    subject: document.querySelector('.subject, .report h1 + p')?.textContent,
    answer: document.querySelector('#answer')?.textContent,
    rows: document.querySelectorAll('.cases tbody tr').length,
    ignore: [...document.querySelectorAll('.left-out li')].flatMap((item) =>
      item.firstChild.data.slice(10).split(', '),
    ),
    files: [...document.querySelectorAll('#downloads a')].map(({ download }) => download),
  }));
  if (!about) return expect(shown).toMatchObject({ subject: undefined, files: [] });
  expect(shown.subject).toContain(about.name);
  const { options, ignore } = shown;
  if (!about.files) {
    const expected = await asJson(solve(Buffer.from(about.text ?? shown.box), { ...options, schedule: true }));
    expect(await tab.result()).toEqual(expected);
    expect(shown.answer).toBe(expected.answer?.toString());
    if (shown.answer) expect(await tab.offered('answer.out')).toBe(`${expected.answer}\n`);
    return void seen.add(expected.status);
  }
  const zip = setAsZip(about.files);
  const expected = await asJson(checkArchive(zip, { ...options, ignore }));
  expect(await tab.result()).toEqual(expected);
  expect(shown.rows).toBe(expected.cases.length + expected.unchecked.length);
  expect(await tab.offered('report.csv')).toBe(reportCsv(expected).slice(1));
  if (ignore.length > 0) seen.add('left out');
  if (!shown.files.includes('upload.zip')) return;
  writeFileSync(join(root, 'set.zip'), zip);
  const out = `${count++}.zip`;
  await p8888(['pack', 'set.zip', '--out', out, ...ignore.flatMap((name) => ['--ignore', name])], { cwd: root });
  expect(Buffer.from(await tab.offered('upload.zip', 'bytes'))).toEqual(readFileSync(join(root, out)));
  seen.add('packed');
}

test.skipIf(!tab)('the page never shows one thing and means another', async () => {
  const seen = new Set();
  const name = fc.constantFrom(...Object.keys(STEPS), 'pack', 'pack', 'leaveOut', 'leaveOut');
  const walk = fc.array(fc.tuple(name, fc.nat(9999)), { minLength: 20, maxLength: 20 });
  const toPacked = [['dropFolder', 1], ['leaveOut'], ['addTest', 2], ['pack'], ['paste', 0], ['type', 2], ['flip', 1]];
  await fc.assert(
    fc.asyncProperty(walk, async (steps) => {
      await tab.reload();
      const user = {};
      for (const [step, k] of steps) {
        await STEPS[step](user, k);
        await expectTrue(user, seen);
      }
    }),
    { ...samples(20), examples: [[toPacked]], endOnFailure: true },
  );
  expect([...seen].sort()).toEqual(['left out', 'packed', 'rejected', 'solved']);
});
