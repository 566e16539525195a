import { hierarchy, type HierarchyRectangularNode, treemap } from 'd3-hierarchy';
import { gainOf, outlookOf, type RankedClass } from '../../server/src/formats/graph/ranking';
import { splitName, svg } from './dom';
import type { Size } from './layout';
import { widthOf } from './shapes';

interface Folder {
  /** Ends in a slash, unless it is the root. */
  path: string;
  folders: Map<string, Folder>;
  classes: RankedClass[];
}

type Part = Folder | RankedClass;
type Tile = HierarchyRectangularNode<Part>;

export interface TreemapEvents {
  onClass(cls: RankedClass): void;
  onFolder(path: string): void;
}

const labelHeight = 15;
const isFolder = (part: Part): part is Folder => 'folders' in part;

function treeOf(classes: RankedClass[]): Folder {
  const root: Folder = { path: '', folders: new Map(), classes: [] };
  for (const cls of classes) {
    let folder = root;
    for (const name of cls.location.path.split('/').slice(0, -1)) {
      const inner = folder.folders.get(name) ?? { path: `${folder.path}${name}/`, folders: new Map(), classes: [] };
      folder.folders.set(name, inner);
      folder = inner;
    }
    folder.classes.push(cls);
  }
  return root;
}

/** A folder that holds only another is not worth a frame. */
function innermost(folder: Folder): Folder {
  const [only, other] = folder.folders.values();
  return only && !other && folder.classes.length === 0 ? innermost(only) : folder;
}

const hasLabel = ({ depth, x0, x1, y0, y1 }: Tile) => depth > 0 && x1 - x0 > 44 && y1 - y0 > 2.5 * labelHeight;

/** As much of a text as fits, if that says anything. */
function fitted(text: string, width: number): string {
  const whole = widthOf(text, '11px');
  const length = Math.floor((text.length * width) / whole) - 1;
  return whole <= width ? text : length >= 4 ? `${text.slice(0, length)}…` : '';
}

/** Classes by folder. The area is the number of functions that can touch the data, and the colour what can be gained. */
export function treemapOf(classes: RankedClass[], { width, height }: Size, events: TreemapEvents): SVGSVGElement {
  const root = hierarchy<Part>(innermost(treeOf(classes)), (part) =>
    isFolder(part) ? [...[...part.folders.values()].map(innermost), ...part.classes] : undefined,
  )
    .sum((part) => (isFolder(part) ? 0 : Math.max(1, part.canTouch)))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const tiles = treemap<Part>()
    .size([width, height])
    .paddingOuter((tile) => (hasLabel(tile) ? 2 : 0))
    .paddingTop((tile) => (hasLabel(tile) ? labelHeight : 0))(root)
    .descendants()
    .filter(({ depth, x0, x1, y0, y1 }) => depth > 0 && (x1 - x0) * (y1 - y0) >= 2);
  const mostGain = classes.reduce((most, cls) => Math.max(most, gainOf(cls)), 1);

  const shapes = tiles.map((tile) => {
    const { data, parent, x0, x1, y0, y1 } = tile;
    const rect = svg('rect', { x: x0, y: y0, width: x1 - x0, height: y1 - y0 });
    const label = (text: string) => svg('text', { x: x0 + 3, y: y0 + 11 }, fitted(text, x1 - x0 - 6));
    if (isFolder(data)) {
      const name = data.path.slice(parent && isFolder(parent.data) ? parent.data.path.length : 0);
      const shape = svg('g', { class: 'folder' }, svg('title', {}, data.path), rect, hasLabel(tile) && label(name));
      shape.addEventListener('click', () => events.onFolder(data.path));
      return shape;
    }
    // A step that takes no function's access away still shows, faintly.
    const heat = data.steps.length === 0 ? 0 : 0.12 + 0.88 * (gainOf(data) / mostGain) ** 0.7;
    const title = svg('title', {}, `${data.name}\n${outlookOf(data)}`);
    const name = y1 - y0 >= labelHeight && x1 - x0 > 30 && label(splitName(data.name).base);
    const shape = svg('g', { class: heat > 0.6 ? 'tile hot' : 'tile' }, title, rect, name);
    shape.style.setProperty('--heat', `${Math.round(100 * heat)}%`);
    shape.addEventListener('click', () => events.onClass(data));
    return shape;
  });
  return svg('svg', { class: 'treemap', width, height, role: 'img', 'aria-label': 'Classes by folder' }, ...shapes);
}
