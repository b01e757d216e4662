import { spawnSync } from 'node:child_process';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { solve } from '../../../core/index.ts';
import { CATALOGUE } from '../../../core/language/chinese.ts';
import { english } from '../../../core/language/language.ts';
import { zipOf } from '../../support/archives.ts';
import { casePath, inProject, listCases, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { englishIn, inChinese } from '../../support/chinese.ts';
import { p8888 } from '../../support/command.ts';
import { damagedInputs } from '../../support/damage.ts';
import { MESSAGES } from '../../support/messages.ts';
import { setAsZip } from '../../support/sets.ts';

const folder = scratchFolder((remove) => afterAll(remove));
const placeholdersIn = (text) => Array.from(text.matchAll(/\{\d\}/g), String).sort();

test('the catalogue has each message, and no other, with the same placeholders', () => {
  expect([...CATALOGUE.keys()].sort()).toEqual([...new Set(MESSAGES.map(({ key }) => key))].sort());
  for (const [key, chinese] of CATALOGUE) expect(placeholdersIn(chinese), key).toEqual(placeholdersIn(key));
});

test('no key is in two files of the catalogue, where one would hide the other', async () => {
  const files = globSync(inProject('core/language/chinese/*.ts'));
  const parts = await Promise.all(files.map(async (file) => (await import(pathToFileURL(file))).default));
  expect(parts.flatMap(Object.keys)).toHaveLength(CATALOGUE.size);
});

test("the page has the Chinese of each message of the core, since none is among the command's or the service's", async () => {
  const parts = ['command', 'service'].map((name) => import(`../../../core/language/chinese/${name}.ts`));
  const notInPage = (await Promise.all(parts)).flatMap((part) => Object.keys(part.default));
  expect(MESSAGES.filter(({ file, key }) => /^(core|web)/.test(file) && notInPage.includes(key))).toEqual([]);
});

test('a value stays as it is, even one that reads like a message, also after the message has been stored', () => {
  const imitations = fc.constantFrom(...CATALOGUE.keys());
  fc.assert(
    fc.property(fc.oneof(fc.string(), imitations), (name) => {
      const stored = JSON.parse(JSON.stringify(english`cannot use ${name}: ${english`the disk is full`}`));
      expect({ english: stored.message, chinese: inChinese(stored) }).toEqual({
        english: `cannot use ${name}: the disk is full`,
        chinese: `无法使用 ${name}：磁盘已满`,
      });
    }),
  );
});

test('a message of an earlier or a later release, which has no known key, is shown in English', () => {
  expect(inChinese({ message: 'line 1, column 2: {0} [a|b]' })).toBe('line 1, column 2: {0} [a|b]');
  expect(inChinese(english`${2} new [thing|things]`)).toBe('2 new things');
});

test('whatever is said about a damaged input is wholly Chinese', () =>
  fc.assert(
    fc.asyncProperty(damagedInputs, fc.boolean(), async (bytes, strict) => {
      const said = await solve(bytes, { strict }).then(
        ({ warnings }) => warnings,
        (error) => [error],
      );
      // A quotation of a code fence has backticks of its own.
      for (const each of said) expect(englishIn(inChinese(each).replace(/`.*`/, '')), each.message).toEqual([]);
    }),
    { numRuns: 300 },
  ));

test.for(['rejected', 'forms'])('the command speaks only Chinese about the files of %s/', async (kind) => {
  const files = listCases(kind).filter((name) => !name.endsWith('.ans'));
  const args = ['solve', '--audit', '--schedule', ...files];
  const [chinese, plain] = await Promise.all(
    [['--lang', 'zh'], []].map((flag) => p8888([...args, ...flag], { cwd: casePath(kind) })),
  );
  const lines = (chinese.stdout + chinese.stderr).replace(/^\S+: /gm, '');
  const shapeOf = ({ status, stderr }) => ({ status, errorLines: stderr.split('\n').length });
  expect({ english: englishIn(lines), ...shapeOf(chinese) }).toEqual({ english: [], ...shapeOf(plain) });
  expect(englishIn(plain.stderr.replace(/^\S+: /gm, ''))).not.toEqual([]);
});

test('a table stays aligned', async () => {
  const { stdout } = await p8888(['solve', '--lang=zh', '--schedule', casePath('solved/sample-2.in')]);
  const table = stdout.trim().split('\n').slice(2);
  const ends = (line) =>
    Array.from(
      line
        .replaceAll('小 ', '小_')
        .replace(/\p{sc=Han}/gu, '##')
        .matchAll(/\S(?= |$)/g),
      ({ index }) => index,
    ).join();
  expect(table[0]).toContain('小 A');
  expect(table.map(ends)).toEqual(table.map(() => ends(table[0])));
});

test('reports and the picture follow the language; JSON and the codes of the CSV do not', async () => {
  writeFileSync(join(folder, 'set.zip'), setAsZip({ '1.in': 'input:1', '1.out': 'wrong:1', '2.in': 'text:1 1 x' }));
  const made = async (lang) => {
    const { stdout } = await p8888(['batch', 'set.zip', '--json', '--audit', '--out', lang, '--lang', lang], {
      cwd: folder,
    });
    await p8888(['--lang', lang, 'solve', casePath('solved/sample-2.in'), '--svg', `${lang}/b.svg`], { cwd: folder });
    const [json, csv, html, svg] = ['result.json', 'report.csv', 'report.html', 'b.svg'].map((name) =>
      readFileSync(join(folder, lang, name), 'utf8'),
    );
    return { same: [stdout, json, csv.split('\r\n').map((row, at) => (at ? row.split(',', 8) : row))], html, svg };
  };
  const [en, zh] = await Promise.all(['en', 'zh'].map(made));
  expect(zh.same).toEqual(en.same);
  for (const [text, tag, word] of [
    [en.html, 'en', 'Correct answer'],
    [zh.html, 'zh-CN', '正确答案'],
    [en.svg, 'en', 'Player A'],
    [zh.svg, 'zh-CN', '小 A'],
  ])
    for (const part of [` lang="${tag}"`, word]) expect(text).toContain(part);
});

const CHINA = { PATH: process.env.PATH, LANG: 'zh_CN.UTF-8' };

test("a script gets English, whatever the system's language", async () => {
  expect((await p8888(['--help'], { env: CHINA })).stdout).toContain('Usage');
  expect(await p8888(['solve', '--lang', 'fr'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('en or zh'),
  });
});

test.skipIf(process.platform !== 'linux')(
  "a terminal gets the system's language, also where only Intl knows it",
  () => {
    const windows = join(folder, 'windows.cjs');
    writeFileSync(windows, "Intl.DateTimeFormat.prototype.resolvedOptions = () => ({ locale: 'zh-Hans-CN' });");
    const inTerminal = (env, flags = '') =>
      String(
        spawnSync('script', ['-qc', `node "${inProject('dist/cli/main.cjs')}" --help ${flags}`, '/dev/null'], { env })
          .stdout,
      );
    expect(inTerminal(CHINA)).toContain('用法');
    expect(inTerminal({ PATH: process.env.PATH, NODE_OPTIONS: `--require ${windows}` })).toContain('用法');
    expect(inTerminal(CHINA, '--lang en')).toContain('Usage');
    expect(inTerminal({ ...CHINA, LC_ALL: 'C' })).toContain('Usage');
  },
);

test.for([
  ['zh-CN', '用法'],
  ['ZH_cn.UTF-8', '用法'],
  ['zh-Hans', '用法'],
  ['en-US', 'Usage'],
])('--lang takes %s', async ([tag, word]) => {
  expect((await p8888(['--help', '--lang', tag])).stdout).toContain(word);
});

test('the Chinese blames an input only for what is in it, and says what was not compared', async () => {
  const members = [
    ['1.in', SAMPLE_2, { flags: 1 }],
    ['2.in', '1 1\n9O\n'],
    ['3.in', SAMPLE_2],
    ['3.out', 'Killed'],
  ];
  writeFileSync(join(folder, 'words.zip'), zipOf([...members, ['4.in', SAMPLE_2]]));
  const said = (...args) => p8888([...args, '--lang', 'zh'], { cwd: folder });
  expect((await said('batch', 'words.zip')).stdout.split('\n')).toEqual([
    '共 4 个测试点：1 个答案不一致、1 个无答案文件、2 个无法读取或不合法',
    expect.stringMatching(/^ {2}无法读取 +1\.in/),
    expect.stringMatching(/^ {2}不合法 +2\.in.*第 2 个字符是字母 `O`，不是数字 0/),
    expect.stringMatching(/3\.in：答案文件内容有误/),
    expect.stringMatching(/^如果确定/),
    '  --ignore 1.in --ignore 2.in',
    '',
  ]);
  expect((await said('batch', casePath('archives/set.7z'))).stderr).toMatch(/^无法读取（/);
});
