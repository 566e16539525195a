import { comparePaths, type SourceFile } from './source-file';
import { KeyTable, type Holder, type Visit } from './key-table';
import { digest, Table } from './keys';
import type { Site } from './opened';
import { numbersPerKey } from './sealed';
import { note, noteKey } from './trace';

/** A site that is not unpacked yet. */
export interface Posting {
  file: SourceFile;
  position: number;
}

type FileTest = (file: SourceFile) => boolean;

const always = (): boolean => true;

/** Nothing is unpacked from the files that fail the test. */
function collectingSites(sites: Site[], test: FileTest): Visit {
  return (file, position) => {
    const site = test(file) ? file.summary.siteAt(position) : undefined;
    if (site && site !== sites.at(-1)) sites.push(site);
    return false;
  };
}

/**
 * Finds files and declarations by spelling alone. It is updated file by file, so an edit costs what its file has. The
 * order of an answer depends on the history of edits, so readers sort what they take.
 */
export class KeyIndex {
  private readonly holders: (Holder | undefined)[] = [];
  private readonly holderIds = new Map<SourceFile, number>();
  private readonly tables = Object.values(Table).map((table) => new KeyTable(table, this.holders));

  /** An index may lie over another, of which it hides some files. */
  constructor(private readonly below?: { index: KeyIndex; hidden: ReadonlySet<SourceFile> }) {}

  add(file: SourceFile): void {
    if (this.holders.length > 2 * this.holderIds.size + 100) this.compact();
    const holder = { file, numbers: file.sealed.numbers, shifts: this.tables.map(() => 0) };
    this.holderIds.set(file, this.holders.push(holder) - 1);
    for (const table of this.tables) table.add(holder);
  }

  remove(file: SourceFile): void {
    const id = this.holderIds.get(file);
    if (id !== undefined) this.holders[id] = undefined;
    this.holderIds.delete(file);
  }

  has(table: Table, name: string, within?: string): boolean {
    return this.some(table, name, within, always);
  }

  /** `where` is for the table of words. */
  files(table: Table, name: string, where = 0): SourceFile[] {
    const files: SourceFile[] = [];
    // A file's entries are neighbours in their chain.
    this.some(table, name, '', (file, places) => {
      if ((places & where) === where && files.at(-1) !== file) files.push(file);
      note(file.identity);
      return false;
    });
    return files;
  }

  /** In order of path and position. */
  postings(table: Table, name: string, within?: string): Posting[] {
    const postings: Posting[] = [];
    this.some(table, name, within, (file, position) => {
      const last = postings.at(-1);
      if (last?.file !== file || last.position !== position) postings.push({ file, position });
      note(file.identity);
      return false;
    });
    return postings.sort((a, b) => comparePaths(a.file, b.file) || a.position - b.position);
  }

  sites(table: Table, name: string, within?: string): Site[] {
    return this.sitesWhere(table, name, always, within);
  }

  sitesWhere(table: Table, name: string, test: FileTest, within?: string): Site[] {
    const sites: Site[] = [];
    this.some(table, name, within, collectingSites(sites, test));
    return sites;
  }

  /** `sitesWhere` for all the identifiers of a file at once. */
  sitesMentionedIn(file: SourceFile, table: Table, test: FileTest): Site[] {
    const sites: Site[] = [];
    const visit = collectingSites(sites, test);
    const { sealed } = file.summary;
    const { numbers } = sealed;
    for (let at = sealed.keysStart(Table.word), end = sealed.keysStart(Table.word + 1); at < end; at += numbersPerKey) {
      this.someKeyed(table, numbers[at] ?? 0, numbers[at + 1] ?? 0, visit);
    }
    return [...new Set(sites)];
  }

  private some(table: Table, name: string, within: string | undefined, visit: Visit): boolean {
    digest.set(name, within);
    return this.someKeyed(table, digest.low, digest.high, visit);
  }

  private someKeyed(table: Table, low: number, high: number, visit: Visit): boolean {
    const { below } = this;
    noteKey(table, low);
    if (this.tables[table]?.some(low, high, visit)) return true;
    return !!below?.index.someKeyed(table, low, high, (file, site) => !below.hidden.has(file) && visit(file, site));
  }

  /** Closes the gaps that removed files left among the holders. */
  private compact(): void {
    const live = this.holders.filter((holder) => holder !== undefined);
    this.holders.length = 0;
    for (const holder of live) this.holderIds.set(holder.file, this.holders.push(holder) - 1);
    for (const table of this.tables) table.rebuild();
  }
}
