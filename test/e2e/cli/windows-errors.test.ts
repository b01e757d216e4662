// What Windows does differently, injected into the built command. Wine forgives these.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { runNode } from '../../support/command.ts';
import { inputOf, setAsFolder } from '../../support/sets.ts';

const root = scratchFolder((remove) => afterAll(remove));
const REPORTS = ['answers.zip', 'report.csv', 'report.html', 'result.json'];

let count = 0;
function desk() {
  const cwd = setAsFolder({ 'my tests/1.in': 'input:1' }, join(root, `桌面${count++}`));
  /** `fault` is code that may call `fail(object, name, code, when)`. */
  const run = (args, fault = '') => {
    writeFileSync(
      `${cwd}.cjs`,
      `const fs = require('node:fs');
      function fail(object, name, code, when = () => true) {
        const real = object[name];
        object[name] = (...args) => {
          if (when(...args)) throw Object.assign(new Error(code), { code, syscall: name, path: String(args[0]) });
          return real(...args);
        };
      }
      ${fault}`,
    );
    return runNode(['--require', `${cwd}.cjs`, inProject('dist/cli/main.cjs'), ...args], { cwd });
  };
  return { cwd, run, batch: (fault) => run(['batch', 'my tests', '--out', 'my tests/o'], fault) };
}

test.concurrent.for([
  ["mkdir refuses a folder that exists, as for a drive's root", "fail(fs, 'mkdirSync', 'EPERM', fs.existsSync)"],
  ['rmSync refuses the path', "fail(fs, 'rmSync', 'ENOENT')"],
  [
    'a virus scanner holds files for a moment',
    `let calls = 0;
    for (const code of ['EPERM', 'EACCES', 'EBUSY'])
      for (const name of ['renameSync', 'unlinkSync']) fail(fs, name, code, () => ++calls % 5 < 1);`,
  ],
  ['the native realpath refuses the disk', "fail(fs.realpathSync, 'native', 'EISDIR')"],
])('results and the zip are written again and again when %s', async ([, fault]) => {
  const { cwd, run, batch } = desk();
  const pack = () => run(['pack', 'my tests', '--out', 'my tests/o/upload.zip'], fault);
  for (const command of [batch, batch, pack, pack])
    expect(await command(fault)).toMatchObject({ status: 0, stderr: '' });
  expect(readdirSync(join(cwd, 'my tests/o'))).toEqual([...REPORTS, 'upload.zip']);
});

test.concurrent('a report that stays open is named, and the earlier results are kept', async () => {
  const { cwd, batch } = desk();
  await batch();
  const results = () => readdirSync(join(cwd, 'my tests/o')).map((name) => readFileSync(join(cwd, 'my tests/o', name)));
  const before = results();
  writeFileSync(join(cwd, 'my tests/2.in'), inputOf(2));
  const outcome = await batch("fail(fs, 'renameSync', 'EBUSY', (from) => from.endsWith('report.csv'))");
  expect(outcome).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/report\.csv: .*another program has it open/),
  });
  expect(results()).toEqual(before);
});

test.concurrent('a file that cannot be moved back is not deleted', async () => {
  const { cwd, run } = desk();
  writeFileSync(join(cwd, 'p.svg'), 'mine');
  const fault = "fail(fs, 'renameSync', 'EIO', (from, to) => to === 'p.svg')";
  expect((await run(['solve', 'my tests/1.in', '--svg', 'p.svg', '--force'], fault)).status).toBe(3);
  const kept = readdirSync(cwd).find((name) => name.startsWith('.p8888-'));
  expect(readFileSync(join(cwd, kept, 'old-0'), 'utf8')).toBe('mine');
});

test.concurrent("a quote in place of a folder's last backslash is undone, or else explained", async () => {
  const { cwd, run } = desk();
  for (const args of [['my tests"'], ['my tests" --out o --lang zh']])
    expect((await run(['batch', ...args])).status).toBe(0);
  expect(readdirSync(join(cwd, 'o'))).toEqual(REPORTS);
  expect(await run(['batch', 'my tests" --out my', 'results"'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('remove the \\ before the closing quote'),
  });
});

test.for(['README.md', 'README.zh-CN.md'])('the commands of %s work in Windows PowerShell and cmd too', (name) => {
  const text = readFileSync(inProject(name), 'utf8');
  const blocks = text.match(/```(sh|console)\n.*?```/gs).join('');
  expect(text).toContain('npm.cmd');
  expect(text).not.toContain('&&');
  expect(blocks).not.toMatch(/[#']/);
});
