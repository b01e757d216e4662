// Tells what a file holds that is neither a valid input nor one number, from its first bytes.

import { hasSignature } from '../bytes/chunks.ts';
import { headText } from '../bytes/encodings.ts';
import { archiveFormat, binaryFormat } from '../bytes/formats.ts';
import type { ErrorInfo } from '../errors.ts';
import { inNormalForm, withoutFormatCharacters } from '../language/text.ts';
import type { NotInput } from './finding.ts';

const NUMBER = /^[-+−]?\d+(\.\d*)?(e[-+]?\d+)?$/i;
/** Text may have blanks, a Ctrl-Z and a terminal's colours, but no other control character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const CONTROL = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

/** ELF, Mach-O in its three forms, and a script. */
const PROGRAMS = ['\x7fELF', '\xcf\xfa\xed\xfe', '\xce\xfa\xed\xfe', '\xca\xfe\xba\xbe', '#!'];
/** Only an input can have these faults. */
const OF_INPUTS = ['json-input', 'ambiguous-header', 'ambiguous-number', 'ragged-rows', 'swapped-dimensions'];

/** `error` is the reader's. */
export function kindOf(head: Uint8Array, error: ErrorInfo): NotInput {
  if (archiveFormat(head)) return 'archive';
  if (isProgram(head)) return 'program';
  if (binaryFormat(head)) return 'binary';
  if (OF_INPUTS.includes(error.code) || startsAsInput(head)) return 'broken-input';
  // A cut can leave a last sign without its digits.
  const words = linesOf(head).join(' ').replace(/ -$/, '').split(/\s+/);
  if (3 * words.filter((word) => NUMBER.test(word)).length > 2 * words.length) return 'numbers';
  return CONTROL.test(headText(head)) ? 'binary' : 'text';
}

/** `MZ` starts a program for Windows. It could also start a text, which has no zero byte. */
const isProgram = (head: Uint8Array): boolean =>
  PROGRAMS.some((signature) => hasSignature(head, signature)) || (hasSignature(head, 'MZ') && head.includes(0));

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
