// The built command, as a whole process.
import { copyFileSync, cpSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE } from '../build/bundles.ts';
import {
  BASELINE,
  BENCHMARK_ANSWER,
  baseline,
  COMMAND,
  FOLDER,
  fullSizeZip,
  INPUT_FILE,
  inputFile,
  p8888,
} from './fixtures.ts';
import {
  against,
  check,
  exec,
  mb,
  median,
  pairs,
  type Row,
  sizeRow,
  speedRow,
  type Trial,
  timed,
  timeRow,
  times,
} from './measure.ts';

// As JavaScript, so that Node's support for TypeScript is not part of what is measured.
await build({ ...BUNDLE, entryPoints: ['tools/bench/report-peak.ts'], outdir: FOLDER });

export function peakOf(...args: string[]): number {
  const command = ['--import', `./${FOLDER}/report-peak.js`, COMMAND, ...args];
  const once = (): number => Number(exec(process.execPath, command).stderr.trim().split('\n').at(-1));
  return median([once(), once(), once()]);
}

export const matchesIn = (...args: string[]): number => JSON.parse(p8888('batch', ...args, '--json')).summary.match;

export async function commandRows(): Promise<Row[]> {
  const tenfoldFile = await inputFile({ n: 9487, m: 9487 });
  writeFileSync(`${FOLDER}/empty.cjs`, '');
  const solving = timed(() => p8888('solve', INPUT_FILE), BENCHMARK_ANSWER);
  const byBaseline = timed(() => baseline(INPUT_FILE), BENCHMARK_ANSWER);
  const empty = timed(() => exec(process.execPath, [`${FOLDER}/empty.cjs`]));
  const sample = timed(() => p8888('solve', 'examples/2.in'), 15);
  const tenfold = timed(() => p8888('solve', tenfoldFile), baseline(tenfoldFile));
  return [
    speedRow('The whole `p8888 solve FILE` process against the baseline', await pairs(byBaseline, solving, 31)),
    speedRow('For scale: a Node process that does nothing, against the baseline', await pairs(byBaseline, empty)),
    timeRow('The command on a sample, against that empty Node', await pairs(sample, empty, 31)),
    timeRow('Ten times the cells, the whole process', await pairs(tenfold, solving, 7, 1)),
    ['Peak memory of the command', mb(peakOf('solve', INPUT_FILE)), ''],
    ['The same with ten times the cells', mb(peakOf('solve', tenfoldFile)), ''],
  ];
}

export async function batchRows(): Promise<Row[]> {
  const [few, twenty, many] = [await fullSizeZip(3), await fullSizeZip(20), await fullSizeZip(30)];
  const out = ['--out', `${FOLDER}/out`];
  const loop = `for k in $(seq 0 19); do unzip -p ${twenty} $k.in | ${BASELINE}; done`;
  const looping = timed(() => exec('sh', ['-c', loop]).stdout, `${BENCHMARK_ANSWER}\n`.repeat(20));
  const checking = timed(() => matchesIn(twenty, ...out), 20);
  const peak = (zip: string): number => peakOf('batch', zip, ...out);
  const speed = await pairs(looping, checking, 5, 0);
  return [
    speedRow('`p8888 batch` on 20 full-size members against a loop of `unzip -p` into the baseline', speed),
    sizeRow('Peak memory of `p8888 batch`, 30 full-size members against 3', peak(many), peak(few)),
  ];
}

export async function packRows(): Promise<Row[]> {
  const [folder, ours, theirs] = ['five', 'packed.zip', 'zipped.zip'].map((name) => `${FOLDER}/${name}`);
  mkdirSync(folder, { recursive: true });
  for (let k = 1; k <= 5; k++) {
    copyFileSync(INPUT_FILE, `${folder}/${k}.in`);
    writeFileSync(`${folder}/${k}.out`, `${BENCHMARK_ANSWER}\n`);
  }
  const packing = timed(() => p8888('pack', folder, '--out', ours));
  const zipping = timed(() => exec('sh', ['-c', `zip -6 -jr - ${folder} > ${theirs}`]));
  const speed = await pairs(packing, zipping, 5, 0);
  check(matchesIn(ours, '--strict'), 5);
  const [size, zipSize] = [ours, theirs].map((file) => statSync(file).size / 2 ** 20);
  const peak = async (count: number): Promise<number> => peakOf('pack', await fullSizeZip(count), '--out', ours);
  return [
    timeRow('`p8888 pack` on a folder of 5 full-size tests against `zip -6`', speed),
    sizeRow('The size of the zip, against that one', size, zipSize),
    sizeRow('Peak memory of `p8888 pack`, 30 full-size tests against 3', await peak(30), await peak(3)),
  ];
}

/** Many small sets into one `--out`, where it has their reports against where it is new. */
export async function rerunRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const count of [600, 6000]) {
    const [sets, out] = [`${FOLDER}/sets-${count}`, `${FOLDER}/reports`];
    for (let k = 0; k < count; k++) cpSync('examples/tests', `${sets}/${k}`, { recursive: true });
    const checking = timed(() => p8888('batch', `${sets}/*`, '--out', out).match(/3 match/g)?.length, count);
    const first = (): ReturnType<Trial> => {
      rmSync(out, { recursive: true, force: true });
      return checking();
    };
    const { ratio, first: fresh, second: again } = await pairs(first, checking, count > 600 ? 1 : 3, 0);
    rows.push([
      `\`batch\` of ${count} small sets again, against the first time`,
      times(1 / ratio),
      against(again, fresh),
    ]);
  }
  return rows;
}
