import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { tarOf, verdictsOf, zipOf } from '../../support/archives.ts';
import { CUT, casePath, inProject, RELEASE, SAMPLE_1, SAMPLE_2, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { setAsFolder } from '../../support/sets.ts';
import { ALWAYS, cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const cwd = scratchFolder((remove) => afterAll(remove));
const run = (line, options) =>
  p8888(line.split(' ').filter(Boolean), { cwd, env: offlineEnv(cloud.endpoint), ...options });
const read = (path) => readFileSync(join(cwd, path), 'utf8');
const ONE_LINE = /^p8888: .*\n$/;

const SET = { '1.in': SAMPLE_1, '1.out': '45', '2.in': SAMPLE_2, '2.out': '14', '3.in': CUT, '3.out': '15' };
const FILES = {
  ...SET,
  'set.zip': zipOf(SET),
  'set.tgz': gzipSync(await tarOf(SET)),
  'standard.in': generate(),
  'sub/1.in': SAMPLE_2,
};
for (const folder of ['sub', 'set']) mkdirSync(join(cwd, folder));
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
for (const [name, content] of Object.entries(SET)) writeFileSync(join(cwd, 'set', name), content);

describe('solve', () => {
  test('prints only the answer, from a file or from standard input', async () => {
    expect(await run('solve standard.in')).toEqual({ status: 0, stdout: '955003\n', stderr: '' });
    expect(await run('solve', { input: gzipSync(SAMPLE_2) })).toEqual({ status: 0, stdout: '15\n', stderr: '' });
    expect(await run('solve -', { input: SAMPLE_2.trim() })).toMatchObject({
      status: 0,
      stdout: '15\n',
      stderr: expect.stringMatching(/^warning: line 8/),
    });
  });

  test('a rejection exits 1, with its result on standard output only under --json', async () => {
    expect(await run('solve 3.in')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('line 7') });
    const { status, stdout } = await run('solve --json --strict', { input: SAMPLE_2.trim() });
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { status: 'rejected', error: { code: 'not-strict' } }]);
  });

  test('takes several files, and goes on after a rejection', async () => {
    expect(await run('solve 1.in 3.in 2.in')).toEqual({
      status: 1,
      stdout: '1.in: 45\n2.in: 15\n',
      stderr: expect.stringMatching(/^3.in: rejected/),
    });
    const lines = (await run('solve 1.in 2.in --json')).stdout.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { file: '1.in', answer: 45 },
      { file: '2.in', answer: 15 },
    ]);
  });

  test('--audit prints the answer under each misreading', async () => {
    expect((await run('solve 2.in --audit')).stdout).toMatch(
      /^15\n\nSubtask 1; a from -2 to -2.*\n +same +empty-battle.*\n +20 +free-first-rest/s,
    );
  });

  test('--schedule prints a table, and --svg draws the picture that the README shows', async () => {
    const { stdout } = await run('solve 2.in --schedule');
    expect(stdout).toMatch(
      /^15\n\nsecond +A +B +energy +total\n +1 +rest +b1 +-1 +-1\n.*\n.*\n +4 +a1 +b4 +\+11 +15\n$/,
    );
    expect((await run('solve 2.in --svg battle.svg')).stdout).toBe('15\n');
    expect(read('battle.svg')).toBe(readFileSync(inProject('docs/sample-2.svg'), 'utf8'));
    expect(JSON.parse((await run('solve standard.in --schedule --json')).stdout).schedule.length).toBeGreaterThan(3000);
  });
});

test('with no arguments it shows the help', async () => {
  expect(await run('')).toEqual({ status: 2, stdout: (await run('--help')).stdout, stderr: '' });
});

test('a wrong command for a file names the right one', async () => {
  const [{ stderr: zip }, { stderr: input }] = [await run('solve set.zip'), await run('batch 1.in')];
  expect(zip).toEqual(expect.stringContaining('p8888 batch'));
  expect(input).toEqual(expect.stringContaining('p8888 solve'));
  expect(zip + input).not.toMatch(/bucket|Word|jobs/);
});

// Windows allows no `?` in a name.
test.skipIf(process.platform === 'win32')('wildcards are expanded, unless a file has that name', async () => {
  setAsFolder(
    {
      'a/10.in': 'input:1',
      'a/2.in': 'input:2',
      'a/.h.in': 'input:9',
      'b/[2].in': 'input:3',
      '?.in': 'input:4',
      '1.in': 'input:9',
    },
    join(cwd, 'wild'),
  );
  const solve = async (line) => (await run(`solve ${line}`, { cwd: join(cwd, 'wild') })).stdout;
  expect(await solve('*/*.in')).toBe('a/2.in: 5\na/10.in: 4\nb/[2].in: 6\n');
  expect(await solve('b/[?].in')).toBe('6\n');
  expect(await solve('?.in')).toBe('7\n');
  expect(await run('solve *.none')).toMatchObject({ status: 2, stderr: expect.stringContaining('*.none') });
});

