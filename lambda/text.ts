// Small helpers for messages.

/** Formats a count for a message. `toLocaleString` would load ICU, which costs the command's start-up. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Keeps a user's text from moving a terminal's cursor or reordering a line. */
export const printable = (text: string): string => text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?');

/** A short, safe quotation of a user's text. */
export function excerpt(text: string): string {
  const characters = [...printable(text)];
  return `\`${characters.slice(0, 24).join('')}${characters.length > 24 ? '…' : ''}\``;
}

/** A user's text, made safe to put in HTML. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const warningText = ({ message, count }: { message: string; count: number }): string =>
  count > 1 ? `${message} (${grouped(count)} times)` : message;
