// Finds the text around an error's place, by reading the file again. No line is held whole, since one can be 40 MB.

import type { Chunks } from '../bytes/chunks.ts';
import type { Ranges } from '../bytes/cursor.ts';
import { utf16Order } from '../bytes/encodings.ts';
import { unpack } from '../bytes/gzip.ts';
import type { Place } from '../errors.ts';
import { printable } from '../language/text.ts';

/** The characters before the place, the token at it (empty at a line's end), and those after. */
export interface FaultyLine {
  before: string;
  marked: string;
  after: string;
}

const CONTEXT = 48;
/** As the scanner counts them. */
export const LINE_END = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;

/** The token that starts the rest of a line, or else its first character. */
export const tokenAt = (rest: string): string => /^[^\s,;"]+|^./su.exec(rest)?.[0] ?? '';

export async function faultyLine({ size, read }: Ranges, place: Place): Promise<FaultyLine> {
  const asUnicode = await windowAt(read(0, size), place, 'utf-8');
  const text = asUnicode.includes('\ufffd') ? await windowAt(read(0, size), place, 'gb18030') : asUnicode;
  const at = Math.min(place.column - 1, CONTEXT);
  const marked = tokenAt(text.slice(at));
  const shown = (part: string): string => printable(part.replaceAll('\t', '⇥'));
  return {
    before: (place.column - 1 > CONTEXT ? '…' : '') + shown(text.slice(0, at)),
    marked: shown(marked),
    after: shown(text.slice(at + marked.length, at + CONTEXT)) + (text.length > at + CONTEXT ? '…' : ''),
  };
}

/** The place's line, from CONTEXT characters before it to just over as many after. */
async function windowAt(source: Chunks, { line, column }: Place, encoding: string): Promise<string> {
  const { head, chunks } = await unpack(source);
  const decoder = new TextDecoder(utf16Order(head) ?? encoding);
  let linesToSkip = line - 1;
  let charactersToSkip = Math.max(column - 1 - CONTEXT, 0);
  let endedInCr = false;
  let window = '';
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    const lines = (endedInCr ? text.replace(/^\n/, '') : text).split(LINE_END);
    endedInCr = text ? text.endsWith('\r') : endedInCr;
    const part = lines[linesToSkip];
    if (part === undefined) {
      linesToSkip -= lines.length - 1;
      continue;
    }
    window += part.slice(charactersToSkip, charactersToSkip + 2 * CONTEXT + 1);
    if (linesToSkip < lines.length - 1 || window.length > 2 * CONTEXT) break;
    charactersToSkip = Math.max(charactersToSkip - part.length, 0);
    linesToSkip = 0;
  }
  return window;
}
