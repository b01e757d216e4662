// What a bucket and its tools leave among the files is no member of a set, in the bucket or after a download.
import { foldersAbove } from '../archive/names.ts';
import type { Finding } from './finding.ts';

/** An object of this name in the bucket asks for a check of its folder. */
export const REQUEST = 'p8888.check';

export const isRequestName = (name: string): boolean => name === REQUEST || name.endsWith(`/${REQUEST}`);

/** A file that has a request's name and holds one of these is no request. What could not be read may hold anything. */
const CONTENT: Finding['kind'][] = ['input', 'archive', 'unreadable'];

/** Leaves out requests, and the empty files that stand for a folder: `t_$folder$`, and `t` beside `t/1.in`. */
export function withoutMarkers(findings: Finding[]): Finding[] {
  const isEmpty = ({ bytes, kind }: Finding): boolean => bytes === 0 && (kind === 'text' || kind === 'ignored');
  const folders = new Set(findings.some(isEmpty) ? findings.flatMap(({ name }) => foldersAbove(name)) : []);
  const isMarker = (file: Finding): boolean =>
    isEmpty(file) && (file.name.endsWith('_$folder$') || folders.has(file.name));
  return findings.filter((file) => !isMarker(file) && !(isRequestName(file.name) && !CONTENT.includes(file.kind)));
}
