import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { nextBackupPath } from '../../../cli/backup.ts';
import { scratchFolder } from '../../support/cases.ts';

test.for([1, 15, 16, 40])('after a backup numbered with %i nines, each new one gets a new name', (digits) => {
  const zip = join(scratchFolder(onTestFinished), 'upload.zip');
  writeFileSync(`${zip}.~${'9'.repeat(digits)}~`, '');
  for (const more of [0n, 1n, 2n]) {
    const path = nextBackupPath(zip);
    expect(path).toBe(`${zip}.~${10n ** BigInt(digits) + more}~`);
    writeFileSync(path, '');
  }
});
