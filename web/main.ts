// The page's controls.

import { attempt } from '../core/errors.ts';
import { CHINESE } from '../core/language/chinese.ts';
import { ENGLISH, english, language, useLanguage } from '../core/language/language.ts';
import { byId, showLabels } from './labels.ts';
import type { Subject } from './messages.ts';
import { cancel, check, redraw } from './session.ts';
import { NoFiles, subjectOfDrop, subjectOfFiles, subjectOfText } from './subjects.ts';

const SAMPLE_2 = '4 4\n-2 -2 -2 -2\n2 3 4 9\n4 -2 0 4\n0 0 0 0\n-1 0 1 0\n0 0 2 0\n1 2 1 0\n';
/** A text box takes seconds to lay out megabytes, so more than this is solved without being shown. */
const MAX_SHOWN = 200_000;

// The script is the last thing in the page and has changed nothing yet, so this is the file, without a request for it.
if (location.protocol.startsWith('http')) {
  const file = new Blob([`<!doctype html>\n${document.documentElement.outerHTML}\n`], {
    type: 'application/octet-stream',
  });
  Object.assign(byId('save'), { href: URL.createObjectURL(file), hidden: false });
}

const [fileInput, folderInput] = ['files', 'folder'].map((id) => byId<HTMLInputElement>(id));
const text = byId<HTMLTextAreaElement>('text');

function setLanguage(isChinese: boolean): void {
  useLanguage(isChinese ? CHINESE : ENGLISH);
  showLabels();
  redraw();
}

const LANGUAGE_KEY = 'p8888-language';

// A browser may forbid storage, as some do for a page from a file.
setLanguage(/^zh/i.test(attempt(() => localStorage.getItem(LANGUAGE_KEY)) ?? navigator.language));
byId('language').onclick = () => {
  setLanguage(language === ENGLISH);
  attempt(() => localStorage.setItem(LANGUAGE_KEY, language.tag));
};

function showPasteBox(isShown: boolean): void {
  byId('paste-box').hidden = !isShown;
  byId('paste').setAttribute('aria-expanded', String(isShown));
}

const solveBox = (): void => check(() => subjectOfText(text.value));

function solveText(content: string): void {
  if (content.length > MAX_SHOWN) {
    checkSubject(subjectOfText(content));
    return;
  }
  text.value = content;
  showPasteBox(true);
  solveBox();
}

/** The box is closed, since its text is not what the result is about. */
function checkSubject(subject: Subject | Promise<Subject>): void {
  showPasteBox(false);
  check(() => subject);
}

byId('choose-files').onclick = () => fileInput.click();
byId('choose-folder').onclick = () => folderInput.click();
byId('sample').onclick = () => solveText(SAMPLE_2);
byId('cancel').onclick = cancel;
byId('solve-text').onclick = solveBox;
byId('paste').onclick = () => {
  showPasteBox(Boolean(byId('paste-box').hidden));
  text.focus();
};
// Browsers do not tell an empty folder from a dialog that was cancelled. The last result must not pass for that folder's.
const noFolder = (): void =>
  checkSubject(Promise.reject(new NoFiles(english`No folder was chosen, or it has no files.`)));
folderInput.oncancel = noFolder;
for (const input of [fileInput, folderInput]) {
  input.onchange = () => {
    if (input.files?.length) checkSubject(subjectOfFiles(input.files));
    else if (input === folderInput) noFolder();
    input.value = ''; // so that the same file can be chosen again after it is corrected
  };
}
for (const option of ['strict', 'audit']) byId(option).onchange = () => check();

document.onkeydown = ({ key, ctrlKey, metaKey, target }) => {
  if (key === 'Escape') cancel();
  if (key === 'Enter' && (ctrlKey || metaKey) && target === text) solveBox();
};

document.addEventListener('paste', (event) => {
  const data = event.clipboardData;
  const pasted = data?.getData('text') ?? '';
  const isForField = (event.target as Element).matches?.('textarea, [type=search]');
  if (!data || (isForField && pasted.length <= MAX_SHOWN)) return;
  event.preventDefault();
  if (pasted) solveText(pasted);
  else if (data.files.length > 0) checkSubject(subjectOfFiles(data.files));
});

document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  const data = event.dataTransfer;
  if (data?.types.includes('Files')) checkSubject(subjectOfDrop(data));
  else if (data) solveText(data.getData('text'));
};
