// What a member turns out to be.

import type { Member } from '../archive/member.ts';
import type { Solved, Unsolved } from '../result.ts';

/** A file that has one of our names, and starts as ours does. `answer` is in the `result.json` of one input. */
export type OurOutput = { answer?: number };

export type NotInput = 'broken-input' | 'archive' | 'binary' | 'lfs-pointer' | 'text-link' | 'text';

export type Content =
  /** A valid input. Under `strict` it may be rejected all the same. */
  | { kind: 'input'; result: Solved | Unsolved; digest?: string }
  /** `flaw` is what a judge would stumble on. Under `strict` such an answer file is refused. */
  | { kind: 'number'; value: number; flaw?: string; isRefused?: boolean }
  /** `broken-input` starts as an input does; `binary` is a known format, such as a PDF. `start` is the text's. */
  | { kind: NotInput; result: Unsolved; start: string; ours?: OurOutput }
  /** Encrypted, damaged, or lost with its shard: it could be anything. */
  | { kind: 'unreadable'; result: Unsolved }
  | { kind: 'link'; target: string; hard?: boolean }
  /** A link that cannot be followed, a device, or a zip of `pack`. `harmless` if it can hide no unchecked test. */
  | { kind: 'no-content'; reason: string; harmless?: boolean };

export type Finding = Member & Content;

export const findingOf = ({ name, escapedName, bytes, crc }: Member, content: Content): Finding => ({
  name,
  escapedName,
  bytes,
  crc,
  ...content,
});
