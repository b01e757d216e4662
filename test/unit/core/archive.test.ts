import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ARCHIVE_LIMITS } from '../../../core/archive/limits.ts';
import { archiveSource } from '../../../core/archive/open.ts';
import { answersZip } from '../../../core/report/answers-zip.ts';
import { asRejected } from '../../../core/result.ts';
import { checkSet } from '../../../core/test-set/check.ts';
import { shardsOf, workOf } from '../../../core/test-set/shards.ts';
import { generate } from '../../../tools/bench/generate.ts';
import { answerNamesOf, check, tarOf, verdictsOf, zipOf } from '../../support/archives.ts';
import { CUT, readCase, SAMPLE_1, SAMPLE_2 } from '../../support/cases.ts';
import { LAYOUTS, membersOf } from '../../support/layouts.ts';
import { samples } from '../../support/sample.ts';
import { chunked } from '../../support/solvers.ts';

function fromTar(bytes, tarBytes = ARCHIVE_LIMITS.tarBytes) {
  const source = archiveSource('tar', { read: () => chunked(bytes, [700, 3]) }, '', { ...ARCHIVE_LIMITS, tarBytes });
  return checkSet(source, {}).then(({ result }) => result, asRejected);
}

describe.for(Object.entries(LAYOUTS))('the layout of %s', ([, layout]) => {
  const [pairs, others] = layout;
  const members = membersOf(layout, SAMPLE_2, '15\n');

  test.for([
    ['zip', () => check(zipOf(members))],
    [
      'zip with backslashes',
      () => check(zipOf(members.map(([name, content]) => [name.replaceAll('/', '\\'), content]))),
    ],
    [
      'tar.gz with ./ and answers first',
      async () => fromTar(gzipSync(await tarOf(members.map(([name, content]) => [`./${name}`, content]).reverse()))),
    ],
  ])('as %s', async ([, read]) => {
    const result = await read();
    expect(verdictsOf(result)).toEqual(Object.fromEntries(Object.keys(pairs).map((name) => [name, 'match'])));
    expect(result.skipped.map(({ name }) => name).sort()).toEqual(others.toSorted());
    expect((await answerNamesOf(result)).sort()).toEqual(Object.values(pairs).sort());
  });
});

test.for([
  ['1.in', '1.out'],
  ['x.txt', 'x.out'],
  ['ex_input07.txt', 'ex_output07.txt'],
  ['input/input0.txt', 'output/output0.txt'],
  ['in/a.txt', 'out/a.txt'],
  ['tests/01', 'tests/01.a'],
  ['data/secret/1.in', 'data/secret/1.ans'],
  ['I.3', 'O.3'],
  ['in1.txt', 'out1.txt'],
  ['layout.txt', 'layout.out'],
  ['1.in.gz', '1.out'],
])('%s needs no answer file, and gets %s', async ([name, answerName]) => {
  const result = await check(zipOf([[name, name.endsWith('.gz') ? gzipSync(SAMPLE_2) : SAMPLE_2]]));
  expect(result.cases).toMatchObject([{ name, verdict: 'solved', answer: 15 }]);
  expect(Buffer.from(unzipSync(await answersZip(result))[answerName]).toString()).toBe('15\n');
});

test("a new answer file follows the archive's others, and never takes a name twice", async () => {
  const result = await check(
    zipOf({ '1.in': SAMPLE_2, '1.ans': '15', '2.in': SAMPLE_2, '2.txt': SAMPLE_1, '10.in': SAMPLE_2 }),
  );
  expect(await answerNamesOf(result)).toEqual(['1.ans', '2.ans', '2.out', '10.ans']);
});

test.for([
  ['deflate64.zip', 3],
  ['zip64.zip', 2],
  ['descriptors.zip', 2],
  ['gnu.tar.gz', 2],
  ['pax.tar.gz', 2],
  ['v7.tar.gz', 2],
])('archives/%s matches', async ([name, count]) => {
  const result = await (name.endsWith('.zip') ? check : fromTar)(readCase(`archives/${name}`));
  expect(result.summary).toMatchObject({ total: count, match: count });
  expect(result.cases[0].name).toBe(/gnu|pax/.test(name) ? `测试数据/${'long'.repeat(30)}/1.in` : '1.in');
});

test('names are read as UTF-8, or else as GBK, whatever the flag says', async () => {
  const gbk = Buffer.from('\xd6\xd0\xce\xc4.in', 'latin1');
  expect(
    verdictsOf(
      await check(
        zipOf([
          [gbk, SAMPLE_2],
          ['中文.out', '15'],
          ['世界.in', SAMPLE_2],
        ]),
      ),
    ),
  ).toEqual({ '中文.in': 'match', '世界.in': 'solved' });
});

