// Tells what a file is from its first bytes.

import { type ErrorCode, InputError } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { hasSignature } from './chunks.ts';
import { hasByteOrderMark, headText, isUtf32 } from './encodings.ts';

/** Enough for a tar header, and for the first lines of a text. */
export const HEAD_BYTES = 4096;

const ARCHIVES: [name: string, signature: string][] = [
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
  ['zip', 'PK\x07\x08'],
  ['RAR', 'Rar!\x1a\x07'],
  ['7z', '7z\xbc\xaf\x27\x1c'],
  ['xz', '\xfd7zXZ\0'],
  ['bzip2', 'BZh'],
  ['Zstandard', '\x28\xb5\x2f\xfd'],
  ['lz4', '\x04\x22\x4d\x18'],
  ['lz4', '\x02\x21\x4c\x18'],
  ['lzma', '\x5d\0\0'],
  ['lzip', 'LZIP\x01'],
  ['compress (.Z)', '\x1f\x9d'],
];

const BINARIES: [what: Message, signature: string][] = [
  [english`a PNG image`, '\x89PNG'],
  [english`a JPEG image`, '\xff\xd8\xff'],
  [english`a PDF document`, '%PDF-'],
  [english`an RTF document`, '{\\rtf'],
  [english`a Word or Excel document`, '\xd0\xcf\x11\xe0'],
  [english`a program`, '\x7fELF'],
  [english`a program`, 'MZ\x90\0'],
  [english`a program`, '\xcf\xfa\xed\xfe'],
  [english`a NumPy array`, '\x93NUMPY'],
  [english`gzip inside gzip`, '\x1f\x8b'],
];

export const isGzip = (head: Uint8Array): boolean => hasSignature(head, '\x1f\x8b');

/** `zip`, `tar`, or the name of a format that cannot be read. */
export function archiveFormat(head: Uint8Array): string | undefined {
  if (isCpio(head)) return 'cpio';
  return ARCHIVES.find(([, signature]) => hasSignature(head, signature))?.[0] ?? (isTar(head) ? 'tar' : undefined);
}

/** Text may start with these signatures too, but has no zero byte. */
const isCpio = (head: Uint8Array): boolean =>
  ['070701', '070702', '070707', '\xc7\x71'].some((signature) => hasSignature(head, signature)) && head.includes(0);

export const binaryFormat = (head: Uint8Array): Message | undefined =>
  BINARIES.find(([, signature]) => hasSignature(head, signature))?.[0];

/** The oldest tar has no signature, but every header has a checksum. */
const isTar = (head: Uint8Array): boolean =>
  head.length >= 512 && head.subarray(0, 512).includes(0) && (hasSignature(head, 'ustar', 257) || hasTarChecksum(head));

export function hasTarChecksum(block: Uint8Array): boolean {
  const sum = block.subarray(0, 512).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 0x20 : byte), 0);
  return Number.parseInt(String.fromCharCode(...block.subarray(148, 156)), 8) === sum;
}

/** Such a document is a zip, whose first member gives it away. */
const isOfficeDocument = (head: Uint8Array): boolean =>
  hasSignature(head, 'PK\x03\x04') &&
  ['[Content_Types].xml', '_rels/', 'docProps/', 'word/', 'xl/', 'mimetype'].some((name) =>
    hasSignature(head, name, 30),
  );

export type Pointer = Message & { code: 'lfs-pointer' | 'pointer' | 'link' };

export const ANNEX_OBJECT = /^\S*\/annex\/objects\/\S+\s*$/;

