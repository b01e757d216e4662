// What the page and its workers say to each other.
import type { Finding, Member } from '../lambda/archive/member.ts';

export interface PageOptions {
  strict: boolean;
  audit: boolean;
}

/** A file of a folder, or one of several. */
export interface LooseFile extends Member {
  blob: Blob;
}

/** One file, which may be an input or an archive; or a set of loose files. */
export type Subject = { name: string } & ({ blob: Blob } | { files: LooseFile[] });

/** All that the page needs to show a result. */
export interface Outcome {
  html: string;
  /** For a screen reader, and the tab's title. */
  summary: string;
  downloads: Record<string, Blob>;
}

/** The page gives `start` to one worker. For a zip or loose files that worker has the page share out `examine`. */
export type ToWorker =
  | { type: 'start'; subject: Subject; options: PageOptions }
  | { type: 'examine'; zip?: Blob; members: Member[]; options: PageOptions }
  | { type: 'findings'; findings: Finding[] };

export type FromWorker =
  | { type: 'progress'; share: number }
  | { type: 'members'; members: Member[] }
  | { type: 'findings'; findings: Finding[] }
  | { type: 'outcome'; outcome: Outcome }
  | { type: 'error'; message: string };
