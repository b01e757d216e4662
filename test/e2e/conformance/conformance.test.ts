// One test set gives one result, and one zip, whichever way it comes in. `npm test` takes a sample through every way, and
// `test:slow -- long` all of them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { answerNamesOf, check } from '../../support/archives.ts';
import { RELEASE, scratchFolder } from '../../support/cases.ts';
import { ALL_RUNS } from '../../support/sample.ts';
import { rowsOf, setAsFolder, setAsTar, setAsZip } from '../../support/sets.ts';
import { ALL_SETS } from './sets.ts';
import { byLibrary, PAGE_WAYS, packedByCommand, WAYS } from './ways.ts';

const root = scratchFolder((remove) => afterAll(remove));

const optionsOf = ({ flags = [] }) => ({
  strict: flags.includes('--strict'),
  audit: flags.includes('--audit'),
  complete: flags.includes('--complete'),
  ignore: flags.filter((_, at) => flags[at - 1] === '--ignore'),
});

const ALSO_UNCHECKED = { 'link that leaves the set': ['a.ans', 'a.in'] };

describe('a set gives what it lists, and accounts for every file', () => {
  test.for(ALL_SETS.filter(({ exit }) => exit !== undefined))('$name', async (set) => {
    const { name, files, cases, mismatch, exit, unchecked, says = '', answers } = set;
    const result = await check(set.archive ?? setAsZip(files), optionsOf(set));
    expect(result.ok === true).toEqual(exit === 0);
    expect(JSON.stringify(result)).toEqual(expect.stringContaining(says));
    if (says === 'no-inputs') return;
    expect(result.summary).toMatchObject(JSON.parse(JSON.stringify({ total: cases, mismatch })));
    if (unchecked) expect(result.unchecked.map((each) => each.name)).toEqual(ALSO_UNCHECKED[name] ?? [unchecked]);
    if (answers) expect((await answerNamesOf(result)).sort()).toEqual(answers);
    if (!files) return;
    expect(await check(await setAsTar(files), optionsOf(set))).toEqual(result);
    const all = [...result.cases, ...result.unchecked.filter(({ code }) => code !== 'no-answer'), ...result.skipped];
    const accounted = all.flatMap((each) => [each.name, each.answerFile ?? []].flat());
    expect(accounted.sort()).toEqual(Array.from(rowsOf(files), ([file]) => file).sort());
  });
});

/** Writes the set in each of its forms. */
async function prepared(set) {
  const { files, flags = [] } = set;
  const id = ALL_SETS.indexOf(set);
  const written = (ending, bytes) => {
    writeFileSync(join(root, `${id}.${ending}`), bytes);
    return join(root, `${id}.${ending}`);
  };
  return {
    id,
    files,
    flags,
    options: optionsOf(set),
    archive: written('zip', set.archive ?? setAsZip(files)),
    tar: files && written('tar', await setAsTar(files)),
    folder: files && setAsFolder(files, join(root, String(id))),
    hasBackups: rowsOf(files ?? []).some(([name]) => name.endsWith('~')),
    hasLinks: rowsOf(files ?? []).some(([, , isLink]) => isLink),
  };
}

describe('every way in gives what the library gives', () => {
  const used = new Set();

  test.for(ALL_SETS.filter(({ isSample }) => ALL_RUNS || isSample))('$name', async (listed) => {
    const set = await prepared(listed);
    const { result } = await byLibrary(set.archive, set.options);
    const zip = result.ok ? await packedByCommand(set.archive, set.options.ignore) : undefined;
    if (listed.packs !== undefined) expect(zip !== undefined).toBe(listed.packs);

    async function compare([way, take]) {
      const outcome = await take(set);
      if (!outcome) return;
      used.add(way);
      const ignore = outcome.ignore?.map((name) => `/${name}`);
      const expected = ignore ? (await byLibrary(set.archive, { ...set.options, ignore })).result : result;
      expect.soft(outcome.result, way).toEqual(way.includes('library') ? expected : { ...expected, release: RELEASE });
      if ('zip' in outcome) expect.soft(outcome.zip, way).toEqual(zip);
    }
    const inTurn = async (ways) => {
      for (const way of ways) await compare(way);
    };
    await Promise.all([...Object.entries(WAYS).map(compare), inTurn(Object.entries(PAGE_WAYS ?? {}))]);
  });

  test('and no way has declined every set', () => {
    expect([...used].sort()).toEqual(Object.keys({ ...WAYS, ...PAGE_WAYS }).sort());
  });
});
