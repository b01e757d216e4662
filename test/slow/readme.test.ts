// Runs what the READMEs and usage.md tell a reader to paste, in bash and in PowerShell, against `npm run dev`.
// Needs Debian's awscli and conda-forge's powershell.

import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { S3 } from '@aws-sdk/client-s3';
import { afterAll, afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { offlineEnv } from '../../tools/local/offline.ts';
import { inProject, scratchFolder } from '../support/cases.ts';
import { runNode } from '../support/command.ts';

const read = (path) => readFileSync(inProject(path), 'utf8');
const { scripts, version } = JSON.parse(read('package.json'));
const scriptFile = (name) => inProject(scripts[name].split(' ').at(-1));
const blocksOf = (page, kind) => read(page).match(new RegExp(`(?<=\`\`\`${kind}\n).*?(?=\`\`\`)`, 'gs')) ?? [];

/** Each command of a page, with the lines that it shows below it. A block that is marked `bash` is not among them. */
const commandsOf = (page) =>
  blocksOf(page, '(?:console|sh)')
    .flatMap((block) => (block.startsWith('$ ') ? block.split(/^\$ /m).slice(1) : block.trim().split('\n')))
    .map((example) => example.trimEnd().split('\n'));

const SHELLS = {
  bash: (line) => ['bash', ['-c', line]],
  // Windows PowerShell 5.1 passes arguments in the old way, which strips the quotes inside them.
  PowerShell: (line) => [
    'pwsh',
    ['-NoProfile', '-Command', `$PSNativeCommandArgumentPassing = 'Legacy'; ${line}; exit $LASTEXITCODE`],
  ],
};

const dev = spawn(process.execPath, [scriptFile('dev'), '--s3-port', '0', '--http-port', '0']);
afterAll(() => dev.kill() && once(dev, 'exit'));
let banner = '';
while (!banner.includes('Ctrl-C')) banner += (await once(dev.stdout, 'data'))[0];
const [, s3, api] = /at (\S+), API at (\S+)/.exec(banner);

// No test may pass on the results of the one before it.
const client = new S3({ endpoint: s3 });
afterEach(async () => {
  const { Contents = [] } = await client.listObjectsV2({ Bucket: 'p8888' });
  for (const { Key } of Contents) await client.deleteObject({ Bucket: 'p8888', Key });
});

/** A reader waits a moment for a result. */
async function resultOf(path) {
  const reply = await fetch(`${s3}/p8888/results/${path}/result.json`);
  return reply.ok ? reply.json() : reply.text().then(() => resultOf(path));
}

function newFolder() {
  const cwd = scratchFolder((remove) => onTestFinished(remove));
  cpSync(inProject('examples'), join(cwd, 'examples'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(inProject(''), join(cwd, 'node_modules/p8888-solver'));
  symlinkSync(inProject('node_modules/aws-cdk-lib'), join(cwd, 'node_modules/aws-cdk-lib'));
  return cwd;
}

/** Gives a function that types a line. But for `npm start`, npm only prints its arguments: the rest needs an account or a registry. */
function terminalOf(shell) {
  const [cwd, bin] = [newFolder(), scratchFolder(onTestFinished)];
  const programs = {
    npm: `if [ "$1" = start ]; then exec "${process.execPath}" "${scriptFile('start')}"; fi; printf '%s\\n' "$@"`,
    p8888: `exec "${process.execPath}" "${inProject('dist/cli/main.cjs')}" "$@"`,
    aws: `exec ${String(execFileSync('which', ['aws'])).trim()} --endpoint-url ${s3} "$@"`,
  };
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const env = {
    ...offlineEnv(s3),
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    AWS_DEFAULT_REGION: 'us-east-1',
    POWERSHELL_TELEMETRY_OPTOUT: '1',
    POWERSHELL_UPDATECHECK: 'Off',
  };
  return async (line) => {
    const local = line
      .replace('http://127.0.0.1:4566', s3)
      .replace('http://127.0.0.1:8888', api)
      .replaceAll('BUCKET', 'p8888');
    return (await promisify(execFile)(...SHELLS[shell](local), { cwd, env })).stdout.trim().split(/\r?\n/);
  };
}

describe.for(Object.keys(SHELLS))('in %s', (shell) => {
  test.for(['README.md', 'README.zh-CN.md', 'docs/usage.md'])(
    'the commands of %s print what it shows',
    async (page) => {
      const type = terminalOf(shell);
      expect(commandsOf(page).length).toBeGreaterThan(8);
      for (const [command, ...shown] of commandsOf(page)) {
        const [program, ...args] = command.split(' ');
        if (command.includes('s3://BUCKET/results/2.in/')) await resultOf('2.in');
        const expected = program === 'npm' && args[0] !== 'start' ? args : shown;
        expect((await type(command)).slice(0, expected.length), command).toEqual(expected);
        if (command.startsWith('npm run')) expect(scripts).toHaveProperty([args[1]]);
        if (command.endsWith('.tgz')) expect(command).toContain(version);
        if (command.includes('--metadata')) expect(await resultOf('1.in')).toHaveProperty('audit.subtask', 1);
      }
    },
  );

  test('the metadata that archives.md shows leaves out both files', async () => {
    const type = terminalOf(shell);
    for (const name of ['old', '时限.txt']) await type(`cp examples/tests/1.out examples/tests/${name}`);
    await type('tar -cf set.tar -C examples/tests .');
    await type(`aws s3 cp set.tar s3://BUCKET/inbox/ ${/--metadata [^`]*/.exec(read('docs/archives.md'))[0]}`);
    expect(await resultOf('set.tar')).toMatchObject({
      ok: true,
      skipped: ['old', '时限.txt'].map((name) => ({ name, ignored: true })),
    });
  });

  test('the lines in the banner of npm run dev give an answer', async () => {
    const type = terminalOf(shell);
    expect(await type(banner.match(/curl .*/g).join('; '))).toEqual(['45']);
  });
});

test("the library's example in usage.md runs, after the step that it names", async () => {
  const cwd = newFolder();
  execFileSync('sh', ['-c', /`(tar -cf .*?)`/.exec(read('docs/usage.md'))[1]], { cwd });
  const outcome = await runNode(['--input-type=module', '-e', blocksOf('docs/usage.md', 'js')[0]], { cwd });
  expect(outcome).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.for(['README.md', 'README.zh-CN.md'])('the code of %s runs', async (page) => {
  const cwd = newFolder();
  const evaluate = (kind) => runNode(['--input-type=module', '-e', blocksOf(page, kind)[0]], { cwd });
  expect(await evaluate('js')).toMatchObject({ status: 0, stdout: '45\n' });
  expect(await evaluate('ts')).toMatchObject({ status: 0, stderr: '' });
});
