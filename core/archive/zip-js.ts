// What we use of zip.js. The command loads this as a file of its own.
export {
  configure,
  type Entry,
  ERR_SPLIT_ZIP_FILE,
  type FileEntry,
  Reader,
  WARNING_TRAILING_CENTRAL_DIRECTORY_DATA,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-custom.js';

/** Its own inflater builds its tables as it loads, and only Deflate64 needs it. */
export const loadInflater = (): Promise<unknown> => import('./zip-js-inflater.ts');
