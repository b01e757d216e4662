// Turns what the user has dropped, chosen or pasted into a subject.

import { nameFrom } from '../core/archive/names.ts';
import { utf8 } from '../core/bytes/encodings.ts';
import { MessageError } from '../core/errors.ts';
import { english, t } from '../core/language/language.ts';
import type { LooseFile, Subject } from './messages.ts';

const looseFile = (path: string, blob: Blob): LooseFile => ({ ...nameFrom(utf8(path)), bytes: blob.size, blob });

export const subjectOfText = (text: string): Subject => ({ name: '', blob: new Blob([text]) });

/** Text, and files that are not one folder, have no name of their own. */
export const nameOf = (subject: Subject): string =>
  subject.name || ('files' in subject ? t`${subject.files.length} files` : t`Pasted text`);

/** The same when a set is chosen again. Loose files have no common name, so they are known by their own. */
export function identityOf(subject: Subject): string {
  const names = 'files' in subject ? subject.files.map(({ name }) => name) : [];
  return subject.name || names.sort().join('\n');
}

/** There is nothing to check until the user chooses again. */
export class NoFiles extends MessageError {}

export const CHANGED = english`The file has changed on disk since you chose it, or cannot be read. Choose or drop it again.`;

const readBefore = new WeakSet<Subject>();

/** Chrome and Safari refuse to read a file that has changed. Firefox gives its new content, cut to its old size. Only a read of the whole file shows the new size. */
export async function assertUnchanged(subject: Subject, signal: AbortSignal): Promise<void> {
  if (!readBefore.has(subject)) return void readBefore.add(subject);
  for (const { blob } of 'files' in subject ? subject.files : [subject]) {
    let bytes = 0;
    const counter = new WritableStream<Uint8Array>({
      write(chunk) {
        bytes += chunk.length;
      },
    });
    const [{ status }] = await Promise.allSettled([blob.stream().pipeTo(counter, { signal })]);
    if (status === 'rejected' || bytes !== blob.size) throw new NoFiles(CHANGED);
  }
}

/** A folder's files come with paths that start with its name. */
function subjectOf(found: [path: string, file: File][]): Subject {
  const [[firstPath, first]] = found;
  if (found.length === 1 && !firstPath.includes('/')) return { name: first.name, blob: first };
  const root = firstPath.slice(0, firstPath.indexOf('/') + 1);
  const isOneFolder = root !== '' && found.every(([path]) => path.startsWith(root));
  const files = found.map(([path, file]) => looseFile(isOneFolder ? path.slice(root.length) : path, file));
  return { name: isOneFolder ? root.slice(0, -1) : '', files };
}

export const subjectOfFiles = (files: FileList): Subject =>
  subjectOf(Array.from(files, (file) => [file.webkitRelativePath || file.name, file]));

type ItemWithHandle = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

export async function subjectOfDrop(data: DataTransfer): Promise<Subject> {
  // The browser empties `data` at the first `await`.
  const entries = Array.from(data.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return subjectOfFiles(data.files);
  const handles = Array.from(data.items).flatMap((item) => (item as ItemWithHandle).getAsFileSystemHandle?.() ?? []);
  let mayLackFiles = false;
  const found = await Promise.all(entries.map(filesBelow)).then(
    (lists) => lists.flat(),
    async (error) => {
      // Chromium refuses to read these entries on a page from file://, but there it has the newer handles.
      if (handles.length === 0) throw error;
      // They omit, with no error, each name that is unsafe on Windows: `aux.in`, `a:b.in`, `1.in~`.
      mayLackFiles = true;
      return filesInHandles(await Promise.all(handles), '');
    },
  );
  return found.length > 0 ? { ...subjectOf(found), mayLackFiles } : { name: entries[0].name, files: [] };
}

async function filesBelow(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][][] = [];
  // Each call gives at most 100 entries.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesBelow))));
  }
}

async function filesInHandles(
  handles: Iterable<FileSystemHandle | null> | AsyncIterable<FileSystemHandle>,
  folder: string,
): Promise<[string, File][]> {
  const found: [string, File][][] = [];
  for await (const handle of handles) {
    if (handle instanceof FileSystemFileHandle) found.push([[folder + handle.name, await handle.getFile()]]);
    if (handle instanceof FileSystemDirectoryHandle)
      found.push(await filesInHandles(handle.values(), `${folder}${handle.name}/`));
  }
  return found.flat();
}
