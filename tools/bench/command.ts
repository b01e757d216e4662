// The built command, as a whole process.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE } from '../build/bundles.ts';
import { COMMAND, FOLDER, fullSizeZipFile, inputFile, p8888, STANDARD_ANSWER } from './fixtures.ts';
import {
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

export async function commandRows(baseline: string): Promise<Row[]> {
  const file = inputFile();
  const tenfoldFile = inputFile({ n: 9487, m: 9487 });
  const solving = timed(() => check(p8888('solve', file), STANDARD_ANSWER));
  const byBaseline = timed(() => check(exec(baseline, [], file).stdout, STANDARD_ANSWER));
  const whole = await pairs(byBaseline, solving, 31);
  writeFileSync(`${FOLDER}/empty.cjs`, '');
  const empty = timed(() => exec(process.execPath, [`${FOLDER}/empty.cjs`]));
  const idle = await pairs(byBaseline, empty);
  const sample = await pairs(
    timed(() => check(p8888('solve', 'examples/2.in'), 15)),
    empty,
    31,
  );
  const tenfoldAnswer = exec(baseline, [], tenfoldFile).stdout;
  const solvingTenfold = timed(() => check(p8888('solve', tenfoldFile), tenfoldAnswer));
  const tenfold = await pairs(solvingTenfold, solving, 7, 1);
  return [
    speedRow('The whole `p8888 solve FILE` process against the baseline', whole),
    speedRow('For scale: a Node process that does nothing, against the baseline', idle),
    timeRow('The command on a sample, against that empty Node', sample),
    ['Ten times the cells, the whole process', `${times(tenfold.ratio)} the time`, tenfold.detail],
    ['Peak memory of the command', mb(peakOf('solve', file)), ''],
    ['The same with ten times the cells', mb(peakOf('solve', tenfoldFile)), ''],
  ];
}

export async function batchRows(baseline: string): Promise<Row[]> {
  const batchOf = (count: number): string[] => ['batch', fullSizeZipFile(count), '--out', `${FOLDER}/out`, '--json'];
  const twenty = batchOf(20);
  const loop = `for k in $(seq 0 19); do unzip -p ${twenty[1]} $k.in | ${baseline}; done`;
  const looping = timed(() => check(exec('sh', ['-c', loop]).stdout, `${STANDARD_ANSWER}\n`.repeat(20)));
  const checking = timed(() => check(JSON.parse(p8888(...twenty)).summary.match, 20));
  const speed = await pairs(looping, checking, 5, 0);
  const [few, many] = [3, 30].map((count) => peakOf(...batchOf(count)));
  return [
    speedRow('`p8888 batch` on 20 full-size members against a loop of `unzip -p` into the baseline', speed),
    sizeRow('Peak memory of `p8888 batch`, 30 full-size members against 3', many, few),
  ];
}

export async function packRows(): Promise<Row[]> {
  const [folder, ours, theirs] = ['five', 'packed.zip', 'zipped.zip'].map((name) => `${FOLDER}/${name}`);
  mkdirSync(folder, { recursive: true });
  for (let k = 1; k <= 5; k++) {
    writeFileSync(`${folder}/${k}.in`, readFileSync(inputFile()));
    writeFileSync(`${folder}/${k}.out`, `${STANDARD_ANSWER}\n`);
  }
  const packing = timed(() => p8888('pack', folder, '--out', ours));
  const zipping: Trial = () => {
    rmSync(theirs, { force: true });
    return timed(() => exec('zip', ['-6', '-jr', theirs, folder]))();
  };
  const speed = await pairs(packing, zipping, 5, 0);
  check(JSON.parse(p8888('batch', ours, '--strict', '--json')).summary.match, 5);
  const [size, zipSize] = [ours, theirs].map((file) => statSync(file).size / 2 ** 20);
  const [few, many] = [3, 30].map((count) => peakOf('pack', fullSizeZipFile(count), '--out', ours));
  return [
    timeRow('`p8888 pack` on a folder of 5 full-size tests against `zip -6`', speed),
    sizeRow('The size of the zip, against that one', size, zipSize),
    sizeRow('Peak memory of `p8888 pack`, 30 full-size tests against 3', many, few),
  ];
}
