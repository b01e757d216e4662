// npm run test:slow -- windows
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { generate } from '../../../tools/bench/generate.ts';
import { zipOf } from '../../support/archives.ts';
import { scratchFolder } from '../../support/cases.ts';
import { p8888 as onThisSystem } from '../../support/command.ts';
import { setAsFolder } from '../../support/sets.ts';
import { IS_WINE, p8888, plugIn } from './cmd.ts';

const root = scratchFolder((remove) => afterAll(remove));
const cwd = join(root, '我的 桌面');
setAsFolder(
  {
    '样例 2.in': 'input:2',
    '样例 2.out': 'right:2',
    '样例 10.IN': 'input:10',
    '子任务2/大.in': 'input:3',
    '旧 数据/9.out': 'wrong:9',
    '备份 [1].zip': 'zip',
    'config.yml': 'text:样例 2.out:\r\n  score: 0\r\n子任务2\\大.in:\r\n  timeLimit: 2000\r\n',
  },
  join(cwd, '测试 数据'),
);
const run = (line) => p8888(line, cwd, root);
const IGNORE = '--ignore *.zip --ignore ".\\旧 数据"';
const REPORTS = ['answers.zip', 'report.csv', 'report.html', 'result.json'];

test('solve expands wildcards in any letter case, and draws its picture', () => {
  expect(run('solve "测试 数据\\样例*.in"')).toEqual({
    status: 0,
    stdout: '测试 数据\\样例 2.in: 5\n测试 数据\\样例 10.IN: 13\n',
    stderr: '',
  });
  expect(run('solve --svg "战斗 图.svg" --lang zh-CN "测试 数据\\样例 2.in"').stdout).toBe('5\n');
  expect(readFileSync(join(cwd, '战斗 图.svg'), 'utf8')).toContain('战斗持续');
});

test('the flags that batch prints can be pasted', () => {
  const { status, stdout } = run('batch "测试 数据"');
  expect(status).toBe(1);
  expect(run(`batch "测试 数据" ${/--ignore .*/.exec(stdout)[0]}`)).toMatchObject({ status: 0, stderr: '' });
});

test('batch --out runs twice, inside the set too, and leaves nothing else', () => {
  for (const out of ['检查 结果', '测试 数据\\结果']) {
    for (const lang of ['zh', 'en'])
      expect(run(`batch "测试 数据" ${IGNORE} --out "${out}" --lang ${lang}`)).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(join(cwd, ...out.split('\\')))).toEqual(REPORTS);
  }
  const { cases } = JSON.parse(readFileSync(join(cwd, '检查 结果/result.json')));
  expect(cases.map(({ name }) => name)).toEqual(['子任务2/大.in', '样例 2.in', '样例 10.IN']);
});

test('a backslash before a closing quote is understood', () => {
  expect(run('batch --ignore *.zip --ignore 9.out ".\\测试 数据\\" --out 引号')).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(readdirSync(join(cwd, '引号'))).toEqual(REPORTS);
});

test('pack writes the same zip as on this system, twice, and batch passes it', async () => {
  for (let twice = 0; twice < 2; twice++)
    expect(run(`pack "测试 数据" ${IGNORE} --out "上传 包.zip"`)).toMatchObject({ status: 0, stderr: '' });
  await onThisSystem(['pack', '测试 数据', '--ignore', '*.zip', '--ignore', '旧 数据', '--out', 'same.zip'], { cwd });
  expect(readFileSync(join(cwd, '上传 包.zip'))).toEqual(readFileSync(join(cwd, 'same.zip')));
  expect(run('batch 上传*.zip --strict').stdout).toMatch(/^3 cases: 3 match/);
  expect(run(`pack "测试 数据" ${IGNORE} --out 新\\`).status).toBe(2);
});

test('a zip that is large enough for a worker', () => {
  const text = generate();
  writeFileSync(
    join(cwd, '大.zip'),
    zipOf(
      [1, 2, 3].flatMap((k) => [
        [`${k}.in`, text],
        [`${k}.out`, '955003'],
      ]),
    ),
  );
  expect(run('batch 大.zip').stdout).toMatch(/^3 cases: 3 match/);
});

test.skipIf(!IS_WINE)("results and the zip can go to a drive's root", () => {
  plugIn(join(root, 'stick'));
  for (const line of [`batch "测试 数据" ${IGNORE} --out U:\\`, `pack "测试 数据" ${IGNORE} --out U:\\upload.zip`])
    expect(run(line)).toMatchObject({ status: 0, stderr: '' });
  expect(readdirSync(join(root, 'stick'))).toEqual([...REPORTS, 'upload.zip']);
});
