// Programs written against each release. Add to these tests; never change one to make it pass.
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { inProject, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';
import { folderOf } from '../support/release.ts';

const cwd = scratchFolder((remove) => afterAll(remove));

async function compileAndRun(name, ...args) {
  const program = inProject(`test/release/${name}`);
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node';
  const compiled = await runNode([inProject('node_modules/typescript/bin/tsc'), ...flags.split(' '), program]);
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
  return JSON.parse((await runNode([program, join(cwd, 'cdk.out'), ...args])).stdout);
}

test("a user's program still compiles and runs", async () => {
  expect(await compileAndRun('program.ts')).toMatchObject({
    version: 1,
    status: 'solved',
    answer: 6,
    n: 1,
    m: 1,
    schedule: [{ second: 1, a: 1, b: 1, energy: 6 }],
    warnings: ['no-final-newline'],
    refusal: ['not-strict', 5, 8],
    own: { code: 'empty', message: 'why', line: 1, column: 2 },
    LIMITS: { weapons: 30_000, cells: 1e8, value: 10_000, textBytes: 2 ** 31, tokenCharacters: 64 },
    stacks: 2,
    parts: 11,
  });
});

test('so does one that uses what 0.2.0 added', async () => {
  expect(await compileAndRun('program-0.2.0.ts', join(folderOf('0.2.0', join(cwd, 'library')), 'set.zip'))).toEqual({
    subtask: 1,
    ok: [false, false, false],
    verdicts: ['match', 'rejected', 'mismatch'],
    explainedBy: ['no-fixed-cost', 'swapped-costs'],
    unchecked: [['9.out', 'answer-without-input']],
    skipped: ['std.cpp'],
    uncaught: ['empty-battle', 'fixed-cost-each-second', 'no-rests'],
    gap: 16 << 20,
    hasPage: true,
    stacks: 1,
  });
});

test('and one that uses what 0.4.0 added', async () => {
  expect(await compileAndRun('program-0.4.0.ts', join(folderOf('0.4.0', join(cwd, 'ignoring')), 'set.zip'))).toEqual({
    unchecked: [],
    ignored: ['9.out'],
    warnings: ['unused-ignore'],
  });
});

test('and one that uses what 0.5.0 added', async () => {
  expect(await compileAndRun('program-0.5.0.ts')).toEqual({ statistic: 'Average', functions: 6 });
});

test('and one that uses what 0.6.0 added', async () => {
  expect(await compileAndRun('program-0.6.0.ts')).toEqual({ sizes: [512], expires: true });
});
