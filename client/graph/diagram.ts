import { arrowLabel, type Friendship, type Graph } from '../../server/src/formats/graph/graph';
import { bundle } from './bundles';
import { svg } from './dom';
import { describe, inEditor, reveal } from './host';
import { linkByArrowKeys } from './keyboard';
import { type Box, layOut, type Link, type Route } from './layout';
import type { Entry, Network } from './network';
import { arrowShape, chipShape, labelShape, labelSize, nodeShape, nodeSize } from './shapes';
import { Viewport } from './viewport';

/** More arrows than this cannot be read at once in any window. */
const mostArrowsToTry = 16;

/** One arrow for each pair. Of repeated declarations, the one that is needed speaks. */
function arrowsOf(friendships: Friendship[]): Friendship[] {
  const byEnds = new Map<string, Friendship>();
  for (const friendship of friendships) {
    const ends = `${friendship.grantor} ${friendship.friend}`;
    if (friendship.grantor === friendship.friend) continue;
    if ((byEnds.get(ends)?.verdict ?? 'unused') === 'unused') byEnds.set(ends, friendship);
  }
  return [...byEnds.values()];
}

function onActivate(element: SVGElement, action: () => void): void {
  element.addEventListener('click', action);
  element.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') action();
  });
}

export class Diagram {
  readonly viewport = new Viewport();
  private nodes = new Map<number, { shape: SVGGElement; box: Box }>();

  constructor(private readonly onSelect: (entry: Entry) => void) {}

  /** One class and its neighbours, always at a size that can be read. */
  drawAround(network: Network, subject: Entry): void {
    const { entries, friendships } = network.around([subject], Infinity);
    if (friendships.length <= mostArrowsToTry && this.draw(network.graph, entries, friendships, subject)) return;

    const drawing = bundle(network, subject, arrowsOf(friendships), this.viewport.pageWidth);
    const start = this.node(subject, drawing.subject, nodeShape(subject, drawing.subject));
    this.nodes = new Map([[subject.id, { shape: start, box: drawing.subject }]]);
    const chips = drawing.chips.map(({ entry, box, note, friendship }) => {
      // An unused or unseen friend is best looked at where it is declared.
      const shape = this.node(
        entry,
        box,
        chipShape(entry, box, note),
        friendship.verdict === 'used' ? undefined : friendship.location,
      );
      this.nodes.set(entry.id, { shape, box });
      return shape;
    });
    this.show([...drawing.frames, start, ...chips], [start, ...chips], start);
    this.viewport.framePage(drawing);
  }

  /** An arrow for each friendship. It says whether the whole can be read at once. */
  draw(graph: Graph, entries: Entry[], friendships: Friendship[], subject?: Entry): boolean {
    const links = new Map<Link, Friendship>(
      arrowsOf(friendships).map((friendship) => [
        { from: friendship.grantor, to: friendship.friend, label: labelSize(arrowLabel(graph, friendship)) },
        friendship,
      ]),
    );
    const sizes = new Map(entries.map((entry) => [entry.id, nodeSize(entry)]));
    const layout = layOut(sizes, [...links.keys()], this.viewport.size);

    this.nodes = new Map();
    for (const entry of entries) {
      const box = layout.boxes.get(entry.id);
      if (box) this.nodes.set(entry.id, { shape: this.node(entry, box, nodeShape(entry, box)), box });
    }
    const arrows = [...links].flatMap(([link, friendship]) => {
      const route = layout.routes.get(link);
      return route ? this.arrow(graph, friendship, route, layout.isVertical) : [];
    });
    const shapes = [...this.nodes.values()].map(({ shape }) => shape);
    const start = subject && this.nodes.get(subject.id);
    this.show(
      [...arrows, ...shapes],
      [...shapes, ...arrows.flatMap((arrow) => [...arrow.querySelectorAll('g')])],
      start?.shape,
    );
    return this.viewport.frame(layout, start?.box);
  }

  highlight(selected: Entry | undefined): void {
    for (const [id, { shape }] of this.nodes) shape.setAttribute('aria-pressed', String(id === selected?.id));
  }

  bringIntoView(entry: Entry): void {
    const node = this.nodes.get(entry.id);
    if (node) this.viewport.reveal(node.box);
  }

  private show(elements: SVGElement[], stops: SVGElement[], start: SVGElement | undefined): void {
    const hadFocus = this.viewport.element.contains(document.activeElement);
    this.viewport.content.replaceChildren(...elements);
    linkByArrowKeys(stops, start);
    if (hadFocus) start?.focus({ preventScroll: true });
  }

  private node(entry: Entry, box: Box, shape: SVGGElement, source = entry.location): SVGGElement {
    onActivate(shape, () => {
      this.onSelect(entry);
      // In a saved report this would open another tab at each click; there the details link to the source.
      if (inEditor && source) reveal(source);
    });
    shape.addEventListener('keydown', (event) => {
      if (event.key !== ' ') return;
      event.preventDefault();
      this.onSelect(entry);
    });
    this.followFocus(shape, box);
    return shape;
  }

  private arrow(graph: Graph, friendship: Friendship, route: Route, isVertical: boolean): SVGGElement {
    const text = arrowLabel(graph, friendship);
    const meaning = `${graph.nodes[friendship.grantor]?.name} befriends ${graph.nodes[friendship.friend]?.name}: ${text}`;

    const label = labelShape(text, route.label);
    label.setAttribute('role', 'link');
    label.setAttribute('aria-label', meaning);
    this.followFocus(label, route.label);
    const title = svg('title', {}, `${meaning}\n${describe(friendship.location)}`);
    const arrow = svg(
      'g',
      { class: `arrow ${friendship.verdict}` },
      title,
      ...arrowShape(route.points, isVertical),
      label,
    );
    onActivate(arrow, () => reveal(friendship.location));
    return arrow;
  }

  private followFocus(shape: SVGElement, box: Box): void {
    shape.addEventListener('focus', () => {
      if (shape.matches(':focus-visible')) this.viewport.reveal(box);
    });
  }
}
