// @ts-check
// Runs before the other scripts: installs, builds and synthesises whatever is missing or out of date. With --slow it also
// installs the tools of the slow checks. With --prepare, a package manager is at work, and only dist/ is built.
// It is JavaScript because it must run on Node 20.
// Other scripts reach it as `npm run build`: a shell that had run `node` itself would remember the old one.
import { spawnSync } from 'node:child_process';
import { install } from './install.mjs';
import { findNode, useInScripts } from './node.mjs';

/** @param {string} node @param {string[]} flags @param {2 | 'ignore'} output */
const build = (node, flags, output = 2) =>
  spawnSync(node, ['tools/build/build.ts', ...flags], { stdio: ['ignore', output, output] }).status ?? 1;

try {
  const isPreparing = process.argv.includes('--prepare');
  const node = findNode();
  // What the user's own command has installed is left as it is, if it is enough.
  const isBuilt = isPreparing && build(node, [], 'ignore') === 0;
  if (!isBuilt) install('.', 'Installing and building. This takes about a minute, once.');
  if (process.argv.includes('--slow')) install('test/slow', 'Installing the tools of the slow checks, once.');
  useInScripts(node);
  if (!isBuilt) process.exitCode = build(node, isPreparing ? [] : ['--cloud']);
} catch (error) {
  const { code = '', path, message } = /** @type {NodeJS.ErrnoException} */ (error);
  const advice = `Cannot write to ${path}. Run \`npm run build\` once as a user who can, or copy this folder.`;
  console.error(['EACCES', 'EPERM', 'EROFS'].includes(code) ? advice : message);
  process.exitCode = 1;
}
