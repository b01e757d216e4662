// Turns what the user has dropped, chosen or pasted into a subject.

import { nameFrom } from '../core/archive/names.ts';
import { utf8 } from '../core/bytes/encodings.ts';
import { MessageError } from '../core/errors.ts';
import { english, t } from '../core/language/language.ts';
import type { LooseFile, Subject } from './messages.ts';

const looseFile = (path: string, blob: Blob): LooseFile => ({ ...nameFrom(utf8(path)), bytes: blob.size, blob });

/** Where a subject comes from. `read` gives it as it is now, if the browser allows that. */
export interface Origin {
  read(): Subject | Promise<Subject>;
  isBox?: boolean;
}

export const originOf = (subject: Subject): Origin => ({ read: () => subject });

export const subjectOfText = (text: string): Subject => ({ name: '', blob: new Blob([text]) });

/** Text, and files that are not one folder, have no name of their own. */
export function nameOf(subject: Subject | undefined): string {
  if (!subject || subject.name) return subject?.name ?? '';
  if ('files' in subject) return t`${subject.files.length} files`;
  return subject.isTooLong ? t`Pasted text, too long for the box` : t`Pasted text`;
}

/** Whether a folder that was read again still has the same files. */
export function isSameSubject(now: Subject, before: Subject | undefined): boolean {
  const listing = ({ files }: { files: LooseFile[] }): string =>
    files.map(({ name, bytes, blob }) => `${name} ${bytes} ${(blob as File).lastModified}`).join('\n');
  return (
    now === before || (before !== undefined && 'files' in now && 'files' in before && listing(now) === listing(before))
  );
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

/** A browser lists a chosen folder once, and cannot be asked again. */
export function originOfFiles(files: FileList): Origin {
  const subject = subjectOf(Array.from(files, (file) => [file.webkitRelativePath || file.name, file]));
  return originOf({ ...subject, isListedOnce: Boolean(files[0].webkitRelativePath) });
}

type ItemWithHandle = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

/** A dropped folder can be read again. The browser empties `data` when the event is over. */
export function originOfDrop(data: DataTransfer): Origin {
  const entries = Array.from(data.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return originOfFiles(data.files);
  const handles = Array.from(data.items).flatMap((item) => (item as ItemWithHandle).getAsFileSystemHandle?.() ?? []);
  return {
    read: () => subjectOfEntries(entries, handles).catch((cause) => Promise.reject(new NoFiles(CHANGED, { cause }))),
  };
}

async function subjectOfEntries(
  entries: FileSystemEntry[],
  handles: Promise<FileSystemHandle | null>[],
): Promise<Subject> {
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
