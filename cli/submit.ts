import { randomBytes } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { PassThrough, pipeline, type Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { endsAsZip, isNamedAsVolume } from '../lambda/archive/zip-records.ts';
import { collect, withShares } from '../lambda/bytes/chunks.ts';
import { archiveFormat, HEAD_BYTES, isGzip } from '../lambda/bytes/formats.ts';
import { resultJson } from '../lambda/report/json.ts';
import { type SideFiles, sideFilesOf } from '../lambda/result.ts';
import { statusOf } from '../lambda/storage/client.ts';
import { BucketLayout } from '../lambda/storage/keys.ts';
import { s3Store } from '../lambda/storage/s3-store.ts';
import { AccessDenied, readWhole, type S3Location } from '../lambda/storage/store.ts';
import { awaitResult, upload } from '../lambda/storage/submit.ts';
import type { Options, StoredResult } from '../lambda/storage/uploads.ts';
import { existing, FLAG, parse, TEXT } from './arguments.ts';
import { EXIT, exitCodeOf, UsageError } from './exit.ts';
import { fileRanges, saveResult } from './files.ts';
import { listFolder } from './folder.ts';
import { packFolder } from './pack-folder.ts';
import { withProgress } from './progress.ts';
import { show } from './show.ts';
import { print, printError } from './terminal.ts';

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
  });
  const bucket = values.bucket?.replace(/^s3:\/\/|\/$/g, '');
  const seconds = Number(values.timeout ?? 900);
  if (files.length === 0) throw new UsageError('submit needs a file or a folder');
  if (!bucket) throw new UsageError('submit needs --bucket NAME, the BucketName output of the stack');
  if (!(seconds > 0)) throw new UsageError('--timeout takes a number of seconds');
  const layout = layoutFor(values.prefix);
  const inputs = files.map((file) => freshLocation(bucket, layout, file));

  let exitCode: number = EXIT.ok;
  try {
    for (const [index, file] of files.entries()) await send(file, inputs[index], values);
    for (const [index, file] of files.entries()) {
      const location = layout.resultFile(inputs[index], 'result.json');
      const result = await awaitResult(location, seconds * 1000);
      if (!result) {
        const where = `s3://${bucket}/${location.key}`;
        printError(
          `p8888: timed out after ${seconds} s; check that the solver is deployed on this bucket and prefix, or raise --timeout. The result will be at ${where}`,
        );
        exitCode = EXIT.environment;
        continue;
      }
      if (values.json) print(files.length > 1 ? `${JSON.stringify(result)}\n` : resultJson(result));
      else show(result, files.length > 1 ? file : undefined);
      if (values.out)
        saveResult(join(values.out, folderFor(files, index)), result, await sideFiles(layout, inputs[index], result));
      exitCode = Math.max(exitCode, exitCodeOf(result));
    }
  } catch (error) {
    throw new Error(explained(error as NodeJS.ErrnoException, bucket), { cause: error });
  }
  return exitCode;
}

function layoutFor(prefix: string | undefined): BucketLayout {
  try {
    return new BucketLayout(prefix);
  } catch (error) {
    throw new UsageError(`--${(error as Error).message}`);
  }
}

/** Each upload gets a key of its own, so the result there can be of no other: not an older one, nor a colleague's. */
function freshLocation(bucket: string, layout: BucketLayout, file: string): S3Location {
  const stats = existing(file);
  if (!stats.isFile() && !stats.isDirectory()) throw new UsageError(`${file} is not a file or a folder`);
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const name = stats.isFile() ? nameOf(file) : `${nameOf(file).replace(/^\.+/, '')}.tar.gz`;
  const key = `${layout.inbox}submitted/${time}-${randomBytes(6).toString('hex')}/${name}`;
  const reason = layout.reasonToIgnore(key);
  if (reason) throw new UsageError(`the service would skip ${file} as ${reason}; rename it`);
  return { bucket, key };
}

const nameOf = (file: string): string => basename(resolve(file));

/** A folder goes as a tar. What is not packed already is gzipped. */
async function open(
  file: string,
  out: string | undefined,
): Promise<{ source: Readable; bytes: number; isPacked: boolean }> {
  if (statSync(file).isDirectory()) {
    const members = listFolder(file, out);
    return { source: packFolder(members), bytes: members.reduce((sum, { bytes }) => sum + bytes, 0), isPacked: false };
  }
  const ranges = fileRanges(file);
  const head = await collect(ranges.read(0, HEAD_BYTES));
  const isPacked =
    isGzip(head) || archiveFormat(head) !== undefined || isNamedAsVolume(file) || (await endsAsZip(ranges));
  return { source: createReadStream(file), bytes: ranges.size, isPacked };
}

async function send(file: string, input: S3Location, options: Options & { out?: string }): Promise<void> {
  const { source, bytes, isPacked } = await open(file, options.out);
  // Level 1 leaves digits a tenth larger than the default does, in a fraction of the time.
  const body = isPacked ? new PassThrough() : createGzip({ level: 1 });
  await withProgress(nameOf(file), async (onProgress) => {
    pipeline(withShares(source, bytes, onProgress), body, () => {}); // an error reaches the upload through `body`
    await upload(input, body, options).finally(() => source.destroy());
  });
}

async function sideFiles(layout: BucketLayout, input: S3Location, result: StoredResult): Promise<SideFiles> {
  const files: SideFiles = {};
  for (const name of sideFilesOf(result)) {
    files[name] = await readWhole(s3Store, layout.resultFile(input, name));
    if (!files[name]) throw new Error(`${layout.resultFile(input, name).key} has gone from the bucket`);
  }
  return files;
}

/** One file saves straight into --out. Several get a folder each, numbered where their names collide. */
function folderFor(files: string[], index: number): string {
  const name = nameOf(files[index]);
  if (files.length === 1) return '';
  return files.filter((file) => nameOf(file).toLowerCase() === name.toLowerCase()).length > 1
    ? `${name}-${index + 1}`
    : name;
}

function explained(error: NodeJS.ErrnoException, bucket: string): string {
  if (error.name === 'CredentialsProviderError') {
    return 'no usable AWS credentials; run `aws configure` or `aws sso login`, or set AWS_PROFILE';
  }
  if (error.message === 'Region is missing') return 'no AWS region; set AWS_REGION, or run `aws configure`';
  if (error.name === 'NoSuchBucket')
    return `the bucket ${bucket} does not exist; use the BucketName output of the stack`;
  if (error instanceof AccessDenied || statusOf(error) === 403) {
    return `S3 refused access to ${bucket} (${error.name}); you need PutObject on inbox/, GetObject on results/, and ListBucket`;
  }
  if (
    ['TimeoutError', 'UploadStalled'].includes(error.name) ||
    /^E(CONN|NOTFOUND|AI_|HOSTUNREACH|NETUNREACH)/.test(error.code ?? '')
  ) {
    return `cannot reach S3 (${error.code ?? 'timed out'}); check the network, AWS_REGION and AWS_ENDPOINT_URL`;
  }
  return error.message;
}