test('--help has examples, and --version is the version of the package', async () => {
  expect(await run('batch --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples') });
  expect((await run('--version')).stdout).toBe(`${JSON.parse(readFileSync(inProject('package.json'))).version}\n`);
});

test.for([
  ['solve --lang fr', 2],
  ['solve --json=1', 2],
  ['pack set', 2],
  ['pack sub --out new/', 2],
  ['solve 1.in --svg new/', 2],
  ['slove', 2],
  ['solve --fast', 2],
  ['solve --svg', 2],
  ['solve missing.in', 2],
  ['solve set', 2],
  ['solve 1.in 2.in --svg both.svg', 2],
  ['batch', 2],
  ['submit 1.in', 2],
  ['submit 1.in --bucket p8888 --prefix /', 2],
  ['submit 1.out --bucket p8888', 2],
  ['submit 1.in --bucket p8888 --timeout soon', 2],
  ['solve 1.in --svg missing/battle.svg', 3],
  ['batch set.zip --out 1.in', 3],
])('`p8888 %s` gets one line and exits %i', async ([line, status]) => {
  expect(await run(line)).toEqual({ status, stdout: '', stderr: expect.stringMatching(ONE_LINE) });
});

describe('batch', () => {
  test('takes several sets, gives the worst exit status, and says where the results of each go', async () => {
    const sets = { 'P1/data': 'right:1', 'P2/data': 'wrong:1', 'P3/data-1': 'right:1' };
    for (const [name, answer] of Object.entries(sets))
      setAsFolder({ '1.in': 'input:1', '1.out': answer }, join(cwd, name));
    const { status, stdout, stderr } = await run('batch P1/data P2/data P3/data-1 --out all');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^P1\/data: 1 case: 1 match.*\nP2\/data: 1 case: 1 mismatch.*Report: all.data-2.*\nP3/s);
    expect(stderr).toMatch(/^The results of P1\/data go to all.data-1-1\nThe results of P2\/data go to all.data-2\n$/);
    expect(['data-1-1', 'data-2', 'data-1'].map((name) => JSON.parse(read(`all/${name}/result.json`)))).toMatchObject(
      [true, false, true].map((ok) => ({ ok, release: RELEASE })),
    );
    expect(read('all/data-2/report.html')).toContain(`p8888-solver ${RELEASE}`);
    const lines = (await run('batch 1.in P1/data --json')).stdout.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { file: '1.in', status: 'rejected' },
      { file: 'P1/data', ok: true },
    ]);
  });

  test.for(['set.zip', 'set.tgz', 'set'])(
    '%s names the wrong answer and the cut input, and no other',
    async (source) => {
      const { status, stdout, stderr } = await run(`batch ${source} --out out-${source}`);
      expect(status).toBe(1);
      expect(stderr).toBe('');
      expect(stdout.match(/\d\.in(?=:)/g)).toEqual(['2.in', '3.in']);
      expect(readdirSync(join(cwd, `out-${source}`))).toEqual([
        'answers.zip',
        'report.csv',
        'report.html',
        'result.json',
      ]);
      expect(verdictsOf(JSON.parse(read(`out-${source}/result.json`)))).toEqual({
        '1.in': 'match',
        '2.in': 'mismatch',
        '3.in': 'rejected',
      });
    },
  );

  test('--audit names what the two samples miss, and the tests that it offers catch it', async () => {
    const samples = { '1.in': `text:${SAMPLE_1}`, '1.out': 'text:45', '2.in': `text:${SAMPLE_2}`, '2.out': 'text:15' };
    setAsFolder(samples, join(cwd, 'samples'));
    const { status, stdout } = await run('batch samples --audit --out audited');
    expect(status).toBe(0);
    expect(stdout).toEqual(expect.stringContaining('No case catches empty-battle, fixed-cost-each-second, no-rests.'));
    cpSync(join(cwd, 'audited/suggested-tests'), join(cwd, 'samples'), { recursive: true });
    expect(JSON.parse((await run('batch samples --audit --strict --json')).stdout)).toMatchObject({
      ok: true,
      summary: { match: 5 },
      audit: { uncaught: [] },
    });
    writeFileSync(join(cwd, 'samples/2.out'), '17');
    expect((await run('batch samples --audit')).stdout).toMatch(
      /says 17; likely cause: .*no-fixed-cost.*swapped-costs/,
    );
  });

  test('warnings are in the summary and on their lines, with the way to mend them', async () => {
    setAsFolder(
      { '1.in': 'input:5000', '2.in': 'text:1,1\n1\n2\n3\n0,0,0,0\n', '2.out': 'text:6.0', '3.in': 'input:1' },
      join(cwd, 'untidy'),
    );
    // 1.in is outside the statement, so `pack` takes the set only without it.
    expect((await run('batch untidy --ignore 1.in --ignore 1.out')).stdout).toContain(
      "\nTo put the files in the judge's form: p8888 pack untidy --ignore 1.in --ignore 1.out --out upload.zip\n",
    );
    const { status, stdout } = await run('batch untidy');
    expect(status).toBe(0);
    expect(stdout.split('\n')).toEqual([
      '3 cases: 1 match, 2 solved; 2 had no answer file; 2 have warnings, so a judge may not accept these files',
      '  solved    1.in: 5003',
      expect.stringMatching(/^ {12}warning: line 4.* = 5000$/),
      '  match     2.in: 6',
      expect.stringContaining('a comma'),
      expect.stringContaining('2.out has `6.0` in place of 6'),
      '  solved    3.in: 4',
      '',
    ]);
  });

  test('without --out it writes nothing, and names each unchecked file with what to do', async () => {
    const folder = setAsFolder(
      { '1.in': 'input:1', '1.out': 'right:1', '2.in': 'input:2', 'x.out': 'right:2' },
      join(cwd, 'bare'),
    );
    const { status, stdout } = await p8888(['batch', '.'], { cwd: folder });
    expect(status).toBe(1);
    expect(readdirSync(folder).length).toBe(4);
    expect(stdout).toMatch(
      /^2 cases: 1 match, 1 solved; 1 file was not checked; 1 had no answer file\n {2}unchecked x.out: .*add the input/,
    );
  });

  test('checks the answers that are in its --out folder, and an absolute link that stays inside', async () => {
    const folder = join(cwd, 'twin');
    setAsFolder(
      { 'in/1': 'input:1', 'out/1': 'wrong:1', 'in/2': `link:${folder}/in/1`, 'in/3': `link:${cwd}/1.in` },
      folder,
    );
    await run('batch twin --out twin/out');
    expect(JSON.parse((await run('batch twin --out twin/out --json')).stdout)).toMatchObject({
      summary: { total: 2, mismatch: 1 },
      unchecked: [{ name: 'in/3' }],
      skipped: { length: 4 },
    });
  });

  test('a mismatch names both files, and an unchecked number shows, so two programs are seen to disagree', async () => {
    const files = { 'a/in.txt': 'input:1', 'a/std.txt': 'right:1', 'a/out.txt': 'wrong:1', '9.out': 'right:9' };
    setAsFolder(files, join(cwd, 'stress'));
    expect((await run('batch stress --out stressed')).stdout.split('\n').slice(1, 4)).toEqual([
      '  mismatch  a/in.txt: the answer is 4, and a/out.txt says 1004',
      expect.stringMatching(/^ {2}unchecked 9.out: it holds 12; no input/),
      expect.stringMatching(/^ {2}unchecked a\/std.txt: it holds 4, and a\/out.txt holds 1004.*two programs disagree/),
    ]);
    expect(read('stressed/report.csv')).toMatch(/,answerFile\r\na\/in.txt,mismatch,.*,a\/out.txt\r\n/);
  });

  test('an absolute link may reach the set through a linked folder', async () => {
    const alias = join(cwd, 'alias');
    symlinkSync(setAsFolder({ 't/1.in': 'input:1' }, join(cwd, 'real')), alias, 'junction');
    symlinkSync(join(alias, 't/1.in'), join(cwd, 'real/t/2.in'));
    expect(verdictsOf(JSON.parse((await run('batch real/t --json')).stdout))).toEqual({
      '1.in': 'solved',
      '2.in': 'solved',
    });
  });

  test('leaves out its own output, follows no link, and keeps the earlier reports when it rejects the whole set', async () => {
    symlinkSync(cwd, join(cwd, 'sub/loop'), 'junction');
    await run('batch sub --out sub/out');
    expect(JSON.parse((await run('batch sub --out sub/out --json')).stdout)).toMatchObject({
      summary: { total: 1 },
      unchecked: [{ name: 'loop' }],
      skipped: { length: 4 },
    });
    expect(await p8888(['batch', casePath('archives/set.7z'), '--out', 'sub/out'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('7z'),
    });
    expect((await run('batch 1.in --out sub/out')).stderr).toContain('still holds the results of an earlier run');
    expect(readdirSync(join(cwd, 'sub/out')).length).toBe(4);
    expect(JSON.parse(read('sub/out/result.json')).status).toBe('solved');
    await run('batch 1.in --out first');
    expect(JSON.parse(read('first/result.json')).status).toBe('rejected');
  });
});

