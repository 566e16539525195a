import type { Point } from '@dagrejs/dagre';
import type { Layout } from './layout';

const widestSpacing = 22;

/**
 * Completes the routes of a layout across. Dagre aims every arrow at the centre of its box, where heads pile up.
 * Here each gets a point of its own on the left or right side, and runs level beneath its label.
 */
export function attachRoutes({ boxes, routes }: Layout): void {
  const sides = new Map<string, { port: Point; towards: Point; room: number }[]>();

  function portOf(id: number, towards: Point): Point {
    const box = boxes.get(id);
    if (!box) return towards;
    const direction = Math.sign(towards.x - box.x);
    const port = { x: box.x + (direction * box.width) / 2, y: box.y };
    const side = `${id} ${direction}`;
    sides.set(side, [...(sides.get(side) ?? []), { port, towards, room: 0.6 * box.height }]);
    return port;
  }

  for (const [{ from, to }, route] of routes) {
    const { points: bends, label } = route;
    const [start, end] = [portOf(from, bends[0] ?? label), portOf(to, bends.at(-1) ?? label)];
    const half = (Math.sign(end.x - start.x) * label.width) / 2;
    const level = (bend: Point) => [-half, half].map((dx) => ({ x: bend.x + dx, y: bend.y }));
    route.points = [start, ...bends.flatMap((bend) => (Math.abs(bend.x - label.x) < 1 ? level(bend) : [bend])), end];
  }
  for (const ports of sides.values()) {
    ports.sort((a, b) => a.towards.y - b.towards.y);
    ports.forEach(({ port, room }, index) => {
      port.y += (index - (ports.length - 1) / 2) * Math.min(widestSpacing, room / Math.max(1, ports.length - 1));
    });
  }
}
