// Draws a battle: a lane for each player above the running energy. Only numbers go into the markup.

import type { Second } from '../solver/schedule.ts';
import { counted, grouped } from '../text.ts';

const [WIDTH, HEIGHT, LEFT, PLOT_WIDTH] = [960, 430, 120, 800];
const LANE = { a: 76, b: 132, height: 48 };
const CHART = { top: 222, height: 150 };
/** A longer battle shares its columns, each of which then shows how its seconds were spent. */
const MOST_COLUMNS = 160;
/** Up to this many seconds there is room to name each weapon and each total. */
const MOST_LABELLED = 16;

const COLOURS = { joint: '#1f5fbf', alone: '#f2a33c', rest: '#e3e6ea' } as const;
type Kind = keyof typeof COLOURS;
type Scale = (value: number) => number;

const kindOf = (second: Second, player: 'a' | 'b'): Kind => {
  if (!second[player]) return 'rest';
  return second.a && second.b ? 'joint' : 'alone';
};

const round = (value: number): number => Math.round(value * 10) / 10;
const text = (x: number, y: number, content: string, attributes = 'text-anchor="middle"'): string =>
  `<text x="${round(x)}" y="${round(y)}" ${attributes}>${content}</text>`;
const box = (x: number, y: number, width: number, height: number, fill: string): string =>
  `<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}" fill="${fill}"/>`;

export function battleSvg(schedule: Second[]): string {
  const totals = [0];
  for (const { energy } of schedule) totals.push(totals[totals.length - 1] + energy);
  const seconds = schedule.length;
  const title = `Energy ${grouped(totals[seconds])} in ${counted(seconds, 'second')}`;
  const x: Scale = (second) => LEFT + (PLOT_WIDTH * second) / seconds;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#24292f">`,
    `<title>${title}</title>`,
    box(0, 0, WIDTH, HEIGHT, '#fff'),
    text(LEFT, 34, title, 'font-size="20" font-weight="600"'),
    ...legend(schedule),
    ...lane(schedule, 'a', x),
    ...lane(schedule, 'b', x),
    ...energyChart(totals, x),
    ...timeAxis(seconds, x),
    '</svg>\n',
  ].join('\n');
}

function legend(schedule: Second[]): string[] {
  const joint = schedule.filter(({ a, b }) => a && b).length;
  const entries: [Kind, string][] = [
    ['joint', `joint shot (${grouped(joint)})`],
    ['alone', `lone shot (${grouped(schedule.length - joint)})`],
    ['rest', 'rest'],
  ];
  const note = `each column: shares of about ${Math.round(schedule.length / MOST_COLUMNS)} s`;
  return [
    ...entries.flatMap(([kind, label], index) => [
      box(LEFT + 160 * index, 50, 13, 13, COLOURS[kind]),
      text(LEFT + 160 * index + 19, 61, label, 'text-anchor="start"'),
    ]),
    schedule.length > MOST_COLUMNS ? text(LEFT + PLOT_WIDTH, 61, note, 'text-anchor="end" fill="#57606a"') : '',
  ];
}

function lane(schedule: Second[], player: 'a' | 'b', x: Scale): string[] {
  const top = LANE[player];
  const middle = top + LANE.height / 2 + 5;
  const parts = [text(LEFT - 12, middle, `Player ${player.toUpperCase()}`, 'text-anchor="end" font-weight="600"')];
  const columns = Math.min(schedule.length, MOST_COLUMNS);
  const width = PLOT_WIDTH / columns;
  const gap = width > 12 ? 2 : 0;
  for (let column = 0; column < columns; column++) {
    const [from, to] = [column, column + 1].map((edge) => Math.floor((edge * schedule.length) / columns));
    const kinds = schedule.slice(from, to).map((second) => kindOf(second, player));
    // Joint shots lie on the inner side of both lanes, where they face each other.
    let y = top;
    for (const kind of player === 'a' ? ['rest', 'alone', 'joint'] : ['joint', 'alone', 'rest']) {
      const height = (LANE.height * kinds.filter((other) => other === kind).length) / kinds.length;
      if (height > 0) parts.push(box(LEFT + column * width + gap / 2, y, width - gap, height, COLOURS[kind as Kind]));
      y += height;
    }
  }
  if (schedule.length > MOST_LABELLED) return parts;
  for (const second of schedule) {
    const centre = x(second.second - 0.5);
    const joint = kindOf(second, player) === 'joint';
    const label = second[player] ? `${player}${second[player]}` : 'rest';
    parts.push(text(centre, middle, label, `text-anchor="middle"${joint ? ' fill="#fff"' : ''}`));
    if (joint && player === 'a')
      parts.push(box(centre - 4, top + LANE.height, 8, LANE.b - top - LANE.height, COLOURS.joint));
    if (player === 'b')
      parts.push(text(centre, top + LANE.height + 18, `${second.energy > 0 ? '+' : ''}${second.energy}`));
  }
  return parts;
}

function energyChart(totals: number[], x: Scale): string[] {
  const least = totals.reduce((low, total) => Math.min(low, total));
  const most = totals.reduce((high, total) => Math.max(high, total));
  const step = tickStep(most - least, 4);
  const high = Math.ceil(Math.max(most, least + 1) / step) * step;
  const y: Scale = (energy) => CHART.top + (CHART.height * (high - energy)) / (high - least);
  const parts = [text(LEFT - 12, CHART.top - 16, 'Energy', 'text-anchor="end" font-weight="600"')];
  for (let tick = Math.ceil(least / step) * step; tick <= high; tick += step) {
    parts.push(box(LEFT, y(tick) - 0.5, PLOT_WIDTH, 1, tick === 0 ? '#8c959f' : '#e3e6ea'));
    parts.push(text(LEFT - 12, y(tick) + 4, grouped(tick), 'text-anchor="end" fill="#57606a"'));
  }
  const seconds = totals.length - 1;
  const stride = Math.ceil(seconds / PLOT_WIDTH);
  const points = totals.flatMap((total, second) =>
    second % stride === 0 || second === seconds ? [`${round(x(second))},${round(y(total))}`] : [],
  );
  parts.push(`<polyline points="${points.join(' ')}" fill="none" stroke="#1a7f4b" stroke-width="2"/>`);
  const labelled = seconds <= MOST_LABELLED;
  const style = `text-anchor="${labelled ? 'middle' : 'end'}" fill="#1a7f4b"`;
  for (let second = labelled ? 1 : seconds; second <= seconds; second++) {
    parts.push(`<circle cx="${round(x(second))}" cy="${round(y(totals[second]))}" r="3.5" fill="#1a7f4b"/>`);
    parts.push(text(x(second), y(totals[second]) - 9, grouped(totals[second]), style));
  }
  return parts;
}

function timeAxis(seconds: number, x: Scale): string[] {
  const bottom = CHART.top + CHART.height;
  const step = seconds > MOST_LABELLED ? tickStep(seconds, 10) : 1;
  const parts = [text(LEFT + PLOT_WIDTH / 2, bottom + 44, 'second', 'text-anchor="middle" fill="#57606a"')];
  for (let tick = step; tick <= seconds; tick += step) {
    parts.push(text(x(tick - 0.5), bottom + 22, grouped(tick), 'text-anchor="middle" fill="#57606a"'));
  }
  return parts;
}

/** The least of 1, 2, 5, 10, 20… that covers `range` in at most `ticks` steps. */
function tickStep(range: number, ticks: number): number {
  for (let power = 1; ; power *= 10) {
    const factor = [1, 2, 5].find((candidate) => candidate * power * ticks >= range);
    if (factor) return factor * power;
  }
}
