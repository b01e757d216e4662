// @ts-check
// Keeps node_modules as package-lock.json has it, whatever else has been run there.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** These overrule the user's settings, and those of a command such as `npm link` that has started us. */
const FLAGS =
  '--no-save --include=dev --include=optional --include=peer --package-lock --bin-links --global=false --dry-run=false';

/** Changes if the lock does, or the platform, or if a package or a command has come, gone or been replaced. */
function stateOf(/** @type {string} */ cwd) {
  const lock = readFileSync(`${cwd}/package-lock.json`, 'utf8');
  const stat = (/** @type {string} */ path) => lstatSync(`${cwd}/${path}`, { throwIfNoEntry: false });
  const packages = Object.entries(JSON.parse(lock).packages).flatMap(([path, { bin = {} }]) =>
    path
      ? [
          stat(path)?.isDirectory(),
          stat(`${path}/package.json`)?.size,
          ...Object.keys(bin).map((name) => Boolean(stat(`node_modules/.bin/${name}`))),
        ]
      : [],
  );
  return createHash('sha256').update([lock, process.platform, process.arch, packages].join()).digest('hex');
}

/** As `npm ci` would, but on Windows the node.exe in there may be running, and cannot be deleted. */
function empty(/** @type {string} */ folder) {
  for (const name of readdirSync(folder)) {
    if (name === '.bin') empty(`${folder}/.bin`);
    else if (name !== 'node.exe') rmSync(`${folder}/${name}`, { recursive: true, force: true });
  }
}

/** @param {string} cwd @param {string} notice */
export function install(cwd, notice) {
  const modules = `${cwd}/node_modules`;
  const stamp = `${modules}/.p8888-lock`;
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === stateOf(cwd)) return;
  mkdirSync(modules, { recursive: true });
  writeFileSync(stamp, '');
  console.error(notice);
  // npm cannot mend a tree of pnpm's or Bun's.
  if (['.pnpm', '.bun'].some((store) => existsSync(`${modules}/${store}`))) empty(modules);
  // npm trusts this record of the tree.
  rmSync(`${modules}/.package-lock.json`, { force: true });
  // The shell is there to find npm.cmd.
  const command = `npm install ${FLAGS} --ignore-scripts --no-audit --loglevel=error`;
  if (spawnSync(command, { cwd, shell: true, stdio: ['ignore', 2, 2] }).status !== 0)
    throw new Error(`npm could not install. Mend what it says above, or delete ${modules}, and try again.`);
  writeFileSync(stamp, stateOf(cwd));
}
