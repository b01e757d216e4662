// Where the user is in a result: how far it is scrolled, and how its report is filtered.

import { byId } from './labels.ts';

/** The parts to bring into view. If not all fit, the first wins. */
const PARTS = {
  start: '#notice:not(:empty), .answer, .verdict, .message, .faulty, .report > h1, .report > h1 + p, .lapsed, .pack',
  zip: '.lapsed, .packed h2, .packed .warnings li:first-child, .pack',
  audit: '.lapsed, .audit h2, .audit table',
};

export type Place = keyof typeof PARTS | Pressed;

/** The result is hidden or removed. The page keeps its height, so that it does not scroll. */
export function holdHeight(): void {
  document.body.style.minHeight = scrollY > 0 ? `${scrollY + innerHeight}px` : '';
}

function isInView(part: Element): boolean {
  const { top, bottom, height } = part.getBoundingClientRect();
  return height > 0 && top < innerHeight - Math.min(height, 40) + 1 && bottom > Math.min(height, 40) - 1;
}

/** Scrolls to the place, and leaves the focus in view. */
export function goTo(place: Place, result: HTMLElement): void {
  if (typeof place === 'object') {
    returnTo(place, result);
    return;
  }
  document.body.style.minHeight = '';
  const found = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];
  const parts = found(PARTS[place]).length > 0 ? found(PARTS[place]) : found(PARTS.start);
  for (const part of [...parts].reverse()) part.scrollIntoView({ block: 'nearest' });
  // The user is likely to type on, or to flip the other switch.
  const focused = document.activeElement;
  if (focused?.matches('textarea, [type=checkbox]') && isInView(focused)) return;
  if (focused?.matches('textarea') && focused.clientHeight > 0)
    return void focused.scrollIntoView({ block: 'nearest' });
  const target = byId('outcome').hidden
    ? byId('choose-files')
    : (parts.find((part) => result.contains(part)) ?? byId('outcome'));
  if (!target.matches('button')) target.tabIndex = -1;
  target.focus({ preventScroll: isInView(target) });
}

type Filter = { words: string; verdict: string };

export function filterIn(report: HTMLElement): Filter | undefined {
  const form = report.querySelector('form');
  return form ? { words: form.words.value, verdict: form.verdict.value } : undefined;
}

export function setFilter(report: HTMLElement, { words, verdict }: Filter): void {
  const form = report.querySelector('form');
  if (!form) return;
  form.words.value = words;
  for (const tile of form.querySelectorAll<HTMLInputElement>('[name=verdict]')) tile.checked ||= tile.value === verdict;
  form.dispatchEvent(new Event('input'));
}

/** `button` counts the buttons of its kind above the one that was pressed. */
type Pressed = { top: number; filter?: Filter; kind: string; button: number };

export function placeIn(report: HTMLElement, pressed: HTMLElement): Pressed {
  const kind = pressed.closest('.cases') ? '.cases tr:not([hidden]) button' : '.left-out button, .pack button';
  return { top: scrollY, filter: filterIn(report), kind, button: [...report.querySelectorAll(kind)].indexOf(pressed) };
}

/** The button that was pressed is gone, so the focus goes to the one that has taken its place, or to the nearest. */
function returnTo({ top, kind, button }: Pressed, report: HTMLElement): void {
  const [same, all] = [kind, 'button'].map((selector) => [...report.querySelectorAll<HTMLElement>(selector)]);
  const nearest = same[button] ?? same.at(-1) ?? all.at(-1);
  scrollTo({ top });
  report.querySelector('.lapsed')?.scrollIntoView({ block: 'nearest' });
  nearest?.focus({ preventScroll: true });
  if (!nearest || !isInView(nearest)) goTo('start', report);
}
