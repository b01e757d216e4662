// Tells the files that we wrote by their content. One that has been edited is the user's.
import { readFileSync, statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { isPlainFile } from './output.ts';

/** Undefined unless it is a plain file, of a size that ours can have. */
export const contentOf = (path: string): Buffer | undefined =>
  isPlainFile(path) && statSync(path).size < 2 ** 28 ? readFileSync(path) : undefined;

const SEAL = /<!-- p8888 [0-9a-f]+ -->\n(?=<\/\w+>\n$)/;

/** Puts a comment with the text's CRC-32 before the closing tag of an HTML or SVG file. */
export const sealed = (markup: string): string =>
  markup.replace(/(?=<\/\w+>\n$)/, `<!-- p8888 ${crc32(markup).toString(16)} -->\n`);

export function isOurMarkup(content: Buffer | undefined): boolean {
  const text = String(content);
  return SEAL.test(text) && sealed(text.replace(SEAL, '')) === text;
}
