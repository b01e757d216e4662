import { printable } from '../core/language/text.ts';
import { isTerminal } from './terminal.ts';

const WIDTH = 24;

/** Takes the share that is done, or words in place of the bar. */
export type OnProgress = (share: number | string) => void;

function barOf(share: number): string {
  const percent = Math.min(Math.floor(100 * share), 100);
  return `[${'#'.repeat((WIDTH * percent) / 100).padEnd(WIDTH, '-')}] ${String(percent).padStart(3)}%`;
}

/** Runs `work` under a progress bar on standard error. Off a terminal nothing is drawn. */
export async function withProgress<T>(label: string, work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  if (!isTerminal(2)) return work(() => {});
  let shown = '';
  const draw: OnProgress = (share) => {
    const text = typeof share === 'string' ? share : barOf(share);
    if (text !== shown) process.stderr.write(`\r${text} ${printable(label).slice(-22)}\x1b[K`);
    shown = text;
  };
  draw(0);
  try {
    return await work(draw);
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}
