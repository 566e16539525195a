import { svg } from './dom';
import type { Box, Size } from './layout';

const margin = 16;
const largestFit = 1.25;
/** Below this scale names cannot be read. */
const smallestReadable = 0.9;
/** The buttons for zooming lie over this much of the bottom. */
const footer = 44;

/** A drawing surface that pans by drag or wheel and zooms by Ctrl+wheel or pinch. */
export class Viewport {
  readonly content = svg('g');
  readonly element = svg('svg', { class: 'diagram', role: 'group', 'aria-label': 'Friendship graph' }, this.content);
  private drawing: Size = { width: 0, height: 0 };
  /** It is as wide as the window, and scrolls like a page. */
  private isPage = false;
  private x = 0;
  private y = 0;
  private scale = 1;

  constructor() {
    this.element.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    this.element.addEventListener('pointerdown', (event) => {
      if (event.target === this.element) this.element.setPointerCapture(event.pointerId);
    });
    this.element.addEventListener('pointermove', (event) => {
      if (this.element.hasPointerCapture(event.pointerId)) this.pan(event.movementX, event.movementY);
    });
  }

  get size(): Size {
    const { width, height } = this.element.getBoundingClientRect();
    return { width: Math.max(width, 3 * margin), height: Math.max(height, 3 * margin) };
  }

  get pageWidth(): number {
    return Math.max(240, this.size.width - 2 * margin);
  }

  get hasMoreBelow(): boolean {
    return this.isPage && this.drawing.height + margin > this.size.height;
  }

  framePage(drawing: Size): void {
    [this.drawing, this.isPage] = [drawing, true];
    [this.x, this.y, this.scale] = [margin, margin, 1];
    this.apply();
  }

  /** Shows the whole drawing, or, if that would make `subject` unreadable, the part around it. True if all can be read. */
  frame(drawing: Size, subject?: Box): boolean {
    this.drawing = drawing;
    this.isPage = false;
    const { width, height } = this.size;
    const fit = Math.min(largestFit, (width - 2 * margin) / drawing.width, (height - 2 * margin) / drawing.height);
    this.scale = subject && fit < smallestReadable ? smallestReadable : fit;
    const offset = (room: number, extent: number, wanted = 0) => {
      const spare = room - extent * this.scale;
      return spare >= 0 ? spare / 2 : Math.min(margin, Math.max(spare - margin, room / 2 - wanted * this.scale));
    };
    this.x = offset(width, drawing.width, subject?.x);
    this.y = offset(height, drawing.height, subject?.y);
    this.apply();
    return fit >= smallestReadable;
  }

  fit(): void {
    if (this.isPage) this.framePage(this.drawing);
    else this.frame(this.drawing);
  }

  /** Brings a box into view at a readable size, and stays still if it already is. */
  reveal(box: Box): void {
    const { width, height } = this.size;
    const inside = (centre: number, extent: number, room: number) =>
      Math.abs(centre - room / 2) + (extent * this.scale) / 2 <= room / 2;
    const visible =
      inside(this.x + box.x * this.scale, box.width, width) && inside(this.y + box.y * this.scale, box.height, height);
    if (visible && this.scale >= smallestReadable) return;
    this.scale = Math.max(this.scale, smallestReadable);
    this.pan(width / 2 - box.x * this.scale - this.x, height / 2 - box.y * this.scale - this.y);
  }

  zoom(factor: number, x = this.size.width / 2, y = this.size.height / 2): void {
    const growth = Math.min(3, Math.max(0.02, this.scale * factor)) / this.scale;
    this.scale *= growth;
    this.pan((x - this.x) * (1 - growth), (y - this.y) * (1 - growth));
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.element.getBoundingClientRect();
    if (event.ctrlKey || event.metaKey) this.zoom(2 ** (-event.deltaY / 300), event.x - left, event.y - top);
    else this.pan(-event.deltaX, -event.deltaY);
  }

  private pan(dx: number, dy: number): void {
    // The drawing cannot be pushed out of sight.
    const within = (offset: number, spare: number) =>
      Math.min(this.isPage ? margin : Math.max(margin, spare), Math.max(offset, Math.min(margin, spare)));
    const { width, height } = this.size;
    this.x = within(this.x + dx, width - margin - this.drawing.width * this.scale);
    this.y = within(this.y + dy, height - footer - this.drawing.height * this.scale);
    this.apply();
  }

  private apply(): void {
    this.content.setAttribute('transform', `translate(${this.x} ${this.y}) scale(${this.scale})`);
  }
}
