// What `submit` sends of a folder, and what it makes of the result's options.
import { join } from 'node:path';
import * as fc from 'fast-check';
import { unzipSync } from 'fflate';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { zippedFolder } from '../../../cli/upload-body.ts';
import { collect } from '../../../core/bytes/chunks.ts';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { check } from '../../support/archives.ts';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { p8888 } from '../../support/command.ts';
import { anySet, cluttered, clutterOf, fitsOnDisk, messySets, sound } from '../../support/invented-sets.ts';
import { startProxy } from '../../support/proxy.ts';
import { samples } from '../../support/sample.ts';
import { SETS, setAsFolder, setAsStoredZip } from '../../support/sets.ts';
import { cloudForTests, intercept } from '../../support/suite.ts';

const cloud = await cloudForTests();
const root = scratchFolder((remove) => afterAll(remove));
let count = 0;
const sent = (files, options = {}) =>
  collect(zippedFolder(setAsFolder(files, join(root, String(count++))), options, () => {}));

test('secrets, solutions and programs stay on the disk, and the result is that of batch', async () => {
  const secrets = ['.env', '.git/config', 'std.cpp', 'solutions/1.in', 'passwords.txt', 'old/1.in'];
  const files = {
    '1.in': 'input:1',
    '1.out': 'right:1',
    'problem.xml': 'text:SECRET',
    run: 'text:#!/bin/sh\nSECRET',
    '2.in': 'link:.cache/two',
    '.cache/two': 'input:2',
    '2.out': 'right:2',
    ...Object.fromEntries(secrets.map((name) => [name, 'text:SECRET'])),
  };
  const folder = setAsFolder(files, scratchFolder(onTestFinished));
  const flags = [folder, '--json', '--ignore', 'old'];
  const { stdout } = await p8888(['submit', ...flags, '--bucket', 'p8888'], { env: offlineEnv(cloud.endpoint) });
  const { source, options, ...result } = JSON.parse(stdout);
  expect(result).toEqual(JSON.parse((await p8888(['batch', ...flags])).stdout));
  expect(result.summary.match).toBe(2);
  const members = unzipSync(await cloud.read(source.key));
  expect(Object.keys(members).sort()).toEqual(Object.keys(files).sort());
  expect(String(Buffer.concat(Object.values(members)))).not.toContain('SECRET');
});

test('what is sent has the result of the whole folder, for the listed sets and for invented ones', async () => {
  async function expectSame(files, options) {
    expect(await check(await sent(files, options), options)).toEqual(await check(setAsStoredZip(files), options));
  }
  for (const { files } of SETS) await expectSame(files);
  const withClutter = fc.tuple(anySet, clutterOf()).map(([tests, clutter]) => cluttered(sound(tests), clutter));
  await fc.assert(
    fc.asyncProperty(fc.oneof(messySets, withClutter).filter(fitsOnDisk), fc.boolean(), (files, strict) =>
      expectSame(files, { strict }),
    ),
    samples(600),
  );
});

test('a result that does not list an option is not used', async () => {
  const proxy = await startProxy(cloud.endpoint);
  onTestFinished(() => proxy.close());
  // As a stack of 0.7.0 writes it.
  intercept(
    { proxy },
    { method: 'GET', key: 'result.json' },
    async ({ key }) => {
      await cloud.quiet();
      const { options, ...result } = JSON.parse(await cloud.read(key));
      await cloud.put(key, JSON.stringify(result));
    },
    2,
  );
  const submit = (...flags) =>
    p8888(['submit', inProject('examples/tests'), '--bucket', 'p8888', ...flags], { env: offlineEnv(proxy.endpoint) });
  expect(await submit('--complete', '--ignore', '3.*')).toEqual({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/--complete --ignore was applied.*upgrade the stack/),
  });
  expect((await submit()).status).toBe(0);
});
