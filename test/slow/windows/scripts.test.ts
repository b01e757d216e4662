// The npm scripts under Wine, from a path with Chinese and a space. On Windows itself, the workflow runs the real ones.
// Wine 8 runs neither Node 24 nor esbuild. So Node 22 plays the new Node, and the scripts end in files that print its version.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { setAsFolder } from '../../support/sets.ts';
import { forWindows, IS_WINE, typed, windowsNode } from './cmd.ts';

describe.runIf(IS_WINE)('the npm scripts', () => {
  const root = scratchFolder((remove) => afterAll(remove));
  const cwd = join(root, '我的 项目');
  const inBin = (name) => join(cwd, 'node_modules/.bin', name);
  const read = (path) => readFileSync(inProject(path), 'utf8');
  const SAY = 'console.log(process.version.slice(0, 3))';

  function newCheckout() {
    rmSync(cwd, { recursive: true, force: true });
    const { scripts } = JSON.parse(read('package.json'));
    const files = {
      'package.json': JSON.stringify({
        name: 'p',
        type: 'module',
        scripts,
        devDependencies: { cdk: 'file:cdk-1.0.0.tgz' },
      }),
      'cdk/package.json': JSON.stringify({ name: 'cdk', version: '1.0.0', bin: 'cdk.js' }),
      'cdk/cdk.js': `#!/usr/bin/env node\n${SAY}`,
      'tools/build/build.ts': '',
      'tools/local/start.ts': SAY,
      ...Object.fromEntries(
        ['setup', 'install', 'node']
          .map((name) => `tools/build/${name}.mjs`)
          .map((path) => [path, read(path).replace('MAJOR = 24', 'MAJOR = 22')]),
      ),
    };
    setAsFolder(
      Object.entries(files).map(([name, text]) => [name, `text:${text}`]),
      cwd,
    );
    for (const line of ['pack ./cdk', 'install --package-lock-only --ignore-scripts --no-audit'])
      execFileSync('npm', line.split(' '), { cwd, stdio: 'ignore' });
  }

  function npm(script, major) {
    const folder = join(root, `软件 ${major}`);
    if (!existsSync(folder)) cpSync(dirname(windowsNode(major)), folder, { recursive: true });
    const inherited = Object.keys(process.env).filter((name) => /^(npm_|NODE$|INIT_CWD)/i.test(name));
    const variables = {
      ...Object.fromEntries(inherited.map((name) => [name, undefined])),
      WINEPATH: forWindows(folder),
      npm_config_offline: 'true',
      npm_config_update_notifier: 'false',
    };
    const { status, stdout, stderr } = typed(`call npm run -s ${script}`, cwd, root, variables);
    return status === 0 ? stdout.replace(/.*>:: Created by npm.*/g, '').trim() : `exit ${status}: ${stderr}`;
  }

  /** Wine ends a script at the `goto` in a shim's last line, which on Windows only keeps Ctrl-C from asking a question. */
  function throughShim(major) {
    const shim = readFileSync(inBin('cdk.cmd'), 'utf8');
    writeFileSync(inBin('cdk.cmd'), shim.replace(/endLocal & goto .*%COMSPEC% & /, ''));
    return npm('cdk', major);
  }

  test('with a Node that is new enough, nothing is added', () => {
    newCheckout();
    expect([npm('start', 22), throughShim(22)]).toEqual(['v22', 'v22']);
    expect(['node.exe', 'node.cmd'].map(inBin).filter(existsSync)).toEqual([]);
  });

  test("with an old one, the fetched node.exe stands beside npm's shims", () => {
    newCheckout();
    cpSync(windowsNode(22), join(cwd, 'build/node-conda/node.exe'));
    expect([npm('start', 20), throughShim(20)]).toEqual(['v22', 'v22']);
    expect(['node.exe', 'node.cmd'].map(inBin).filter(existsSync)).toEqual([inBin('node.exe')]);
  });
});
