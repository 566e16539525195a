import { svg } from './dom';
import type { Box, Size } from './layout';

const margin = 28;
const largestFit = 1.25;
/** Below this scale names cannot be read. */
const smallestReadable = 0.6;
const comfortable = 0.85;

/** A drawing surface that pans by drag or wheel and zooms by Ctrl+wheel or pinch. */
export class Viewport {
  readonly content = svg('g');
  readonly element = svg('svg', { class: 'diagram', role: 'group', 'aria-label': 'Friendship graph' }, this.content);
  private drawing: Size = { width: 0, height: 0 };
  private subject: Box | undefined;
  private movedByUser = false;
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
    new ResizeObserver(() => {
      if (!this.movedByUser) this.frame(this.drawing, this.subject);
    }).observe(this.element);
  }

  get size(): Size {
    const { width, height } = this.element.getBoundingClientRect();
    return { width: Math.max(width, 3 * margin), height: Math.max(height, 3 * margin) };
  }

  /** Shows the whole drawing, or, if that would make `subject` unreadable, the part around it. */
  frame(drawing: Size, subject?: Box): void {
    this.drawing = drawing;
    this.subject = subject;
    this.movedByUser = false;
    const { width, height } = this.size;
    const fit = Math.min(largestFit, (width - 2 * margin) / drawing.width, (height - 2 * margin) / drawing.height);
    this.scale = subject && fit < smallestReadable ? comfortable : fit;
    const offset = (room: number, extent: number, wanted = 0) => {
      const spare = room - extent * this.scale;
      return spare >= 0 ? spare / 2 : Math.min(margin, Math.max(spare - margin, room / 2 - wanted * this.scale));
    };
    this.x = offset(width, drawing.width, subject?.x);
    this.y = offset(height, drawing.height, subject?.y);
    this.apply();
  }

  fit(): void {
    this.frame(this.drawing);
  }

  /** Brings a box into view at a readable size, and stays still if it already is. */
  reveal(box: Box): void {
    const { width, height } = this.size;
    const inside = (centre: number, extent: number, room: number) =>
      Math.abs(centre - room / 2) + (extent * this.scale) / 2 <= room / 2;
    const visible =
      inside(this.x + box.x * this.scale, box.width, width) && inside(this.y + box.y * this.scale, box.height, height);
    if (visible && this.scale >= smallestReadable) return;
    this.scale = Math.max(this.scale, comfortable);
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
    this.x += dx;
    this.y += dy;
    this.movedByUser = true;
    this.apply();
  }

  private apply(): void {
    this.content.setAttribute('transform', `translate(${this.x} ${this.y}) scale(${this.scale})`);
  }
}
