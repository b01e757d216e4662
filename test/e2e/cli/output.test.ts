// The command never costs a user a file.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { check, zipOf } from '../../support/archives.ts';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { samples } from '../../support/sample.ts';
import { inputOf, setAsFolder } from '../../support/sets.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();
const root = scratchFolder((remove) => afterAll(remove));
const COMMAND = inProject('dist/cli/main.cjs');
const SET = { 't/1.in': 'input:1', 't/1.out': 'right:1', '1.in': 'input:1', '2.in': 'input:2', 'bad.in': 'text:1 x\n' };

/** Every file and link below a folder, with its content. */
const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry) => {
      const path = join(entry.parentPath, entry.name);
      if (entry.isDirectory()) return [];
      return [
        [path.slice(folder.length + 1), lstatSync(path).isFile() ? readFileSync(path, 'latin1') : readlinkSync(path)],
      ];
    }),
  );

let count = 0;
function desk(files = {}) {
  const cwd = setAsFolder({ ...SET, ...files }, join(root, String(count++)));
  const run = (line) => p8888(line.split(' '), { cwd, env: offlineEnv(cloud.endpoint) });
  /** Expects exit status 2, a message with these words, and no change to any file. */
  async function refuses(line, words) {
    const before = snapshot(cwd);
    expect(await run(line), line).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(words) });
    expect(snapshot(cwd)).toEqual(before);
  }
  return { cwd, run, refuses, path: (name) => join(cwd, name), files: (folder = '') => snapshot(join(cwd, folder)) };
}

test('whatever slips its arguments have, without --force no file of the user changes', () => {
  const OUR_NAMES = [
    'result.json',
    'report.csv',
    'report.html',
    'answer.out',
    'answers.zip',
    'battle.svg',
    'upload.zip',
    'suggested-tests/no-rests.in',
  ];
  const LINES = [
    'solve 1.in --svg battle.svg',
    'solve --svg 1.in 2.in',
    'batch t --audit --out .',
    'batch t --audit --out o',
    'batch answers.zip --out .',
    'batch 1.in --out .',
    'batch . --out o',
    'pack t --out upload.zip',
    'pack t --out t/1.in',
    'submit bad.in --bucket p8888 --out .',
    'submit t 1.in --bucket p8888 --out o',
  ];
  const word = fc.constantFrom(
    ...OUR_NAMES,
    ...Object.keys(SET),
    '.',
    't',
    'o',
    'o/',
    './t/..',
    'link',
    '*.in',
    '--out',
    '--svg',
    '--audit',
    'solve',
    'batch',
    'pack',
  );
  const slip = fc.oneof(
    fc.tuple(fc.nat(), word).map(
      ([at, other]) =>
        (args) =>
          args.with(at % args.length, other),
    ),
    fc.tuple(fc.nat(), word).map(
      ([at, other]) =>
        (args) =>
          args.toSpliced(1 + (at % args.length), 0, other),
    ),
    fc.nat().map((at) => (args) => args.toSpliced(at % args.length, 1)),
    fc.tuple(fc.nat(), fc.nat()).map(
      ([x, y]) =>
        (args) =>
          args.with(x % args.length, args[y % args.length]).with(y % args.length, args[x % args.length]),
    ),
  );
  const line = fc
    .tuple(fc.constantFrom(...LINES), fc.array(slip, { maxLength: 2 }))
    .map(([text, slips]) => slips.reduce((args, each) => each(args), text.split(' ')).join(' '));
  const theirs = fc.subarray(
    ['', 'o/'].flatMap((folder) => OUR_NAMES.map((name) => folder + name)),
    { maxLength: 5 },
  );

  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(theirs, line), { minLength: 2, maxLength: 3 }), async (steps) => {
      const { cwd, run, files } = desk({ link: 'link:1.in' });
      const own = files();
      for (const [names, slipped] of steps) {
        // The user also writes over what an earlier step has left.
        setAsFolder(Object.fromEntries(names.map((name) => [name, name.endsWith('zip') ? 'zip' : 'text:4 \n'])), cwd);
        for (const name of names) own[name] = files()[name];
        const { stderr } = await run(slipped);
        expect([files(), stderr], slipped).toMatchObject([own, expect.not.stringMatching(/\bE[A-Z]{4,}\b|\n +at /)]);
      }
    }),
    samples(25),
  );
});

