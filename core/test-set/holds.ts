// Tells what a file holds that is neither a valid input nor one number, from its first bytes.

import { headText } from '../bytes/encodings.ts';
import { archiveFormat, binaryFormat, HEAD_BYTES } from '../bytes/formats.ts';
import type { ErrorInfo } from '../errors.ts';
import { inNormalForm, withoutFormatCharacters } from '../language/text.ts';
import type { NotInput } from './finding.ts';

const NUMBER = /^[-+−]?\d+(\.\d*)?(e[-+]?\d+)?$/i;
const ENDS_IN_NUMBER = /(?<![\w.])\d+(\.\d*)?。?$/;
/** Text may have blanks, a Ctrl-Z and a terminal's colours, but no other control character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const CONTROL = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

/** `error` is the reader's. */
export function kindOf(head: Uint8Array, error: ErrorInfo): NotInput {
  if (archiveFormat(head)) return 'archive';
  if (binaryFormat(head)) return 'binary';
  if (error.code === 'json-input' || error.code === 'ambiguous-header' || startsAsInput(head)) return 'broken-input';
  const lines = linesOf(head);
  const words = lines.flatMap((line) => line.split(/\s+/));
  if (3 * words.filter((word) => NUMBER.test(word)).length > 2 * words.length) return 'numbers';
  // A program's output may have a timing, or "press any key", below its answer.
  if (NUMBER.test(lines[0] ?? '')) return 'labelled';
  if (CONTROL.test(headText(head))) return 'binary';
  const whole = head.length === HEAD_BYTES && lines.length > 1 ? lines.slice(0, -1) : lines;
  return whole.every((line) => ENDS_IN_NUMBER.test(line)) ? 'labelled' : 'text';
}

/** The lines that are not blank. Zero bytes are dropped, since UTF-32 and a crash both leave them among the numbers. */
const linesOf = (head: Uint8Array): string[] =>
  inNormalForm(withoutFormatCharacters(headText(head)).replaceAll('\0', ''))
    .split(/[\r\n]+/)
    .flatMap((line) => line.trim() || []);

/** Whether the first line is `n m`, and the next holds n or m numbers, or ends with the head before it can. */
export function startsAsInput(head: Uint8Array): boolean {
  const [header, a, b] = linesOf(head)
    .slice(0, 3)
    .map((line) => line.split(/[\s,;]+/).filter(Boolean));
  if (!a || header.length !== 2 || !header.every((size) => /^\d+$/.test(size)) || !NUMBER.test(a[0])) return false;
  const sizes = header.map(Number);
  // A list of sizes has `n m` on each line.
  if (a.length === 2) return sizes[0] === 2 && b?.length === sizes[1] && b.length !== 2;
  return sizes.includes(a.length) || (!b && a.length > 2 && a.length < Math.max(...sizes));
}
