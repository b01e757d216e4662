// Draws a battle: a lane for each player above the running energy. Only numbers go into the markup.

import { language, t } from '../language/language.ts';
import { grouped, widthOf } from '../language/text.ts';
import type { Second } from '../solver/schedule.ts';

/** A longer battle than `maxColumns` shares its columns, each of which then shows how its seconds were spent. */
export const FRAMES = {
  wide: { width: 960, margin: 120, left: 120, plot: 800, legend: 160, maxColumns: 160 },
  narrow: { width: 360, margin: 0, left: 76, plot: 264, legend: 140, maxColumns: 66 },
};
type Frame = (typeof FRAMES)['wide'];

const HEIGHT = 430;
const LANE = { a: 76, b: 132, height: 48 };
const CHART = { top: 230, height: 142 };

const COLOURS = { joint: '#1f5fbf', alone: '#f2a33c', rest: '#e3e6ea' } as const;
/** The white outline keeps a total clear of the line. */
const TOTAL_STYLE = 'fill="#1a7f4b" stroke="#fff" stroke-width="3" paint-order="stroke"';
type Kind = keyof typeof COLOURS;
type Scale = (value: number) => number;

const kindOf = (second: Second, player: 'a' | 'b'): Kind => {
  if (!second[player]) return 'rest';
  return second.a && second.b ? 'joint' : 'alone';
};

const round = (value: number): number => Math.round(value * 10) / 10;
const text = (x: number, y: number, content: string, attributes = 'text-anchor="middle"'): string =>
  `<text x="${round(x)}" y="${round(y)}" ${attributes}>${content}</text>`;

const [FONT, SMALLEST_FONT] = [13, 8];
/** Of the font's size, in the widest of the usual fonts. */
const WIDTHS: Record<string, number> = { '+': 0.84, '-': 0.4, ',': 0.33, ' ': 0.33 };
const emsOf = (label: string): number =>
  [...label].reduce((sum, sign) => sum + (WIDTHS[sign] ?? (widthOf(sign) > 1 ? 1 : 0.64)), 0);
const widestOf = (labels: string[]): number => labels.reduce((most, label) => Math.max(most, emsOf(label)), 0);
/** The largest font size, up to `size`, at which each of the labels fits `room`. */
const sizeFor = (labels: string[], room: number, size = FONT): number =>
  Math.min(size, Math.floor(room / widestOf(labels)));
const centred = (size: number): string => `text-anchor="middle" font-size="${size}"`;

const box = (x: number, y: number, width: number, height: number, fill: string): string =>
  `<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}" fill="${fill}"/>`;

export function battleSvg(schedule: Second[], frame = FRAMES.wide): string {
  const totals = [0];
  for (const { energy } of schedule) totals.push(totals[totals.length - 1] + energy);
  const seconds = schedule.length;
  const title = t`Energy ${grouped(totals[seconds])} in ${grouped(seconds)} [second|seconds]`;
  const x: Scale = (second) => frame.left + (frame.plot * second) / seconds;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${frame.width} ${HEIGHT}" width="${frame.width}" height="${HEIGHT}" role="img" lang="${language.tag}" font-family="system-ui, sans-serif" font-size="13" fill="#24292f">`,
    `<title>${title}</title>`,
    box(0, 0, frame.width, HEIGHT, '#fff'),
    text(
      frame.margin,
      34,
      title,
      `font-size="${sizeFor([title], 0.9 * (frame.width - frame.margin), 20)}" font-weight="600"`,
    ),
    ...legend(schedule, frame),
    ...lane(schedule, 'a', x, frame),
    ...lane(schedule, 'b', x, frame),
    ...energyChart(totals, x, frame),
    ...timeAxis(seconds, x, frame),
    '</svg>\n',
  ].join('\n');
}

function legend(schedule: Second[], frame: Frame): string[] {
  const joint = schedule.filter(({ a, b }) => a && b).length;
  const entries: [Kind, string][] = [
    ['joint', t`joint shot (${grouped(joint)})`],
    ['alone', t`lone shot (${grouped(schedule.length - joint)})`],
    ['rest', t`rest`],
  ];
  const size = sizeFor(
    entries.map(([, label]) => label),
    frame.legend - 14,
  );
  const note = t`each column: shares of about ${Math.round(schedule.length / frame.maxColumns)} s`;
  return [
    ...entries.flatMap(([kind, label], index) => [
      box(frame.margin + frame.legend * index, 50, 13, 13, COLOURS[kind]),
      text(frame.margin + frame.legend * index + 19, 61, label, `font-size="${size}"`),
    ]),
    schedule.length > frame.maxColumns
      ? text(frame.left + frame.plot, LANE.b + LANE.height + 18, note, 'text-anchor="end" fill="#57606a"')
      : '',
  ];
}

