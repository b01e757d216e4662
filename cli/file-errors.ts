import { FileError } from '../core/errors.ts';
import { english, type Message } from '../core/language/language.ts';

const CAUSES: [codes: RegExp, cause: Message][] = [
  [/^E(ACCES|PERM|BUSY)$/, english`you do not have permission, or another program has it open`],
  [/^E(NOSPC|DQUOT)$/, english`the disk is full`],
  [/^EFBIG$/, english`the file is larger than this disk or account allows`],
  [/^EROFS$/, english`the disk is read-only`],
  [/^E(EXIST|NOTDIR)$/, english`there is a file where a folder is needed`],
  [/^EISDIR$/, english`it is a folder`],
  [/^ENOENT$/, english`there is no such file or folder`],
  [/^ELOOP$/, english`its links form a loop`],
  [/^ENAMETOOLONG$/, english`the name is too long`],
];

/** An error of the file system, as a message that names the path and the cause. Any other error stays as it is. */
export function asFileError(error: unknown, file = (error as NodeJS.ErrnoException).path): Error {
  const { syscall, code = '' } = error as NodeJS.ErrnoException;
  if (!syscall || file === undefined) return error as Error;
  const cause = CAUSES.find(([codes]) => codes.test(code))?.[1] ?? english`the system reports the error ${code}`;
  return new FileError(english`cannot use ${file}: ${cause}`, { cause: error });
}
