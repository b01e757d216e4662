// Leaving files out: `--ignore`, and the flags that the command prints.

import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { patternsFor } from '../../../cli/shell.ts';
import { ARCHIVE_LIMITS } from '../../../core/archive/limits.ts';
import { safeName } from '../../../core/archive/names.ts';
import { checkSet } from '../../../core/test-set/check.ts';
import { ignoring } from '../../../core/test-set/ignore.ts';
import { checkArchive } from '../../../dist/index.js';
import { check } from '../../support/archives.ts';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { inputOf, SETS, setAsFolder, setAsTar, setAsZip } from '../../support/sets.ts';

const cwd = scratchFolder((remove) => afterAll(remove));
const ONE = { '1.in': 'input:1', '1.out': 'right:1' };

test('the library lists what it ignores, and warns of a pattern that matches nothing', async () => {
  const files = { ...ONE, 'old/1.out': 'wrong:1', 'old/keep.in': 'input:2', 'A.try': 'lfs', 'a.try': 'lfs' };
  const options = { ignore: ['old/*', '!keep.in', 'a.try', 'tests/old', '!none'] };
  const result = await checkArchive(setAsZip(files), options);
  expect(result).toMatchObject({
    summary: { total: 2 },
    unchecked: [{ name: 'A.try' }],
    skipped: ['a.try', 'old/1.out'].map((name) => ({ name, ignored: true })),
    warnings: ['tests/old', '!none'].map((pattern) => ({
      code: 'unused-ignore',
      message: expect.stringContaining(pattern),
    })),
  });
  expect(await checkArchive(await setAsTar(files), options)).toEqual(result);
  await expect(checkArchive(setAsZip(files), { ignore: ['*'] })).rejects.toThrow('ignored files');
  await expect(checkArchive(setAsZip(files), { ignore: 'old' })).rejects.toThrow(TypeError);
});

test('an ignored member is not read', async () => {
  const read = [];
  const members = ['1.in', '2.in', '3.in'].map((name) => ({ name, bytes: 20 }));
  async function* chunksOf({ name }) {
    read.push(name);
    yield Buffer.from(inputOf(1));
  }
  async function* open(wanted) {
    for (const member of wanted) yield { ...member, type: 'file', chunks: chunksOf(member) };
  }
  for (const container of [
    { kind: 'zip', limits: ARCHIVE_LIMITS, list: async () => members, read: open },
    { kind: 'tar', limits: ARCHIVE_LIMITS, read: () => open(members) },
  ]) {
    await checkSet(container, {}, { ignore: ignoring(['2.in']) });
    expect(read.splice(0)).toEqual(['1.in', '3.in']);
  }
});

test('a link is ignored by its own name, and is not hidden by that of its target', async () => {
  const zip = setAsZip({ ...ONE, 'g/2.in': 'input:2', h: 'link:g', '3.in': 'link:g/2.in' });
  expect((await check(zip, { ignore: ['h/2.in'] })).skipped).toMatchObject([{ name: 'h/2.in', ignored: true }]);
  expect((await check(zip, { ignore: ['g'] })).unchecked).toMatchObject([{ name: '3.in' }, { name: 'h/2.in' }]);
});

test('the pattern that is printed for a name matches it, and no other', () => {
  const word = fc.string({
    unit: fc.constantFrom(...'ab *?[]!#-$%^(){}|+\'"`.中\u200b\ufeff\u{e0041}', '<U+200B>'),
    minLength: 1,
    maxLength: 4,
  });
  const name = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => safeName(words.join('/')));
  return fc.assert(
    fc.asyncProperty(fc.uniqueArray(name, { minLength: 1, maxLength: 6 }), async ([wanted, ...others]) => {
      fc.pre(
        !others.some((other) => other.startsWith(`${wanted}/`)) &&
          !/\\|"/.test(process.platform === 'win32' ? wanted : ''),
      );
      const names = [wanted, `x/${wanted}`, ...others];
      expect(names.filter(ignoring(await patternsFor([wanted], names)).has)).toEqual([wanted]);
    }),
    { numRuns: 1000 },
  );
});

test.skipIf(process.platform === 'win32')(
  'pasting the printed flags clears every unchecked and rejected file that is no valid input, and hides no other test',
  async () => {
    const awkward = ["it's $HOME.zip", '-a.zip', '[1]*.zip', '#x.zip', '备份 (2).zip', 'hack.txt'];
    const files = [
      ...SETS.flatMap(({ files }, index) =>
        Object.entries(files).map(([name, recipe]) => [`${index}/${name}`, recipe]),
      ),
      ...awkward.map((name) => [name, 'zip']),
      ['sub/hack.txt', 'input:1'],
      ...[1, 2].map((k) => ['twice.in', `input:${k}`]),
      ['twice.out', 'right:2'],
    ];
    writeFileSync(join(cwd, 'all.zip'), setAsZip(files));
    const { stdout } = await p8888(['batch', 'all.zip'], { cwd });
    const [flags, ...more] = stdout.split('\n').filter((line) => line.includes('--ignore'));
    expect(more).toEqual([]);
    expect(stdout).toEqual(expect.stringContaining('Only if these files are not tests'));
    const shell = [
      '-c',
      `"$0" "$1" batch all.zip --json ${flags} || true`,
      process.execPath,
      inProject('dist/cli/main.cjs'),
    ];
    const after = JSON.parse((await promisify(execFile)('sh', shell, { cwd })).stdout);
    const before = await check(setAsZip(files));
    expect(after.unchecked.map(({ code }) => code)).toEqual(['misnamed-input', 'duplicate-name']);
    expect(after.warnings.map(({ code }) => code)).toEqual(['duplicate-name']);
    expect(after.cases.map(({ name }) => name)).toEqual(
      before.cases.flatMap(({ name, verdict }) => (verdict === 'rejected' ? [] : name)),
    );
  },
);

