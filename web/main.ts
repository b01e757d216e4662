// The page's controls.

import { attachFilter } from '../lambda/report/html.ts';
import type { Outcome, Subject } from './messages.ts';
import { runInWorkers } from './run.ts';
import { subjectOfDrop, subjectOfFiles, subjectOfText } from './subjects.ts';
import { failedHtml } from './views.ts';

const SAMPLE_2 = '4 4\n-2 -2 -2 -2\n2 3 4 9\n4 -2 0 4\n0 0 0 0\n-1 0 1 0\n0 0 2 0\n1 2 1 0\n';

const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;
const [strict, audit, fileInput, folderInput] = ['strict', 'audit', 'files', 'folder'].map((id) =>
  byId<HTMLInputElement>(id),
);
const text = byId<HTMLTextAreaElement>('text');
const progress = byId<HTMLProgressElement>('progress');

let running: AbortController | undefined;
let lastSubject: Subject | undefined;

function setState(state: 'idle' | 'working' | 'done', announcement: string): void {
  document.body.dataset.state = state;
  byId('working').hidden = state !== 'working';
  byId('outcome').hidden = state !== 'done';
  byId('status').textContent = announcement;
}

async function start(pending: Subject | Promise<Subject>): Promise<void> {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  let name = '';
  progress.removeAttribute('value');
  byId('doing').textContent = 'Reading';
  setState('working', 'Working');
  try {
    const subject = await pending;
    signal.throwIfAborted();
    lastSubject = subject;
    name = subject.name;
    byId('doing').textContent = `Checking ${name}`;
    const onProgress = (share: number): void => {
      progress.value = share;
    };
    showOutcome(await runInWorkers(subject, { strict: strict.checked, audit: audit.checked }, onProgress, signal));
  } catch (error) {
    if (!signal.aborted)
      showOutcome({ html: failedHtml((error as Error).message, name), summary: 'Not checked', downloads: {} });
  }
}

function cancel(): void {
  if (document.body.dataset.state !== 'working') return;
  running?.abort();
  lastSubject = undefined;
  setState('idle', 'Cancelled. Nothing was checked.');
  byId('choose-files').focus();
}

function showOutcome({ html, summary, downloads }: Outcome): void {
  const [result, links] = [byId('result'), byId('downloads')];
  result.innerHTML = html;
  if (result.querySelector('.report')) attachFilter(result);
  byId('copy')?.addEventListener('click', copyAnswer);

  for (const { href } of links.querySelectorAll('a')) URL.revokeObjectURL(href);
  links.replaceChildren(
    ...Object.entries(downloads).map(([download, blob]) =>
      Object.assign(document.createElement('a'), { download, href: URL.createObjectURL(blob), textContent: download }),
    ),
  );
  setState('done', summary);
  // Someone who has just flipped a switch may want the other one next.
  if (document.activeElement !== strict && document.activeElement !== audit)
    byId('outcome').focus({ preventScroll: true });
  (result.querySelector('h1, h2') as HTMLElement).scrollIntoView({ block: 'nearest' });
}

async function copyAnswer(): Promise<void> {
  const answer = byId('answer');
  try {
    await navigator.clipboard.writeText(answer.textContent ?? '');
    byId('copy').textContent = 'Copied';
  } catch {
    getSelection()?.selectAllChildren(answer);
    byId('copy').textContent = 'Press Ctrl+C';
  }
}

function showPasteBox(isShown: boolean): void {
  byId('paste-box').hidden = !isShown;
  byId('paste').ariaExpanded = String(isShown);
}

const solveText = (): Promise<void> => start(subjectOfText('Pasted text', text.value));

byId('choose-files').onclick = () => fileInput.click();
byId('choose-folder').onclick = () => folderInput.click();
byId('sample').onclick = () => start(subjectOfText('Sample 2', SAMPLE_2));
byId('cancel').onclick = cancel;
byId('solve-text').onclick = solveText;
byId('paste').onclick = () => {
  showPasteBox(Boolean(byId('paste-box').hidden));
  text.focus();
};
for (const input of [fileInput, folderInput]) {
  input.onchange = () => {
    if (input.files?.length) start(subjectOfFiles(input.files));
    input.value = ''; // so that the same file can be chosen again after it is corrected
  };
}
for (const option of [strict, audit]) option.onchange = () => lastSubject && start(lastSubject);

document.onkeydown = ({ key, ctrlKey, metaKey, target }) => {
  if (key === 'Escape') cancel();
  if (key === 'Enter' && (ctrlKey || metaKey) && target === text) solveText();
};

/** A text box takes seconds to lay out megabytes, so more than this is solved without being shown. */
const LONGEST_SHOWN = 200_000;

document.addEventListener('paste', (event) => {
  const data = event.clipboardData;
  const pasted = data?.getData('text') ?? '';
  const isForField = (event.target as Element).matches?.('textarea, [type=search]');
  if (!data || (isForField && pasted.length <= LONGEST_SHOWN)) return;
  event.preventDefault();
  if (pasted) start(subjectOfText('Pasted text', pasted));
  else if (data.files.length > 0) start(subjectOfFiles(data.files));
});

document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  if (event.dataTransfer) start(subjectOfDrop(event.dataTransfer));
};
