// npm run bench [-- ordinary solver command handler archives sorting limits pack forms page]: prints the tables of docs/performance.md.
import { batchRows, commandRows, packRows } from './command.ts';
import { compile, MACHINE } from './fixtures.ts';
import { limitRows } from './limits.ts';
import { printTable } from './measure.ts';
import { ordinaryRows } from './ordinary.ts';
import { formRows, solverRows } from './solver.ts';
import { sortingRows } from './sorting.ts';

const HEADER = ['Measure', 'Result', 'Medians'];
const FORMS_HEADER = ['Input', 'Size', 'Time', 'Against the standard input', 'Per byte'];
const baseline = compile('baseline');
// The embedded cloud is loaded last, so that the solver is measured in a small process.
const cloud = (): Promise<typeof import('./handler.ts')> => import('./handler.ts');

const parts: Record<string, () => Promise<string[][]>> = {
  ordinary: () => ordinaryRows(baseline),
  command: () => commandRows(baseline),
  solver: () => solverRows(baseline),
  forms: () => formRows(baseline),
  sorting: sortingRows,
  limits: limitRows,
  pack: packRows,
  page: async () => (await import('./page.ts')).pageRows(baseline),
  async handler() {
    const { inCloud, handlerRows } = await cloud();
    return inCloud({ workers: 0, ...(await import('./bucket.ts')).overTls() }, handlerRows);
  },
  archives: async () => [...(await batchRows(baseline)), ...(await (await cloud()).runRows())],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !(name in parts))) throw new Error(`The parts are: ${Object.keys(parts).join(', ')}`);
console.log(MACHINE);
for (const name of chosen) printTable(name, name === 'forms' ? FORMS_HEADER : HEADER, await parts[name]());
