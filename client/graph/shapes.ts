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

export const labelWidth = (label: string): number => widthOf(label, '600 11px') + 14;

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

/** A line through the points that leaves and meets each one level, with its head. */
export function arrowShape(points: Point[]): SVGElement[] {
  const [start, ...rest] = points;
  const tip = rest.at(-1);
  if (!start || !tip) return [];
  const back = tip.x > start.x ? -8 : 8;
  let line = `M${start.x} ${start.y}`;
  let from = start;
  for (const point of rest) {
    const to = point === tip ? { x: tip.x + back, y: tip.y } : point;
    const middle = (from.x + to.x) / 2;
    line += `C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
    from = to;
  }
  return [
    svg('path', { class: 'line', d: line }),
    svg('path', { class: 'head', d: `M${tip.x} ${tip.y}l${back} -4v8z` }),
  ];
}

export function labelShape(label: string, { x, y }: Point): SVGGElement {
  const width = labelWidth(label);
  return svg(
    'g',
    { class: 'label', transform: `translate(${x} ${y})` },
    svg('rect', { x: -width / 2, y: -9, width, height: 18, rx: 9 }),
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
