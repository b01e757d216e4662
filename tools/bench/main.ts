// npm run bench [-- PART...]: prints the tables of docs/performance.md.
import { batchRows, commandRows, packRows, rerunRows } from './command.ts';
import { MACHINE } from './fixtures.ts';
import { limitRows } from './limits.ts';
import { printTable } from './measure.ts';
import { ordinaryRows } from './ordinary.ts';
import { sortingRows } from './sorting.ts';

const USUAL = ['Measure', 'Result', 'Medians'];
const DROPS = ['Upload', 'Download', 'Seen', 'Billed', 'Requests', 'Peak memory'];
const BACKLOG = ['Queue', 'Billed, each', 'Requests, each', 'A million', "Lambda's share"];
const FORMS = ['Input', 'Size', 'Time', 'Against the benchmark input', 'Per byte'];

// What takes much memory is loaded last, so that the command is started from a small process.
const parts: Record<string, [header: string[], rows: () => Promise<string[][]>]> = {
  ordinary: [USUAL, ordinaryRows],
  command: [USUAL, commandRows],
  solver: [USUAL, async () => (await import('./solver.ts')).solverRows()],
  forms: [FORMS, async () => (await import('./solver.ts')).formRows()],
  sorting: [USUAL, sortingRows],
  limits: [['Set', 'Time', 'Medians', 'Memory', 'Peaks'], limitRows],
  rerun: [USUAL, rerunRows],
  pack: [USUAL, packRows],
  page: [USUAL, async () => (await import('./page.ts')).pageRows()],
  handler: [DROPS, async () => (await import('./drops.ts')).dropRows()],
  folders: [DROPS, async () => (await import('./drops.ts')).folderRows()],
  backlog: [BACKLOG, async () => (await import('./drops.ts')).backlogRows()],
  status: [USUAL, async () => (await import('./status.ts')).statusRows()],
  cold: [USUAL, async () => (await import('./drops.ts')).coldRows()],
  archives: [USUAL, batchRows],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !(name in parts))) throw new Error(`The parts are: ${Object.keys(parts).join(', ')}`);
console.log(MACHINE);
for (const name of chosen) printTable(name, parts[name][0], await parts[name][1]());
