import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { folderOf } from '../core/archive/names.ts';
import { t, translated } from '../core/language/language.ts';
import {
  type ArchiveResult,
  asRejected,
  isSetResult,
  type Options,
  rejected,
  type StoredResult,
  type Unsolved,
} from '../core/result.ts';
import { NO_FILES } from '../core/test-set/cases.ts';
import { ignoring } from '../core/test-set/ignore.ts';
import { straysIn } from '../core/test-set/strays.ts';
import { VERSION } from '../core/version.ts';
import { findVersion, type S3Location } from '../lambda/storage/store.ts';
import { metadataOf, patternsOf, SWITCHES } from '../lambda/storage/uploads.ts';
import { COMMON, FLAG, isInBucket, parse, TEXT, timeoutIn } from './arguments.ts';
import { onBucket } from './bucket-errors.ts';
import { type Hints, hintsFor, nameOf, patternsForStrays, SET_FLAGS } from './check-set.ts';
import { store } from './client.ts';
import { type Destination, destinationOf } from './destination.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { withProgress } from './progress.ts';
import { claimEach } from './results.ts';
import { asPattern } from './shell.ts';
import { printJson, show } from './show.ts';
import { showSet } from './show-set.ts';
import { printError } from './terminal.ts';
import { awaitResult, hasFilesBeside, upload } from './upload.ts';
import { bodyOf, isSet } from './upload-body.ts';

export async function submitCommand(args: string[]): Promise<number> {
  const options = { ...COMMON, ...SET_FLAGS, bucket: TEXT, prefix: TEXT, timeout: TEXT, schedule: FLAG };
  const { values, positionals: files } = parse(args, options);
  const seconds = timeoutIn(values);
  if (files.length === 0) throw new UsageError(t`submit needs a file or a folder`);
  const patterns = (values.ignore ?? []).map(asPattern);
  const asked = { ...values, ignore: patterns };
  const metadata = metadataFor(asked);
  const inputs = files.map((file) => destinationOf(file, values));
  const saved = values.out === undefined ? [] : files;
  const isSets = await Promise.all(saved.map((file) => isInBucket(file) || isSet(file)));
  const saves = await claimEach(files, values, isSets);

  return onBucket(inputs, 'grantSubmit', async () => {
    let exitCode: number = EXIT.ok;
    const empties: (Unsolved | undefined)[] = [];
    for (const [index, file] of files.entries())
      if (isInBucket(file)) empties[index] = await lookAt(file, inputs[index]);
    const etags: string[] = [];
    for (const [index, file] of files.entries())
      if (!empties[index]) etags[index] = await send(file, inputs[index], metadata, asked);
    for (const [index, file] of files.entries()) {
      const input = inputs[index];
      const result =
        empties[index] ??
        (await withProgress(nameOf(file), (show) =>
          awaitResult(input, isInBucket(file) ? etags[index] : undefined, seconds * 1000, show),
        ));
      if (!result) {
        printError(
          t`p8888: timed out after ${seconds} s; check that the solver is deployed on this bucket and prefix, or raise --timeout. The result will be at ${resultUrl(input)}`,
        );
        exitCode = EXIT.environment;
        continue;
      }
      if ('source' in result) checkApplied(metadata, result);
      const label = files.length > 1 ? file : undefined;
      if (values.json) printJson(result, label);
      else if (isSetResult(result))
        showSet(result, {
          label,
          out: saves[index]?.folder === values.out ? undefined : saves[index]?.folder,
          ...(await (isInBucket(file) ? hintsFrom(result) : hintsFor(file, result, values))),
        });
      else if (result.status !== 'pending') show(result, label);
      await saves[index]?.save(result);
      exitCode = Math.max(exitCode, exitCodeOf(result));
    }
    return exitCode;
  });
}

/** An older stack skips an option that it does not know, and may then pass a set that it should fail. */
function checkApplied(metadata: Record<string, string>, { status, options = {} }: StoredResult): void {
  const missing: string[] = SWITCHES.filter((name) => metadata[name] && !options[name]);
  if (!patternsOf(metadata.ignore).every((pattern) => options.ignore?.includes(pattern))) missing.push('ignore');
  if (missing.length === 0 || status === 'failed') return;
  const flags = missing.map((name) => `--${name}`).join(' ');
  throw new Error(
    t`the result does not say that ${flags} was applied, so it is not used; upgrade the stack to ${VERSION} with \`npm run deploy\``,
  );
}

const resultUrl = (input: Destination): string =>
  `s3://${input.bucket}/${input.layout.resultFile(input, 'result.json').key}`;

/** A request is written only into a folder that has files. For any other, this gives the result, or throws. */
async function lookAt(url: string, request: Destination): Promise<Unsolved | undefined> {
  if (await hasFilesBeside(request)) return undefined;
  const object = { ...request, key: folderOf(request.key).slice(0, -1) };
  if (!(await findVersion(store, object))) return rejected({ code: 'no-inputs', ...NO_FILES });
  throw new UsageError(
    request.layout.reasonToIgnore(object.key)
      ? t`${url} is an object, not a folder, and the service skips it as a hidden file or an answer file`
      : t`${url} is an object, not a folder. It needs no request, and its result is at ${resultUrl(object)}`,
  );
}

function metadataFor(options: Options): Record<string, string> {
  try {
    ignoring(options.ignore ?? []);
    return metadataOf(options);
  } catch (error) {
    throw new UsageError(translated(asRejected(error).error));
  }
}

/** Gives the upload's ETag. A request names its folder, so that a copy of it is refused, and has random bytes to tell its result from every other. */
const send = (file: string, input: S3Location, metadata: Record<string, string>, options: Options): Promise<string> =>
  withProgress(nameOf(file), async (onProgress) => {
    const body = isInBucket(file)
      ? Readable.from([Buffer.from(`s3://${input.bucket}/${folderOf(input.key)}\n${randomUUID()}\n`)])
      : await bodyOf(file, options, onProgress);
    return upload(input, body, metadata).finally(() => body.destroy());
  });

/** A folder in the bucket cannot be read again here, so its flags come from the result alone. */
async function hintsFrom(result: ArchiveResult): Promise<Hints> {
  const strays = new Set(straysIn(result));
  const leavesTest = result.cases.some(({ name }) => !strays.has(name));
  return { toIgnore: await patternsForStrays(result, leavesTest ? [...strays] : []) };
}
