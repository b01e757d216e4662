import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from '../../tools/local/deployment.ts';

export { inProject };
export const casePath = (name) => inProject(`test/cases/${name}`);
export const readCase = (name) => readFileSync(casePath(name));
export const listCases = (folder) => readdirSync(casePath(folder));

/** Their answers are 45 and 15. */
export const SAMPLE_1 = readCase('solved/sample-1.in').toString();
export const SAMPLE_2 = readCase('solved/sample-2.in').toString();
export const CUT = readCase('rejected/costs-missing.in').toString();

/** Sample 2 with one line, counted from 1, replaced. */
export const withLine = (line, text) =>
  SAMPLE_2.split('\n')
    .with(line - 1, text)
    .join('\n');

/** A new folder outside the project, removed by the hook that is passed. */
export function scratchFolder(later) {
  const folder = mkdtempSync(join(tmpdir(), 'p8888-'));
  later(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const RELEASE = JSON.parse(readFileSync(inProject('package.json'), 'utf8')).version;
