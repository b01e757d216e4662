// Every way in. A way takes a prepared set, and gives `{ result }`, with `zip` if it can pack; or nothing, if it cannot take
// that kind of set.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { ignoring } from '../../../core/test-set/ignore.ts';
import { checkArchive, InputError } from '../../../dist/index.js';
import { offlineEnv } from '../../../tools/local/offline.ts';
import { apiOf } from '../../support/api.ts';
import { p8888 } from '../../support/command.ts';
import { openPage } from '../../support/page.ts';
import { rowsOf } from '../../support/sets.ts';
import { cloudForTests } from '../../support/suite.ts';

export async function byLibrary(path, options) {
  const result = await checkArchive(readFileSync(path), options).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return { version: 1, status: 'rejected', error };
  });
  return { result: JSON.parse(JSON.stringify(result)) };
}

const ignoreFlags = (patterns) => patterns.flatMap((pattern) => ['--ignore', pattern]);

/** Undefined if the command refuses to pack. */
export async function packedByCommand(path, ignore, how) {
  const out = `${path}.upload.zip`;
  const { status } = await p8888(['pack', path, '--out', out, ...ignoreFlags(ignore)], how);
  expect(status).toBe(existsSync(out) ? 0 : 1);
  return status === 0 ? readFileSync(out) : undefined;
}

async function resultsOfCommand(args, options) {
  const { status, stdout } = await p8888([...args, '--json'], options);
  const results = stdout
    .split(/^(?=\{)/m)
    .map((text) => JSON.parse(text))
    .map(({ source: _, file: __, options: ___, ...result }) => result);
  expect(status).toBe(results.every(({ ok }) => ok) ? 0 : 1);
  return results;
}

async function byCommand(path, { flags, options }, how) {
  const [result] = await resultsOfCommand(['batch', path, ...flags], how);
  return result.ok ? { result, zip: await packedByCommand(path, options.ignore, how) } : { result };
}

const cloud = await cloudForTests();
const { runJob } = await apiOf(cloud);

// From its third delivery, any archive gets a run.
const { drop } = cloud.functions;
const invoke = drop.invoke.bind(drop);
drop.invoke = async (event) => {
  if (/folder-by/.test(event.Records[0].body) && !event.Records[0].body.includes('p8888.check'))
    return { batchItemFailures: [] };
  for (const record of event.Records)
    if (record.body.includes('by-run')) record.attributes.ApproximateReceiveCount = '3';
  return invoke(event);
};
// The next test file gets this cloud.
afterAll(() => {
  drop.invoke = invoke;
});

async function byBucket(path, folder, { id, options: { strict, audit, complete, ignore } }) {
  const metadata = {
    strict: String(strict),
    audit: String(audit),
    complete: String(complete),
    ignore: ignore.map(encodeURIComponent).join(),
  };
  const { source, options: _, ...result } = await cloud.drop(`${folder}/${id}`, readFileSync(path), metadata);
  const hadRun = cloud.s3Calls().some(({ caller, key }) => caller === 'shard' && key === source.key);
  if (result.status === 'solved') expect(hadRun).toBe(folder === 'by-run');
  return { result };
}

/**
 * One call sends the folder, and has two copies of it checked in the bucket, unless it has links. The files of those are
 * hidden from `drop`'s events, to save the time of solving each alone.
 */
async function submitAll({ id, folder, files, hasLinks, flags }) {
  const prefixes = hasLinks ? [] : [`inbox/folder-by-drop/${id}/`, `inbox/folder-by-run/${id}/`];
  for (const prefix of prefixes)
    await Promise.all(rowsOf(files).map(([name, content]) => cloud.put(prefix + name, content)));
  const urls = prefixes.map((prefix) => `s3://p8888/${prefix}`);
  const results = await resultsOfCommand(['submit', folder, ...urls, '--bucket', 'p8888', ...flags], {
    env: offlineEnv(cloud.endpoint),
  });
  expect(results).toHaveLength(1 + urls.length);
  const hadRun = (prefix) => cloud.s3Calls().some(({ caller, key }) => caller === 'plan' && key === prefix);
  expect(prefixes.filter(hadRun)).toEqual(prefixes.slice(1));
  return results.map((result) => ({ result }));
}

async function bySubmit(set, index) {
  set.submitted ??= set.folder && submitAll(set);
  return (await set.submitted)?.[index];
}

async function byJob({ archive, options }) {
  const { source: _, links: __, options: ___, ...result } = (await runJob(readFileSync(archive), options)).result;
  return { result };
}

const tab = await openPage();
let hadOptions = false;

/** The page has no patterns. It presses "Leave out" beside the files that they match, and gives their names as `ignore`. */
async function byPage(give, { options: { strict, audit, complete, ignore } }) {
  if (complete) return undefined; // it has no such switch, since its headline says as much
  const { page } = tab;
  const hasOptions = strict || audit || ignore.length > 0;
  // Loading the page takes longer than a check does, so it is loaded again only to clear its switches and its choices.
  if (hasOptions || hadOptions) {
    await tab.reload();
    await page.setChecked('#strict', strict);
    await page.setChecked('#audit', audit);
  }
  hadOptions = hasOptions;
  // The last result must not pass for this one.
  await page.evaluate(() => delete document.body.dataset.state);
  await give();
  const leftOut = [];
  for (;;) {
    const result = await tab.result();
    const offers = await page.$$eval('.cases [data-leave-out]', (all) => all.map(({ dataset }) => dataset.leaveOut));
    const at = offers.findIndex((names) => JSON.parse(names).every(ignoring(ignore).has));
    if (at < 0) return { result, ignore: leftOut, ...(result.ok && { zip: await tab.packed() }) };
    leftOut.push(...JSON.parse(offers[at]));
    await page.locator('.cases [data-leave-out]').nth(at).click();
  }
}

/** Chromium does not tell a page about links, nor about `X~` in a dropped folder. One file alone is an input. */
const looseFilesOf = ({ folder, hasLinks, hasBackups }) => {
  const paths = folder && !hasLinks && !hasBackups ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return paths.length > 1 && paths;
};

export const WAYS = {
  'the command, on a folder': (set) => set.folder && byCommand(set.folder, set),
  "the command, on a zip and on Lambda's Node": (set) => byCommand(set.archive, set, { node: process.execPath }),
  'the command, on a tar': (set) => set.tar && byCommand(set.tar, set),
  'the library, on a tar': (set) => set.tar && byLibrary(set.tar, set.options),
  submit: (set) => bySubmit(set, 0),
  'the bucket, in one call': (set) => byBucket(set.tar ?? set.archive, 'by-drop', set),
  'the bucket, in a run': (set) => byBucket(set.archive, 'by-run', set),
  'a folder in the bucket, in one call': (set) => bySubmit(set, 1),
  'a folder in the bucket, in a run': (set) => bySubmit(set, 2),
  '/jobs': byJob,
};

/** They share one tab, so they take turns. */
export const PAGE_WAYS = tab && {
  'the page, on a folder': (set) =>
    set.folder && !set.hasLinks && byPage(() => tab.page.setInputFiles('#folder', set.folder), set),
  'the page, on loose files': (set) => looseFilesOf(set) && byPage(() => tab.drop(looseFilesOf(set)), set),
  'the page, on a zip': (set) => byPage(() => tab.page.setInputFiles('#files', set.archive), set),
};
