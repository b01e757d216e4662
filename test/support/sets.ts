// Builds the test sets that test/cases/sets.json describes. test/cases/README.md explains its notation.

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { tarOf, zipOf } from './archives.ts';
import { readCase } from './cases.ts';

export const SETS = JSON.parse(readCase('sets.json'));

export const inputOf = (k) => `1 1\n1\n2\n${k}\n0 0 0 0\n`;

function contentOf(recipe) {
  const [, kind, rest] = /^(\w+):?(.*)$/s.exec(recipe);
  if (kind === 'input') return inputOf(rest);
  if (kind === 'right') return `${3 + Number(rest)}\n`;
  if (kind === 'wrong') return `${1003 + Number(rest)}\n`;
  return kind === 'zip' ? zipOf({ '9.in': inputOf(9), '9.out': '0' }) : rest;
}

const rowsOf = (files) =>
  (Array.isArray(files) ? files : Object.entries(files)).map(([name, recipe]) => [
    name,
    contentOf(recipe),
    recipe.startsWith('link:'),
  ]);

export const setAsZip = (files) =>
  zipOf(rowsOf(files).map(([name, content, isLink]) => [name, content, isLink ? { mode: 0o120777 } : {}]));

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

/** What a result must match, for a set of sets.json. */
export const expectedOf = ({ cases, mismatch, exit, unchecked }) => ({
  ok: exit === 0,
  summary: { total: cases, mismatch },
  unchecked: unchecked ? expect.arrayContaining([expect.objectContaining({ name: unchecked })]) : [],
});
