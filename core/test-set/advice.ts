// What to tell the user about a file that was not checked.
import { english } from '../language/language.ts';
import { firstOf, shortName } from '../language/text.ts';
import type { Skipped, Unchecked } from '../result.ts';
import type { File, LeftoverFacts, Test } from './facts.ts';
import type { Finding } from './finding.ts';

export const isArchive = ({ kind, name }: File): boolean =>
  kind === 'archive' || /\.(zip|z\d\d|zip\.\d+|rar|7z|tar|tgz|tar\.\w+|xz|bz2|zst)$/i.test(name);

type Advice = Omit<Unchecked, 'name'>;
const advice = (code: Unchecked['code'], message: string): Advice => ({ code, message });

const withNumber = (file: Finding, message: string): string =>
  file.kind === 'number' ? english`it holds ${file.value}; ${message}` : message;

export function classifyDuplicate(file: Finding, last: Finding): Skipped | Unchecked {
  const { name, crc } = file;
  const message = english`the name is used twice with different content, and only the last was checked; rename or remove one`;
  return crc !== undefined && crc === last.crc
    ? { name, reason: english`a duplicate name: the last member of this name was used` }
    : { name, code: 'duplicate-name', message: withNumber(file, message) };
}

export function adviceOn({ file, namesakes, unanswered, stressed }: LeftoverFacts): Advice {
  const { code, message } = causeOf(file, namesakes, unanswered);
  if (file.kind !== 'number' || stressed?.answer?.kind !== 'number' || stressed.answer.value === file.value)
    return advice(code, withNumber(file, message));
  const { input, answer } = stressed;
  return advice(
    code,
    english`it holds ${file.value}, and ${shortName(answer.name)} holds ${answer.value}; if both are answers to ${shortName(input.name)}, two programs disagree; if not, rename or remove this file`,
  );
}

function causeOf(file: File, namesakes: Test[], unanswered: File | undefined): Advice {
  const error = 'result' in file && file.result.status !== 'solved' ? file.result.error.message : '';
  if (file.kind === 'no-content') return advice('link', english`it is ${file.reason}; put the file itself in the set`);
  if (file.kind === 'text-link') return advice('link', error);
  if (file.kind === 'lfs-pointer') return advice('lfs-pointer', error);
  if (file.kind === 'unreadable') return advice('unreadable-member', english`it could not be read: ${error}`);
  if (isArchive(file))
    return advice(
      'nested-archive',
      english`an archive inside the set is not opened; if it is a copy of these tests, leave it out, and if it has others, unpack it`,
    );

  const [{ answer } = {}, ...rivals] = namesakes as Partial<Test>[];
  const isAnswer = file.kind === 'number' || file.role.answer;
  if (answer && isAnswer && rivals.length === 0)
    return advice(
      'conflicting-answer',
      english`it disagrees with ${shortName(answer.name)}, which was used; correct or remove it`,
    );
  if (file.kind === 'input' || file.kind === 'broken-input')
    return advice('misnamed-input', english`it holds an input, but is named as an answer file; rename it`);
  if (file.kind !== 'numbers' && namesakes.length > 0 && (isAnswer || !answer)) {
    const inputs = firstOf(namesakes.map(({ input }) => input.name));
    return advice(
      'ambiguous-answer',
      english`it may be the answer to ${inputs}; name it after its input, as in 1.in and 1.out, or remove it`,
    );
  }
  if (file.kind !== 'numbers' && isAnswer)
    return advice(
      'answer-without-input',
      english`no input pairs with this answer file; add the input, or rename or remove this file`,
    );
  const isColumn = 'start' in file && file.bytes < 256 && !/\S[^\S\r\n]+\S/.test(file.start);
  return unanswered && (file.kind === 'numbers' ? isColumn : file.kind !== 'binary')
    ? advice(
        'ambiguous-answer',
        english`it may hold an answer, since ${shortName(unanswered.name)} has no answer file; write each answer as one number, as in 1.out, or remove this file`,
      )
    : advice('invalid-input', english`it looks like part of a test, but is not a valid input: ${error}`);
}
