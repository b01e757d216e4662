// Release 0.1.0, built from git's history, for the benchmarks that compare with it.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { FOLDER } from './fixtures.ts';
import { run } from './measure.ts';

const RELEASE_COMMIT = '56d24c2';

/** The release's folder, with its `dist/` built. */
export function builtRelease(): string {
  const folder = resolve(FOLDER, RELEASE_COMMIT);
  if (!existsSync(`${folder}/node_modules`)) {
    mkdirSync(folder, { recursive: true });
    run('git', ['archive', '-o', `${folder}.tar`, RELEASE_COMMIT]);
    run('tar', ['xf', `${folder}.tar`, '-C', folder]);
    symlinkSync(resolve('node_modules'), `${folder}/node_modules`, 'junction');
  }
  execFileSync(process.execPath, ['scripts/build.ts'], { cwd: folder });
  return folder;
}
