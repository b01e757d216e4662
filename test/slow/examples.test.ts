// The examples that an editor shows, as the built declarations have them.
import { cpSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { zipOf } from '../support/archives.ts';
import { inProject, SAMPLE_2 } from '../support/cases.ts';
import { runNode } from '../support/command.ts';

test('each compiles and runs', async () => {
  // Inside the project, where the package is known by its own name.
  const cwd = inProject('build/examples');
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  cpSync(inProject('examples'), `${cwd}/examples`, { recursive: true });
  writeFileSync(`${cwd}/tests.zip`, zipOf({ '1.in': SAMPLE_2 }));
  const declarations = globSync(inProject('dist/types/{core,infra}/**/*.d.ts')).map((file) =>
    readFileSync(file, 'utf8'),
  );
  const examples = [...declarations.join('').matchAll(/@example\n(.*?)\*\/\s*export declare \w+ (\w+)/gs)];
  const files = examples.map(([, code, name]) => {
    writeFileSync(`${cwd}/${name}.ts`, code.replace(/^ \*/gm, ''));
    return `${name}.ts`;
  });
  expect(files.sort()).toEqual(['InputError.ts', 'P8888Solver.ts', 'checkArchive.ts', 'isSetResult.ts', 'solve.ts']);
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node';
  const compiled = await runNode([inProject('node_modules/typescript/bin/tsc'), ...flags.split(' '), ...files], {
    cwd,
  });
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
  for (const file of files) expect(await runNode([file], { cwd }), file).toMatchObject({ status: 0, stderr: '' });
});
