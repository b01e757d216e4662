// A line above the header is skipped as a title. But `# 2 1` is a header with text around it, and without it the rest
// can read as another problem. So a title is accepted only if its numbers cannot be the n and m of what follows.

import { concat } from '../bytes/chunks.ts';
import { utf8OrGbk } from '../bytes/encodings.ts';
import { InputError, type Place } from '../errors.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, inNormalForm, withoutFormatCharacters } from '../language/text.ts';
import { valueCount } from '../solver/problem.ts';
import { LF } from './characters.ts';
import { LIMITS } from './limits.ts';
import { notAnInteger } from './token-errors.ts';

interface Title extends Place {
  text: string;
  numbers: number[];
}

/** What has been read below the titles. */
export interface Rest {
  /** How many numbers it has. Undefined if the reading stopped before the end. */
  count?: number;
  /** Its first line has two numbers. */
  hasHeader: boolean;
  /** All its lines are the statement's. */
  isRegular: boolean;
}

const isDimension = (value: number): boolean => value >= 1 && value <= LIMITS.weapons;

const NUMBER = /^[-+]?\d+(\.\d*)?(e[-+]?\d+)?$/i;

/** One letter, or letters among digits. A Chinese character is a word, as in `例 1`, so only letters that have a case count. */
const isMistyped = (token: string): boolean =>
  /^[\p{LC}\d]+(\.0*)?$/u.test(token) && (token.length === 1 || /\d/.test(token));

/** The errors that a missing header can cause. */
const COUNT_ERRORS = [
  'too-few-numbers',
  'too-many-numbers',
  'value-out-of-range',
  'negative-cost',
  'swapped-dimensions',
  'ragged-rows',
];

export class Titles {
  /** Their text, with a line feed before each. */
  #bytes = new Uint8Array(0);
  #length = 0;
  #isPastLimit = false;
  /** Where each starts. */
  readonly #places: Place[] = [];

  add({ line, column }: Place, bytes: ArrayLike<number>): void {
    const needed = this.#length + 1 + bytes.length;
    this.#isPastLimit ||= needed > LIMITS.titleBytes;
    if (this.#isPastLimit) return;
    if (needed > this.#bytes.length) this.#bytes = concat([this.#bytes, new Uint8Array(needed)]);
    if (this.#places.at(-1)?.line !== line) {
      this.#places.push({ line, column });
      this.#bytes[this.#length++] = LF;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** `Z 1` and `l0 10` are no titles, but a header with a slip in n. Throws for such a line. */
  refuseMistypedHeader(): void {
    for (const title of this.#read()) {
      const tokens = withoutFormatCharacters(inNormalForm(title.text)).match(/[^\s,;、"]+/g) ?? [];
      const [n = '', m = ''] = tokens;
      if (tokens.length === 2 && isMistyped(n) && NUMBER.test(m)) throw notAnInteger(n, title, 'n');
    }
  }

  /** For an input that is valid without its titles: the error, if one of them could hold the header. */
  ambiguity(rest: Rest): InputError | undefined {
    if (this.#isPastLimit)
      return new InputError(
        'too-large',
        english`the text above \`n m\` is past the size limit of ${LIMITS.titleBytes >> 20} MiB; remove it`,
      );
    const title = headerByCount(this.#read(), rest);
    return title && new InputError('ambiguous-header', adviceOn(title), { line: title.line, column: 1 });
  }

  /** For an input that is not valid without its titles: says that they may be the cause. */
  explain(error: InputError, rest: Rest): InputError {
    if (this.#places.length === 0 || !COUNT_ERRORS.includes(error.code)) return error;
    const titles = this.#read();
    const title = headerByCount(titles, rest) ?? (rest.hasHeader ? undefined : headerByLook(titles));
    if (title) {
      const message = english`${adviceOn(title)}. Read without it: ${error}`;
      return new InputError(error.code, message, { line: title.line, column: 1 });
    }
    return error.reword(english`${error} (line ${this.#places[0].line} was skipped as a title)`);
  }

  /** The titles that have a number. */
  #read(): Title[] {
    if (this.#places.length === 0) return [];
    const lines = textOf(this.#bytes.subarray(1, this.#length)).split('\n');
    return lines.flatMap((text, at) => {
      const numbers = numbersIn(text);
      return numbers.length > 0 ? { ...this.#places[at], text, numbers } : [];
    });
  }
}

/** A title may be in any encoding. GBK has full-width digits, but its decoder can swallow a digit of another encoding. */
function textOf(bytes: Uint8Array): string {
  const text = utf8OrGbk(bytes);
  return /[０-９]/.test(text) ? text : new TextDecoder().decode(bytes);
}

/** `2.0` and `1.2e1` are one number each, but `2.5` may be two. */
function numbersIn(text: string): number[] {
  const found = withoutFormatCharacters(inNormalForm(text)).match(/\d+(\.\d+)?(e[-+]?\d+)?/gi) ?? [];
  return found.flatMap((each) =>
    /\.0+$|\..*e/i.test(each) && Number.isInteger(Number(each)) ? Number(each) : each.split(/\D+/).map(Number),
  );
}

const adviceOn = ({ line, text }: Title): Message =>
  english`line ${line} was skipped as a title, but ${excerpt(text)} could hold n and m; remove the text around the numbers, or if it is only a title, remove the line`;

/**
 * The title with an n and an m that call for as many numbers as follow them. Numbers after them in the titles may be
 * values too, as in `a: 1 1`.
 */
function headerByCount(titles: Title[], { count, isRegular }: Rest): Title | undefined {
  if (count === undefined) return undefined;
  const total = titles.reduce((sum, { numbers }) => sum + numbers.length, 0);
  /** Each possible n so far, with its title. */
  const earlier = new Map<number, Title>();
  /** For each m, how many of those it has been tried with. */
  const tried = new Map<number, number>();
  let seen = 0;
  for (const title of titles) {
    const onLaterLines = total - seen - title.numbers.length;
    for (const m of title.numbers) {
      seen++;
      if (!isDimension(m)) continue;
      const spare = isRegular ? onLaterLines : total - seen;
      if (tried.get(m) !== earlier.size) {
        // The least n that calls for `count` numbers or more, and then each n up to `spare` numbers more.
        for (let n = Math.max(Math.ceil((count - 4 - m) / (m + 1)), 1); isDimension(n); n++) {
          if (valueCount(n, m) + 4 > count + spare) break;
          if (earlier.has(n)) return earlier.get(n);
        }
      }
      tried.set(m, earlier.size);
      if (!earlier.has(m)) earlier.set(m, title);
    }
  }
  return undefined;
}

/** The last title with just two numbers, or else the first with any, if the titles have two that could be n and m. */
function headerByLook(titles: Title[]): Title | undefined {
  const countIn = ({ numbers }: Title): number => numbers.filter(isDimension).length;
  const withNumbers = titles.filter(countIn);
  if (withNumbers.length < 2 && !withNumbers.some((title) => countIn(title) > 1)) return undefined;
  return withNumbers.filter((title) => countIn(title) === 2).at(-1) ?? withNumbers[0];
}
