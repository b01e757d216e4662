// Finds the text around an error's place, by reading the file again. No line is held whole, since one can be 40 MB.

import type { Chunks } from '../bytes/chunks.ts';
import type { Ranges } from '../bytes/cursor.ts';
import { fromUtf16, utf8OrGbk } from '../bytes/encodings.ts';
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

/** Undefined for a place that is far into a line of wide characters. */
export async function faultyLine({ size, read }: Ranges, place: Place): Promise<FaultyLine | undefined> {
  const text = await windowAt(read(0, size), place);
  if (text === undefined) return undefined;
  const at = Math.min(place.column - 1, CONTEXT);
  const marked = tokenAt(text.slice(at));
  const shown = (part: string): string => printable(part.replaceAll('\t', '⇥'));
  return {
    before: (place.column - 1 > CONTEXT ? '…' : '') + shown(text.slice(0, at)),
    marked: shown(marked),
    after: shown(text.slice(at + marked.length, at + CONTEXT)) + (text.length > at + CONTEXT ? '…' : ''),
  };
}

/** `recent` has the last three bytes. These are the line ends of `LINE_END`, in UTF-8. */
const endsLine = (recent: number): boolean =>
  ((recent & 0xff) >= 0x0a && (recent & 0xff) <= 0x0d) || (recent & 0xffff) === 0xc285 || recent >> 1 === 0xe280a8 >> 1;

const MAX_KEPT_BYTES = 1 << 20;

/** The place's line, from CONTEXT characters before it to just over as many after. */
async function windowAt(source: Chunks, { line, column }: Place): Promise<string | undefined> {
  const { head, chunks } = await unpack(source);
  let linesToSkip = line - 1;
  let charactersToSkip = Math.max(column - 1 - CONTEXT, 0);
  let recent = 0;
  const kept: number[] = [];
  const text = (): string =>
    utf8OrGbk(Uint8Array.from(kept))
      .replace(/^\ufeff/, '')
      .split(LINE_END)[0]
      .slice(charactersToSkip, charactersToSkip + 2 * CONTEXT + 1);

  for await (const chunk of fromUtf16(head, chunks) ?? chunks) {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      recent = ((recent << 8) | byte) & 0xffffff;
      if ((recent & 0xffff) === 0x0d0a) continue;
      if (linesToSkip > 0) {
        if (endsLine(recent)) linesToSkip--;
        continue;
      }
      // A character takes at most four bytes, and one of UTF-8 never starts with the bits 10.
      if (kept.length > 4 * (charactersToSkip + 2 * CONTEXT + 1) && byte >> 6 !== 2) return text();
      if (kept.length > MAX_KEPT_BYTES) return undefined;
      // Up to the first wide character, a byte is a character.
      if (kept.length === 0 && charactersToSkip > 0 && byte < 0x80) charactersToSkip--;
      else kept.push(byte);
      if (endsLine(recent)) return text();
    }
  }
  return text();
}
