// npm run bench [-- PART...]: prints the tables of docs/performance.md.
import { batchRows, commandRows, packRows } from './command.ts';
import { compile, MACHINE } from './fixtures.ts';
import { limitRows } from './limits.ts';
import { printTable } from './measure.ts';
import { ordinaryRows } from './ordinary.ts';
import { formRows, solverRows } from './solver.ts';
import { sortingRows } from './sorting.ts';

const USUAL = ['Measure', 'Result', 'Medians'];
const DROPS = ['Upload', 'Download', 'Seen', 'Billed', 'Requests', 'Peak memory'];
const baseline = compile('baseline');
// The embedded cloud is loaded last, so that the solver is measured in a small process.
const cloud = (): Promise<typeof import('./drops.ts')> => import('./drops.ts');

const parts: Record<string, [header: string[], rows: () => Promise<string[][]>]> = {
  ordinary: [USUAL, () => ordinaryRows(baseline)],
  command: [USUAL, () => commandRows(baseline)],
  solver: [USUAL, () => solverRows(baseline)],
  forms: [['Input', 'Size', 'Time', 'Against the benchmark input', 'Per byte'], () => formRows(baseline)],
  sorting: [USUAL, sortingRows],
  limits: [USUAL, limitRows],
  pack: [USUAL, packRows],
  page: [USUAL, async () => (await import('./page.ts')).pageRows(baseline)],
  handler: [DROPS, async () => (await cloud()).dropRows()],
  folders: [DROPS, async () => (await cloud()).folderRows(baseline)],
  backlog: [
    ['Queue', 'Billed, each', 'Requests, each', 'A million', "Lambda's share"],
    async () => (await cloud()).backlogRows(),
  ],
  cold: [USUAL, async () => (await import('./link.ts')).inCloud((await cloud()).coldRows, { hasTls: false })],
  archives: [USUAL, () => batchRows(baseline)],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !(name in parts))) throw new Error(`The parts are: ${Object.keys(parts).join(', ')}`);
console.log(MACHINE);
for (const name of chosen) printTable(name, parts[name][0], await parts[name][1]());
