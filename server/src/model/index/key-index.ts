import type { SourceFile } from '../source-file';
import { digest, type Table } from './keys';
import type { Site } from './opened';
import { numbersPerKey } from './sealed';

const none = -1;
const leastCapacity = 1 << 14;

/** One file's keys, which are the entries from `first` on. */
interface Holder {
  file: SourceFile;
  keys: Int32Array;
  first: number;
}

/**
 * Finds files and declarations by spelling alone. It is a chained hash table over the keys of the sealed summaries, held
 * in flat arrays: a large workspace has millions. An edit costs what its file has, and leaves the old entries to be
 * unlinked when they are met. The order of an answer depends on the history of edits, so readers sort what they take.
 */
export class KeyIndex {
  private holders: (Holder | undefined)[] = [];
  private readonly holderIds = new Map<SourceFile, number>();
  private heads = new Int32Array(1).fill(none);
  /** Two numbers for each entry: the next in its chain, and its holder. */
  private entries = new Int32Array(0);
  private used = 0;

  add(file: SourceFile): void {
    const { keys } = file.sealed;
    if (2 * (this.used + keys.length / numbersPerKey) > this.entries.length) this.rebuild(keys.length / numbersPerKey);
    this.link(file);
  }

  remove(file: SourceFile): void {
    const id = this.holderIds.get(file);
    if (id !== undefined) this.holders[id] = undefined;
    this.holderIds.delete(file);
  }

  has(table: Table, name: string, within?: string): boolean {
    return this.some(table, name, within, always);
  }

  files(table: Table, name: string): SourceFile[] {
    const files: SourceFile[] = [];
    // A file's entries are neighbours in their chain.
    this.some(table, name, '', (file) => void (files.at(-1) === file || files.push(file)));
    return files;
  }

  sites(table: Table, name: string, within?: string): Site[] {
    return this.sitesWhere(table, name, always, within);
  }

  /** Nothing is unpacked from the files that fail the test. */
  sitesWhere(table: Table, name: string, test: (file: SourceFile) => boolean, within?: string): Site[] {
    const sites: Site[] = [];
    this.some(table, name, within, (file, position) => {
      const site = test(file) ? file.summary.siteAt(position) : undefined;
      if (site && site !== sites.at(-1)) sites.push(site);
    });
    return sites;
  }

  private some(
    table: Table,
    name: string,
    within: string | undefined,
    test: (file: SourceFile, site: number) => boolean | undefined,
  ): boolean {
    digest.set(table, name, within);
    const { low, high } = digest;
    const { heads, entries, holders } = this;
    const bucket = low & (heads.length - 1);
    for (let entry = heads[bucket] ?? none, previous = none; entry !== none; entry = entries[2 * entry] ?? none) {
      const holder = holders[entries[2 * entry + 1] ?? 0];
      if (!holder) {
        if (previous === none) heads[bucket] = entries[2 * entry] ?? none;
        else entries[2 * previous] = entries[2 * entry] ?? none;
        continue;
      }
      previous = entry;
      const { keys } = holder;
      const at = numbersPerKey * (entry - holder.first);
      if (keys[at] === low && keys[at + 1] === high && test(holder.file, keys[at + 2] ?? 0)) return true;
    }
    return false;
  }

  private link(file: SourceFile): void {
    const { keys } = file.sealed;
    const { heads, entries } = this;
    const id = this.holders.push({ file, keys, first: this.used }) - 1;
    this.holderIds.set(file, id);
    let entry = this.used;
    for (let at = 0; at < keys.length; at += numbersPerKey, entry++) {
      const bucket = (keys[at] ?? 0) & (heads.length - 1);
      entries[2 * entry] = heads[bucket] ?? none;
      entries[2 * entry + 1] = id;
      heads[bucket] = entry;
    }
    this.used = entry;
  }

  /** Drops the entries of removed files, and leaves room for as many as are left. */
  private rebuild(extra: number): void {
    const files = [...this.holderIds.keys()];
    const live = files.reduce((sum, { sealed }) => sum + sealed.keys.length / numbersPerKey, extra);
    const capacity = Math.max(leastCapacity, 2 * live);
    this.heads = new Int32Array(2 ** Math.floor(Math.log2(capacity / 2))).fill(none);
    this.entries = new Int32Array(2 * capacity);
    this.holders = [];
    this.used = 0;
    for (const file of files) this.link(file);
  }
}

const always = (): boolean => true;