test.concurrent('a file that is in the way is named, and --force replaces it', async () => {
  const { run, refuses, files } = desk({
    'report.csv': 'text:mine',
    'answer.out': 'text:mine',
    'p.svg': 'link:2.in',
    'suggested-tests': 'text:mine',
  });
  await refuses('batch t --out .', /report\.csv is in the way, and is not a file that p8888 wrote.*--force/);
  await refuses('submit bad.in --bucket p8888 --out .', /answer\.out is in the way/);
  await refuses('solve --svg 1.in 2.in', /1\.in is in the way/);
  for (const line of ['batch t --audit --out . --force', 'solve 1.in --svg p.svg --force'])
    expect((await run(line)).status).toBe(0);
  expect(files()).toMatchObject({
    'report.csv': expect.stringContaining('1.in,match'),
    'answer.out': 'mine',
    'p.svg': expect.stringContaining('<svg'),
    '2.in': inputOf(2),
  });
});

test.concurrent('an input is never replaced, under any spelling or link', async () => {
  const { cwd, run, refuses, path } = desk({ soft: 'link:1.in', alias: 'link:t', 't/report.csv': 'text:mine' });
  linkSync(path('1.in'), path('hard'));
  await run('batch t --audit --out o');
  for (const line of [
    'solve 1.in --svg ./t/../1.in',
    'solve 1.in --svg soft',
    'solve soft --svg hard',
    'pack t --out alias/1.in',
    'batch t --out t',
    'batch o/answers.zip --out o',
    'batch o/suggested-tests --out o',
  ])
    await refuses(`${line} --force`, /is an input of this command/);
  await expect(
    promisify(execFile)('sh', ['-c', `"$0" "$1" solve --svg 1.in --force < 1.in`, process.execPath, COMMAND], { cwd }),
  ).rejects.toMatchObject({ code: 2 });
});

test.concurrent('a second run needs no flag, in either language, and leaves nothing stale', async () => {
  const { run, files } = desk({ 'o/notes.txt': 'text:mine', 't/2.in': 'text:x' });
  for (const line of ['batch t --audit --out o --lang zh', 'batch t --audit --out o', 'batch t --out o'])
    expect((await run(line)).status).toBe(1);
  expect(Object.keys(files('o')).sort()).toEqual([
    'answers.zip',
    'notes.txt',
    'report.csv',
    'report.html',
    'result.json',
  ]);
  await run('submit 1.in --bucket p8888 --out o');
  expect(Object.keys(files('o')).sort()).toEqual(['answer.out', 'notes.txt', 'result.json']);
  for (const line of ['solve 1.in --svg p.svg --lang zh', 'solve 2.in --svg p.svg'])
    expect((await run(line)).status).toBe(0);
});

test.concurrent("a file of ours that has been edited is the user's", async () => {
  const { run, refuses, path } = desk();
  await run('batch t --audit --out o');
  await run('solve 1.in --svg o/p.svg');
  for (const name of [
    'result.json',
    'report.csv',
    'report.html',
    'answers.zip',
    'suggested-tests/no-rests.out',
    'p.svg',
  ]) {
    const ours = readFileSync(path(`o/${name}`));
    if (/html|svg/.test(name)) writeFileSync(path(`o/${name}`), String(ours).replace('#fff', '#ffe'));
    else if (/zip/.test(name)) writeFileSync(path(`o/${name}`), zipOf({ '1.out': '4\n' }));
    else appendFileSync(path(`o/${name}`), ' ');
    await refuses(name === 'p.svg' ? 'solve 1.in --svg o/p.svg' : 'batch t --audit --out o', /is in the way/);
    writeFileSync(path(`o/${name}`), ours);
  }
});