test('files with one reason share one line, and pack takes the flag too', async () => {
  const zips = Array.from({ length: 8 }, (_, k) => [`${k}.zip`, 'zip']);
  writeFileSync(join(cwd, 'set.zip'), setAsZip([...Object.entries(ONE), ...zips]));
  const refused = await p8888(['pack', 'set.zip', '--out', 'up.zip', '--ignore', 'old'], { cwd });
  expect(refused.status).toBe(1);
  expect(refused.stdout.split('\n').slice(1)).toEqual([
    expect.stringMatching(/^ {2}unchecked 0.zip, 1.zip, 2.zip, 3.zip, 4.zip and 3 more: .*a copy of these tests/),
    expect.stringMatching(/^Only if/),
    `  ${zips.map(([name]) => `--ignore ${name}`).join(' ')}`,
    '',
  ]);
  expect(refused.stderr).toEqual(expect.stringMatching(/^warning: the pattern old matches no file/));
  expect(await p8888(['pack', 'set.zip', '--out', 'up.zip', '--ignore', './?.zip'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^1 case: 1 match; 8 files were ignored\n/),
  });
});

test.for([
  ['batch', { 'tmp.in': 'text:', 'pre/1.in': 'text:to do', 'pre/1.ans': 'text:7' }],
  ['pack', { 'big.in': 'input:1001', 'big.out': 'right:1001', 'stress.in': 'input:2000' }],
])('the flags that %s prints for rejected strays end in exit 0', async ([command, strays]) => {
  const args = [command, setAsFolder({ ...ONE, ...strays }, join(cwd, command)), '--out', `${command}.out`];
  const { status, stdout, stderr } = await p8888(args, { cwd });
  const flags = /--ignore .*/.exec(stdout + stderr)[0].split(' ');
  expect(status).toBe(1);
  expect(flags.filter((_, at) => at % 2).sort()).toEqual(
    [...new Set(Object.keys(strays).map((name) => name.replace(/(?<=\/).*/, '')))].sort(),
  );
  expect(await p8888([...args, ...flags], { cwd })).toMatchObject({ status: 0, stderr: '' });
});

test('no flag is printed that would leave no test', async () => {
  const { stdout } = await p8888(['batch', setAsFolder({ '1.in': 'text:1 1 x' }, join(cwd, 'lone'))]);
  expect(stdout).toMatch(/^1 case: 1 rejected.*\n.*\n$/);
});

test('what is ignored is named, and a hidden answer keeps the report from being green', async () => {
  const zips = Array.from({ length: 11 }, (_, k) => [`z/${k}.zip`, 'zip']);
  const files = {
    ...ONE,
    'in/2.txt': 'input:2',
    'out/2.txt': 'wrong:2',
    'z/a.md': 'text:',
    ...Object.fromEntries(zips),
  };
  setAsFolder(files, join(cwd, 't'));
  const batch = (flags) => p8888(['batch', 't', '--out', 'o', ...flags.split(' ')], { cwd });
  expect(await batch('--ignore out --ignore *.zip')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Ignored: out\/, z\/0.zip, .*, z\/8.zip and 2 more$/m),
  });
  expect(readFileSync(join(cwd, 'o/report.html'), 'utf8')).toContain('<h1 class="warned">');
  expect((await batch('--ignore t/out')).stderr).toMatch(/the pattern t\/out matches no file; did you mean out\?/);
});

test.for(['batch', 'pack'])(
  'the flag that %s prints for an invisible character hides no other file',
  async (command) => {
    const files = { ...ONE, '12.in': 'input:2', '12.out': 'wrong:2', '1\u200b.out': 'text:7' };
    const args = [command, setAsFolder(files, join(cwd, `unseen-${command}`)), '--out', `unseen-${command}.zip`];
    const [, pattern] = /--ignore '(.*)'/.exec((await p8888(args, { cwd })).stdout);
    expect(await p8888([...args, '--ignore', pattern], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/1 mismatch; 1 file was ignored.*Ignored: 1<U\+200B>\.out\n/s),
    });
  },
);

test('no flag is printed for a file that has the name of a folder', async () => {
  expect(await patternsFor(['old', 'a.zip'], ['old', 'old/1.out', 'a.zip'])).toEqual(['a.zip']);
});

test('no flag is printed for a valid input, nor for one that only strict rejects', async () => {
  const files = { ...ONE, '2.in': `text:${inputOf(2).trim()}`, '2.out': 'wrong:2', '3.ans': 'input:3', 'x.zip': 'zip' };
  const { stdout } = await p8888(['batch', setAsFolder(files, join(cwd, 'valid')), '--strict']);
  expect(stdout.match(/--ignore \S+/g)).toEqual(['--ignore x.zip']);
});

test('a stray file is reported by default, and --complete adds only the inputs that have no answer file', async () => {
  const set = setAsFolder({ ...ONE, todo: 'text:to do', '2.in': 'input:2', 'std.cpp': 'text:' }, join(cwd, 'notes'));
  const [usual, complete] = [await p8888(['batch', set]), await p8888(['batch', set, '--complete'])];
  expect(usual).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('todo: it is neither an input nor an answer'),
  });
  expect(complete).toMatchObject({ status: 1, stdout: expect.stringContaining('2.in: this input has no answer file') });
  for (const { stdout } of [usual, complete]) expect(stdout.match(/(?<=--ignore )\S+/g)).toEqual(['todo']);
});
