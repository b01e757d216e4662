// The wording for text that cannot be a number.

import { asUtf8, utf8OrGbk } from '../bytes/encodings.ts';
import { TURNS_TO_UTF16 } from '../bytes/formats.ts';
import { errorAt, type InputError, type Place } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt } from '../language/text.ts';
import { LIMITS } from './limits.ts';
import type { Token } from './token.ts';

const COMMA_CAUSE = english`a comma inside a number is the likely cause (write 1000, not 1,000)`;

const HINTS: [RegExp, Message][] = [
  [/\d,\d/, COMMA_CAUSE],
  [/^[-+]?[1-9]\d?\.\d{3}$/, english`if the point separates thousands, write the number without it`],
  [/^-?\d+-\d/, english`a space may be missing before the minus`],
  [/\u00ad/, english`that is a soft hyphen; write \`-\` if it is a minus, or else remove it`],
  [/^[-+]$/, english`a sign must touch its digits`],
  [/^(#|\/\/)/, english`comments are allowed only above the header`],
];

/** By the digit. The Cyrillic and Greek ones are among them. */
const LOOKALIKES = ['OoОоΟο', 'lIІΙ', 'Zz', 'Зз', '', 'S', 'б', '', 'B'];

function lookalikeHint(text: string): Message | undefined {
  const characters = [...text.normalize('NFKC')];
  const digits = characters.map((each) => LOOKALIKES.findIndex((letters) => letters.includes(each)));
  const at = digits.findIndex((digit) => digit >= 0);
  const isNumber = /^[-+]?\d+(\.0*)?$/.test(characters.map((each, index) => (digits[index] < 0 ? each : '0')).join(''));
  // Without a digit beside it, `B` or `lo` is more likely a word.
  if (at < 0 || !isNumber || !(/\d/.test(text) || (characters.length === 1 && digits[at] < 2))) return undefined;
  return english`its character ${at + 1} is the letter ${excerpt(characters[at])}, not the digit ${digits[at]}`;
}

export function badToken(token: Token, name: string | Message): InputError {
  // Wide spaces after an unknown character are kept in the token, but are no part of it.
  const [text] = token.text().split(/[^\S\ufeff]/);
  if (text.includes('\ufffd')) {
    const reason = english`text that cannot be read (${name}): ${encodingOf(token)}; remove it, or save the file as UTF-8`;
    return errorAt('bad-encoding', token, reason);
  }
  return notAnInteger(text, token, name);
}

export function notAnInteger(text: string, place: Place, name: string | Message): InputError {
  const title = name === 'n' || name === 'm' ? english`if this line is a title, start it with #` : undefined;
  const cause = HINTS.find(([pattern]) => pattern.test(text))?.[1] ?? lookalikeHint(text);
  const hint = cause && title ? english`${cause}; ${title}` : (cause ?? title);
  const reason = hint
    ? english`${excerpt(text)} is not an integer (${name}); ${hint}`
    : english`${excerpt(text)} is not an integer (${name})`;
  return errorAt('not-an-integer', place, reason);
}

function encodingOf(token: Token): Message {
  const bytes = token.bytes.subarray(0, token.length);
  if (asUtf8(bytes)) return english`a character was lost in a change of encoding`;
  const gbk = utf8OrGbk(bytes);
  return gbk.includes('\ufffd')
    ? english`it is neither UTF-8 nor GBK`
    : english`it is not UTF-8, and as GBK it reads ${excerpt(gbk)}`;
}

export function tokenTooLong(token: Token, name: string | Message): InputError {
  if (token.endsInUnknown()) return badToken(token, name);
  const reason = english`${excerpt(token.text())} (${name}) is past the limit of ${LIMITS.tokenCharacters} characters a number`;
  return errorAt('token-too-long', token, reason);
}

export function commaInNumber(place: Place, name: string | Message): InputError {
  const reason = english`a comma joins two numbers (at ${name}) on a line that has other separators too; ${COMMA_CAUSE}`;
  return errorAt('not-an-integer', place, reason);
}

export function controlByte(place: Place, byte: number): InputError {
  // The first character of a line is followed by a zero: the text has turned to UTF-16.
  if (byte === 0 && place.column === 2 && place.line > 1) return errorAt('bad-encoding', place, TURNS_TO_UTF16);
  const hex = byte.toString(16).toUpperCase().padStart(2, '0');
  return errorAt('binary', place, english`the control byte 0x${hex}: this is a binary or damaged file, not text`);
}
