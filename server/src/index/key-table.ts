import type { SourceFile } from './source-file';
import type { Table } from './keys';
import { numbersPerKey } from './sealed';

const none = -1;
const leastCapacity = 1 << 10;

/** Returns true to stop the search. */
export type Visit = (file: SourceFile, site: number) => boolean | undefined;

/** One version of a file in the index. */
export interface Holder {
  file: SourceFile;
  /** Those of its sealed summary. */
  numbers: Int32Array;
  /** For each table, what to take from `numbersPerKey` times an entry to find its key among the `numbers`. */
  shifts: number[];
}

/**
 * A chained hash table over one table of keys of all sealed summaries, held in flat arrays since there are millions.
 * The entries of a removed file are unlinked when they are met.
 */
export class KeyTable {
  private heads = new Int32Array(1).fill(none);
  /** Two numbers for each entry: the next in its chain, and its holder. */
  private entries = new Int32Array(0);
  private used = 0;

  constructor(
    private readonly table: Table,
    private readonly holders: readonly (Holder | undefined)[],
  ) {}

  /** The holder must be the last one. */
  add(holder: Holder): void {
    if (2 * (this.used + this.countIn(holder)) > this.entries.length) this.rebuild();
    else this.link(holder, this.holders.length - 1);
  }

  /** Drops the entries of removed files, and leaves room to grow. */
  rebuild(): void {
    const live = this.holders.reduce((sum, holder) => sum + (holder ? this.countIn(holder) : 0), 0);
    const capacity = Math.max(leastCapacity, 2 * live);
    this.heads = new Int32Array(2 ** Math.floor(Math.log2(capacity / 2))).fill(none);
    this.entries = new Int32Array(2 * capacity);
    this.used = 0;
    this.holders.forEach((holder, id) => holder && this.link(holder, id));
  }

  some(low: number, high: number, visit: Visit): boolean {
    const { heads, entries, holders, table } = this;
    const bucket = low & (heads.length - 1);
    for (let entry = heads[bucket] ?? none, previous = none; entry !== none; entry = entries[2 * entry] ?? none) {
      const holder = holders[entries[2 * entry + 1] ?? 0];
      if (!holder) {
        if (previous === none) heads[bucket] = entries[2 * entry] ?? none;
        else entries[2 * previous] = entries[2 * entry] ?? none;
        continue;
      }
      previous = entry;
      const { numbers } = holder;
      const at = numbersPerKey * entry - (holder.shifts[table] ?? 0);
      if (numbers[at] === low && numbers[at + 1] === high && visit(holder.file, numbers[at + 2] ?? 0)) return true;
    }
    return false;
  }

  private countIn({ file: { sealed } }: Holder): number {
    return (sealed.keysStart(this.table + 1) - sealed.keysStart(this.table)) / numbersPerKey;
  }

  private link({ file: { sealed }, numbers, shifts }: Holder, id: number): void {
    const { heads, entries, table } = this;
    const start = sealed.keysStart(table);
    const end = sealed.keysStart(table + 1);
    let entry = this.used;
    shifts[table] = numbersPerKey * entry - start;
    for (let at = start; at < end; at += numbersPerKey, entry++) {
      const bucket = (numbers[at] ?? 0) & (heads.length - 1);
      entries[2 * entry] = heads[bucket] ?? none;
      entries[2 * entry + 1] = id;
      heads[bucket] = entry;
    }
    this.used = entry;
  }
}
