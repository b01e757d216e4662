// The page's controls.

import { attempt } from '../core/errors.ts';
import { CHINESE } from '../core/language/chinese.ts';
import { ENGLISH, language, t, useLanguage } from '../core/language/language.ts';
import { BOX, box, fitsBox, isBoxOpen, replaceText, selectPlace, showBox, withInserted } from './box.ts';
import { byId, showLabels } from './labels.ts';
import { placeIn } from './place.ts';
import { cancel, check, currentOrigin, forget, leaveOut, notify, pack, redraw, undo } from './session.ts';
import { originOf, originOfDrop, originOfFiles, subjectOfText } from './subjects.ts';

const SAMPLE_2 = '4 4\n-2 -2 -2 -2\n2 3 4 9\n4 -2 0 4\n0 0 0 0\n-1 0 1 0\n0 0 2 0\n1 2 1 0\n';

// The script is the last thing in the page and has changed nothing yet, so this is the file, without a request for it.
if (location.protocol.startsWith('http')) {
  const file = new Blob([`<!doctype html>\n${document.documentElement.outerHTML}\n`], {
    type: 'application/octet-stream',
  });
  Object.assign(byId('save'), { href: URL.createObjectURL(file), hidden: false });
}

const [fileInput, folderInput] = ['files', 'folder'].map((id) => byId<HTMLInputElement>(id));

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

/** The text takes the place of what is in the box. One that is too long for it is solved without being shown. */
function solveText(text: string): void {
  const fits = fitsBox(text);
  replaceText(fits ? text : '');
  forget(BOX);
  check(fits ? BOX : originOf({ ...subjectOfText(text), isTooLong: true }));
}

box.oninput = () => forget(BOX);
byId('choose-files').onclick = () => fileInput.click();
byId('choose-folder').onclick = () => folderInput.click();
byId('sample').onclick = () => solveText(SAMPLE_2);
byId('cancel').onclick = cancel;
byId('solve-text').onclick = () => check(BOX);
byId('paste').onclick = () => {
  showBox(true);
  box.focus();
};
// Browsers do not tell an empty folder from a dialog that was cancelled.
const noFolder = (): void => notify(() => t`No folder was chosen, or it has no files.`);
folderInput.oncancel = noFolder;
for (const input of [fileInput, folderInput]) {
  input.onchange = () => {
    if (input.files?.length) check(originOfFiles(input.files));
    else if (input === folderInput) noFolder();
    input.value = ''; // so that the same file can be chosen again after it is corrected
  };
}
for (const option of ['strict', 'audit'].map((id) => byId<HTMLInputElement>(id))) {
  option.onchange = () => {
    const origin = currentOrigin() ?? (isBoxOpen() && box.value ? BOX : undefined);
    if (origin) check(origin, option.id === 'audit' && option.checked ? 'audit' : 'start');
  };
}

byId('result').onclick = ({ target }) => {
  const pressed = target as HTMLElement;
  const { id, dataset } = pressed;
  if (id === 'copy') copyAnswer();
  if (id === 'pack') pack();
  if (dataset.place) selectPlace(JSON.parse(dataset.place));
  if (dataset.leaveOut) leaveOut(JSON.parse(dataset.leaveOut), placeIn(byId('result'), pressed));
  if (dataset.undo) undo(Number(dataset.undo), placeIn(byId('result'), pressed));
};

async function copyAnswer(): Promise<void> {
  const answer = byId('answer');
  try {
    await navigator.clipboard.writeText(answer.textContent ?? '');
    byId('copy').textContent = t`Copied`;
  } catch {
    getSelection()?.selectAllChildren(answer);
    byId('copy').textContent = t`Press Ctrl+C`;
  }
}

document.onkeydown = ({ key, ctrlKey, metaKey, target }) => {
  if (key === 'Escape') cancel();
  if (key === 'Enter' && (ctrlKey || metaKey) && target === box) check(BOX);
};

/** Text that is pasted or dropped. In a field it is left to the browser, as an edit, unless it is too long for that. */
function takeText(event: Event, text: string): void {
  const isEdit = (event.target as Element).matches?.('textarea, [type=search]');
  if (isEdit && fitsBox(text)) return;
  event.preventDefault();
  if (text) solveText(event.target === box ? withInserted(text) : text);
}

document.addEventListener('paste', (event) => {
  const data = event.clipboardData;
  const text = data?.getData('text') ?? '';
  if (!text && data?.files.length) check(originOfFiles(data.files));
  else takeText(event, text);
});

/** A drag that starts on this page, as of a selection, brings nothing to check. */
let isOwnDrag = false;
document.ondragstart = () => {
  isOwnDrag = true;
};
document.ondragend = () => {
  isOwnDrag = false;
};
const hasFiles = ({ dataTransfer }: DragEvent): boolean => Boolean(dataTransfer?.types.includes('Files'));

document.ondragover = (event) => {
  if (!hasFiles(event) && (isOwnDrag || event.target === box)) return;
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = (event) => {
  document.body.classList.remove('dragging');
  const data = event.dataTransfer as DataTransfer;
  if (hasFiles(event)) {
    event.preventDefault();
    check(originOfDrop(data));
  } else if (!isOwnDrag) takeText(event, data.getData('text'));
};
