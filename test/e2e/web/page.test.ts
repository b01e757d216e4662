// dist/p8888.html, opened from file:// in Chromium with no network.

import { once } from 'node:events';
import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { faultyLine } from '../../../core/input/faulty-line.ts';
import { solve } from '../../../dist/index.js';
import { generate } from '../../../tools/bench/generate.ts';
import { verdictsOf, zipOf } from '../../support/archives.ts';
import {
  casePath,
  inProject,
  listCases,
  RELEASE,
  readCase,
  SAMPLE_1,
  SAMPLE_2,
  scratchFolder,
  withLine,
} from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { textsIn } from '../../support/pack.ts';
import { openPage } from '../../support/page.ts';
import { rowsOf, setAsFolder, setAsTar, setAsZip } from '../../support/sets.ts';
import { chunked } from '../../support/solvers.ts';

test('the page is at most 500 kB', () => {
  expect(statSync(inProject('dist/p8888.html')).size).toBeLessThanOrEqual(499_999);
});

const tab = await openPage();
const folder = scratchFolder((remove) => afterAll(remove));

describe.skipIf(!tab)('in Chromium', () => {
  const { browser, page, trouble, finished, offered, result } = tab ?? {};
  async function choose(name, content) {
    writeFileSync(join(folder, name), content);
    await page.setInputFiles('#files', join(folder, name));
    return result();
  }
  const json = (promise) =>
    promise
      .catch((error) => ({ version: 1, status: 'rejected', error }))
      .then((value) => JSON.parse(JSON.stringify({ ...value, release: RELEASE })));

  test('every input under test/cases gives what the command gives', async () => {
    const files = ['solved', 'forms', 'rejected'].flatMap((kind) =>
      listCases(kind).map((name) => casePath(`${kind}/${name}`)),
    );
    const inputs = files.filter((file) => !file.endsWith('.ans'));
    const lines = (await p8888(['solve', '--json', '--schedule', ...inputs])).stdout.trim().split('\n');
    expect(lines).toHaveLength(inputs.length);
    for (const { file, ...expected } of lines.map((line) => JSON.parse(line))) {
      await page.setInputFiles('#files', file);
      expect(await result(), file).toEqual(expected);
    }
  });

  const wide = generate({ n: 300, m: 300 });
  test.for([
    [
      'gzip of several members',
      Buffer.concat([gzipSync(wide.subarray(0, 9)), gzipSync(''), gzipSync(wide.subarray(9)), Buffer.alloc(99)]),
    ],
    ['cut gzip', gzipSync(wide).subarray(0, -3)],
    ['gzip with a wrong checksum', Buffer.concat([gzipSync(wide).subarray(0, -8), Buffer.alloc(8)])],
  ])('%s is read as in Node', async ([, bytes]) => {
    expect(await choose('input.gz', bytes)).toEqual(await json(solve(bytes, { schedule: true })));
  });

  test('the benchmark input gives 955003, and a fault deep in it is marked', async () => {
    const bytes = generate();
    await choose('standard.in', bytes);
    expect(await page.textContent('#answer')).toBe('955003');
    const at = bytes.indexOf(' 777 ', 30e6);
    await choose('spoilt.in', bytes.fill('O', at + 2, at + 3));
    expect(await page.textContent('mark')).toBe('7O7');
    expect(await page.textContent('.faulty pre')).toContain(String(bytes.subarray(at - 20, at + 20)));
  });

  test('the one wrong answer in a zip of 20 tests is found, and the files can be saved', async () => {
    const tests = Array.from({ length: 20 }, (_, k) => [
      [`${k}.in`, `input:${k}`],
      [`${k}.out`, `${k === 13 ? 'wrong' : 'right'}:${k}`],
    ]);
    const { cases } = await choose('twenty.zip', setAsZip(tests.flat()));
    expect(await page.locator('.report :is(h1, h1 + p)').allTextContents()).toEqual([
      'Correct the answer in 13.out',
      'twenty.zip · 1 of 20 cases needs attention; 19 answers matched',
    ]);
    await page.click('label.mismatch');
    expect(await page.locator('.cases tbody tr:visible td:first-child').allTextContents()).toEqual(['13.in']);
    expect(await offered('report.csv')).toContain('13.in,mismatch,16,1016');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('text=answers.zip')]);
    expect(Object.keys(unzipSync(readFileSync(await download.path())))).toEqual(
      cases.map(({ answerFile }) => answerFile),
    );
  });

  test('several chosen files are a test set', async () => {
    const set = setAsFolder({ '2.in': 'input:2', '2.out': 'right:2' }, join(folder, 'set'));
    await page.setInputFiles('#files', [join(set, '2.in'), join(set, '2.out')]);
    expect(verdictsOf(await result())).toEqual({ '2.in': 'match' });
  });

  test('files are read to their end while the browser collects garbage', async () => {
    const files = Array.from({ length: 10 }, (_, k) => [`${k}.in`, generate({ n: 99, m: 99, seed: k + 1 })]);
    const [worker] = await Promise.all([page.waitForEvent('worker'), tab.reload()]);
    await worker.evaluate(() => {
      const { stream } = Blob.prototype;
      Blob.prototype.stream = function () {
        gc({ type: 'major', execution: 'async' }); // starts once the first read is waiting
        return stream.call(this);
      };
    });
    await page.setInputFiles('#folder', setAsFolder(files, join(folder, 'collected')));
    expect((await result()).summary.total).toBe(10);
  });

  test('names and excerpts that look like markup stay text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    await choose(name, withLine(3, '2 3 <b>4</b> <i>9'));
    expect(await page.textContent('.subject')).toEqual(name);
    expect(await page.textContent('mark')).toBe('<b>4</b>');
    expect(await page.locator('#result :is(img, b, i)').count()).toBe(0);
    await choose(`${name}.zip`, zipOf({ [`${name}.in`]: SAMPLE_2 }));
    expect(await page.textContent('.cases td')).toEqual(`${name}.in`);
    expect(await page.locator('#result img').count()).toBe(0);
  });

  test('by keyboard alone: sample 2, its audit, and pasted text under strict', async () => {
    await page.focus('#choose-files');
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    expect((await result()).answer).toBe(15);
    await page.press('#audit', 'Space');
    expect((await result()).audit.misreadings['no-fixed-cost']).toBe(17);
    expect(await page.inputValue('#text')).toBe(SAMPLE_2);
    await page.press('#text', 'Control+A');
    await page.keyboard.insertText(SAMPLE_1.trim());
    await page.keyboard.press('Control+Enter');
    expect((await result()).answer).toBe(45);
    await page.press('#strict', 'Space');
    expect((await result()).error.code).toBe('not-strict');
    for (const option of ['#strict', '#audit']) await page.uncheck(option);
    await finished();
  });

  test('a switch solves the text as it is now, and asks again for a file that has changed', async () => {
    await page.click('#sample');
    await finished();
    await page.fill('#text', SAMPLE_1);
    await page.check('#audit');
    expect((await result()).answer).toBe(45);
    await choose('edited.in', SAMPLE_2);
    writeFileSync(join(folder, 'edited.in'), SAMPLE_1);
    utimesSync(join(folder, 'edited.in'), 1, 1);
    await page.uncheck('#audit');
    await finished();
    expect(await page.textContent('.message')).toMatch(/has changed on disk.*again/);
  });

  test('packing is offered for an untidy set only once it is sound, and can be cancelled', async () => {
    const untidy = { '1.in': SAMPLE_2.replaceAll(' ', ','), '1.out': '15' };
    await choose('wrong.zip', zipOf({ ...untidy, '1.out': '17' }));
    expect(await page.locator('#pack').count()).toBe(0);
    expect(await page.textContent('.pack')).toEqual(expect.stringMatching(/^Cannot be packed yet: correct/));
    await choose('untidy.zip', zipOf(untidy));
    await page.evaluate(() => ['#pack', '#cancel'].map((button) => document.querySelector(button).click()));
    expect((await result()).ok).toBe(true);
    expect(await page.locator('.packed').count()).toBe(0);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#pack')]);
    await p8888(['pack', 'untidy.zip', '--out', 'upload.zip'], { cwd: folder });
    expect(readFileSync(await download.path())).toEqual(readFileSync(join(folder, 'upload.zip')));
  });

  test("the setter's settings reach the zip, and a refusal says why", async () => {
    const files = {
      'big.in': generate({ n: 20, m: 20 }),
      '<i>.in': SAMPLE_1,
      'sample.in': SAMPLE_2,
      'sample.out': '15',
    };
    const own = 'big.in: {timeLimit: 2000, subtaskId: 1}\n<i>.in: {isPretest: true}\nsample.out: {score: 0}';
    await choose('own.zip', zipOf({ ...files, 'config.yml': own }));
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#pack')]);
    expect(textsIn(readFileSync(await download.path()))).toMatchObject({
      '1.in': SAMPLE_1,
      '2.in': SAMPLE_2,
      'config.yml': '1.in:\n  isPretest: true\n2.in:\n  score: 0\n3.in:\n  timeLimit: 2000\n  subtaskId: 1\n',
    });
    expect(await page.textContent('.packed')).toMatch(
      /ready to upload.*total is 0.*big\.in \(20×20\) is too large for subtask 1.*1 worth 0 points.*<i>\.in/s,
    );

    await choose('faulty.zip', zipOf({ ...files, 'config.yml': '<b>.in: {}' }));
    expect(await page.textContent('.pack')).toContain('<b>.in names no test');
    await page.click('.pack button:text("pack with our scores")');
    await page.waitForSelector('#pack');
    await choose('outside.zip', setAsZip({ '1.in': 'input:1001' }));
    expect(await page.textContent('.pack')).toContain("1.in is outside the statement's bounds");
  });

  test('with the audit on, packing says what each subtask of the zip fails to catch', async () => {
    await page.check('#audit');
    await choose('weak.zip', setAsZip({ 'subtask2/a.in': 'input:1' }));
    await tab.packed();
    expect(await page.textContent('.packed')).toContain('As packed, subtask 2 does not catch empty-battle');
    expect(await page.textContent('.audit')).toMatch(
      /subtasks of the zip.*Whole set1 valid caseSubtask 21 case up to 1×1\n/s,
    );
    expect(await page.textContent('.audit')).not.toMatch(/by size|sized for/);
    await tab.reload();
  });

  test('a folder with a zip in it goes from the alarm to upload.zip in two clicks', async () => {
    const set = setAsFolder({ '1.in': 'input:1', '1.out': 'right:1', 'data.zip': 'zip' }, join(folder, 'working'));
    await page.setInputFiles('#folder', set);
    expect((await result()).ok).toBe(false);
    await page.click('text=Leave out');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#pack')]);
    await p8888(['pack', set, '--out', 'two.zip', '--ignore', 'data.zip'], { cwd: folder });
    expect(readFileSync(await download.path())).toEqual(readFileSync(join(folder, 'two.zip')));
    expect(await offered('report.html')).toMatch(/1 file was ignored(?!.*<button)/s);
    await page.click('text=Undo');
    expect((await result()).unchecked).toMatchObject([{ name: 'data.zip' }]);
  });

  test('a folder with no test is left out by one press, which does not cover a file that comes later', async () => {
    const files = { '1.in': 'input:1', 'logs/a.txt': 'text:a', 'logs/b.txt': 'text:b', 'logs/c.log': 'text:c' };
    await choose('logs.zip', setAsZip(files));
    await page.click('text=Leave out logs/');
    expect(await result()).toMatchObject({ ok: true, skipped: Array(3).fill({ ignored: true }) });
    expect(await page.textContent('.left-out')).toBe('Left out: logs/Undo');
    const { unchecked } = await choose('logs.zip', setAsZip({ ...files, 'logs/d.txt': 'text:d' }));
    expect(unchecked).toMatchObject([{ name: 'logs/d.txt' }]);
  });

  test('what was left out stays so when the corrected folder is chosen again, and can still be undone', async () => {
    const set = setAsFolder({ '1.in': 'input:1', '1.out': 'wrong:1', 'data.zip': 'zip' }, join(folder, 'mended'));
    await page.setInputFiles('#folder', set);
    await page.click('text=Leave out');
    await finished();
    writeFileSync(join(set, '1.out'), '4');
    await page.setInputFiles('#folder', set);
    expect((await result()).ok).toBe(true);
    expect(await page.textContent('.left-out')).toBe('Left out: data.zipUndo');
    await page.click('text=Undo');
    await finished();
    expect(await page.textContent('.report h1')).toBe('Look at the unchecked file data.zip');
  });

  test.for([
    ['is mended, and keeps its size', { '3.in': 'input:3' }],
    ['is the same, and the answer to an input that has come', { '9.in': 'input:9' }],
    ['is the same, and another test has come', { '2.in': 'input:2' }],
  ])('a choice lapses only with its content: the file %s', async ([name, changes]) => {
    const files = {
      '1.in': 'input:1',
      '1.out': 'right:1',
      '3.in': 'text:1 1\n1\n2\nx\n0 0 0 0\n',
      '3.out': 'right:3',
      '9.out': 'right:9',
    };
    const later = { ...files, ...changes, ...(changes['2.in'] && { '2.out': 'right:2' }) };
    const ways = [
      (set, at) => page.setInputFiles('#folder', setAsFolder(set, join(folder, name, at, 'tests'))),
      async (set) => choose('tests.tar', await setAsTar(set)),
    ];
    for (const open of ways) {
      await tab.reload();
      await open(files, 'first');
      for (const verdict of ['rejected', 'unchecked']) await page.click(`[data-verdict=${verdict}] button`);
      expect((await result()).summary.total).toBe(1);
      await choose('between.in', SAMPLE_2);
      await open(later, 'second');
      expect(await result()).toMatchObject({ ok: true, summary: { match: 2 } });
      expect(await page.locator('.left-out li').count()).toBe(changes['2.in'] ? 2 : 1);
    }
  });

  test('cancelling takes back a choice or a switch, and leaves the result', async () => {
    await tab.reload();
    const before = await choose('kept.zip', setAsZip({ '1.in': 'input:1', 'a.zip': 'zip' }));
    for (const control of ['.cases button', '#strict']) {
      await page.evaluate((first) => [first, '#cancel'].map((each) => document.querySelector(each).click()), control);
      expect(await result()).toEqual(before);
      expect(await page.textContent('#notice')).toBe('Cancelled. The result below is still that of “kept.zip”.');
    }
    expect(await page.isChecked('#strict')).toBe(false);
    await page.check('#audit');
    expect((await result()).skipped).toEqual([]);
    await tab.reload();
  });

  test('a choice that lapses is named, also when its file is gone, or loose files are chosen again with one more', async () => {
    const files = { '1.in': 'input:1', 'a.txt': 'text:a', 'b.txt': 'text:b' };
    const open = (set) =>
      page.setInputFiles(
        '#files',
        rowsOf(set).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })),
      );
    await open(files);
    for (const _ of 'ab') await page.click('.cases button');
    await finished();
    await open({ '1.in': 'input:1', '2.in': 'input:2', 'b.txt': 'text:b' });
    expect((await result()).ok).toBe(true);
    expect(await page.textContent('.lapsed')).toMatch(/^No longer left out.*: a\.txt$/);
    await tab.reload();
  });

  test.for([
    ['an answer gains an input', { 'big_out.txt': 'wrong:9' }, '.cases button', { 'big_in.txt': 'input:9' }],
    ['settings gain their test', { 'config.yml': 'text:9.in: {score: 5}' }, '.pack button', { '9.in': 'input:9' }],
  ])('a choice lapses with its reason: %s', async ([, stray, button, later]) => {
    const files = { 'a_in.txt': 'input:1', 'a_out.txt': 'right:1', ...stray };
    await tab.reload();
    await choose('reason.zip', setAsZip(files));
    await page.click(button);
    expect((await result()).skipped).toMatchObject([{ ignored: true }]);
    expect((await choose('reason.zip', setAsZip(files))).skipped).toMatchObject([{ ignored: true }]);
    await choose('reason.zip', setAsZip({ ...files, ...later }));
    expect(await page.textContent('.lapsed')).toContain(Object.keys(stray)[0]);
    expect(await page.locator('.left-out').count()).toBe(0);
  });

  test.for(['change', 'cancel'])(
    'a folder dialog that ends in a %s event with no files leaves the result',
    async (type) => {
      const before = await choose('green.zip', setAsZip({ '1.in': 'input:1' }));
      await page.dispatchEvent('#folder', type);
      expect(await result()).toEqual(before);
      expect(await page.innerText('#notice')).toBe(
        'No folder was chosen, or it has no files. The result below is still that of “green.zip”.',
      );
    },
  );

  test('a dropped folder is read again for a switch and for packing, and a chosen one says what it covers', async () => {
    const set = setAsFolder({ '1.in': 'input:1' }, join(folder, 'growing'));
    await tab.drop([set]);
    await finished();
    setAsFolder({ '2.in': 'input:2' }, set);
    await page.check('#strict');
    expect((await result()).summary.total).toBe(2);
    setAsFolder({ '3.in': 'input:3' }, set);
    expect(textsIn(await tab.packed())).toHaveProperty(['3.in']);
    expect((await result()).summary.total).toBe(3);
    await page.setInputFiles('#folder', set);
    await finished();
    expect(await page.textContent('#result')).toMatch(
      /the 3 files that were in the folder when.*Pack for Luogu.*the 3 chosen files/s,
    );
    await tab.reload();
  });

  test('a dropped folder shows all its files, or says that the browser hides some', async () => {
    await tab.reload();
    await tab.drop([
      setAsFolder({ '1.in': 'input:1', 'aux.in': 'input:2', 'aux.out': 'wrong:2' }, join(folder, 'dropped')),
    ]);
    expect((await result()).summary.mismatch + (await page.getByText('names such as aux.in').count())).toBe(1);
  });

  test('the footer has the version', async () => {
    expect(await page.textContent('footer')).toBe(`p8888-solver ${(await p8888(['--version'])).stdout.trim()}`);
  });

  test('a rejected input is left out with its answer file, and only from this set', async () => {
    const zip = setAsZip({ '"1".in': 'text:x', '"1".out': 'right:1', 'a.zip': 'zip', 'b.zip': 'zip' });
    await choose('rejected.zip', zip);
    expect(await page.locator('.cases tbody td:last-child').allInnerTexts()).toEqual(
      [/./, /^an archive inside/, /^The same as above/].map((text) => expect.stringMatching(text)),
    );
    await page.click('[data-verdict=rejected] button');
    expect((await result()).error.code).toBe('no-inputs');
    expect(await page.textContent('.left-out')).toBe('Left out: "1".in, "1".outUndo');
    expect((await choose('again.zip', zip)).skipped).toEqual([]);
  });

  test('two archives get advice to give one at a time', async () => {
    writeFileSync(join(folder, 'first.zip'), zipOf({ '1.in': SAMPLE_2 }));
    await page.setInputFiles('#files', [join(folder, 'first.zip'), casePath('archives/gnu.tar.gz')]);
    expect((await result()).error.message).toMatch(/^an archive is opened only when it comes alone.*one at a time$/);
  });

  test('a served page saves itself with no request, and remembers its language where it may', async () => {
    const file = readFileSync(inProject('dist/p8888.html'));
    const requests = [];
    const server = createServer(({ url }, response) => {
      requests.push(url);
      response.setHeader('content-type', 'text/html').end(file);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    const served = await browser.newPage();
    await served.goto(`http://127.0.0.1:${server.address().port}/`);
    await served.click('#language');
    const [download] = await Promise.all([served.waitForEvent('download'), served.click('#save')]);
    expect(String(readFileSync(await download.path()))).toBe(String(file));
    expect(download.suggestedFilename()).toBe('p8888.html');
    expect(requests).toEqual(['/']);
    expect(await page.isVisible('#save')).toBe(false);
    await served.reload();
    expect(await served.title()).toBe('P8888 求解器');
    await served.addInitScript(() => Object.defineProperty(window, 'localStorage', { get: () => null.forbidden }));
    await served.reload();
    await served.click('#language');
    expect(await served.title()).toBe('P8888 求解器');
    await served.close();
  });

  test('cancelling ends the workers, and the page goes on working', async () => {
    const slow = gzipSync(Buffer.alloc(15 << 20, ',').fill('1', 0, 1));
    writeFileSync(join(folder, 'slow.gz'), Buffer.concat([gzipSync('99 99\n'), ...Array(120).fill(slow)]));
    await page.setInputFiles('#files', join(folder, 'slow.gz'));
    await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(1);
    await page.click('#cancel');
    await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(0);
    expect(await page.textContent('#status')).toMatch(/^Cancelled/);
    await page.click('#sample');
    expect((await result()).answer).toBe(15);
  });

  test('its policy forbids any request', async () => {
    const violated = await page.evaluate(() => {
      fetch('http://127.0.0.1:9/').catch(() => {});
      return new Promise((resolve) =>
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective)),
      );
    });
    expect(violated).toBe('connect-src');
    await expect.poll(() => trouble.length).toBe(2);
    expect(trouble.splice(0).join()).toContain('Content Security Policy');
  });
});

