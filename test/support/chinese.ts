import { MISREADING_NAMES } from '../../core/audit/misreadings.ts';
import { CHINESE } from '../../core/language/chinese.ts';
import { inLanguage, translated } from '../../core/language/language.ts';

const wordsIn = (text) => text.match(/[A-Za-z]{2,}/g) ?? [];

/** Names of formats, keys and commands, which a Chinese text keeps. */
const KEPT =
  `ASCII BOM Ctrl CRC CSV Deflate Excel GBK Git GiB JSON LF LFS MiB NumPy PDF PNG JPEG POST RAR RTF UTF Windows Word
  gzip tar gz zip bzip xz zstd solve batch pack config yml core symlinks true iCloud gitignore YAML`.split(/\s+/);

/** The English words left in a text, apart from quotations, codes, file names, and the words of `names`. */
export function englishIn(text, names = []) {
  const own = new Set([...KEPT, ...names.flatMap(wordsIn)]);
  const prose = text
    .replace(/`[^`]*`|--\w+|[\w-]*\.(in|out|zip|html|csv|json)\b|0x\w\w/g, '')
    .replace(new RegExp(`${MISREADING_NAMES.join('|')}|(?<=(不合法|无法读取|无法处理)（)[a-z-]+(?=）)`, 'g'), '');
  return [...new Set(wordsIn(prose).filter((word) => !own.has(word)))];
}

export const inChinese = (message) => inLanguage(CHINESE, () => translated(message));
