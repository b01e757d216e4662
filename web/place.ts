// Where the user is in a result: how far it is scrolled, and how its report is filtered.

const MAIN_PARTS = '.answer, .verdict, .message, .faulty, .report > h1, .report > h1 + p, .pack, .packed h2';

export function bringIntoView(result: HTMLElement): void {
  document.body.style.minHeight = '';
  // The last of these comes into view first, so that the heading wins if not all fit.
  for (const part of [...result.querySelectorAll(MAIN_PARTS)].reverse()) part.scrollIntoView({ block: 'nearest' });
}

export type Filter = { words: string; verdict: string };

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
