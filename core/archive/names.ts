// Turns the bytes of a member's name into the text that every output uses.

import { asUtf8, utf8OrGbk } from '../bytes/encodings.ts';

export interface Named {
  /** A relative path with `/`, which stays inside whatever folder it is unpacked into. */
  name: string;
  /** Only where decoding may have lost something: the name with those bytes written as `%D6`. */
  escapedName?: string;
}

const SLASH = 0x2f;
const INVISIBLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const percentEncoded = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase()}`)).join(
    '',
  );

/** Decodes each folder and file name on its own: as UTF-8, or else by `fallback`. */
function decodeSegments(bytes: Uint8Array, fallback: (segment: Uint8Array) => string): string {
  const whole = asUtf8(bytes);
  if (whole !== undefined) return whole;
  const ends = [...[...bytes.keys()].filter((at) => bytes[at] === SLASH), bytes.length];
  const segments = ends.map((end, index) => bytes.subarray((ends[index - 1] ?? -1) + 1, end));
  return segments.map((segment) => asUtf8(segment) ?? fallback(segment)).join('/');
}

/** Zip and tar do not reliably say how a name is encoded: macOS writes unflagged UTF-8, and Chinese Windows GBK. */
export const decodePath = (bytes: Uint8Array): string =>
  decodeSegments(bytes, (segment) => {
    const text = utf8OrGbk(segment);
    return text.includes('\ufffd') ? percentEncoded(segment) : text;
  });

export function safeName(path: string): string {
  const segments = path
    .replace(INVISIBLE, '_')
    .split(/[\\/]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .map((segment) => (/^[. ]+$/.test(segment) ? '__' : segment.replace(/^([a-z]):/i, '$1_')));
  return segments.join('/') || '_';
}

export function nameFrom(bytes: Uint8Array): Named {
  const name = safeName(decodePath(bytes));
  const escapedName = safeName(decodeSegments(bytes, percentEncoded).replace(INVISIBLE, encodeURIComponent));
  return name === escapedName ? { name } : { name, escapedName };
}

/** For a key in a bucket, where `a//b` and `a/./b` are other objects than `a/b`. */
export function nameOfKey(key: string): Named {
  const escapes = (text: string): string =>
    text.replace(/[ .:]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  const segments = key
    .replace(/[%\\]/g, encodeURIComponent)
    .replace(INVISIBLE, encodeURIComponent)
    .split('/')
    .map((segment) => (safeName(segment) === segment ? segment : escapes(segment) || '%'))
    // `.\1.out` is no hidden file.
    .map((segment) => segment.replace(/^\.(?=[. ]*%5C)/, '%2E'));
  const [name, escapedName] = [safeName(key), segments.join('/')];
  return name === escapedName ? { name } : { name, escapedName };
}

/** If names whose bytes differ have decoded alike, all members take their escaped names, so that pairs stay pairs. */
export function withDistinctNames<T extends Named>(members: T[]): T[] {
  if (!members.some(({ escapedName }) => escapedName)) return members;
  const escaped = new Map(members.map(({ name, escapedName }) => [name, escapedName]));
  if (members.every(({ name, escapedName }) => escaped.get(name) === escapedName)) return members;
  return members.map((member) => ({ ...member, name: member.escapedName ?? member.name }));
}

/** In place of `1.in`, iCloud leaves `.1.in.icloud`, DVC `1.in.dvc`, and rclone `1.in.rclonelink`. */
export const withoutPlaceholder = (name: string): string =>
  name.replace(/(?<=^|\/)\.([^/]+)\.icloud$/, '$1').replace(/(?<=[^/])\.(dvc|rclonelink)$/, '');

export const withoutGz = (name: string): string => name.replace(/\.gz$/i, '');

/** With its last slash. */
export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

/** Without a last `.gz`. */
export const fileOf = (name: string): string => withoutGz(name.slice(name.lastIndexOf('/') + 1));

/** The folders above a name, outermost first, each as a path without its last slash. */
export const foldersAbove = (name: string): string[] =>
  Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index));
