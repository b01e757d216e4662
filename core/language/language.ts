// Marks the text that people read. The English stands where it is used, and is the key to the Chinese in chinese/.
//
//     english`line ${line} is short`    a `Message`, for a result or an error. Show it with `translated`, or inside `t`
//     t`${count} [case|cases]`          text that is only shown. The value before `[one|many]` chooses the word

/** A key, such as `line {0} is short`, and its values. A value may be a message itself. */
export type Template = [key: string, ...values: (string | number | Template)[]];

/** Text in English, which can be shown in another language. A message with no values is its own key. */
export interface Message {
  message: string;
  template?: Template;
}

type Value = string | number | Message;

export interface Language {
  /** For HTML's `lang`. */
  tag: string;
  textFor(key: string): string;
}

export const ENGLISH: Language = { tag: 'en', textFor: (key) => key };

/** Only the command and the page change it. */
export let language = ENGLISH;

export function useLanguage(chosen: Language): void {
  language = chosen;
}

export const messageKeyOf = (parts: readonly string[]): string =>
  parts.reduce((key, part, index) => `${key}{${index - 1}}${part}`);

function fill(text: string, values: (string | number)[]): string {
  if (values.length === 0) return text;
  let last = '';
  return text.replace(/\{(\d)\}|\[(\w+)\|(\w+)\]/g, (_, index, one, many) => {
    if (!index) return last === '1' ? one : many;
    last = String(values[index]);
    return last;
  });
}

/** The message of an error or a warning, without its other fields. */
export const messageOf = ({ message, template }: Message): Message => (template ? { message, template } : { message });

const templateOf = ({ message, template }: Message): Template => template ?? [message];

const kept = (value: Value): Template[number] => (typeof value === 'object' ? templateOf(value) : value);

export function english(parts: readonly string[], ...values: Value[]): Message {
  if (values.length === 0) return { message: parts[0] };
  const key = messageKeyOf(parts);
  const texts = values.map((value) => (typeof value === 'object' ? value.message : value));
  return { message: fill(key, texts), template: [key, ...values.map(kept)] };
}

function shown([key, ...values]: Template): string {
  const texts = values.map((value) => (typeof value === 'object' ? shown(value) : value));
  return fill(language.textFor(key), texts);
}

export const translated = (message: Message): string => shown(templateOf(message));

export const t = (parts: readonly string[], ...values: Value[]): string =>
  shown([messageKeyOf(parts), ...values.map(kept)]);

export function inLanguage<T>(chosen: Language, work: () => T): T {
  const before = language;
  language = chosen;
  try {
    return work();
  } finally {
    language = before;
  }
}
