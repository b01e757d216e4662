// The text box. Every change of its text can be undone.
import type { Place } from '../core/errors.ts';
import { LINE_END, tokenAt } from '../core/input/faulty-line.ts';
import { escaped } from '../core/language/text.ts';
import { byId } from './labels.ts';
import { type Origin, subjectOfText } from './subjects.ts';

export const box = byId<HTMLTextAreaElement>('text');

export const BOX: Origin = { isBox: true, read: () => subjectOfText(box.value) };

/** A text box takes seconds to lay out more than this. */
export const fitsBox = (text: string): boolean => text.length <= 200_000;

export const isBoxOpen = (): boolean => !byId('paste-box').hidden;

export function showBox(isShown: boolean): void {
  byId('paste-box').hidden = !isShown;
  byId('paste').setAttribute('aria-expanded', String(isShown));
}

/** Setting `value` would clear the browser's undo history, so the text is typed in where there is some to lose. */
export function replaceText(text: string): void {
  showBox(true);
  if (box.value === '') {
    box.value = text;
    return;
  }
  box.focus({ preventScroll: true });
  box.select();
  // Chromium's `insertText` takes quadratic time in the lines, so it types only what `insertHTML` has left: all of the text
  // in Firefox, and a last newline in Safari.
  const isInserted = text ? document.execCommand('insertHTML', false, escaped(text)) : document.execCommand('delete');
  const rest = text.replace(/\r\n?/g, '\n').slice(isInserted ? box.value.length : 0);
  if (rest) document.execCommand('insertText', false, rest);
  box.blur();
}

/** What the box would hold with `text` at its cursor. */
export const withInserted = (text: string): string =>
  box.value.slice(0, box.selectionStart) + text + box.value.slice(box.selectionEnd);

/** Selects the token at an error's place, and scrolls to it. */
export function selectPlace({ line, column }: Place): void {
  const lines = box.value.split(LINE_END);
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  const token = tokenAt((lines[line - 1] ?? '').slice(column - 1));
  box.setSelectionRange(start, start + token.length);
  box.focus();
  // Lines do not wrap, and the font is monospaced.
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 1);
  box.scrollTop = (box.scrollHeight * (line - 0.5)) / lines.length - box.clientHeight / 2;
  box.scrollLeft = (box.scrollWidth * column) / longest - box.clientWidth / 2;
  box.scrollIntoView({ block: 'nearest' });
}
