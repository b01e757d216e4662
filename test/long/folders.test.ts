// Every set of test/cases as a folder, through the command. `npm test` has them as zips and tars.
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cases.ts';
import { p8888 } from '../support/command.ts';
import { expectAsListed, SETS, setAsFolder } from '../support/sets.ts';

const cwd = scratchFolder((remove) => afterAll(remove));

test.concurrent.for(SETS)('the folder with $name', async (set) => {
  const { status, stdout } = await p8888([
    'batch',
    setAsFolder(set.files, join(cwd, set.name)),
    '--json',
    ...(set.flags ?? []),
  ]);
  expect(status).toBe(set.exit);
  await expectAsListed(JSON.parse(stdout), set);
});