test.concurrent('reports whose result.json has gone are kept, and the message says what is missing', async () => {
  const { run, refuses, path } = desk();
  await run('batch t --out o');
  rmSync(path('o/result.json'));
  await refuses('batch t --out o', /is in the way, and result\.json is missing.*--force/);
});

test.concurrent('a write that fails leaves the earlier results, and names the file and the cause', async () => {
  const { cwd, run, files, path } = desk();
  await run('batch t --out o');
  writeFileSync(path('t/2.in'), inputOf(2));
  const before = files();
  const limited = promisify(execFile)(
    'sh',
    ['-c', 'ulimit -f 4; exec "$0" "$1" batch t --out o', process.execPath, COMMAND],
    { cwd },
  );
  await expect(limited).rejects.toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/^p8888: cannot use o.report\.html: the file is larger/),
  });
  expect(files()).toEqual(before);
  expect((await run('solve 1.in --svg /dev/full')).stderr).toBe('p8888: cannot use /dev/full: the disk is full\n');
  expect((await run('batch t --out 1.in')).stderr).toBe(
    'p8888: cannot use 1.in: there is a file where a folder is needed\n',
  );
});

test('Ctrl-C leaves the earlier file, and no temporary one', async () => {
  const { cwd, run, files, path } = desk();
  mkdirSync(path('o'));
  await run('pack t --out o/upload.zip');
  const before = files('o');
  writeFileSync(path('t/2.in'), generate());
  for (let copy = 3; copy < 30; copy++) linkSync(path('t/2.in'), path(`t/${copy}.in`));
  const child = spawn(process.execPath, [COMMAND, 'pack', 't', '--out', 'o/upload.zip'], { cwd, stdio: 'ignore' });
  await expect.poll(() => readdirSync(path('o')).length, { timeout: 100_000 }).toBe(2);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(files('o')).toEqual(before);
});

test.concurrent('our results are no part of a set, in a folder or an archive, but tests copied out of them are', async () => {
  const { run, path, files } = desk();
  const json = async (line) => JSON.parse((await run(`${line} --json`)).stdout);
  const first = await json('batch t --audit --out t/checked');
  await run('submit 1.in --bucket p8888 --out t/sent');
  for (let twice = 0; twice < 2; twice++) expect((await run('pack t --out t/upload.zip')).status).toBe(0);
  const again = await json('batch t --audit --out t/checked');
  expect({ ...again, skipped: [] }).toEqual(first);
  expect([...new Set(again.skipped.map(({ reason }) => reason))]).toEqual([
    'a zip that p8888 wrote',
    'in a folder of results that p8888 wrote',
  ]);
  const zip = zipOf(Object.entries(files('t')).map(([name, content]) => [name, Buffer.from(content, 'latin1')]));
  expect(await check(zip, { audit: true })).toMatchObject({ ok: true, summary: first.summary, skipped: again.skipped });

  cpSync(path('t/checked/suggested-tests'), path('t/suggested-tests'), { recursive: true });
  setAsFolder({ 'mine.in': 'input:1', 'answer.out': 'wrong:1' }, path('t/sent'));
  expect(await json('batch t --audit')).toMatchObject({ ok: false, audit: { uncaught: [] } });
});

test.concurrent('suggested tests that are copied into a set stay tests, though results are written there', async () => {
  const { run, path, files } = desk();
  await run('batch t --audit --out o');
  cpSync(path('o/suggested-tests'), path('t/suggested-tests'), { recursive: true });
  const copies = files('t/suggested-tests');
  for (const flags of ['', ' --audit', ' --audit', '']) {
    const { summary } = JSON.parse((await run(`batch t --out t --json${flags}`)).stdout);
    expect(summary.match).toEqual(1 + Object.keys(copies).length / 2);
    expect(files('t/suggested-tests')).toEqual(copies);
  }
  writeFileSync(path('t/answers.zip'), zipOf([['1.out', '7', { flags: 8 }]]));
  expect((await run('batch t')).stdout).toContain('unchecked answers.zip');
});

