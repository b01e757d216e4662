// Where the user is in a result: how far it is scrolled, and how its report is filtered.

const MAIN_PARTS =
  '.answer, .verdict, .message, .faulty, .report > h1, .report > h1 + p, .lapsed, .pack, .packed h2, .packed .warnings';

export function bringIntoView(result: HTMLElement): void {
  document.body.style.minHeight = '';
  // The last of these comes into view first, so that the heading wins if not all fit.
  for (const part of [...result.querySelectorAll(MAIN_PARTS)].reverse()) part.scrollIntoView({ block: 'nearest' });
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
export type Place = { top: number; filter?: Filter; kind: string; button: number };

export function placeIn(report: HTMLElement, pressed: HTMLElement): Place {
  const kind = pressed.closest('.cases') ? '.cases tr:not([hidden]) button' : '.left-out button, .pack button';
  return { top: scrollY, filter: filterIn(report), kind, button: [...report.querySelectorAll(kind)].indexOf(pressed) };
}

/** The button that was pressed is gone, so the focus goes to the one that has taken its place, or to the nearest. */
export function returnTo({ top, kind, button }: Place, report: HTMLElement): void {
  const [same, all] = [kind, 'button'].map((selector) => [...report.querySelectorAll<HTMLElement>(selector)]);
  (same[button] ?? same.at(-1) ?? all.at(-1))?.focus({ preventScroll: true });
  scrollTo({ top });
}
