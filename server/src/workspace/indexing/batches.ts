const LONGEST_MILLISECONDS = 4000;

/**
 * Gathers what a long job produces, and hands it on now and then: soon at first, then ever more rarely. Each change to a
 * project discards its model, so without this every request during indexing would start from nothing.
 */
export class Batches<T> {
  private readonly held = new Set<T>();
  private readonly started = performance.now();
  private due = 0;

  constructor(private readonly handOn: (item: T) => void) {}

  add(item: T): void {
    this.held.add(item);
    if (performance.now() >= this.due) this.flush();
  }

  /** Hands on one item ahead of its batch, if it is held. */
  release(item: T): void {
    if (this.held.delete(item)) this.handOn(item);
  }

  flush(): void {
    for (const item of this.held) this.release(item);
    const now = performance.now();
    this.due = now + Math.min(LONGEST_MILLISECONDS, (now - this.started) / 4);
  }
}
