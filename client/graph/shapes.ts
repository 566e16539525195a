import type { Point } from '@dagrejs/dagre';
import type { Verdict } from '../../server/src/review/views';
import { counted } from '../../server/src/text/prose';
import { splitName, svg } from './dom';
import type { Box, Size } from './layout';
import { type Entry, standingsOf } from './network';

const ruler = document.createElement('canvas').getContext('2d');
const longestText = 44;

/** The sizes repeat those of drawing.css. */
export function widthOf(text: string, style: string): number {
  if (!ruler) return text.length * 8;
  ruler.font = `${style} ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(ruler.measureText(text).width);
}

export const labelSize = (label: string): Size => ({ width: widthOf(label, '600 11px') + 14, height: 18 });

const shortened = (name: string) => (name.length > longestText ? `${name.slice(0, longestText)}…` : name);

function textsOf(entry: Entry): { title: string; note: string } {
  const { scope, base } = splitName(entry.name);
  const notes = [
    scope.length > longestText ? `…${scope.slice(-longestText)}` : scope,
    entry.grants.length > 0 && counted(standingsOf(entry).length, 'friend'),
    entry.grants.some(({ friend }) => friend === entry.id) && 'befriends itself',
    !entry.location && 'not defined here',
  ];
  return {
    title: shortened(base),
    note: notes.filter(Boolean).join(' · '),
  };
}

export function nodeSize(entry: Entry): Size {
  const { title, note } = textsOf(entry);
  return { width: Math.max(widthOf(title, '600 13px'), widthOf(note, '11px'), 44) + 30, height: note ? 44 : 32 };
}

function outlined(entry: Entry, { x, y, width, height }: Box, ...texts: (SVGElement | '')[]): SVGGElement {
  const classes = `node ${entry.kind}${entry.location ? '' : ' unseen'}`;
  return svg(
    'g',
    { class: classes, transform: `translate(${x} ${y})`, role: 'button', 'aria-label': entry.name },
    svg('title', {}, entry.name),
    svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: entry.kind === 'function' ? height / 2 : 6 }),
    ...texts,
  );
}

export function nodeShape(entry: Entry, box: Box): SVGGElement {
  const { title, note } = textsOf(entry);
  return outlined(
    entry,
    box,
    svg('text', { class: 'title', y: note ? -7 : 0 }, title),
    note && svg('text', { class: 'note', y: 10 }, note),
  );
}

/** A chip is a node on one line. */
export function chipSize(entry: Entry, note: string): Size {
  return { width: widthOf(textsOf(entry).title, '12px') + (note ? widthOf(note, '11px') + 6 : 0) + 14, height: 22 };
}

export function chipShape(entry: Entry, box: Box, note: string): SVGGElement {
  const aside = note && svg('tspan', { class: 'note', dx: 6 }, note);
  return outlined(entry, box, svg('text', { class: 'chip' }, textsOf(entry).title, aside));
}

/** A line through the points that leaves and meets each one level, or upright, with its head. */
export function arrowShape(points: Point[], isVertical = false): SVGElement[] {
  const [start, ...rest] = isVertical ? points.map(({ x, y }) => ({ x: y, y: x })) : points;
  const tip = rest.at(-1);
  if (!start || !tip) return [];
  const at = (along: number, aside: number) => (isVertical ? `${aside} ${along}` : `${along} ${aside}`);
  const neck = { x: tip.x + (tip.x > start.x ? -8 : 8), y: tip.y };
  let line = `M${at(start.x, start.y)}`;
  let from = start;
  for (const to of [...rest.slice(0, -1), neck]) {
    const middle = (from.x + to.x) / 2;
    line += `C${at(middle, from.y)} ${at(middle, to.y)} ${at(to.x, to.y)}`;
    from = to;
  }
  const head = `M${at(tip.x, tip.y)}L${at(neck.x, neck.y - 4)}L${at(neck.x, neck.y + 4)}z`;
  return [svg('path', { class: 'line', d: line }), svg('path', { class: 'head', d: head })];
}

export function labelShape(label: string, { x, y, width, height }: Box): SVGGElement {
  return svg(
    'g',
    { class: 'label', transform: `translate(${x} ${y})` },
    svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: height / 2 }),
    svg('text', {}, label),
  );
}

/** A short arrow for the legend and the lists. */
export function arrowSample(verdict: Verdict): SVGSVGElement {
  const shape = arrowShape([
    { x: 0, y: 5 },
    { x: 30, y: 5 },
  ]);
  return svg('svg', { class: `sample ${verdict}`, width: 31, height: 10, 'aria-hidden': 'true' }, ...shape);
}
