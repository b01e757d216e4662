// Builds the test sets that test/cases/*.json describe. test/cases/README.md explains its notation.

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generate } from '../../tools/bench/generate.ts';
import { entriesOf, tarOf, zipOf } from './archives.ts';
import { readCase } from './cases.ts';

export const SETS = ['sets.json', 'working-folders.json'].flatMap((file) => JSON.parse(readCase(file)));

export const inputOf = (k) => `1 1\n1\n2\n${k}\n0 0 0 0\n`;

export const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d7a'.repeat(16)}\nsize 39553726\n`;

export function contentOf(recipe) {
  if (typeof recipe !== 'string') return recipe;
  const [, kind, rest] = /^(\w+):?(.*)$/s.exec(recipe);
  if (kind === 'input') return inputOf(rest);
  if (kind === 'right') return `${3 + Number(rest)}\n`;
  if (kind === 'wrong') return `${1003 + Number(rest)}\n`;
  if (kind === 'binary') return Buffer.from(Array.from({ length: 900 }, (_, at) => (at * at + 100) % 251));
  if (kind === 'program') return Buffer.concat([Buffer.from('\x7fELF'), contentOf('binary')]);
  if (kind === 'zeros') return Buffer.alloc(4096);
  if (kind === 'swapped')
    return String(generate({ n: 100, m: 400 }))
      .replace('100 400', '400 100')
      .split('\n')
      .toSpliced(50, 1)
      .join('\n');
  if (kind === 'noisy') return `${'at the next row\n'.repeat(5750)}${contentOf(`wrong:${rest}`)}`;
  if (kind === 'lfs') return LFS_POINTER;
  return kind === 'zip' ? zipOf({ '9.in': inputOf(9), '9.out': '0' }) : rest;
}

/** `[name, content, isLink]` for each file. */
export const rowsOf = (files) =>
  entriesOf(files).map(([name, recipe]) => [name, contentOf(recipe), String(recipe).startsWith('link:')]);

export const setAsZip = (files, method = 8) =>
  zipOf(
    rowsOf(files).map(([name, content, isLink]) => [name, content, { method, mode: isLink ? 0o120777 : undefined }]),
  );

/** For a property about names, most of whose time would go to inflating. */
export const setAsStoredZip = (files) => setAsZip(files, 0);

export const setAsTar = (files) =>
  tarOf(
    rowsOf(files).map(([name, content, isLink]) =>
      isLink ? [name, undefined, { type: 'symlink', linkname: content }] : [name, content],
    ),
  );

export function setAsFolder(files, folder) {
  for (const [name, content, isLink] of rowsOf(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (isLink) symlinkSync(content, path);
    else writeFileSync(path, content);
  }
  return folder;
}
