// npm run test:slow -- arm64: the solver's and the parser's properties, and the drop bundle, on the processor that we deploy to.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { generate } from '../../tools/bench/generate.ts';
import { BUNDLE } from '../../tools/build/bundles.ts';
import { CUT, inProject, SAMPLE_2 } from '../support/cases.ts';
import { s3Event, watchedCloud } from '../support/cloud.ts';
import { arm64Node } from './arm64-node.ts';

const execPath = arm64Node();
// As JavaScript, since removing types is slow under qemu.
const outfile = inProject('build/arm64-properties.mjs');
await build({ ...BUNDLE, splitting: false, target: 'node24', entryPoints: ['test/slow/arm64-properties.ts'], outfile });
// V8 has two compilers for WebAssembly, and a function on Lambda runs the code of both.
for (const compiler of ['--liftoff-only', '--no-liftoff'])
  execFileSync(execPath, [compiler, outfile], { stdio: 'inherit' });

const cloud = await watchedCloud({ workers: 0, execPath, env: { P8888_STALL_MS: '60000' } });
try {
  const drops = [
    ['standard.in', generate(), 955003],
    ['sample-2.gz', gzipSync(SAMPLE_2.replaceAll(' ', ', ')), 15],
    ['cut.in', CUT, undefined],
  ];
  for (const [path, body, answer] of drops) {
    await cloud.put(`inbox/${path}`, body);
    await cloud.functions.drop.invoke(s3Event(`inbox/${path}`));
    const result = await cloud.result(path);
    assert.deepEqual([result.status, result.answer], [answer ? 'solved' : 'rejected', answer]);
  }
  console.log(`On arm64, the drop bundle gives the right result for ${drops.length} inputs.`);
} finally {
  await cloud.stop();
}
