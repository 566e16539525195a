import { aligned } from './alignment';

const SLAB_BYTES = 8 * 1024 * 1024;

/** Copies bytes to where other threads can read them. It suits what is kept to the end, since slabs go only as a whole. */
export class SharedMemory {
  private slab = new SharedArrayBuffer(0);
  private used = 0;

  /** The copy starts at a multiple of four. */
  copyOf(bytes: Uint8Array): Uint8Array {
    if (this.used + bytes.length > this.slab.byteLength) {
      this.slab = new SharedArrayBuffer(Math.max(SLAB_BYTES, bytes.length));
      this.used = 0;
    }
    const copy = new Uint8Array(this.slab, this.used, bytes.length);
    copy.set(bytes);
    this.used += aligned(bytes.length);
    return copy;
  }
}
