type Stop = HTMLElement | SVGElement;

const directions: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function centre(element: Element): [number, number] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

function nearest(from: Stop, stops: Stop[], [dx, dy]: [number, number]): Stop | undefined {
  const [fromX, fromY] = centre(from);
  let best: Stop | undefined;
  let bestCost = Infinity;
  for (const stop of stops) {
    const [x, y] = centre(stop);
    const ahead = (x - fromX) * dx + (y - fromY) * dy;
    const aside = Math.abs((x - fromX) * dy + (y - fromY) * dx);
    const cost = ahead + 3 * aside;
    if (ahead > 1 && cost < bestCost) [best, bestCost] = [stop, cost];
  }
  return best;
}

/** Makes the stops one Tab stop, inside which the arrow keys go to the nearest in their direction. */
export function linkByArrowKeys(stops: Stop[], start: Stop | undefined = stops[0]): void {
  let current = start;
  for (const stop of stops) {
    stop.tabIndex = stop === start ? 0 : -1;
    stop.addEventListener('focus', () => {
      if (current) current.tabIndex = -1;
      current = stop;
      stop.tabIndex = 0;
    });
    stop.addEventListener('keydown', (event) => {
      const direction = directions[(event as KeyboardEvent).key];
      if (!direction) return;
      event.preventDefault();
      nearest(stop, stops, direction)?.focus({ preventScroll: stop instanceof SVGElement });
    });
  }
}
