// The promise that "all is well" means that every test was checked rests on `verdictOn`, whatever pairing has done.
//
// A test that went unchecked has left its answer over. If that is one number, it is reported, unless it repeats the
// checked answer of the same test. If it is anything else, its input has no answer file, so all short text is reported.
import { english } from '../language.ts';
import type { Skipped, Unchecked } from '../result.ts';
import { agree, type File, type Test } from './pairing.ts';
import { roleOf } from './words.ts';

interface Context {
  /** By its name, a source, a document or a setting. */
  isExcused(file: File): boolean;
  /** The tests that a file is named after. */
  namesakesOf(file: File): Test[];
  /** A test that has no answer file, if there is one. */
  unanswered: Test | undefined;
}

type Verdict = { list: 'skipped'; entry: Skipped } | { list: 'unchecked'; entry: Unchecked };

export const skipped = ({ name }: File, reason: string): Verdict => ({ list: 'skipped', entry: { name, reason } });
const unchecked = ({ name }: File, code: Unchecked['code'], message = ADVICE[code] ?? ''): Verdict => ({
  list: 'unchecked',
  entry: { name, code, message },
});

const ADVICE: Partial<Record<Unchecked['code'], string>> = {
  'nested-archive': english`it is an archive inside the set, and was not opened; unpack it, or remove it and check it on its own`,
  'answer-without-input': english`no input pairs with this answer file; add the input, or rename or remove this file`,
  'duplicate-name': english`the name is used twice with different content, and only the last was checked; rename or remove one`,
};
const ARCHIVE_ENDING = /\.(zip|z\d\d|zip\.\d+|rar|7z|tar|tgz|tar\.\w+|xz|bz2|zst)$/i;
/** Room for the answers of thousands of tests, each with a label. */
const SHORT_BYTES = 64 << 10;

/** For a member that is no case and no case's answer file. */
export function verdictOn(file: File, { isExcused, namesakesOf, unanswered }: Context): Verdict {
  const wasLost = file.kind === 'unreadable' && file.result.status === 'failed';
  if (isExcused(file) && !wasLost) return skipped(file, english`a source, a document or configuration`);
  if (file.kind === 'no-content' && file.harmless) return skipped(file, file.reason);

  // What we could not look into may be anything.
  if (file.kind === 'no-content')
    return unchecked(file, 'link', english`it is ${file.reason}; put the file itself in the set`);
  if (file.kind === 'text-link') return unchecked(file, 'link', file.result.error.message);
  if (file.kind === 'lfs-pointer') return unchecked(file, 'lfs-pointer', file.result.error.message);
  if (file.kind === 'unreadable')
    return unchecked(file, 'unreadable-member', english`it could not be read: ${file.result.error.message}`);
  if (file.kind === 'archive' || ARCHIVE_ENDING.test(file.name)) return unchecked(file, 'nested-archive');

  // Text may be an answer. A program or a picture is none, even under the name a.out.
  if (file.kind !== 'binary') {
    if (file.kind === 'number' || roleOf(file.path).answer) return verdictOnAnswer(file, namesakesOf(file));
    if (unanswered && file.bytes <= SHORT_BYTES) {
      const message = english`it may hold an answer, since ${unanswered.input.name} has no answer file; write each answer as one number, as in 1.out, or remove this file`;
      return unchecked(file, 'ambiguous-answer', message);
    }
  }
  return skipped(file, english`not an input or an answer`);
}

function verdictOnAnswer(file: File, namesakes: Test[]): Verdict {
  if (namesakes.length === 0) return unchecked(file, 'answer-without-input');
  const used = namesakes.length === 1 && namesakes[0].answer;
  if (used && agree(file, used)) return skipped(file, english`a second answer file, which agrees with ${used.name}`);
  const inputs = namesakes.slice(0, 3).map(({ input }) => input.name);
  return used
    ? unchecked(
        file,
        'conflicting-answer',
        english`it disagrees with ${used.name}, which was used; correct or remove it`,
      )
    : unchecked(
        file,
        'ambiguous-answer',
        english`it may be the answer to ${inputs.join(', ')}; name it after its input, as in 1.in and 1.out, or remove it`,
      );
}

export const verdictOnDuplicate = (earlier: File, last: File, { isExcused }: Context): Verdict =>
  isExcused(earlier) || (earlier.crc !== undefined && earlier.crc === last.crc)
    ? skipped(earlier, english`a duplicate name: the last member of this name was used`)
    : unchecked(earlier, 'duplicate-name');
