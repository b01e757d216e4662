// What the page and its workers say to each other.
import type { Member } from '../core/archive/member.ts';
import { MessageError } from '../core/errors.ts';
import type { FaultyLine } from '../core/input/faulty-line.ts';
import { type Message, messageOf } from '../core/language/language.ts';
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
export type Subject = { name: string } & ({ blob: Blob } | { files: LooseFile[]; mayLackFiles?: boolean });

/** The page puts it into words, so it can change their language without checking again. */
export interface Outcome {
  result: Solved | ArchiveResult | Unsolved;
  faulty?: FaultyLine;
  answersZip?: Uint8Array;
  /** Why this set cannot be packed. */
  refusal?: Refusal;
  /** The browser may have hidden some of the set's files from the page. */
  mayLackFiles?: boolean;
  /** Of the choices that the worker was given, these still hold. */
  leftOut: Choice[];
  /** The files of the others, which are now checked. */
  lapsed?: string[];
  /** Of the files that may be left out. */
  contents?: Contents;
}

/** Each call has an argument and a reply. */
export interface Calls {
  [name: string]: (argument: never) => unknown;
}

/** What a worker does for the page. */
export type WorkerCalls = {
  check(job: { subject: Subject; options: PageOptions }): Outcome;
  pack(job: { subject: Subject; options: PageOptions }): Packed | Refusal;
  examine(job: { zip?: Blob; members: Member[]; options: PageOptions }): Finding[] | Unsolved;
};

/** What the page does for a worker. */
export type PageCalls = {
  progress(share: number): void;
  /** Shares the members of a zip or a folder out among more workers. */
  examineInThreads(job: { members: Member[]; options: PageOptions }): Finding[] | Unsolved;
  read(range: { blob: Blob; start: number; end: number }): ArrayBuffer;
  /** The next bytes of the packed zip. */
  write(bytes: Uint8Array<ArrayBuffer>): void;
};

type Async<T extends Calls> = { [name in keyof T]: (argument: Parameters<T[name]>[0]) => Promise<ReturnType<T[name]>> };

export type Call<T extends Calls> = <Name extends keyof T>(
  name: Name,
  argument: Parameters<T[Name]>[0],
) => Promise<ReturnType<T[Name]>>;

type Mail = { id: number } & ({ name: string; argument: never } | { value: unknown } | { error: Message });

/** Answers the other side's calls with `own`, and gives the function that calls the other side. */
export function connect<Own extends Calls, Other extends Calls>(
  port: Pick<Worker, 'postMessage' | 'onmessage'>,
  own: Async<Own>,
): Call<Other> {
  const waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  let count = 0;
  port.onmessage = ({ data }: MessageEvent<Mail>) => {
    const { id } = data;
    if ('name' in data) {
      own[data.name](data.argument).then(
        (value) => port.postMessage({ id, value }, value instanceof ArrayBuffer ? [value] : []),
        (error: Error) => port.postMessage({ id, error: messageOf(error) }),
      );
      return;
    }
    if ('error' in data) waiting.get(id)?.reject(new MessageError(data.error));
    else waiting.get(id)?.resolve(data.value as never);
    waiting.delete(id);
  };
  return (name, argument) =>
    new Promise((resolve, reject) => {
      waiting.set(++count, { resolve, reject });
      port.postMessage({ id: count, name, argument });
    });
}
