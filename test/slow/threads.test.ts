// Sets that are large enough for `p8888 batch` to start its workers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { generate } from '../../tools/bench/generate.ts';
import { check, zipOf } from '../support/archives.ts';
import { inProject, RELEASE, scratchFolder } from '../support/cases.ts';
import { p8888 } from '../support/command.ts';

const cwd = scratchFolder((remove) => afterAll(remove));
const text = generate();

/** Gives the command two cores on any machine, and holds its main thread back until a worker has been given a shard. */
const WATCHER = `
const { isMainThread, Worker } = require('node:worker_threads');
const fs = require('node:fs');
require('node:os').availableParallelism = () => 2;
let isShared = false;
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (shard) {
  isShared = true;
  this.once('message', (findings) => fs.writeSync(2, \`a worker has examined \${findings.length}\\n\`));
  postMessage.call(this, shard);
};
const [pause, deadline] = [setImmediate, Date.now() + 30_000];
if (isMainThread) globalThis.setImmediate = function wait(resume) {
  return isShared || Date.now() > deadline ? pause(resume) : setTimeout(wait, 5, resume);
};`;

test('the threads give what the library gives alone, in the same order', async () => {
  const packed = deflateRawSync(text, { level: 1 });
  const zip = zipOf(
    Array.from({ length: 6 }, (_, at) => [
      [`${at}.in`, text, at === 3 ? { packed: packed.subarray(0, 9e6) } : { packed }],
      [`${at}.out`, String(955_003 + (at % 2))],
      [`small/${at}.in`, generate({ n: 9, m: 9, seed: at + 1 })],
    ]).flat(),
  );
  writeFileSync(join(cwd, 'set.zip'), zip);
  writeFileSync(join(cwd, 'watcher.cjs'), WATCHER);
  const env = { ...process.env, NODE_OPTIONS: '--require ./watcher.cjs' };
  const { stdout, stderr } = await p8888(['batch', 'set.zip', '--json', '--audit'], { cwd, env });
  expect(stderr).toMatch(/^a worker has examined [1-9]/);
  const alone = JSON.parse(JSON.stringify(await check(zip, { audit: true })));
  expect(JSON.parse(stdout)).toEqual({ ...alone, release: RELEASE });
});

test('the progress bar moves while the main thread works, and Ctrl-C then stops it', async () => {
  mkdirSync(join(cwd, 'many'));
  writeFileSync(join(cwd, 'many/0.in'), text);
  for (let copy = 1; copy < 400; copy++) linkSync(join(cwd, 'many/0.in'), join(cwd, `many/${copy}.in`));
  const line = `exec "${process.execPath}" "${inProject('dist/cli/main.cjs')}" batch many`;
  const terminal = spawn('script', ['-eqc', line, '/dev/null'], { cwd });
  let shown = '';
  terminal.stdout.on('data', (data) => {
    shown += data;
  });
  await expect.poll(() => shown, { timeout: 60_000, interval: 5 }).toMatch(/ 1%.* 2%.* 3%/s);
  terminal.stdin.write('\x03');
  expect((await once(terminal, 'close'))[0]).toBe(130);
  expect(shown).toEqual(expect.not.stringContaining('100%'));
});