test.for([
  ['\ufeff15\r\n', 'match'],
  [Buffer.from('\ufeff15\r\n', 'utf16le'), 'match'],
  [Buffer.from('\ufeff15\n', 'utf16le').swap16(), 'match'],
  ['  +015 \n\n\x1a', 'match'],
  ['16', 'mismatch'],
  ['', 'mismatch', 'unreadable-answer'],
  ['15 15', 'mismatch', 'unreadable-answer'],
  ['15.5', 'mismatch', 'unreadable-answer'],
  [`15${' '.repeat(5000)}x`, 'mismatch', 'unreadable-answer'],
])('answer file %#', async ([content, verdict, code]) => {
  const [only] = (await check(zipOf({ '1.in': SAMPLE_2, '1.out': content }))).cases;
  expect(only.verdict).toEqual(verdict);
  expect(only.error?.code).toEqual(code);
});

const big = generate({ n: 300, m: 300 });

test.for([
  ['a cut input', CUT, {}, 'too-few-numbers', 'A B C D'],
  ['a large input that is bad early', `1 x\n${big}`, {}, 'not-an-integer', '`x`'],
  ['a wrong CRC', SAMPLE_2, { crc: 1 }, 'bad-member', 'CRC'],
  [
    'a changed byte that spoils the text',
    Buffer.from(big).fill('x', 99, 100),
    { method: 0, crc: crc32(big) },
    'bad-member',
    'CRC',
  ],
  ['cut Deflate data', big, { packed: deflateRawSync(big).subarray(0, 5000) }, 'bad-member', 'inflated'],
  ['cut Deflate64 data', big, { method: 9, packed: deflateRawSync(big).subarray(0, 5000) }, 'bad-member', 'inflated'],
  ['more bytes than declared', SAMPLE_2 + ' '.repeat(1e7), { bytes: 66 }, 'bad-member', 'past its declared size'],
  ['fewer bytes than declared', SAMPLE_2, { bytes: 4e9 }, 'bad-member', 'shorter'],
  ['encryption', SAMPLE_2, { flags: 1 }, 'encrypted-member', 'password'],
  ['LZMA', SAMPLE_2, { method: 14 }, 'bad-member', 'LZMA'],
  ['an offset past the end', SAMPLE_2, { start: 1e8 }, 'bad-member', 'header'],
  ['a zip under the name of an input', zipOf({ '1.in': SAMPLE_2 }), {}, 'unsupported-archive', 'zip'],
])('a member with %s is rejected, and the rest go on', async ([, content, overrides, code, message]) => {
  const result = await check(
    zipOf([
      ['1.in', SAMPLE_2],
      ['2.in', content, overrides],
      ['3.in', SAMPLE_1],
    ]),
  );
  expect(result.cases).toMatchObject([
    { answer: 15 },
    { verdict: 'rejected', error: { code, message: expect.stringContaining(message) } },
    { answer: 45 },
  ]);
});

test('an AES member is refused as encrypted', async () => {
  expect((await check(readCase('archives/aes.zip'))).cases).toMatchObject([
    { verdict: 'match' },
    { error: { code: 'encrypted-member' } },
  ]);
});

test('nested archives, links and duplicate names are reported', async () => {
  const members = [
    ['1.in', SAMPLE_1],
    ['more.zip', 'PK'],
    ['./1.in', SAMPLE_2],
  ];
  const zip = await check(zipOf([...members, ['2.in', '../1.in', { mode: 0o120777 }]]));
  const tar = await fromTar(await tarOf([...members, ['2.in', undefined, { type: 'symlink', linkname: '../1.in' }]]));
  expect(tar).toEqual(zip);
  expect(zip.cases).toMatchObject([{ name: '1.in', answer: 15 }]);
  expect(zip.warnings.map(({ code }) => code)).toEqual(['nested-archive', 'link', 'duplicate-name']);
  expect(zip.unchecked.map(({ name }) => name)).toEqual(['1.in', '2.in', 'more.zip']);
});

test('no name leads out of the folder that the answers are unpacked into', async () => {
  const names = ['../1.in', '/etc/2.in', 'C:\\3.in', 'a/../../4.in', '.. /5.in', 'x\x1b[2J\n6.in'];
  const result = await check(zipOf(names.map((name) => [name, SAMPLE_2])));
  expect((await answerNamesOf(result)).sort()).toEqual([
    'C_/3.out',
    '__/1.out',
    '__/5.out',
    'a/__/__/4.out',
    'etc/2.out',
    'x_[2J_6.out',
  ]);
});

const tar = await tarOf({ '1.in': SAMPLE_2, '2.in': big });
const INNER = zipOf({ '1.in': SAMPLE_2, '1.out': '15' });
/** A self-extracting program has the zip signatures among its constants. */
const STUB = `MZ\x00${'PK\x03\x04 code '.repeat(99)}`;

/** INNER with one byte of its end record changed. */
const withEnd = (at, byte) => Buffer.from(INNER).fill(byte, INNER.length - 22 + at, INNER.length - 21 + at);

function cutAfterInnerZip(prefix, method, extra) {
  const packed = method ? deflateRawSync(INNER, { level: 0 }) : INNER;
  const outer = Buffer.concat([
    Buffer.from(prefix),
    zipOf([
      ['old.zip', INNER, { method, packed }],
      ['2.in', SAMPLE_2],
    ]),
  ]);
  return outer.subarray(0, outer.indexOf(INNER) + INNER.length + extra);
}