test.concurrent('a zip in the set that holds the only copy of a test is kept, and no backup is overwritten', async () => {
  const { run, path, files } = desk({ 't/2.in': 'input:2', 't/3.in': 'input:3', 't/upload.zip.~2~': 'text:mine' });
  const pack = () => run('pack t --out t/upload.zip');
  await pack();
  const first = files('t')['upload.zip'];
  for (const name of ['1.in', '1.out', '2.in', '3.in']) rmSync(path(`t/${name}`));
  writeFileSync(path('t/4.in'), inputOf(4));
  expect(await pack()).toMatchObject({ status: 0, stdout: expect.stringMatching(/kept as t.upload\.zip\.~3~/) });
  const second = files('t')['upload.zip'];
  writeFileSync(path('t/4.in'), inputOf(5));
  await pack();

  // Nothing is lost where a test is only added or renumbered, or where the zip is outside the set.
  writeFileSync(path('t/0.in'), inputOf(6));
  expect((await pack()).stdout).not.toContain('kept');
  await run('pack t --out upload.zip');
  rmSync(path('t/0.in'));
  expect((await run('pack t --out upload.zip')).stdout).not.toContain('kept');
  expect(
    Object.entries(files())
      .filter(([name]) => name.endsWith('~'))
      .sort(),
  ).toEqual([
    ['t/upload.zip.~2~', 'mine'],
    ['t/upload.zip.~3~', first],
    ['t/upload.zip.~4~', second],
  ]);
  expect((await run('batch t')).status).toBe(0);
});

const TWINS = {
  'a/tests/1.in': 'input:1',
  'a/tests/1.out': 'wrong:1',
  'b/tests/1.in': 'input:1',
  'b/tests/1.out': 'right:1',
  'empty/tests/README': 'text:',
};

/** For each folder under `o`, the set that its result is about, and its `ok`. */
const reportsOf = (files) =>
  Object.fromEntries(
    Object.entries(files('o')).flatMap(([name, text]) => {
      const { file, ok = false } = name.endsWith('result.json') ? JSON.parse(text) : {};
      return file ? [[name.replace(/.?result.json/, ''), `${file.replaceAll('../', '')} ${ok}`]] : [];
    }),
  );

test.concurrent("one set's report never replaces another's", async () => {
  const { run, files } = desk(TWINS);
  await run('batch a/tests t --out o');
  expect((await run('batch b/tests t --out o')).stderr).toMatch(/^The results of b.tests go to o.tests-1\n$/);
  await run('batch t empty/tests --out o');
  const reports = { t: 't true', tests: 'a/tests false', 'tests-1': 'b/tests true', 'tests-2': 'empty/tests false' };
  expect(reportsOf(files)).toEqual(reports);
  await run('batch ./b/tests/ a/../a/tests --out o');
  expect(reportsOf(files)).toEqual(reports);
});

test.concurrent('a set has one report under --out, whether it is run alone or with others', async () => {
  const { run, files, path } = desk(TWINS);
  await run('batch b/tests --out o');
  await run('batch b/tests t --out o');
  expect(Object.keys(files('o')).filter((name) => dirname(name) === '.')).toEqual([]);
  writeFileSync(path('b/tests/1.out'), '0');
  expect((await run('batch b/tests --out o')).stdout).toContain(`Report: ${join('o', 'tests', 'report.html')}`);
  expect(reportsOf(files)).toEqual({ t: 't true', tests: 'b/tests false' });
  await run('batch t --out kept/earlier');
  expect((await run('batch t --out kept')).stdout).toContain(`Report: ${join('kept', 'report.html')}`);
});
