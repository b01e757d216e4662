// Decides whether a member that is no case and no case's answer file is skipped or unchecked, and says why.
import type { Unchecked } from '../result.ts';
import type { Claim, Entry } from './pairing.ts';
import { isNamedAsTestFolder, OFFICE_ENDING } from './roles.ts';

/** A reason to skip a member, or why it is unchecked. */
export type Outcome = string | Omit<Unchecked, 'name'>;

const NESTED_ARCHIVE = /\.(zip|z\d\d|zip\.\d+|rar|7z|tar|tgz|tar\.\w+|xz|bz2|zst)$/i;

export const agree = (x: Entry, y: Entry): boolean => x.kind === 'number' && y.kind === 'number' && x.value === y.value;

/** A compiler's a.out has such a name too, but its content gives it away. */
const isNamedAsAnswer = ({ role, kind }: Entry): boolean =>
  (role.answer === 'sure' && kind !== 'binary') || (role.answer === 'weak' && kind === 'number');

export const ambiguous = (inputs: Entry[]): Outcome => ({
  code: 'ambiguous-answer',
  message: `it may be the answer to ${inputs
    .slice(0, 3)
    .map(({ name }) => name)
    .join(' or ')}; name it after its input, as in 1.in and 1.out, or remove it`,
});

export const oneOfSeveral = (input: Entry): Outcome => ({
  code: 'ambiguous-answer',
  message: `it is one of several files that may be the answer to ${input.name}; end the right one with .out`,
});

export function secondAnswer({ answer, loose }: Claim, first: Entry): Outcome {
  if (loose || !isNamedAsAnswer(answer)) return leftOver(answer);
  if (agree(answer, first)) return `a second answer file, which agrees with ${first.name}`;
  return {
    code: 'conflicting-answer',
    message: `it disagrees with ${first.name}, which was used; correct or remove it`,
  };
}

/** For a member that is no case and no case's answer file. */
export function leftOver(entry: Entry): Outcome {
  const { name, role } = entry;
  if (entry.kind === 'no-content') {
    const mayBeTest =
      !entry.harmless && (role.input || role.answer || isNamedAsTestFolder(name) || NESTED_ARCHIVE.test(name));
    return mayBeTest
      ? { code: 'link', message: `it is ${entry.reason}; put the file itself in the set` }
      : entry.reason;
  }
  if (NESTED_ARCHIVE.test(name) || (entry.kind === 'archive' && !OFFICE_ENDING.test(name))) {
    const message =
      'it is an archive inside the set, and was not opened; unpack it, or remove it and check it on its own';
    return { code: 'nested-archive', message };
  }
  if (entry.kind === 'unreadable' && (!role.stray || entry.result.status === 'failed')) {
    return { code: 'unreadable-member', message: `it could not be read: ${entry.result.error.message}` };
  }
  if (isNamedAsAnswer(entry)) {
    return {
      code: 'answer-without-input',
      message: 'no input pairs with this answer file; add the input, or rename or remove this file',
    };
  }
  if (entry.kind === 'number') return 'one number, but not the answer file of any input';
  return role.stray ? 'a source, a document or configuration' : 'not an input or an answer';
}

export function duplicate(earlier: Entry, last: Entry, isTest: boolean): Outcome {
  const isSame = earlier.crc !== undefined && earlier.crc === last.crc;
  if (isSame || (!isTest && earlier.kind !== 'input' && typeof leftOver(earlier) === 'string' && !earlier.role.input)) {
    return 'a duplicate name: the last member of this name was used';
  }
  const message = 'the name is used twice with different content, and only the last was checked; rename or remove one';
  return { code: 'duplicate-name', message };
}
