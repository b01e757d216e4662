import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inProject, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';
import { folderOf } from '../support/release.ts';

test('a program that follows the docs compiles and runs', async () => {
  const folder = folderOf('0.2.0', scratchFolder(onTestFinished));
  const program = inProject('test/release/program.ts');
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node';
  const compiled = await runNode([inProject('node_modules/typescript/bin/tsc'), ...flags.split(' '), program]);
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
  const { stdout } = await runNode([
    program,
    join(folder, 'cdk.out'),
    inProject('examples/2.in'),
    join(folder, 'set.zip'),
  ]);
  expect(JSON.parse(stdout)).toEqual({
    answer: 15,
    lastSecond: { second: 4, a: 1, b: 4, energy: 11 },
    subtask: 1,
    refusal: ['not-strict', 5, 8],
    ok: [false],
    verdicts: ['match', 'rejected', 'mismatch'],
    explainedBy: ['no-fixed-cost', 'swapped-costs'],
    ignored: ['9.out'],
    cells: 1e8,
    parts: 18,
    stacks: 1,
  });
});
