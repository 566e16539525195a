import type { Point } from '@dagrejs/dagre';
import type { Verdict } from '../../server/src/review/views';
import { counted, splitName, svg } from './dom';
import type { Box, Size } from './layout';
import type { Entry } from './network';

const ruler = document.createElement('canvas').getContext('2d');
const longestText = 44;

/** The sizes repeat those of drawing.css. */
function widthOf(text: string, style: string): number {
  if (!ruler) return text.length * 8;
  ruler.font = `${style} ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(ruler.measureText(text).width);
}

export const labelSize = (label: string): Size => ({ width: widthOf(label, '600 11px') + 14, height: 18 });

function textsOf(entry: Entry): { title: string; note: string } {
  const { scope, base } = splitName(entry.name);
  const notes = [
    scope.length > longestText ? `…${scope.slice(-longestText)}` : scope,
    entry.grants.length > 0 && counted(entry.grants.length, 'friend'),
    entry.grants.some(({ friend }) => friend === entry.id) && 'befriends itself',
    !entry.location && 'not defined here',
  ];
  return {
    title: base.length > longestText ? `${base.slice(0, longestText)}…` : base,
    note: notes.filter(Boolean).join(' · '),
  };
}

export function nodeSize(entry: Entry): Size {
  const { title, note } = textsOf(entry);
  return { width: Math.max(widthOf(title, '600 13px'), widthOf(note, '11px'), 44) + 30, height: note ? 44 : 32 };
}

export function nodeShape(entry: Entry, { x, y, width, height }: Box): SVGGElement {
  const { title, note } = textsOf(entry);
  const classes = `node ${entry.kind}${entry.location ? '' : ' unseen'}`;
  return svg(
    'g',
    { class: classes, transform: `translate(${x} ${y})`, role: 'button', 'aria-label': entry.name },
    svg('title', {}, entry.name),
    svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: entry.kind === 'function' ? height / 2 : 6 }),
    svg('text', { class: 'title', y: note ? -7 : 0 }, title),
    note && svg('text', { class: 'note', y: 10 }, note),
  );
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
