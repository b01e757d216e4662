// The headers of v7, ustar, GNU and pax tars. Tar libraries decode names to text, which loses a name that is not
// UTF-8, so they are read here.
import { hasSignature } from '../bytes/chunks.ts';
import { hasTarChecksum } from '../bytes/formats.ts';

export const TAR_BLOCK = 512;

export interface TarHeader {
  /** An `extension` holds a long name or pax records for the header that follows it. */
  type: 'file' | 'folder' | 'symlink' | 'hard-link' | 'special' | 'extension';
  path: Uint8Array;
  target: Uint8Array;
  size: number;
  /** Its holes are left out, and a map says where they were. */
  isSparse?: boolean;
}

export type Extension = Partial<Omit<TarHeader, 'type'>>;

const TYPES: Record<string, TarHeader['type']> = {
  '\0': 'file',
  0: 'file',
  7: 'file',
  S: 'file',
  1: 'hard-link',
  2: 'symlink',
  5: 'folder',
  D: 'folder',
  V: 'folder', // GNU's volume label
  L: 'extension',
  K: 'extension',
  x: 'extension',
  X: 'extension',
  g: 'extension',
};
const [SLASH, SPACE, ZERO] = [0x2f, 0x20, 0x30];
/** How the pax records that we use start. */
const KEYS = ['path=', 'linkpath=', 'size=', 'GNU.sparse.name=', 'GNU.sparse.'];

const ascii = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 64));
const flagOf = (block: Uint8Array): string => String.fromCharCode(block[156]);

function untilNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** Octal, or for 8 GiB and more, big-endian binary after a byte of 0x80. */
const sizeIn = (field: Uint8Array): number =>
  field[0] === 0x80
    ? field.subarray(1).reduce((size, byte) => size * 256 + byte, 0)
    : Number.parseInt(ascii(untilNul(field)).trim() || '0', 8);

/** Undefined if the block is no header. */
export function parseHeader(block: Uint8Array, extension: Extension): TarHeader | undefined {
  const name = untilNul(block.subarray(0, 100));
  const prefix = ascii(block.subarray(257, 263)) === 'ustar\0' ? untilNul(block.subarray(345, 500)) : [];
  const own = {
    path: prefix.length > 0 ? Uint8Array.of(...prefix, SLASH, ...name) : name,
    target: untilNul(block.subarray(157, 257)),
    size: sizeIn(block.subarray(124, 136)),
    isSparse: flagOf(block) === 'S',
  };
  const type = TYPES[flagOf(block)] ?? 'special';
  const header = type === 'extension' ? own : { ...own, ...extension };
  if (!hasTarChecksum(block) || !(Number.isSafeInteger(header.size) && header.size >= 0)) return undefined;
  // The oldest tars mark a folder only by its last slash.
  if (type === 'file' && header.size === 0 && header.path.at(-1) === SLASH) return { ...header, type: 'folder' };
  return { ...header, type, size: '1256'.includes(flagOf(block)) ? 0 : header.size };
}

/** The map of a sparse file in GNU's form may go on in more blocks. Each block says whether another follows. */
export const sparseMapGoesOn = (block: Uint8Array, isHeader: boolean): boolean =>
  isHeader ? flagOf(block) === 'S' && block[482] === 1 : block[504] === 1;

export function parseExtension(block: Uint8Array, body: Uint8Array): Extension {
  const flag = flagOf(block);
  if (flag === 'L') return { path: untilNul(body) };
  if (flag === 'K') return { target: untilNul(body) };
  const found = new Map<string, [start: number, end: number]>();
  // A pax record is `LENGTH KEY=VALUE\n`. A header may have very many, so nothing is made for one that we do not use.
  for (let start = 0, length = 0; flag !== 'g' && start < body.length; start += length) {
    let at = start;
    for (length = 0; body[at] >= ZERO && body[at] <= ZERO + 9; at++) length = length * 10 + body[at] - ZERO;
    if (body[at] !== SPACE || start + length <= at) break;
    const end = start + length - 1;
    for (const key of KEYS) if (hasSignature(body, key, at + 1)) found.set(key, [at + 1 + key.length, end]);
  }
  const [path, target, size, sparseName, sparse] = KEYS.map(
    (key) => found.has(key) && body.subarray(...(found.get(key) ?? [])),
  );
  const name = sparseName || path;
  return {
    ...(name && { path: name }),
    ...(target && { target }),
    ...(size && { size: Number(ascii(size)) }),
    ...(sparse && { isSparse: true }),
  };
}
