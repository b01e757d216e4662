// Sets that are as awkward as the limits allow, each against a tenth of itself.
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { peakOf } from './command.ts';
import { FOLDER, p8888 } from './fixtures.ts';
import { check, mb, pairs, type Row, type Trial, timed, times } from './measure.ts';
import { paxHeader, tarFile, tarLink, tarOfBlocks } from './tar.ts';

const INPUT = '1 1\n1\n2\n3\n0 0 0 0\n';
const DEEP = 'a/'.repeat(99);
const GZIP = gzipSync(INPUT + ' '.repeat(15e6));

/** What each set has, how many of that, the blocks of one, and the command's flags. */
const SETS: [what: string, count: number, part: (k: number) => Buffer, flags?: string[]][] = [
  ['files that are 99 folders deep', 20_000, (k) => tarFile(`${DEEP}${k}.in`, INPUT)],
  [
    'such files, with `--ignore "**/a/**/a/**/a/b"`',
    2000,
    (k) => tarFile(`${DEEP}${k}.in`, INPUT),
    ['--ignore', '**/a/**/a/**/a/b'],
  ],
  ['names of 4,000 bytes', 4000, (k) => tarFile(`${String(k).padEnd(3997, 'x')}.in`, INPUT)],
  ['links of 90 steps each', 10_000, (k) => tarLink(`${k}.in`, `${'d/../'.repeat(45)}first.in`)],
  ['pax headers of 1 MB of tiny records', 120, () => paxHeader('6 a=b\n'.repeat(170_000))],
  ['gzip members of 15 MB of blanks', 100, (k) => tarFile(`${k}.in.gz`, GZIP)],
];

export async function limitRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [what, most, part, flags = []] of SETS) {
    const [large, small] = [most - 1, most / 10].map((count) => {
      const parts = Array.from({ length: count }, (_, k) => part(k));
      writeFileSync(`${FOLDER}/${count}.tar`, tarOfBlocks([...parts, tarFile('first.in', INPUT)]));
      return ['batch', `${FOLDER}/${count}.tar`, ...flags];
    });
    const checking = (args: string[]): Trial =>
      timed(() => check(/^[\d,]+ cases?: [\d,]+ solved/.test(p8888(...args)), true));
    const { ratio, detail } = await pairs(checking(large), checking(small), 3, 0);
    const [more, less] = [large, small].map((args) => peakOf(...args));
    rows.push([
      `${most.toLocaleString('en')} ${what}`,
      `${times(ratio)} the time, ${times(more / less)} the memory`,
      `${detail}; ${mb(more)} against ${mb(less)}`,
    ]);
  }
  return rows;
}
