import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { t, translated } from '../core/language/language.ts';
import { resultJson } from '../core/report/json.ts';
import { asRejected, isSetResult } from '../core/result.ts';
import { ignoring } from '../core/test-set/ignore.ts';
import { statusOf } from '../lambda/storage/client.ts';
import { BucketLayout } from '../lambda/storage/keys.ts';
import { AccessDenied, type S3Location } from '../lambda/storage/store.ts';
import { metadataOf, type Options } from '../lambda/storage/uploads.ts';
import { existing, FLAG, parse, TEXT } from './arguments.ts';
import { hintsFor, IGNORE, nameOf } from './check-set.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { withProgress } from './progress.ts';
import { claimResults, type SaveResult } from './results.ts';
import { asPattern } from './shell.ts';
import { show } from './show.ts';
import { showSet } from './show-set.ts';
import { print, printError } from './terminal.ts';
import { awaitResult, upload } from './upload.ts';
import { bodyOf, isSet } from './upload-body.ts';

export async function submitCommand(args: string[]): Promise<number> {
  const { values, positionals: files } = parse(args, {
    bucket: TEXT,
    prefix: TEXT,
    out: TEXT,
    timeout: TEXT,
    json: FLAG,
    schedule: FLAG,
    strict: FLAG,
    audit: FLAG,
    force: FLAG,
    ignore: IGNORE,
  });
  const bucket = values.bucket?.replace(/^s3:\/\/|\/$/g, '');
  const seconds = Number(values.timeout ?? 900);
  if (files.length === 0) throw new UsageError(t`submit needs a file or a folder`);
  if (!bucket) throw new UsageError(t`submit needs --bucket NAME, the BucketName output of the stack`);
  if (!(seconds > 0)) throw new UsageError(t`--timeout takes a number of seconds`);
  const layout = layoutFor(values.prefix);
  const patterns = (values.ignore ?? []).map(asPattern);
  const metadata = metadataFor({ ...values, ignore: patterns });
  const inputs = files.map((file) => freshLocation(bucket, layout, file));
  const saves: SaveResult[] = [];
  for (const [index, file] of values.out ? files.entries() : []) {
    const folder = join(values.out ?? '', folderFor(files, index));
    saves.push(await claimResults(folder, { ...values, inputs: files, isSet: await isSet(file) }));
  }

  let exitCode: number = EXIT.ok;
  try {
    for (const [index, file] of files.entries()) await send(file, inputs[index], metadata, patterns);
    for (const [index, file] of files.entries()) {
      const location = layout.resultFile(inputs[index], 'result.json');
      const result = await awaitResult(location, seconds * 1000);
      if (!result) {
        const where = `s3://${bucket}/${location.key}`;
        printError(
          t`p8888: timed out after ${seconds} s; check that the solver is deployed on this bucket and prefix, or raise --timeout. The result will be at ${where}`,
        );
        exitCode = EXIT.environment;
        continue;
      }
      const label = files.length > 1 ? file : undefined;
      if (values.json) print(files.length > 1 ? `${JSON.stringify(result)}\n` : resultJson(result));
      else if (isSetResult(result)) showSet(result, { label, ...(await hintsFor(file, result, values)) });
      else if (result.status !== 'pending') show(result, label);
      await saves[index]?.(result, nameOf(file));
      exitCode = Math.max(exitCode, exitCodeOf(result));
    }
  } catch (error) {
    const message = explained(error as NodeJS.ErrnoException, bucket);
    throw message ? new Error(message, { cause: error }) : error;
  }
  return exitCode;
}

function layoutFor(prefix: string | undefined): BucketLayout {
  try {
    return new BucketLayout(prefix);
  } catch {
    throw new UsageError(
      t`--prefix must be folder names of ASCII letters, digits, "_", "-" and ".", up to 128 characters in all`,
    );
  }
}

function metadataFor(options: Options): Record<string, string> {
  try {
    ignoring(options.ignore ?? []);
    return metadataOf(options);
  } catch (error) {
    throw new UsageError(translated(asRejected(error).error.message));
  }
}

/** Each upload gets a key of its own, so the result there can be of no other: not an older one, nor a colleague's. */
function freshLocation(bucket: string, layout: BucketLayout, file: string): S3Location {
  const stats = existing(file);
  if (!stats.isFile() && !stats.isDirectory()) throw new UsageError(t`${file} is not a file or a folder`);
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const name = stats.isFile() ? nameOf(file) : `${nameOf(file).replace(/^\.+/, '')}.zip`;
  const key = `${layout.inbox}submitted/${time}-${randomBytes(6).toString('hex')}/${name}`;
  if (layout.reasonToIgnore(key))
    throw new UsageError(t`the service would skip ${file} as a hidden file or an answer file; rename it`);
  return { bucket, key };
}

const send = (file: string, input: S3Location, metadata: Record<string, string>, patterns: string[]): Promise<void> =>
  withProgress(nameOf(file), async (onProgress) => {
    const body = await bodyOf(file, patterns, onProgress);
    await upload(input, body, metadata).finally(() => body.destroy());
  });

/** One file saves straight into --out. Several get a folder each, numbered where their names collide. */
function folderFor(files: string[], index: number): string {
  const name = nameOf(files[index]);
  if (files.length === 1) return '';
  return files.filter((file) => nameOf(file).toLowerCase() === name.toLowerCase()).length > 1
    ? `${name}-${index + 1}`
    : name;
}

function explained(error: NodeJS.ErrnoException, bucket: string): string | undefined {
  if (error.name === 'CredentialsProviderError')
    return t`no usable AWS credentials; run \`aws configure\` or \`aws sso login\`, or set AWS_PROFILE`;
  if (error.message === 'Region is missing') return t`no AWS region; set AWS_REGION, or run \`aws configure\``;
  if (error.name === 'NoSuchBucket')
    return t`the bucket ${bucket} does not exist; use the BucketName output of the stack`;
  if (error instanceof AccessDenied || statusOf(error) === 403)
    return t`S3 refused access to ${bucket} (${error.name}); you need PutObject on inbox/, GetObject on results/, and ListBucket`;
  const isNetwork =
    ['TimeoutError', 'UploadStalled'].includes(error.name) ||
    /^E(CONN|NOTFOUND|AI_|HOSTUNREACH|NETUNREACH)/.test(error.code ?? '');
  return isNetwork
    ? t`cannot reach S3 (${error.code ?? t`timed out`}); check the network, AWS_REGION and AWS_ENDPOINT_URL`
    : undefined;
}