test.for([
  ['CRLF', withLine(3, '2 3 4 9O').replaceAll('\n', '\r\n'), ['2 3 4 ', '9O', '']],
  [
    'UTF-16 in gzip',
    gzipSync(Buffer.from(`\ufeff${withLine(3, '２\u3000x 4 9')}`, 'utf16le')),
    ['２\u3000', 'x', ' 4 9'],
  ],
  ['GBK', Buffer.from(withLine(5, '\xa3\xb0 \xbd\xe1'), 'latin1'), ['０ ', '结', '']],
  ['a short row', readCase('rejected/row-too-short.in'), ['-1 0 1', '', '']],
  [
    'one long line',
    `99 99 ${'1 '.repeat(5000)}x ${'2 '.repeat(99)}`,
    [`…${'1 '.repeat(24)}`, 'x', `${' 2'.repeat(23)} …`],
  ],
])('the line at fault is found in %s, however it is chunked', async ([, content, [before, marked, after]]) => {
  const bytes = Buffer.from(content);
  const place = await solve(bytes).catch((error) => error);
  for (const sizes of [[1], [7], [1e6]]) {
    expect(await faultyLine({ size: bytes.length, read: () => chunked(bytes, sizes) }, place)).toEqual({
      before,
      marked,
      after,
    });
  }
});
