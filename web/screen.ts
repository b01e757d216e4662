// Draws the page's state.
import { type Language, language, t } from '../core/language/language.ts';
import { attachFilter } from '../core/report/html.ts';
import { showBox } from './box.ts';
import { byId } from './labels.ts';
import { filterIn, goTo, holdHeight, type Place, setFilter } from './place.ts';
import type { Shown, State, Switches } from './state.ts';
import { nameOf } from './subjects.ts';
import { PACKED_NAME, type View, viewOf } from './views.ts';

const result = byId('result');
const progress = byId<HTMLProgressElement>('progress');
const [strict, audit] = ['strict', 'audit'].map((id) => byId<HTMLInputElement>(id));

export const readSwitches = (): Switches => ({ strict: strict.checked, audit: audit.checked });

export function showProgress(share: number): void {
  progress.value = share;
}

/** What is in `#result`. It is made again only if this changes, so a notice leaves the filter and the focus alone. */
let drawn: { shown?: Shown; language?: Language; summary?: string; urls: string[] } = { urls: [] };

/** With a `place`, the user is taken there. */
export function draw({ shown, work, notice }: State, place?: Place): void {
  const isNew = shown !== drawn.shown;
  if (drawn.shown && (!shown || work)) holdHeight();
  if (isNew || language !== drawn.language) drawResult(shown, isNew ? filterAt(place) : filterIn(result));
  if (work && !work.subject) {
    progress.removeAttribute('value');
    document.body.classList.add('used');
    // An open box would look like what is being checked.
    showBox(Boolean(work.origin.isBox));
  }
  if (shown && !work) {
    strict.checked = shown.switches.strict;
    audit.checked = shown.switches.audit;
  }
  document.body.dataset.state = work ? 'working' : shown ? 'done' : 'idle';
  byId('working').hidden = !work;
  byId('outcome').hidden = !shown || Boolean(work);

  const name = nameOf(work?.subject);
  const doing = work && (work.isPacking ? t`Packing ${name}` : t`Checking ${name}`);
  const kept = shown && !work ? t`The result below is still that of “${nameOf(shown.subject)}”.` : '';
  const note = notice ? `${notice()} ${kept}`.trim() : '';
  byId('doing').textContent = doing ?? '';
  byId('notice').textContent = note;
  byId('status').textContent = note || (doing ?? drawn.summary ?? '');

  if (note) byId('notice').scrollIntoView({ block: 'nearest' });
  if (!place) return;
  if (shown?.origin.isBox) showBox(true);
  goTo(place, result);
  if (place === 'zip') result.querySelector<HTMLElement>(`[download="${PACKED_NAME}"]`)?.click();
}

const filterAt = (place: Place | undefined): ReturnType<typeof filterIn> =>
  typeof place === 'object' ? place.filter : undefined;

function drawResult(shown: Shown | undefined, filter: ReturnType<typeof filterIn>): void {
  for (const url of drawn.urls) URL.revokeObjectURL(url);
  const { html = '', summary, downloads = {}, moreRows }: Partial<View> = shown ? viewOf(shown) : {};
  result.innerHTML = html;
  if (result.querySelector('.report')) attachFilter(result);
  if (filter) setFilter(result, filter);
  const links = Object.entries(downloads).flatMap(([download, content]) => {
    const href = content && URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
    return href ? Object.assign(document.createElement('a'), { download, href, textContent: download }) : [];
  });
  byId('downloads')?.replaceChildren(...links);
  drawn = { shown, language, summary, urls: links.map(({ href }) => href) };
  if (moreRows) addRows(result.querySelector('.seconds table') as Element, moreRows);
}

/** A long battle's rows are added after the answer has been shown, a part at a time, so that the page stays quick. */
function addRows(table: Element, parts: Iterator<string>): void {
  setTimeout(() => {
    const { value, done } = parts.next();
    if (done || !table.isConnected) return;
    table.insertAdjacentHTML('beforeend', value);
    addRows(table, parts);
  }, 20);
}