describe('submit', () => {
  test('suggests pack for an untidy set only if pack takes it', async () => {
    const suggests = async (name, files) => {
      setAsFolder({ '1.in': `text:${SAMPLE_2.trim()}`, ...files }, join(cwd, name));
      return (await run(`submit ${name} --bucket p8888`)).stdout.includes('p8888 pack');
    };
    expect(await Promise.all([suggests('packs', {}), suggests('refused', { 'config.yml': 'text:2.in: {}' })])).toEqual([
      true,
      false,
    ]);
  });

  test('gzips a plain input, uploads it in parts, and saves its files', async () => {
    expect(await run('submit standard.in --bucket p8888 --out one')).toEqual({
      status: 0,
      stdout: '955003\n',
      stderr: '',
    });
    const { source } = JSON.parse(read('one/result.json'));
    expect(read('one/answer.out')).toBe('955003\n');
    expect(source.bytes).toBeLessThan(20e6);
    expect(source.etag).toEqual(expect.stringMatching(/-\d$/));
  });

  test('gives each file its own result, under one name too', async () => {
    const { status, stdout, stderr } = await run('submit 1.in sub/1.in set.zip --bucket p8888 --out several');
    expect(stderr).toMatch(/sub\/1.in go to several.1.in-2\n/);
    expect(status).toBe(1);
    expect(stdout).toEqual(expect.stringMatching(/^1.in: 45\nsub\/1.in: 15\nset.zip: 3 cases/));
    expect(read('several/1.in-1/answer.out')).toBe('45\n');
    expect(read('several/1.in-2/answer.out')).toBe('15\n');
    expect(read('several/set.zip/report.csv')).toContain('mismatch');
  });

  // Only Linux allows these names.
  test.runIf(process.platform === 'linux')('takes a folder, with its links, and gives what batch gives', async () => {
    setAsFolder(
      {
        '1.in': 'input:1',
        '中/a.in': 'link:../1.in',
        '中/a.ans': 'wrong:1',
        '1.out': 'right:1',
        'b.in': 'link:../1.in',
        empty: 'text:',
      },
      join(cwd, 'sent'),
    );
    for (const stem of ['\xd6\xd0', '\xe2\xa5', '\xff'])
      writeFileSync(Buffer.concat([Buffer.from(join(cwd, 'sent/x')), Buffer.from(`${stem}.in`, 'latin1')]), SAMPLE_2);
    execFileSync('mkfifo', [join(cwd, 'sent/pipe.in')]);
    const { status, stdout } = await run('submit sent --bucket p8888 --json');
    const { source, ...result } = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(source.key.slice(-8)).toBe('sent.zip');
    expect(result.summary.total).toBe(5);
    expect(result.summary.mismatch).toBe(1);
    expect(result.unchecked.map(({ name }) => name)).toEqual(['b.in', 'empty', 'pipe.in']);
    expect(result).toEqual({ ...JSON.parse((await run('batch sent --json')).stdout), options: {} });
  });

  test('--prefix uploads below it, and waits there', async () => {
    const { stderr } = await run('submit 2.in --bucket p8888 --prefix team --timeout 0.1');
    expect(stderr).toContain('s3://p8888/team/results/submitted/');
    expect(await cloud.list('team/inbox/submitted/')).toHaveLength(1);
  });

  test('times out rather than print an older result', async () => {
    expect(JSON.parse((await run('submit 2.in --bucket p8888 --schedule --json')).stdout).schedule).toHaveLength(4);
    const { promise, resolve } = Promise.withResolvers();
    intercept(cloud, { caller: 'drop' }, () => promise, ALWAYS);
    const outcome = await run('submit 2.in --bucket p8888 --timeout 0.5');
    resolve();
    await cloud.quiet();
    expect(outcome).toEqual({
      status: 3,
      stdout: '',
      stderr: expect.stringMatching(/^p8888: timed out.*result.json\n$/),
    });
  });

  test.for([
    ['credentials', 'p8888', { AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '' }],
    ['region', 'p8888', { AWS_REGION: undefined }],
    ['does not exist', 'missing', {}],
    ['cannot reach', 'p8888', offlineEnv()],
  ])('says "%s" in one line', async ([words, bucket, env]) => {
    const outcome = await run(`submit 1.in --bucket ${bucket}`, { env: { ...offlineEnv(cloud.endpoint), ...env } });
    expect(outcome).toEqual({ status: 3, stdout: '', stderr: expect.stringMatching(ONE_LINE) });
    expect(outcome.stderr).toContain(words);
  });
});
