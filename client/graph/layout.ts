import { type EdgeLabel, Graph, graphlib, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import { attachRoutes } from './ports';

export interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are the centre. */
export interface Box extends Size, Point {}

export interface Link {
  from: number;
  to: number;
  label: Size;
}

export interface Route {
  /** From the side of one box to the side of the other. */
  points: Point[];
  label: Box;
}

export interface Layout extends Size {
  boxes: Map<number, Box>;
  routes: Map<Link, Route>;
  /** Arrows run down the page, not across it. */
  isVertical: boolean;
}

type DagreGraph = Graph<GraphLabel, NodeLabel, EdgeLabel>;

const gap = 36;
/** A larger drawing is laid out only once, across. */
const mostNodesToTryBothWays = 60;

const shrinkage = ({ width, height }: Size, window: Size) => Math.max(1, width / window.width, height / window.height);

/** Dagre alone would stack hundreds of unrelated groups in one tall column, so each is laid out by itself. */
function connectedGroups(sizes: Map<number, Size>, links: Link[]): DagreGraph[] {
  const whole = new Graph();
  for (const id of sizes.keys()) whole.setNode(String(id));
  for (const { from, to } of links) whole.setEdge(String(from), String(to));

  const groupOf = new Map<string, DagreGraph>();
  const groups = graphlib.alg.components(whole).map((ids) => {
    const group: DagreGraph = new Graph();
    // A wide fan of arrows needs room to spread.
    const widestFan = Math.max(...ids.map((id) => whole.nodeEdges(id)?.length ?? 0));
    group.setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 12, ranksep: Math.min(150, 52 + 4 * widestFan) });
    for (const id of ids) {
      group.setNode(id, { width: 0, height: 0, ...sizes.get(Number(id)) });
      groupOf.set(id, group);
    }
    return group;
  });
  // Dagre puts the last edge of a fan on top.
  for (const { from, to, label } of links.toReversed()) {
    groupOf.get(String(from))?.setEdge(String(from), String(to), { ...label, labelpos: 'c' });
  }
  return groups;
}

const sizeOf = (group: DagreGraph): Size => ({ width: group.graph().width ?? 0, height: group.graph().height ?? 0 });

/** Fills columns of at most `columnHeight`, left to right. */
function pack(groups: DagreGraph[], columnHeight: number): Size & { corners: Map<DagreGraph, Point> } {
  const packed = { width: 0, height: 0, corners: new Map<DagreGraph, Point>() };
  let corner = { x: 0, y: 0 };
  for (const group of groups) {
    const { width, height } = sizeOf(group);
    if (corner.y > 0 && corner.y + height > columnHeight) corner = { x: packed.width + 2 * gap, y: 0 };
    packed.corners.set(group, corner);
    packed.width = Math.max(packed.width, corner.x + width);
    packed.height = Math.max(packed.height, corner.y + height);
    corner = { x: corner.x, y: corner.y + height + gap };
  }
  return packed;
}

function layOutAcross(sizes: Map<number, Size>, links: Link[], window: Size): Layout {
  const groups = connectedGroups(sizes, links);
  for (const group of groups) layout(group);
  groups.sort((a, b) => b.nodeCount() - a.nodeCount());

  const stacked = pack(groups, Infinity);
  const { width, height, corners } = Array.from({ length: 24 }, (_, i) =>
    pack(groups, (1.1 * stacked.height) / (i + 2)),
  ).reduce((best, next) => (shrinkage(next, window) < shrinkage(best, window) ? next : best), stacked);

  const result: Layout = { width, height, boxes: new Map(), routes: new Map(), isVertical: false };
  const linksByEnds = new Map(links.map((link) => [`${link.from} ${link.to}`, link]));
  for (const [group, corner] of corners) {
    const moved = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: x + corner.x, y: y + corner.y });
    for (const id of group.nodes()) {
      const node = group.node(id);
      result.boxes.set(Number(id), { width: node.width, height: node.height, ...moved(node) });
    }
    for (const ends of group.edges()) {
      const link = linksByEnds.get(`${ends.v} ${ends.w}`);
      const edge = group.edge(ends);
      const bends = (edge.points ?? []).slice(1, -1).map(moved);
      if (link) result.routes.set(link, { points: bends, label: { ...link.label, ...moved(edge) } });
    }
  }
  attachRoutes(result);
  return result;
}

const turnedSize = ({ width, height }: Size): Size => ({ width: height, height: width });
const turnedPoint = ({ x, y }: Point): Point => ({ x: y, y: x });
const turnedBox = (box: Box): Box => ({ ...turnedSize(box), ...turnedPoint(box) });

/** The layout across, with x and y swapped before and after. */
function layOutDown(sizes: Map<number, Size>, links: Link[], window: Size): Layout {
  const originals = new Map(links.map((link) => [{ ...link, label: turnedSize(link.label) }, link]));
  const turnedSizes = new Map([...sizes].map(([id, size]) => [id, turnedSize(size)]));
  const across = layOutAcross(turnedSizes, [...originals.keys()], turnedSize(window));
  return {
    ...turnedSize(across),
    isVertical: true,
    boxes: new Map([...across.boxes].map(([id, box]) => [id, turnedBox(box)])),
    routes: new Map(
      [...across.routes].map(([link, { points, label }]) => [
        originals.get(link) ?? link,
        { points: points.map(turnedPoint), label: turnedBox(label) },
      ]),
    ),
  };
}

/** Takes the direction that suits `window`. Links must join two different nodes, at most one each way. */
export function layOut(sizes: Map<number, Size>, links: Link[], window: Size): Layout {
  const across = layOutAcross(sizes, links, window);
  if (shrinkage(across, window) === 1 || sizes.size > mostNodesToTryBothWays) return across;
  const down = layOutDown(sizes, links, window);
  return shrinkage(down, window) < shrinkage(across, window) ? down : across;
}
