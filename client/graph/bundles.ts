import { arrowLabel, type Friendship, type Graph } from '../../server/src/formats/graph/graph';
import { counted } from '../../server/src/text/prose';
import { svg } from './dom';
import type { Box, Size } from './layout';
import { type Entry, type Network, verdicts } from './network';
import { arrowShape, chipSize, nodeSize } from './shapes';

const [gap, padding, headingHeight, indent, trunkSpacing] = [5, 8, 22, 58, 7];

export interface Chip {
  entry: Entry;
  box: Box;
  note: string;
  friendship: Friendship;
}

export interface Bundled extends Size {
  subject: Box;
  chips: Chip[];
  /** The arrows, and the frames that they point at. */
  frames: SVGElement[];
}

interface Bundle {
  title: string;
  style: string;
  /** The end of each friendship that is drawn. */
  end: 'friend' | 'grantor';
  friendships: Friendship[];
}

function bundlesOf(subject: Entry, friendships: Friendship[]): Bundle[] {
  const received = friendships.filter(({ friend }) => friend === subject.id);
  const bundles = verdicts.map((verdict): Bundle => {
    const granted = friendships.filter((it) => it.grantor === subject.id && it.verdict === verdict);
    return { title: counted(granted.length, verdict, verdict), style: verdict, end: 'friend', friendships: granted };
  });
  const title = `friend of ${counted(received.length, 'class', 'classes')}`;
  bundles.push({ title, style: 'received', end: 'grantor', friendships: received });
  return bundles.filter((bundle) => bundle.friendships.length > 0);
}

function noteOf(graph: Graph, friendship: Friendship, { end }: Bundle): string {
  return end === 'grantor' || friendship.verdict === 'used' ? arrowLabel(graph, friendship).replace('uses ', '') : '';
}

/**
 * One class with more friends than there is room to give each an arrow. One arrow runs to all those of a verdict, whose
 * names wrap like text, so the drawing is as wide as the window and never has to shrink.
 */
export function bundle(network: Network, subject: Entry, friendships: Friendship[], width: number): Bundled {
  const size = nodeSize(subject);
  const drawing: Bundled = {
    width,
    height: size.height,
    subject: { ...size, x: size.width / 2, y: size.height / 2 },
    chips: [],
    frames: [],
  };
  const bundles = bundlesOf(subject, friendships);
  for (const [index, each] of bundles.entries()) {
    const top = drawing.height + 2 * gap;
    let [x, y, rowHeight] = [indent + padding, top + headingHeight, 0];
    for (const friendship of each.friendships) {
      const entry = network.entries[friendship[each.end]];
      if (!entry) continue;
      const note = noteOf(network.graph, friendship, each);
      const chip = chipSize(entry, note);
      if (x > indent + padding && x + chip.width > width - padding) [x, y] = [indent + padding, y + rowHeight + gap];
      drawing.chips.push({ entry, note, friendship, box: { ...chip, x: x + chip.width / 2, y: y + chip.height / 2 } });
      [x, rowHeight] = [x + chip.width + gap, chip.height];
    }
    drawing.height = y + rowHeight + padding;

    const [trunk, level] = [12 + (bundles.length - 1 - index) * trunkSpacing, top + headingHeight / 2];
    const arrow =
      each.end === 'friend'
        ? [
            svg('path', { class: 'line', d: `M${trunk} ${size.height}V${level}` }),
            ...arrowShape([
              { x: trunk, y: level },
              { x: indent, y: level },
            ]),
          ]
        : [
            svg('path', { class: 'line', d: `M${indent} ${level}H${trunk}` }),
            ...arrowShape(
              [
                { x: trunk, y: level },
                { x: trunk, y: size.height },
              ],
              true,
            ),
          ];
    const frame = svg('rect', { x: indent, y: top, width: width - indent, height: drawing.height - top, rx: 8 });
    const heading = svg('text', { x: indent + padding, y: level }, each.title);
    drawing.frames.push(svg('g', { class: `bundle ${each.style}` }, frame, heading, ...arrow));
  }
  return drawing;
}
