// @ts-check
// Runs before the other scripts: installs, builds and synthesises whatever is missing or out of date. With --slow it also
// installs the tools of the slow checks. With --prepare, npm is installing, and only dist/ is built.
// It is JavaScript because it must run on Node 20.
// Other scripts reach it as `npm run build`: a shell that had run `node` itself would remember the old one.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { findNode, useInScripts } from './node.mjs';

/** @param {import('node:child_process').SpawnSyncReturns<Buffer>} outcome */
function exitIfFailed({ status }) {
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} cwd @param {string} notice */
function install(cwd, notice) {
  const stamp = `${cwd}/node_modules/.p8888-lock`;
  const lock = createHash('sha256')
    .update(readFileSync(`${cwd}/package-lock.json`))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return;
  console.error(notice);
  // `npm ci` would delete the node.cmd that is running this on Windows. The shell is there to find npm.cmd.
  const verb = existsSync(`${cwd}/node_modules`) ? 'install --no-save' : 'ci';
  const command = `npm ${verb} --include=dev --ignore-scripts --no-audit --loglevel=error`;
  exitIfFailed(spawnSync(command, { cwd, shell: true, stdio: ['ignore', 2, 2] }));
  writeFileSync(stamp, lock);
}

const isPreparing = process.argv.includes('--prepare');
const node = findNode();
if (!isPreparing) install('.', 'Installing and building. This takes about a minute, once.');
if (process.argv.includes('--slow')) install('test/slow', 'Installing the tools of the slow checks, once.');
useInScripts(node);
exitIfFailed(
  spawnSync(node, ['tools/build/build.ts', ...(isPreparing ? [] : ['--cloud'])], { stdio: ['ignore', 2, 2] }),
);
