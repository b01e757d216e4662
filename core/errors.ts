import { english, type Message, messageOf, type Template } from './language/language.ts';

export type ErrorCode =
  | 'empty'
  | 'not-an-integer'
  | 'token-too-long'
  | 'value-out-of-range'
  | 'negative-cost'
  | 'too-few-numbers'
  | 'too-many-numbers'
  | 'ragged-rows'
  | 'swapped-dimensions'
  | 'ambiguous-header'
  | 'ambiguous-number'
  | 'not-strict'
  | 'too-large'
  | 'not-enough-memory'
  | 'binary'
  | 'bad-encoding'
  | 'bad-gzip'
  | 'json-input'
  | 'form-data'
  | 'unsupported-archive'
  | 'bad-archive'
  | 'no-inputs'
  | 'bad-ignore'
  | 'bad-option'
  | 'bad-member'
  | 'encrypted-member';

/** Both count from 1, and a column counts characters. */
export interface Place {
  line: number;
  column: number;
}

/** The `error` of a result. */
export interface ErrorInfo extends Message, Partial<Place> {
  code: string;
}

/** The builds for `import` and for `require` each have the class, and an app may load both. */
const BRAND = Symbol.for('p8888-solver.InputError');

/** An error that can be shown in the user's language. */
export class MessageError extends Error implements Message {
  template?: Template;

  constructor(text: string | Message, options?: { cause?: unknown }) {
    super(typeof text === 'string' ? text : text.message, options);
    if (typeof text !== 'string') this.template = text.template;
  }

  reword({ message, template }: Message): this {
    return Object.assign(this, { message, template });
  }
}

/**
 * The input is at fault: trying it again would change nothing.
 * @example
 * import { InputError, solve } from 'p8888-solver';
 * const error = await solve('1 1\n9O\n').catch((thrown) => thrown);
 * if (error instanceof InputError) console.log(error.code, error.line, error.column);
 */
export class InputError extends MessageError {
  override readonly name = 'InputError';
  readonly code: ErrorCode;
  readonly line?: number;
  readonly column?: number;

  constructor(code: ErrorCode, message: string | Message, place?: Place, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.line = place?.line;
    this.column = place?.column;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must keep the usual test
    return this === InputError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }

  /** For an error that has come from another thread, as plain data. */
  static from({ code, line, column = 1, ...message }: ErrorInfo): InputError {
    return new InputError(code as ErrorCode, message, line === undefined ? undefined : { line, column });
  }

  toJSON(): ErrorInfo {
    const { code, line, column } = this;
    return { code, ...messageOf(this), ...(line !== undefined && { line, column }) };
  }
}

Object.defineProperty(InputError.prototype, BRAND, { value: true });

/** A file on the user's disk cannot be read or written. The message names it, and says why. */
export class FileError extends MessageError {
  override readonly name = 'FileError';
}

/** Undefined if `action` throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** An error whose message starts with its place. */
export function errorAt(code: ErrorCode, place: Place, reason: Message): InputError {
  return new InputError(code, english`line ${place.line}, column ${place.column}: ${reason}`, place);
}
