/**
 * Which items of a list have been taken, in memory that threads share. Neighbouring files need the same declarations,
 * so each thread works through a run of its own, and then takes over half of the longest run that is left.
 */
export class Claims {
  private readonly taken: Int32Array;

  constructor(readonly memory: SharedArrayBuffer) {
    this.taken = new Int32Array(memory);
  }

  static over(count: number): Claims {
    return new Claims(new SharedArrayBuffer((count + 1) * Int32Array.BYTES_PER_ELEMENT));
  }

  /** How many items all threads have taken. */
  get count(): number {
    return Atomics.load(this.taken, this.length);
  }

  /** Takes items until none is left. Each goes to exactly one thread. */
  *from(first: number): Iterable<number> {
    for (let at: number | undefined = first; at !== undefined; at = this.middleOfLongestRun()) {
      for (; at < this.length && Atomics.compareExchange(this.taken, at, 0, 1) === 0; at++) {
        Atomics.add(this.taken, this.length, 1);
        yield at;
      }
    }
  }

  /** The last number is the count. */
  private get length(): number {
    return this.taken.length - 1;
  }

  private middleOfLongestRun(): number | undefined {
    let [longest, middle] = [0, undefined as number | undefined];
    for (let at = 0, run = 0; at < this.length; at++) {
      run = Atomics.load(this.taken, at) === 0 ? run + 1 : 0;
      if (run > longest) [longest, middle] = [run, at - ((run - 1) >> 1)];
    }
    return middle;
  }
}