test.for([
  ['a self-extracting program', [STUB, INNER]],
  ['a shell script', ['#!/bin/sh\nunzip "$0"\n', INNER]],
  ['the mark of a split zip that took one volume', ['PK\x07\x08', INNER]],
  ['a comment', [withEnd(20, 5), 'hello']],
])('a zip with %s is read', async ([, parts]) => {
  expect((await check(Buffer.concat(parts.map((part) => Buffer.from(part))))).summary.match).toBe(1);
});

test.for([
  ['a cut zip', () => check(zipOf({ '1.in': big }).subarray(0, 9000)), 'bad-archive', 'cut short'],
  ...['', STUB].flatMap((prefix) =>
    [0, 8].flatMap((method) =>
      (prefix ? [0] : [0, 10]).map((extra) => [
        `a zip of method ${method}, after ${prefix.length} bytes of program, cut ${extra} bytes past a zip that it stores`,
        () => check(cutAfterInnerZip(prefix, method, extra)),
        'bad-archive',
        'cut short',
      ]),
    ),
  ),
  ['two zips joined', () => check(Buffer.concat([INNER, INNER])), 'bad-archive', 'damaged'],
  ['a zip that counts too few entries', () => check(withEnd(10, 1)), 'bad-archive', 'more entries'],
  [
    'the first volume of a split zip',
    () => check(Buffer.concat([Buffer.from('PK\x07\x08'), INNER.subarray(0, 50)])),
    'bad-archive',
    'split zip',
  ],
  ['a middle volume', () => check(big.subarray(99), {}, 'set.z02'), 'bad-archive', 'split zip'],
  ['the last volume', () => check(withEnd(4, 2).subarray(40)), 'bad-archive', 'split zip'],
  ["a volume of 7-Zip's", () => check(INNER.subarray(0, 50), {}, 'set.zip.001'), 'bad-archive', 'split zip'],
  ['a tar cut in a member', () => fromTar(tar.subarray(0, 9000)), 'bad-archive', 'cut short'],
  ['a tar cut between members', () => fromTar(tar.subarray(0, 1024)), 'bad-archive', 'after 1.in'],
  ['a tar with a damaged header', () => fromTar(Buffer.from(tar).fill(1, 1030, 1040)), 'bad-archive', 'damaged'],
  ['a cut tar.gz', () => fromTar(gzipSync(tar).subarray(0, 90_000)), 'bad-gzip', 'cut short'],
  ['a tar.gz cut in its checksum', () => fromTar(gzipSync(tar).subarray(0, -3)), 'bad-gzip', 'cut short'],
  ['a tar that unpacks past its limit', () => fromTar(gzipSync(tar), 100_000), 'too-large', 'unpacks past the limit'],
  [
    'a zip that unpacks past its limit',
    () => check(zipOf(Array.from({ length: 101 }, (_, k) => [`${k}.in`, '', { bytes: 2 ** 31 }]))),
    'too-large',
    '200 GiB',
  ],
  [
    '50,001 members',
    () => check(zipOf(Array.from({ length: 50_001 }, (_, k) => [`${k}.in`, '', { method: 0 }]))),
    'too-large',
    '50,000',
  ],
  ['an empty zip', () => check(zipOf({})), 'no-inputs', 'no files'],
  ['an archive with no inputs', () => check(zipOf({ 'std.cpp': '', '1.out': '1' })), 'no-inputs', 'std.cpp'],
  ['a workbook', () => check(zipOf({ '[Content_Types].xml': '' })), 'no-inputs', 'Excel'],
])('%s is rejected whole', async ([, read, code, message]) => {
  expect(await read()).toMatchObject({
    status: 'rejected',
    error: { code, message: expect.stringContaining(message) },
  });
});

test('a damaged archive never crashes the reader, and a zip never gives a wrong answer', () => {
  const zips = [
    zipOf({ '1.in': SAMPLE_2, '1.out': '15' }),
    readCase('archives/zip64.zip'),
    readCase('archives/deflate64.zip'),
  ];
  const right = [15, 45, 2];
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...zips, tar.subarray(0, 3000)),
      fc.noBias(fc.nat()),
      fc.nat(255),
      async (bytes, at, byte) => {
        const damaged = Buffer.from(bytes);
        damaged[at % bytes.length] = byte;
        const result = await (zips.includes(bytes) ? check : fromTar)(damaged);
        for (const { answer, error } of result.cases ?? [result])
          if (error === undefined) expect(right).toContain(answer);
      },
    ),
    samples(600),
  );
});

test('shards keep the order, start at inputs, and are near their target', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 17, max: 40e6 }), { minLength: 1, maxLength: 200, size: 'max' }),
      (sizes) => {
        const members = sizes.flatMap((bytes, index) => [
          { name: `${index}.in`, bytes },
          { name: `${index}.out`, bytes: 7 },
        ]);
        const shards = shardsOf(members, 256e6);
        expect(shards.flat()).toEqual(members);
        for (const shard of shards) {
          expect(shard[0].name).toMatch(/\.in$/);
          expect(shard.reduce((sum, member) => sum + workOf(member), 0)).toBeLessThan(256e6 + 41e6);
        }
      },
    ),
  ));
