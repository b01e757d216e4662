// Runs the built command as a line typed into cmd.exe: on Windows itself, or elsewhere on Windows Node under Wine.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { inProject, scratchFolder } from '../../support/cases.ts';

export const IS_WINE = process.platform !== 'win32';

/** conda-forge's Node for Windows. Wine 8 cannot run Node 24. */
export function windowsNode(major) {
  const folder = inProject(`build/node-windows-${major}`);
  const what = ['--override-channels', '-c', 'conda-forge', '--platform', 'win-64', `nodejs=${major}`];
  if (!existsSync(folder)) execFileSync('micromamba', ['create', '-y', '-q', '-p', folder, ...what]);
  return join(folder, 'node.exe');
}
const node = IS_WINE ? windowsNode(20) : process.execPath;
// A prefix links to the root of the file system, so it must not lie where the linter or an editor would walk into it.
const WINEPREFIX = scratchFolder((remove) =>
  afterAll(() => {
    if (IS_WINE) spawnSync('wineserver', ['--wait'], { env: { ...process.env, WINEPREFIX } });
    remove();
  }),
);
const WINE = {
  WINEPREFIX,
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  LC_ALL: 'C.UTF-8',
  NODE_SKIP_PLATFORM_CHECK: '1',
};
export const forWindows = (path) => (IS_WINE ? `Z:${path.replaceAll('/', '\\')}` : path);

function cmd(command, cwd, variables = {}) {
  const env = { ...process.env, ...(IS_WINE && WINE), NODE_COMPILE_CACHE: undefined, ...variables };
  const [program, ...args] = [...(IS_WINE ? ['wine'] : []), 'cmd', '/c', command];
  const { status, error } = spawnSync(program, args, { cwd, env, stdio: 'ignore' });
  if (error) throw new Error(`${program} cannot be started. Install Debian's wine and wine64.`, { cause: error });
  return status;
}

/** Node under Wine cannot write to a pipe of the host, so its output goes to files in `logs`. */
export function typed(line, cwd, logs, variables) {
  // The line goes in a variable, which is neither quoted again nor read in a code page.
  writeFileSync(join(logs, 'run.bat'), '@%LINE% >"%LOGS%\\stdout" 2>"%LOGS%\\stderr"\r\n');
  const status = cmd(forWindows(join(logs, 'run.bat')), cwd, { LOGS: forWindows(logs), LINE: line, ...variables });
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => readFileSync(join(logs, name), 'utf8'));
  return { status, stdout, stderr };
}

export const p8888 = (line, cwd, logs) =>
  typed(`"${forWindows(node)}" "${forWindows(inProject('dist/cli/main.cjs'))}" ${line}`, cwd, logs);

/** Makes a folder the root of the drive U: of our own Wine prefix. */
export function plugIn(folder) {
  mkdirSync(folder);
  cmd('ver', folder); // makes the prefix
  symlinkSync(folder, join(WINEPREFIX, 'dosdevices/u:'));
}
