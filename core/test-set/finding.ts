// What a member turns out to be.

import { bytesRead } from '../archive/limits.ts';
import type { Member } from '../archive/member.ts';
import type { Pointer } from '../bytes/formats.ts';
import type { ReadOptions } from '../input/read.ts';
import type { Message } from '../language/language.ts';
import type { Solved, Unsolved } from '../result.ts';

/** A file that has one of our names, and starts as ours does. A `result.json` says what else we wrote beside it. */
export type OurOutput = { answer?: number; suggested?: string[] };

export type NotInput =
  /** It starts as an input does. */
  | 'broken-input'
  /** Numbers between blanks, and little else. */
  | 'numbers'
  | 'text'
  | 'binary'
  | 'program'
  | 'archive'
  | 'text-link';

export type Content =
  /** A valid input. Under `strict` it may be rejected all the same. */
  | { kind: 'input'; result: Solved | Unsolved; digest?: string }
  /** `flaw` is what a judge would stumble on. Under `strict` such an answer file is refused. `digits` are there if `value` is not exact. */
  | { kind: 'number'; value: number; digits?: string; flaw?: Message; isRefused?: boolean }
  /** `result` is the reader's, and `start` the start of the text. */
  | { kind: NotInput; result: Unsolved; start: string; ours?: OurOutput }
  /** It stands for a file that a tool keeps elsewhere. `result` names the tool. */
  | { kind: 'pointer'; code: Pointer['code']; result: Unsolved }
  /** Encrypted, damaged, or lost with its shard: it could be anything. */
  | { kind: 'unreadable'; result: Unsolved }
  | { kind: 'link'; target: string; hard?: boolean }
  /** A link that cannot be followed, a placeholder, a device, or a zip of ours. `harmless` if it can hide no unchecked test. */
  | { kind: 'no-content'; reason: Message; harmless?: boolean }
  /** Left out by the user, and not read. */
  | { kind: 'ignored' };

/** `extraBytes` is how much longer the text of a gzip member was than the member. */
export type Finding = Member & Content & { extraBytes?: number };

/** What a member counts for against the limit on a set's size. */
export const unpackedSize = (member: Member & { extraBytes?: number }): number =>
  bytesRead(member) + (member.extraBytes ?? 0);

export const findingOf = ({ name, escapedName, bytes, crc }: Member, content: Content): Finding => ({
  name,
  escapedName,
  bytes,
  crc,
  ...content,
});

/** The number in an answer file, or the answer to an input. */
export function answerOf(finding: Finding): number | undefined {
  if (finding.kind === 'number') return finding.value;
  return finding.kind === 'input' && finding.result.status === 'solved' ? finding.result.answer : undefined;
}

/** With `complete`, each input must have an answer file. */
export type SetOptions = ReadOptions & { complete?: boolean };

/** The members that the user leaves out, by the names that the report shows. */
export interface Ignore {
  has: (name: string) => boolean;
  /** A warning for each pattern that matches none of these names. */
  warnings?(names: string[]): Message[];
}
