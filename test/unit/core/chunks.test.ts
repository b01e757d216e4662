// A producer of `Chunks` may take a chunk's memory back once the next is asked for, as a browser's reader does.
import { deflateRawSync, gzipSync, inflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inflateHere } from '../../../cli/inflate.ts';
import { ARCHIVE_LIMITS } from '../../../core/archive/limits.ts';
import { openArchive } from '../../../core/archive/open.ts';
import { isSealed } from '../../../core/archive/our-zip.ts';
import { endsAsZip } from '../../../core/archive/zip-records.ts';
import { writeZip } from '../../../core/archive/zip-writer.ts';
import { collect, peek, withShares } from '../../../core/bytes/chunks.ts';
import { bytesRanges, Cursor } from '../../../core/bytes/cursor.ts';
import { unpack } from '../../../core/bytes/gzip.ts';
import { deflate, inflate } from '../../../core/bytes/platform.ts';
import { solve } from '../../../core/index.ts';
import { faultyLine } from '../../../core/input/faulty-line.ts';
import { textOf } from '../../../core/pack/yaml.ts';
import { asRejected } from '../../../core/result.ts';
import { solveRanges } from '../../../core/solve.ts';
import { checkSet } from '../../../core/test-set/check.ts';
import { suggestedIn } from '../../../core/test-set/our-output.ts';
import { tarOf, zipOf } from '../../support/archives.ts';
import { packedOf } from '../../support/pack.ts';
import { inputOf } from '../../support/sets.ts';

const SIZES = [0, 1, 4095, 4096, 4097];

/** Overwrites and detaches each chunk as soon as the next is asked for. A size of 0 is an empty chunk before each other. */
const hostileRanges = (bytes, chunkBytes) => ({
  size: bytes.length,
  async *read(start, end) {
    const wanted = bytes.subarray(start, end);
    for (let at = 0, turn = 0; at < wanted.length || turn === 0; turn++) {
      const chunk = new Uint8Array(wanted.subarray(at, at + (chunkBytes || (turn % 2) * 1000)));
      at += chunk.length;
      try {
        yield chunk;
      } finally {
        chunk.fill(0x37).buffer.transfer(0);
      }
    }
  },
});

const padded = (start, size) => Buffer.from(start.padEnd(size, ' ').slice(0, size));
const input = (size) => padded(inputOf(1), size);
const config = (size) => padded('#\n1.in: {score: 100}\n', size);
const setOf = (size) => ({ '1.in': input(Math.max(size, 20)), '1.out': padded('4', 9), 'config.yml': config(size) });
const stored = (files) => zipOf(Object.entries(files).map((file) => [...file, { method: 0 }]));

const whole = ({ size, read }) => read(0, size);
const inflating = (inflater) => (ranges) => collect(inflater(whole(ranges), 'deflate', () => new Error('damaged')));
const packing = async (container) => packedOf(await checkSet(await container, {}));

/** For each consumer: its file of about this size, and what it makes of that. */
const CONSUMERS = {
  collect: [input, (ranges) => collect(withShares(whole(ranges), ranges.size))],
  peek: [input, async (ranges) => collect((await peek(whole(ranges), 4096)).chunks)],
  unpack: [
    (size) => gzipSync(input(size), { level: 0 }),
    async (ranges) => collect((await unpack(whole(ranges))).chunks),
  ],
  Cursor: [
    input,
    async (ranges) => {
      const cursor = Cursor.over(whole(ranges));
      return [
        await cursor.bytes(0, 1),
        await cursor.bytes(2, 4094),
        await cursor.bytes(4096, 9),
        await cursor.bytes(9e3, 1),
      ];
    },
  ],
  inflate: [(size) => deflateRawSync(input(size), { level: 0 }), inflating(inflate)],
  inflateHere: [(size) => deflateRawSync(input(size), { level: 0 }), inflating(inflateHere)],
  deflate: [input, async (ranges) => inflateRawSync(await collect(deflate(whole(ranges))))],
  writeZip: [input, (ranges) => collect(writeZip([{ name: 'a', type: 'file', chunks: whole(ranges) }]))],
  solve: [input, (ranges) => solve(whole(ranges)).catch(asRejected)],
  'solve, in UTF-16': [
    (size) => Buffer.from(`\ufeff${input(size)}`, 'utf16le').subarray(0, size),
    (ranges) => solve(whole(ranges)).catch(asRejected),
  ],
  solveRanges: [input, (ranges) => solveRanges(ranges, {}).catch(asRejected)],
  faultyLine: [input, (ranges) => faultyLine(ranges, { line: 6, column: 1 })],
  textOf: [config, (ranges) => textOf(whole(ranges))],
  suggestedIn: [(size) => padded('{"misreading":"no-rests"', size), (ranges) => suggestedIn(whole(ranges))],
  endsAsZip: [(size) => stored({ a: input(size) }), endsAsZip],
  isSealed: [
    (size) => collect(writeZip([{ name: 'a', type: 'text', text: String(input(size)) }], { sealed: true })),
    (ranges) => isSealed(whole(ranges), ranges.size),
  ],
  'checking and packing a zip': [(size) => stored(setOf(size)), (ranges) => packing(openArchive(ranges))],
  'checking and packing a tar': [(size) => tarOf(setOf(size)), (ranges) => packing(openArchive(ranges))],
  'checking and packing loose files': [
    config,
    (ranges) => {
      const sources = { '1.in': hostileRanges(input(20), 7), 'config.yml': ranges };
      const members = Object.entries(sources).map(([name, { size }]) => ({ name, bytes: size }));
      async function* open(wanted) {
        for (const member of wanted) yield { ...member, type: 'file', chunks: whole(sources[member.name]) };
      }
      return packing({ kind: 'folder', limits: ARCHIVE_LIMITS, list: async () => members, read: open });
    },
  ],
};

describe('a consumer gives the same from a producer that takes its chunks back', () => {
  test.for(Object.entries(CONSUMERS))('%s', async ([, [fileOf, consume]]) => {
    for (const size of SIZES) {
      const bytes = await fileOf(size);
      const expected = await consume(bytesRanges(bytes));
      for (const chunkBytes of SIZES)
        expect(await consume(hostileRanges(bytes, chunkBytes)), `${size} bytes in chunks of ${chunkBytes}`).toEqual(
          expected,
        );
    }
  });
});
