// What we use of zip.js. The command loads this as a file of its own.
export {
  type Entry,
  ERR_SPLIT_ZIP_FILE,
  Reader,
  WARNING_TRAILING_CENTRAL_DIRECTORY_DATA,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