/** What a tool leaves in place of a file: each is known by its content, or by what it adds to the file's name. */
const POINTERS: (Pointer & { content?: RegExp; ending?: string })[] = [
  {
    content: /^version https:\/\/\S+\/spec\/v1\s+(\S+ \S+\s+)*oid \S+\s+size \d+\s*$/,
    code: 'lfs-pointer',
    ...english`this is a Git LFS pointer, not the file itself; run \`git lfs pull\` to fetch it`,
  },
  {
    content: ANNEX_OBJECT,
    code: 'pointer',
    ...english`this is a git-annex pointer, not the file itself; run \`git annex get\` and \`git annex unlock\` to fetch it`,
  },
  {
    content: /^outs:\s+- (md5|hash|path): /m,
    ending: '.dvc',
    code: 'pointer',
    ...english`this is a DVC pointer, and its data is missing; run \`dvc pull\` to fetch it`,
  },
  {
    ending: '.rclonelink',
    code: 'link',
    ...english`this is a link that rclone saved as text; copy the set with \`rclone copy --copy-links\``,
  },
];

export function pointerIn(head: Uint8Array, name = ''): Pointer | undefined {
  const text = headText(head);
  return POINTERS.find(({ content, ending = '/' }) => content?.test(text) || name.endsWith(ending));
}

export function pointerError(head: Uint8Array, code: ErrorCode): InputError | undefined {
  const pointer = pointerIn(head);
  return pointer && new InputError(code, pointer);
}

export const savedAsText = (): InputError =>
  new InputError(
    'bad-archive',
    english`this archive was saved as text, as \`>\` in Windows PowerShell does, and cannot be repaired; make it again, and give the file's name to the program in place of \`>\``,
  );

export const TURNS_TO_UTF16 = english`the text starts as ASCII and goes on as UTF-16, as after \`>>\` in Windows PowerShell; write all of it in one way, or add to it with \`Add-Content\``;

/** A file's first bytes, and whether they came out of gzip. */
interface Start {
  head: Uint8Array;
  gzip: boolean;
}

/** Why a file with this head cannot be read as one input, if it cannot. */
export function formatError({ head, gzip }: Start): InputError | undefined {
  const archive = archiveFormat(head);
  const unsupported = (message: Message): InputError => new InputError('unsupported-archive', message);
  if (isOfficeDocument(head)) return unsupported(english`this is a Word or Excel document; save it as text or CSV`);
  if (archive === 'zip' && gzip)
    return unsupported(english`this is a zip inside gzip, which cannot be read; give the zip itself`);
  if (archive === 'zip' || archive === 'tar')
    return unsupported(
      english`this is a ${archive} archive, not one input; check it as a test set, with \`p8888 batch\``,
    );
  if (archive) return unsupported(english`this is ${archive} data, which cannot be read; repack it as zip`);
  const binary = binaryFormat(head);
  if (binary)
    return new InputError('binary', english`this is a binary file (${binary}); save the numbers as plain text`);
  const text = headText(head);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the signatures of zip, gzip and tar, as characters
  if (hasByteOrderMark(head) && /^(PK\x03\x04|\x1f[^\0-\x7f]|.{150,260}\0ustar)/s.test(text)) return savedAsText();
  if (/^--.+\r?\ncontent-disposition: *form-data/i.test(text))
    return new InputError(
      'form-data',
      english`this file was sent inside a form; send the file itself as the body, with \`curl -T FILE\` or \`requests.put(url, data=file)\``,
    );
  if (isUtf32(head))
    return new InputError('bad-encoding', english`this is UTF-32 text, which cannot be read; save it as UTF-8`);
  return undefined;
}

/** For a text that has been refused. In UTF-16, a zero byte stands beside the first line's end, or beside a lone number's digits. */
export function unmarkedUtf16Error(head: Uint8Array): InputError | undefined {
  const bytes = String.fromCharCode(...head);
  if (hasByteOrderMark(head) || /^[-\d ]{2}|\0\0\0/.test(bytes) || !/^[^\n]*(\0\n|\n\0)|^\0?[-\d]\0/.test(bytes))
    return undefined;
  return new InputError('bad-encoding', english`this seems to be UTF-16 with no byte-order mark; save it as UTF-8`);
}

export type ArchiveFormat = 'zip' | 'tar';

/** A zip is read by ranges, which it cannot be from inside gzip. */
export function readableArchive({ head, gzip }: Start): ArchiveFormat | undefined {
  const format = archiveFormat(head);
  return format === 'tar' || (format === 'zip' && !gzip) ? format : undefined;
}
