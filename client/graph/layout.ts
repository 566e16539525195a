import { type EdgeLabel, Graph, graphlib, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';

export interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are the centre. */
export interface Box extends Size, Point {}

export interface Link {
  from: number;
  to: number;
  labelWidth: number;
}

export interface Layout extends Size {
  boxes: Map<number, Box>;
  routes: Map<Link, { points: Point[]; label: Point }>;
}

type DagreGraph = Graph<GraphLabel, NodeLabel, EdgeLabel>;

const gap = 36;

/** Dagre alone would stack hundreds of unrelated groups in one tall column, so each is laid out by itself. */
function connectedGroups(sizes: Map<number, Size>, links: Link[]): DagreGraph[] {
  const whole = new Graph();
  for (const id of sizes.keys()) whole.setNode(String(id));
  for (const { from, to } of links) whole.setEdge(String(from), String(to));

  const groupOf = new Map<string, DagreGraph>();
  const groups = graphlib.alg.components(whole).map((ids) => {
    const group: DagreGraph = new Graph();
    group.setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 12, ranksep: 64 });
    for (const id of ids) {
      group.setNode(id, { width: 0, height: 0, ...sizes.get(Number(id)) });
      groupOf.set(id, group);
    }
    return group;
  });
  for (const { from, to, labelWidth } of links) {
    groupOf.get(String(from))?.setEdge(String(from), String(to), { width: labelWidth, height: 18, labelpos: 'c' });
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

/** Links must join two different nodes, at most one in each direction. The result aims at the shape of `window`. */
export function layOut(sizes: Map<number, Size>, links: Link[], window: Size): Layout {
  const groups = connectedGroups(sizes, links);
  for (const group of groups) layout(group);
  groups.sort((a, b) => b.nodeCount() - a.nodeCount());

  const stacked = pack(groups, Infinity);
  const shrinkage = ({ width, height }: Size) => Math.max(1, width / window.width, height / window.height);
  const { width, height, corners } = Array.from({ length: 24 }, (_, i) =>
    pack(groups, (1.1 * stacked.height) / (i + 2)),
  ).reduce((best, next) => (shrinkage(next) < shrinkage(best) ? next : best), stacked);

  const result: Layout = { width, height, boxes: new Map(), routes: new Map() };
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
      if (link) result.routes.set(link, { points: (edge.points ?? []).map(moved), label: moved(edge) });
    }
  }
  return result;
}
