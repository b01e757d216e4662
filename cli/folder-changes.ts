// Tells whether a folder in the bucket still has the files that its result is about.
import { ARCHIVE_LIMITS } from '../core/archive/limits.ts';
import { asRejected, isSetResult, namesIn, type StoredResult, skippedNames } from '../core/result.ts';
import { listSet } from '../core/test-set/check.ts';
import { ignoring } from '../core/test-set/ignore.ts';
import { folderSource, hashOfFiles, isChecked, type ObjectMember } from '../lambda/service/folder.ts';
import type { S3Location } from '../lambda/storage/store.ts';
import { store } from './client.ts';

/** False for a result that is about no folder. */
export async function hasFolderChanged(request: S3Location, result: StoredResult): Promise<boolean> {
  const { listed, files } = result.source;
  if (!listed) return false;
  const members = await listSet(folderSource(store, request, ARCHIVE_LIMITS)).catch(asRejected);
  // A folder that is past the limits can only have been rejected.
  if (!Array.isArray(members)) return result.status !== 'rejected';
  if (files) return hashOfFiles(members, ignoring(result.options?.ignore ?? [])) !== files;
  return differsFrom(result, Date.parse(listed), members);
}

/** A result of 0.7.0 or earlier has no hash of its files, so their names and times are compared. */
function differsFrom(result: StoredResult, listed: number, members: ObjectMember[]): boolean {
  const ignored = new Set(isSetResult(result) ? skippedNames(result).ignored : []);
  const now = members.filter(({ name }) => isChecked(name, ignored));
  if (now.some(({ modified = 0 }) => modified > listed)) return true;
  if (!isSetResult(result)) return false;
  const before = new Set(namesIn(result).filter((name) => isChecked(name, ignored)));
  const names = new Set(now.map(({ name }) => name));
  // An empty file may have been left out as a folder's marker.
  const hasNew = now.some(({ name, bytes }) => bytes > 0 && !before.has(name));
  return hasNew || [...before].some((name) => !names.has(name));
}
