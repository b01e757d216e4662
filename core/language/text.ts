// Small helpers for messages.
import { type Message, t, translated } from './language.ts';

/** Formats a count for a message. `toLocaleString` would load ICU, which costs the command's start-up. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** The source of a pattern that matches this very text. Node 20 has no `RegExp.escape`. */
export const literalPattern = (text: string): string => text.replace(/[$(-+.?[-^{-}]/g, '\\$&');

/**
 * Zero-width spaces, marks of direction and their like take no room, and calculators and chat programs add them.
 * The soft hyphen stays, since text that is copied from a PDF can have it in place of a minus.
 */
export const withoutFormatCharacters = (text: string): string => text.replace(/(?!\u00ad)\p{Cf}/gu, '');

/** `normalize` sorts a run of marks in quadratic time. So a long run is cut by U+034F, as Unicode's annex 15 advises. */
export const inNormalForm = (text: string, form = 'NFKC'): string =>
  text.replace(/[\p{M}\uff9e\uff9f]{30}/gu, '$&\u034f').normalize(form);

/** What cannot be seen, or can move a terminal's cursor or reorder a line. */
export const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** Writes each such character as its code point: `<U+200B>`. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (each) => `<U+${each.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}>`);

/** The text that `printable` was given. */
export const fromPrintable = (text: string): string =>
  text.replace(/<U\+(10[\dA-F]{4}|[\dA-F]{4,5})>/g, (written, hex) => {
    const character = String.fromCodePoint(Number.parseInt(hex, 16));
    return printable(character) === written ? character : written;
  });

/** A short, safe quotation of a user's text. */
export function excerpt(text: string): string {
  const characters = [...text.slice(0, 50)];
  return `\`${printable(characters.slice(0, 24).join(''))}${characters.length > 24 ? '…' : ''}\``;
}

/** A user's text, made safe to put in HTML. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** A message as HTML, with its quotations as code. */
export const messageHtml = (message: string): string => escaped(message).replace(/`([^`]+)`/g, '<code>$1</code>');

export const warningText = (warning: Message & { count: number }): string =>
  warning.count > 1 ? t`${warning} (${grouped(warning.count)} times)` : translated(warning);

export const withCommas = (items: string[]): string => items.join(t`, `);

/** A list that ends in a count of what it leaves out. */
export function someOf(items: string[], separator = t`, `, max = 5): string {
  const named = items.slice(0, max).join(separator);
  const more = items.length - max;
  return more > 0 ? t`${named} and ${grouped(more)} more` : named;
}

/** For a message of a result, which has no words of its own to translate. */
export const firstOf = (names: string[]): string =>
  [...names.slice(0, 3).map(shortName), ...(names.length > 3 ? '…' : '')].join(', ');

/** For a message that names another file than its own. Thousands of messages may repeat that one name. */
export const shortName = (name: string): string =>
  name.length > 120 ? `…${[...name.slice(-240)].slice(-119).join('')}` : name;

export const clauses = (parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(t`; `);

/** In a terminal, a Chinese character takes two columns. */
export const widthOf = (text: string): number => text.replace(/[\u2e80-\u9fff\uff00-\uff60]/g, '..').length;

export const padded = (text: string, width: number): string => text + ' '.repeat(Math.max(width - widthOf(text), 0));

/** A table for a terminal. The first `numbers` columns are set to the right. */
export function aligned(rows: string[][], numbers = 0): string {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, widthOf(row[column])), 0));
  const cell = (text: string, column: number): string =>
    column < numbers ? ' '.repeat(widths[column] - widthOf(text)) + text : padded(text, widths[column]);
  return rows.map((row) => `${row.map(cell).join('  ').trimEnd()}\n`).join('');
}
