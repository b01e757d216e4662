// What the page and its workers say to each other.
import { type BirpcReturn, createBirpc } from 'birpc';
import type { Member } from '../core/archive/member.ts';
import { InputError, MessageError } from '../core/errors.ts';
import type { FaultyLine } from '../core/input/faulty-line.ts';
import { messageOf } from '../core/language/language.ts';
import type { Refusal } from '../core/pack/luogu.ts';
import type { Packed } from '../core/pack/write.ts';
import type { ArchiveResult, Solved, Unsolved } from '../core/result.ts';
import type { Finding } from '../core/test-set/finding.ts';
import type { Choice, Contents } from './choices.ts';

export interface PageOptions {
  strict: boolean;
  audit: boolean;
  leftOut: Choice[];
}

/** A file of a folder, or one of several. */
export interface LooseFile extends Member {
  blob: Blob;
}

/** One file, which may be an input or an archive; or a set of loose files. */
export type Subject = ({ blob: Blob } | { files: LooseFile[] }) & {
  name: string;
  /** A text that is not in the box. */
  isTooLong?: boolean;
  /** The browser may have hidden some of the folder's files from the page. */
  mayLackFiles?: boolean;
  /** The page cannot see a file that is added to the folder later. */
  isListedOnce?: boolean;
};

/** The page puts it into words, so it can change their language without checking again. */
export interface Outcome {
  result: Solved | ArchiveResult | Unsolved;
  faulty?: FaultyLine;
  answersZip?: Uint8Array;
  /** Why this set cannot be packed. */
  refusal?: Refusal;
  /** Of the choices that the worker was given, these still hold. */
  leftOut: Choice[];
  /** The files or folders of the others. */
  lapsed?: string[];
  /** Of the files that may be left out. */
  contents?: Contents;
}

/** What a worker does for the page. */
export interface WorkerCalls {
  check(subject: Subject, options: PageOptions): Promise<Outcome>;
  pack(subject: Subject, options: PageOptions): Promise<Packed | Refusal>;
  examine(zip: Blob | undefined, members: Member[], options: PageOptions): Promise<Finding[]>;
}

/** What the page does for a worker. */
export interface PageCalls {
  progress(share: number): void;
  /** Shares the members of a zip or a folder out among more workers. */
  examineInThreads(members: Member[], options: PageOptions): Promise<Finding[]>;
  read(blob: Blob, start: number, end: number): Promise<ArrayBuffer>;
  /** The next bytes of the packed zip. */
  write(bytes: Uint8Array<ArrayBuffer>): void;
}

/** Answers the other side's calls with `own`, and gives that side's functions. */
export const connect = <Own extends object, Other extends object>(port: Worker, own: Own): BirpcReturn<Other, Own> =>
  createBirpc<Other, Own>(own, {
    timeout: -1,
    // `r` is a call's result, and `e` its error. A cloned error would lose its class, its code and its template.
    post: (mail) => port.postMessage(mail, mail.r instanceof ArrayBuffer ? [mail.r] : []),
    on: (receive) => port.addEventListener('message', ({ data }) => receive(data)),
    serialize: ({ e, ...mail }) => ({ ...mail, e: e instanceof InputError ? e.toJSON() : e && messageOf(e) }),
    deserialize: ({ e, ...mail }) => ({ ...mail, e: e?.code ? InputError.from(e) : e && new MessageError(e) }),
  });
