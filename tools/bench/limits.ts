// Sets that are as awkward as the limits allow, each against a tenth of itself.
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { peakOf } from './command.ts';
import { FOLDER, p8888, type TarEntry, writeTar } from './fixtures.ts';
import { pairs, sizeRow, type Trial, timed, timeRow } from './measure.ts';

const INPUT = '1 1\n1\n2\n3\n0 0 0 0\n';
const DEEP = 'a/'.repeat(99);
const GZIP = gzipSync(INPUT + ' '.repeat(15e6));
const LINK = { type: 'symlink', linkname: `${'d/../'.repeat(45)}first.in` };
const RECORDS = Object.fromEntries(Array.from({ length: 100_000 }, (_, k) => [k.toString(36), 'b']));
const STARS = ['--ignore', '**/a/**/a/**/a/b'];

/** What each set has, how many of that, the entry of one, and the command's flags. */
const SETS: [what: string, count: number, part: (k: number) => TarEntry, flags?: string[]][] = [
  ['files that are 99 folders deep', 20_000, (k) => [`${DEEP}${k}.in`, INPUT]],
  ['such files, with three `**/` to ignore', 2000, (k) => [`${DEEP}${k}.in`, INPUT], STARS],
  ['names of 4,000 bytes', 4000, (k) => [`${String(k).padEnd(3997, 'x')}.in`, INPUT]],
  ['links of 90 steps each', 10_000, (k) => [`${k}.in`, '', LINK]],
  ['pax headers of 1 MB of tiny records', 120, (k) => [`${k}.in`, INPUT, { pax: RECORDS }]],
  ['gzip members of 15 MB of blanks', 100, (k) => [`${k}.in.gz`, GZIP]],
];

export const limitRows = (): Promise<string[][]> =>
  Array.fromAsync(SETS, async ([what, most, part, flags = []]) => {
    const argumentsFor = async (count: number): Promise<string[]> => {
      const entries = Array.from({ length: count }, (_, k) => part(k));
      writeFileSync(`${FOLDER}/${count}.tar`, await writeTar([...entries, ['first.in', INPUT]]));
      return ['batch', `${FOLDER}/${count}.tar`, ...flags];
    };
    const [large, small] = [await argumentsFor(most - 1), await argumentsFor(most / 10)];
    const checking = (args: string[]): Trial => timed(() => /^[\d,]+ cases?: [\d,]+ solved/.test(p8888(...args)), true);
    const time = timeRow(`${most.toLocaleString('en')} ${what}`, await pairs(checking(large), checking(small), 3, 0));
    return [...time, ...sizeRow('', peakOf(...large), peakOf(...small)).slice(1)];
  });
