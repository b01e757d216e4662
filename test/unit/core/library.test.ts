import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkArchive, InputError, solve } from '../../../dist/index.js';
import { generate } from '../../../tools/bench/generate.ts';
import { tarOf, zipOf } from '../../support/archives.ts';
import { casePath, SAMPLE_2, withLine } from '../../support/cases.ts';
import { chunked, reference, resultOf } from '../../support/solvers.ts';

test.for([
  ['a string', () => SAMPLE_2],
  ['a view into a larger buffer', () => Buffer.from(`xx${SAMPLE_2}yy`).subarray(2, -2)],
  ['an ArrayBuffer', () => new TextEncoder().encode(SAMPLE_2).buffer],
  ['a Node stream', () => createReadStream(casePath('solved/sample-2.in'))],
  ['a Node stream of strings', () => createReadStream(casePath('solved/sample-2.in'), 'utf8')],
  ['a web stream', () => new Blob([SAMPLE_2]).stream()],
])('takes %s', async ([, source]) => {
  expect(await solve(source())).toEqual({ version: 1, status: 'solved', answer: 15, n: 4, m: 4, warnings: [] });
});

test('throws a typed error with the fields of the result', async () => {
  const error = await solve(withLine(3, '2 3 4 9O')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    code: 'not-an-integer',
    message: error.message,
    template: error.template,
    line: 3,
    column: 7,
  });
  await expect(solve(42)).rejects.toThrow(TypeError);
});

test('concurrent calls do not disturb each other', async () => {
  const inputs = Array.from({ length: 12 }, (_, index) => generate({ n: 40 + index, m: 90 - index, seed: index + 1 }));
  const together = await Promise.all(inputs.map((input) => solve(chunked(input, [777]), { schedule: true })));
  for (const [index, input] of inputs.entries()) {
    expect(together[index]).toEqual(await resultOf(reference, input, { schedule: true }));
  }
});

test.for([
  ['plain', (bytes) => bytes],
  ['gzip', gzipSync],
])("a %s source's own failure passes through", async ([, pack]) => {
  const failure = new Error('the disk broke');
  async function* source() {
    yield pack(generate({ n: 100, m: 100 })).subarray(0, 9000);
    throw failure;
  }
  await expect(solve(source())).rejects.toBe(failure);
});

test.for([
  ['a bad token', '1 x\n', {}],
  ['a binary file', '%PDF-1.7', {}],
  ['UTF-16 under strict', Buffer.from('\ufeff1 1\n', 'utf16le'), { strict: true }],
])('releases the source after %s', async ([, start, options]) => {
  const stream = Readable.from([Buffer.from(start), Buffer.alloc(9000, ' '), Buffer.alloc(9000, ' ')]);
  await expect(solve(stream, options)).rejects.toBeInstanceOf(InputError);
  expect(stream.destroyed).toBe(true);
});

test.for([
  ['bytes', (bytes) => bytes],
  ['an ArrayBuffer', (bytes) => new Uint8Array(bytes).buffer],
  ['a Blob', (bytes) => new Blob([bytes])],
])('checkArchive takes %s', async ([, wrap]) => {
  const set = { '1.in': SAMPLE_2, '1.out': '17', 'big.in': generate({ n: 700, m: 700 }) };
  const result = await checkArchive(wrap(zipOf(set)), { audit: true });
  expect(result).toMatchObject({
    ok: false,
    summary: { solved: 1 },
    cases: [{ explainedBy: ['no-fixed-cost', 'swapped-costs'] }, {}],
  });
  expect(await checkArchive(wrap(await tarOf(set)), { audit: true })).toEqual(result);
  await expect(checkArchive(wrap(zipOf(set).subarray(0, 99)))).rejects.toBeInstanceOf(InputError);
});

test.for(['1.in', 'tests/01', 'C:\\我的 数据\\1.txt', 'input'])(
  'solve(%j) says that it takes the text, and not a path',
  async (path) => {
    await expect(solve(path)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('text, not a path'),
    });
    await expect(solve(`1 1\n${path}`)).rejects.toMatchObject({ message: expect.not.stringContaining('not a path') });
  },
);

test('an error of the build for require is an instance of the imported class, and the other way round', async () => {
  const builds = [await import('../../../dist/index.js'), createRequire(import.meta.url)('../../../dist/index.cjs')];
  for (const [at, { solve: solveWith }] of builds.entries()) {
    const Other = builds[1 - at].InputError;
    const error = await solveWith('1 x').catch((each) => each);
    expect({
      ours: error instanceof Other,
      plain: new Error() instanceof Other,
      nothing: null instanceof Other,
      subclass: error instanceof class extends Other {},
    }).toEqual({ ours: true, plain: false, nothing: false, subclass: false });
  }
});
