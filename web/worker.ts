// Does the page's work off its thread, with the same core as the command.

import { judge } from '../lambda/archive/cases.ts';
import { checkRanges, formatOf } from '../lambda/archive/check.ts';
import { memberCounter } from '../lambda/archive/limits.ts';
import { examineFile, type Finding, type Member } from '../lambda/archive/member.ts';
import { examineZip } from '../lambda/archive/zip.ts';
import type { ZipMember } from '../lambda/archive/zip-directory.ts';
import { isNamedAsVolume } from '../lambda/archive/zip-records.ts';
import { withShares } from '../lambda/bytes/chunks.ts';
import { blobRanges } from '../lambda/bytes/cursor.ts';
import { faultyLine } from '../lambda/input/faulty-line.ts';
import { sideFileContents } from '../lambda/report/files.ts';
import { headlineOf } from '../lambda/report/headline.ts';
import { reportBody } from '../lambda/report/html.ts';
import { resultJson } from '../lambda/report/json.ts';
import { type ArchiveResult, asRejected, type Solved } from '../lambda/result.ts';
import { solveChunks } from '../lambda/solve.ts';
import type { FromWorker, LooseFile, Outcome, PageOptions, Subject, ToWorker } from './messages.ts';
import { rejectedHtml, solvedHtml } from './views.ts';

const send = (message: FromWorker): void => postMessage(message);
const onProgress = (share: number): void => send({ type: 'progress', share });
let onFindings = (_findings: Finding[]): void => {};

const examineMembers = (members: Member[]): Promise<Finding[]> =>
  new Promise((resolve) => {
    onFindings = resolve;
    send({ type: 'members', members });
  });

async function resultOf(subject: Subject, options: PageOptions): Promise<Solved | ArchiveResult> {
  if ('files' in subject) {
    const count = memberCounter();
    for (const { name } of subject.files) count(name, false);
    return judge(await examineMembers(subject.files), options);
  }
  const { name, blob } = subject;
  const ranges = blobRanges(blob);
  if ((await formatOf(ranges)) || isNamedAsVolume(name))
    return checkRanges(ranges, options, { name, examineMembers, onProgress });
  return solveChunks(withShares(ranges.read(0, blob.size), blob.size, onProgress), {
    ...options,
    schedule: true,
    size: blob.size,
  });
}

async function outcomeOf(subject: Subject, options: PageOptions): Promise<Outcome> {
  const { name } = subject;
  const result = await resultOf(subject, options).catch(asRejected);
  const files = { ...sideFileContents(result, name), 'result.json': resultJson(result) };
  const downloads = Object.fromEntries(
    Object.entries(files).map(([file, content]) => [
      file,
      new Blob([content as BlobPart], { type: 'application/octet-stream' }),
    ]),
  );
  if (result.status === 'solved' && 'summary' in result)
    return { html: reportBody(result, name), summary: headlineOf(result), downloads };
  if (result.status === 'solved')
    return { html: solvedHtml(result, name), summary: `The answer is ${result.answer}`, downloads };

  const { line, column } = result.error;
  const hasPlace = 'blob' in subject && line && column && result.error.code !== 'empty';
  const faulty = hasPlace ? await faultyLine(blobRanges(subject.blob), { line, column }) : undefined;
  return { html: rejectedHtml(result, name, faulty), summary: `Rejected: ${result.error.message}`, downloads };
}

async function examineFiles(files: LooseFile[], options: PageOptions): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const file of files) findings.push(await examineFile(file, blobRanges(file.blob).read(0, file.bytes), options));
  return findings;
}

async function handle(message: ToWorker): Promise<void> {
  if (message.type === 'findings') return onFindings(message.findings);
  if (message.type === 'start')
    return send({ type: 'outcome', outcome: await outcomeOf(message.subject, message.options) });
  const { zip, members, options } = message;
  const findings = zip
    ? examineZip(blobRanges(zip), members as ZipMember[], options)
    : examineFiles(members as LooseFile[], options);
  send({ type: 'findings', findings: await findings });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) =>
  handle(data).catch((error: Error) => send({ type: 'error', message: error.message }));