function lane(schedule: Second[], player: 'a' | 'b', x: Scale, frame: Frame): string[] {
  const top = LANE[player];
  const middle = top + LANE.height / 2 + 5;
  const parts = [
    text(frame.left - 12, middle, t`Player ${player.toUpperCase()}`, 'text-anchor="end" font-weight="600"'),
  ];
  const columns = Math.min(schedule.length, frame.maxColumns);
  const width = frame.plot / columns;
  const gap = width > 12 ? 2 : 0;
  for (let column = 0; column < columns; column++) {
    const [from, to] = [column, column + 1].map((edge) => Math.floor((edge * schedule.length) / columns));
    const kinds = schedule.slice(from, to).map((second) => kindOf(second, player));
    // Joint shots lie on the inner side of both lanes, where they face each other.
    let y = top;
    for (const kind of player === 'a' ? ['rest', 'alone', 'joint'] : ['joint', 'alone', 'rest']) {
      const height = (LANE.height * kinds.filter((other) => other === kind).length) / kinds.length;
      if (height > 0)
        parts.push(box(frame.left + column * width + gap / 2, y, width - gap, height, COLOURS[kind as Kind]));
      y += height;
    }
  }
  return schedule.length > frame.maxColumns ? parts : [...parts, ...laneLabels(schedule, player, x)];
}

/** Each kind of label is there if it can be read within its own column. */
function laneLabels(schedule: Second[], player: 'a' | 'b', x: Scale): string[] {
  const top = LANE[player];
  const width = x(1) - x(0);
  function row(y: number, labelOf: (second: Second) => string): string[] {
    const size = sizeFor(schedule.map(labelOf), width - 2);
    return schedule.flatMap((second) => {
      const isOnBlue = y < top + LANE.height && kindOf(second, player) === 'joint';
      const label = size >= SMALLEST_FONT && labelOf(second);
      return label ? text(x(second.second - 0.5), y, label, centred(size) + (isOnBlue ? ' fill="#fff"' : '')) : [];
    });
  }
  const middle = top + LANE.height / 2 + 5;
  const bottom = top + LANE.height;
  const names = row(middle, (second) => (second[player] ? `${player}${second[player]}` : ''));
  const weapons = names.length > 0 ? names : row(middle, (second) => String(second[player] ?? ''));
  const rests = row(middle, (second) => (second[player] ? '' : t`rest`));
  if (player === 'b')
    return [...weapons, ...rests, ...row(bottom + 18, ({ energy }) => `${energy > 0 ? '+' : ''}${energy}`)];
  const joints = schedule.filter(({ a, b }) => a && b && width > 12);
  const links = joints.map(({ second }) => box(x(second - 0.5) - 4, bottom, 8, LANE.b - bottom, COLOURS.joint));
  return [...weapons, ...rests, ...links];
}

function energyChart(totals: number[], x: Scale, frame: Frame): string[] {
  const least = totals.reduce((low, total) => Math.min(low, total));
  const most = totals.reduce((high, total) => Math.max(high, total));
  const step = tickStep(most - least, 4);
  const high = Math.ceil(Math.max(most, least + 1) / step) * step;
  const y: Scale = (energy) => CHART.top + (CHART.height * (high - energy)) / (high - least);
  const parts = [text(frame.left - 12, CHART.top - 16, t`Energy`, 'text-anchor="end" font-weight="600"')];
  const size = `font-size="${sizeFor([least, high].map(grouped), frame.left - 13)}"`;
  for (let tick = Math.ceil(least / step) * step; tick <= high; tick += step) {
    parts.push(box(frame.left, y(tick) - 0.5, frame.plot, 1, tick === 0 ? '#8c959f' : '#e3e6ea'));
    parts.push(text(frame.left - 12, y(tick) + 4, grouped(tick), `text-anchor="end" fill="#57606a" ${size}`));
  }
  const seconds = totals.length - 1;
  const stride = Math.ceil(seconds / frame.plot);
  const points = totals.flatMap((total, second) =>
    second % stride === 0 || second === seconds ? [`${round(x(second))},${round(y(total))}`] : [],
  );
  parts.push(`<polyline points="${points.join(' ')}" fill="none" stroke="#1a7f4b" stroke-width="2"/>`);
  // Each total ends at its point, so it needs only the room back to the one before.
  const widest = [least, most].map(grouped);
  const column = frame.plot / seconds;
  const fitting = sizeFor(widest, column - 2);
  const [font, every] =
    fitting >= SMALLEST_FONT ? [fitting, 1] : [FONT, Math.ceil(((widestOf(widest) + 2) * FONT) / column)];
  for (let second = seconds; second >= Math.min(every, seconds); second -= every) {
    const [pointX, pointY] = [x(second), y(totals[second])];
    parts.push(`<circle cx="${round(pointX)}" cy="${round(pointY)}" r="3.5" fill="#1a7f4b"/>`);
    parts.push(
      text(pointX, pointY - 9, grouped(totals[second]), `text-anchor="end" font-size="${font}" ${TOTAL_STYLE}`),
    );
  }
  return parts;
}

function timeAxis(seconds: number, x: Scale, frame: Frame): string[] {
  const bottom = CHART.top + CHART.height;
  const last = grouped(seconds);
  const size = sizeFor([last], 2 * (frame.width - frame.left - frame.plot));
  const step = tickStep(seconds, Math.floor(frame.plot / (size * (emsOf(last) + 0.8))));
  const parts = [text(frame.left + frame.plot / 2, bottom + 44, t`second`, 'text-anchor="middle" fill="#57606a"')];
  for (let tick = step; tick <= seconds; tick += step) {
    parts.push(text(x(tick - 0.5), bottom + 22, grouped(tick), `${centred(size)} fill="#57606a"`));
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
