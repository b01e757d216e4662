import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { endingOf, keyOf, roleOf, stemOf, wordsOf } from '../../../core/test-set/words.ts';

test('the table at the top of words.ts gives the real value of each term', () => {
  const source = readFileSync('core/test-set/words.ts', 'utf8');
  const name = /`(.+?)`/.exec(source)[1];
  const table = Object.fromEntries([...source.matchAll(/^\/\/ {3}(\w+) +(.+?) {2}/gm)].map(([, ...row]) => row));
  expect(table).toEqual({
    words: wordsOf(name).join(' '),
    role: Object.keys(roleOf(name))
      .filter((side) => roleOf(name)[side])
      .join(),
    key: keyOf(name),
    stem: stemOf(name),
    ending: endingOf(name),
  });
});
