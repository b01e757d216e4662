// The folder of `--out`: `result.json`, the files beside it, and the tests that an audit suggests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { startsAsOurZip } from '../core/archive/our-zip.ts';
import { listZip } from '../core/archive/zip-directory.ts';
import { MISREADING_NAMES } from '../core/audit/misreadings.ts';
import { bytesRanges } from '../core/bytes/cursor.ts';
import { HEAD_BYTES } from '../core/bytes/formats.ts';
import { attempt } from '../core/errors.ts';
import { ENGLISH, inLanguage, type Language, t } from '../core/language/language.ts';
import { printable } from '../core/language/text.ts';
import { reportCsv } from '../core/report/csv.ts';
import { sideFileContents } from '../core/report/files.ts';
import { resultJson } from '../core/report/json.ts';
import { type ArchiveResult, isInputResult, isSetResult, type Result, upgraded } from '../core/result.ts';
import { filesBeside, ourOutputIn } from '../core/test-set/our-output.ts';
import { nameOf } from './check-set.ts';
import { type InputFiles, inputFiles } from './input-files.ts';
import { contentOf, isOurMarkup, sealed } from './ours.ts';
import { claimOutput, type Files } from './output.ts';
import { fileFieldFor, foldersFor } from './result-folders.ts';
import { printError } from './terminal.ts';

export interface Results {
  folder: string;
  save(result: Result): Promise<void>;
}

type Flags = { out?: string; audit?: boolean; force?: boolean };

const filesOfResult = (result: Result): ReturnType<typeof filesBeside> =>
  isSetResult(result)
    ? filesBeside({ suggested: result.audit?.suggestions.map(({ misreading }) => misreading) ?? [] })
    : filesBeside(isInputResult(result) ? result : {});

const holds = (folder: string, name: string, text?: string): boolean => String(contentOf(join(folder, name))) === text;

function mayBeOurs(folder: string, name: string): boolean {
  const head = contentOf(join(folder, name))?.subarray(0, HEAD_BYTES);
  return (name === 'answer.out' && /^-?\d+\n$/.test(String(head))) || Boolean(head && ourOutputIn(name, head));
}

export async function claimEach(paths: string[], flags: Flags, isSets: boolean[]): Promise<Results[]> {
  const { out } = flags;
  if (out === undefined) return [];
  const { names, isTopStale } = foldersFor(paths, out);
  const inputs = inputFiles(paths);
  const all: Results[] = [];
  for (const [index, path] of paths.entries()) {
    const name = names[index];
    const folder = name ? join(out, name) : out;
    all.push({ folder, save: await claimResults(folder, path, { ...flags, inputs, isSet: isSets[index] }) });
    if (name !== (paths.length > 1 ? nameOf(path) : ''))
      printError(printable(t`The results of ${path} go to ${folder}`));
  }
  if (isTopStale) {
    const replace = await claimOutput({ folder: out, names: [], findOurs: () => ourResults(out), inputs });
    await replace({});
  }
  return all;
}

async function claimResults(
  folder: string,
  path: string,
  { inputs, isSet, audit, force }: Flags & { inputs: InputFiles; isSet: boolean },
): Promise<Results['save']> {
  // A test that has been copied into the set is not suggested again, so it is in nobody's way.
  const possible = filesBeside(isSet ? { suggested: audit ? MISREADING_NAMES : [] } : { answer: 0 });
  const beside = possible.filter(({ name, text }) => !(isSet && holds(folder, name, text))).map(({ name }) => name);
  const findOurs = (): Promise<string[]> => ourResults(folder);
  const whyUnsure = (name: string): string | undefined =>
    mayBeOurs(folder, name) && !existsSync(join(folder, 'result.json'))
      ? t`result.json is missing, which would show that p8888 wrote it`
      : undefined;
  const names = ['result.json', ...beside];
  const save = await claimOutput({ folder, create: true, names, findOurs, whyUnsure, inputs, force });
  return async (result) => {
    if (isSet && result.status === 'rejected' && (await findOurs()).some((each) => each !== 'result.json')) {
      printError(t`Nothing was written: ${printable(folder)} still holds the results of an earlier run.`);
      return;
    }
    const files: Files = await sideFileContents(result, nameOf(path));
    if (files['report.html']) files['report.html'] = sealed(String(files['report.html']));
    for (const { name, text } of filesOfResult(result)) if (text) files[name] = text;
    await save({ ...files, 'result.json': resultJson({ ...result, file: fileFieldFor(folder, path) }) });
  };
}

/** A `result.json` that is exactly as we write it, and the files that are what it says they must be. */
async function ourResults(folder: string): Promise<string[]> {
  const read = (name: string): Buffer | undefined => contentOf(join(folder, name));
  const json = String(read('result.json'));
  const result = attempt(() => resultIn(json));
  if (!result) return [];
  const set = isSetResult(result) ? result : undefined;
  const isUnedited: Record<string, unknown> = {
    'report.html': isOurMarkup(read('report.html')),
    'report.csv': set && (await isCsvOf(set, String(read('report.csv')))),
    'answers.zip': set && (await isAnswersOf(set, read('answers.zip'))),
  };
  const beside = filesOfResult(result).filter(({ name, text }) => isUnedited[name] || holds(folder, name, text));
  return ['result.json', ...beside.map(({ name }) => name)];
}

function resultIn(text: string): Result | undefined {
  const result: Result = JSON.parse(text);
  const isWhole = result.version === 1 && ('error' in result || isInputResult(result) || isSetResult(result));
  return isWhole && resultJson(result) === text ? upgraded(result) : undefined;
}

async function isCsvOf(result: ArchiveResult, text: string): Promise<boolean> {
  const isIn = (chosen: Language): boolean => inLanguage(chosen, () => reportCsv(result)) === text;
  return isIn(ENGLISH) || isIn((await import('../core/language/chinese.ts')).CHINESE);
}

/** Releases differ in the names that they give, so the answers are compared. */
async function isAnswersOf({ cases }: ArchiveResult, zip: Buffer | undefined): Promise<boolean> {
  const members = zip && startsAsOurZip(zip) ? await listZip(bytesRanges(zip)).catch(() => undefined) : undefined;
  const answers = cases.flatMap(({ answer }) => (answer === undefined ? [] : crc32(`${answer}\n`)));
  return members?.map(({ crc }) => crc).join() === answers.join();
}
