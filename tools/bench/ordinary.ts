// The ordinary job: `p8888 batch` on the sets that people have, against just solving their inputs.
import { readFileSync } from 'node:fs';
import { BASELINE, p8888, type SETS, setFolder, typicalZip } from './fixtures.ts';
import { exec, pairs, type Row, type Trial, timed, timeRow } from './measure.ts';

/** The headline starts with the count of cases, and that of matches. */
const batch = (count: number, ...args: string[]): Trial =>
  timed(
    () =>
      p8888('batch', ...args)
        .match(/\d+/g)
        ?.slice(0, 2),
    [count, count],
  );

function trialsOn(name: keyof typeof SETS): Record<'solve' | 'loop' | 'folder' | 'chinese', Trial> {
  const { folder, inputs } = setFolder(name);
  const answers = inputs.map((input) => readFileSync(input.replace(/in$/, 'out'), 'utf8')).join('');
  return {
    solve: timed(() => p8888('solve', ...inputs).replace(/^.*: /gm, ''), answers),
    loop: timed(() => exec('sh', ['-c', `for k; do ${BASELINE} < $k; done`, 'sh', ...inputs]).stdout, answers),
    folder: batch(inputs.length, folder),
    chinese: batch(inputs.length, folder, '--lang', 'zh'),
  };
}

export async function ordinaryRows(): Promise<Row[]> {
  const [tiny, typical, twelve] = (['tiny', 'typical', 'twelve'] as const).map(trialsOn);
  const rows: [string, Trial, Trial][] = [
    ['Three tiny tests in a folder, against `solve`', tiny.folder, tiny.solve],
    ['The same in Chinese, against English', tiny.chinese, tiny.folder],
    ['The typical set in a folder, against `solve`', typical.folder, typical.solve],
    ['The typical set as a zip, against `solve`', batch(20, typicalZip()), typical.solve],
    ['Twelve full-size inputs in a folder, against `solve`', twelve.folder, twelve.solve],
    ['The typical set in a folder, against a shell loop over the baseline', typical.folder, typical.loop],
  ];
  return Array.fromAsync(rows, async ([what, ours, other]) => timeRow(what, await pairs(ours, other, 31)));
}
