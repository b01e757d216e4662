// `p8888 status`: is everything that was dropped done and right?
import { t, translated } from '../core/language/language.ts';
import { grouped, padded, printable, withCommas } from '../core/language/text.ts';
import { headlineOf } from '../core/report/headline.ts';
import { isProblem, isSetResult } from '../core/result.ts';
import { VERSION } from '../core/version.ts';
import { FLAG, isInBucket, parse, TEXT } from './arguments.ts';
import { onBucket } from './bucket-errors.ts';
import { type Destination, folderAt } from './destination.ts';
import { EXIT, UsageError } from './exit.ts';
import { type OnProgress, withProgress } from './progress.ts';
import { quoted } from './shell.ts';
import { claimStatusCsv, type StatusCsv } from './status-csv.ts';
import { isTerminal, print } from './terminal.ts';
import { STATES, type State, statesIn, type UploadState } from './upload-states.ts';

export const STATUS_FLAGS = { json: FLAG, out: TEXT, force: FLAG };
/** Trying again may cure these. */
export const TO_RETRY: State[] = ['missing', 'stale', 'failed'];

const EXIT_CODES: Partial<Record<State, number>> = { solved: EXIT.ok, 'not-ok': EXIT.input, rejected: EXIT.input };

export interface Survey {
  folder: Destination;
  json?: boolean;
  csv?: StatusCsv;
}

export async function statusCommand(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, STATUS_FLAGS);
  const survey = await surveyOf(positionals, values);
  return onBucket([survey.folder], 'grantReadResults', () => report(survey));
}

export async function surveyOf(
  urls: string[],
  { json, out, force }: { json?: boolean; out?: string; force?: boolean },
): Promise<Survey> {
  if (urls.length !== 1 || !isInBucket(urls[0]))
    throw new UsageError(t`give one folder of the bucket, such as s3://BUCKET/inbox/`);
  return { folder: folderAt(urls[0]), json, csv: out === undefined ? undefined : await claimStatusCsv(out, force) };
}

/** A result with no `release` may be of the very first. */
export const isBefore = (release: string, { result }: UploadState): boolean =>
  result !== undefined && (result.release ?? '0.0.0').localeCompare(release, 'en', { numeric: true }) < 0;

/** In English these are the states themselves. */
const stateName = (state: Exclude<State, 'solved'>): string =>
  ({
    'not-ok': t`not-ok`,
    rejected: t`rejected`,
    failed: t`failed`,
    pending: t`pending`,
    missing: t`missing`,
    stale: t`stale`,
  })[state];

const counted = (state: State, count: string): string =>
  state === 'solved' ? t`${count} solved` : t`${count} ${stateName(state)}`;

function causeOf({ result, cause }: UploadState): string {
  if (cause) return translated(cause);
  if (result && 'error' in result) return translated(result.error);
  if (!result || !isSetResult(result)) return t`its run has not ended`;
  const problem = result.cases.find(({ verdict }) => verdict === 'failed') ?? result.cases.find(isProblem);
  const { name } = problem ?? result.unchecked[0];
  return t`${headlineOf(result)} (see ${name})`;
}

const jsonLineFor = ({ upload, state, cause, result }: UploadState): string =>
  `${JSON.stringify({ key: upload.key, state, cause: cause?.message, ...result })}\n`;

/** Prints the state of every upload, and gives the exit status. */
export async function report({ folder, json, csv }: Survey): Promise<number> {
  const url = `s3://${folder.bucket}/${folder.key}`;
  const counts = new Map<State, number>();
  const attention: string[] = [];
  const tally = { uploads: 0, others: 0, older: 0, exitCode: EXIT.ok as number };

  async function readAll(show: OnProgress): Promise<void> {
    for await (const each of statesIn(folder, () => tally.others++)) {
      counts.set(each.state, (counts.get(each.state) ?? 0) + 1);
      tally.exitCode = Math.max(tally.exitCode, EXIT_CODES[each.state] ?? EXIT.environment);
      if (isBefore(VERSION, each)) tally.older++;
      if (json) print(jsonLineFor(each));
      else if (each.state !== 'solved')
        attention.push(`  ${padded(stateName(each.state), 8)}  ${printable(`${each.upload.key}: ${causeOf(each)}`)}\n`);
      csv?.add(each);
      tally.uploads++;
      show(t`${grouped(tally.uploads)} [upload|uploads]`);
    }
  }
  // Lines that come one by one show progress themselves.
  await (json && isTerminal(1) ? readAll(() => {}) : withProgress(url, readAll));
  if (tally.uploads === 0)
    throw new UsageError(
      t`${url} has no uploads that get a result; check the folder's name, or use \`p8888 submit\` for a folder of tests`,
    );
  await csv?.save();
  if (json) return tally.exitCode;

  const named = STATES.filter((state) => counts.has(state)).map((state) =>
    counted(state, grouped(counts.get(state) ?? 0)),
  );
  const retry = `p8888 retry ${printable(quoted(url))}`;
  const notes = [
    tally.others > 0 && t`Not counted: ${grouped(tally.others)} hidden or answer [file|files], which get no result.`,
    TO_RETRY.some((state) => counts.has(state)) && t`To have the missing, stale and failed ones solved again: ${retry}`,
    tally.older > 0 &&
      t`${grouped(tally.older)} [result|results] [is|are] from an earlier release. To have those solved again: ${retry} --before ${VERSION}`,
  ];
  print(`${t`${grouped(tally.uploads)} [upload|uploads]: ${withCommas(named)}`}\n${attention.join('')}`);
  for (const note of notes) if (note) print(`${note}\n`);
  return tally.exitCode;
}
