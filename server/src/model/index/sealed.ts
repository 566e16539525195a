import type { Declaration } from '../../summary/declarations';
import type { FileSummary } from '../../summary/file-summary';
import { read, write } from '../../summary/packing/codec';
import { Reader, Writer } from '../../summary/packing/stream';
import { wordsOfMacro } from '../../syntax/macros';
import { addKeysOf, type KeySink } from './file-keys';
import { digest, joinPath, Table, tableCount, WordPlace } from './keys';

/**
 * A file's summary with the keys under which the index finds its parts. As plain bytes it costs the garbage collector
 * nothing, moves between threads and to the cache as it is, and each part is unpacked only if something asks for it.
 *
 * It starts with 32-bit numbers: the header, where each table's keys start, where each part starts, three for each
 * site and three for each key. The packed parts follow: first the sections, then one for each site.
 */
export type Sealed = Uint8Array;

const header = { sites: 0, usesCpp: 1, tables: 2, parts: 2 + tableCount + 1 };
/** The two halves of its digest, and its site. */
export const numbersPerKey = 3;
/** Its parent, start and end. */
const numbersPerSite = 3;
/** In place of a site: for the parent of a top-level one, and in a key that leads only to its file. */
export const noSite = -1;

const sections = {
  includes: 'include[]',
  macros: 'macro[]',
  branches: 'branch[]',
  words: 'text[]',
  strays: 'strays',
  damaged: 'span[]',
  suppressionComments: 'comment[]',
} as const;

export type Section = keyof typeof sections;
const sectionNames = Object.keys(sections) as Section[];

/** Collects a file's keys by table, each once. */
class Keys implements KeySink {
  readonly tables = Array.from({ length: tableCount }, (): number[] => []);
  position = noSite;
  /** By a part of its digest, where the latest such key is. Missing a repeat does no harm. */
  private static readonly latest = new Int32Array(1 << 12);

  site(table: Table, name: string, within?: string): void {
    digest.set(name, within);
    this.add(table, this.position);
  }

  file(table: Table, name: string): void {
    digest.set(name);
    this.add(table, noSite);
  }

  word(word: string, places: number): void {
    digest.set(word);
    this.add(Table.word, places);
  }

  private add(table: Table, site: number): void {
    const numbers = this.tables[table] ?? [];
    const { low, high } = digest;
    const slot = (low + table) & (Keys.latest.length - 1);
    const at = Keys.latest[slot] ?? 0;
    if (at < numbers.length && numbers[at] === low && numbers[at + 1] === high && numbers[at + 2] === site) return;
    Keys.latest[slot] = numbers.length;
    numbers.push(low, high, site);
  }
}

const writer = new Writer();

export function seal(summary: FileSummary): Sealed {
  const keys = new Keys();
  const starts: number[] = [];
  const sites: number[] = [];
  const startPart = (): void => {
    starts.push(writer.length);
    writer.startAt(0);
  };
  const addSites = (declarations: Declaration[], parent: number, path: string): void => {
    for (const declaration of declarations) {
      const position = (keys.position = sites.push(parent, declaration.start, declaration.end) / numbersPerSite - 1);
      addKeysOf(declaration, path, keys);
      startPart();
      write.declaration(writer, declaration.kind === 'namespace' ? { ...declaration, members: [] } : declaration);
      if (declaration.kind !== 'namespace') continue;
      addSites(declaration.members, position, pathInside(declaration, path));
    }
  };
  writer.restart(0);
  for (const name of sectionNames) {
    startPart();
    write[sections[name]](writer, summary[name] as never);
  }
  const strays = new Set(summary.strays.words);
  const inMacros = new Set(summary.macros.flatMap(wordsOfMacro));
  for (const word of summary.words) {
    keys.word(word, (strays.has(word) ? WordPlace.stray : 0) | (inMacros.has(word) ? WordPlace.macroBody : 0));
  }
  for (const { name } of summary.macros) keys.file(Table.macro, name);
  addSites(summary.declarations, noSite, '');
  startPart();

  let count = header.parts + starts.length + sites.length;
  const tableStarts = [count, ...keys.tables.map(({ length }) => (count += length))];
  const sealed = new Uint8Array(4 * count + writer.length);
  const numbers = new Int32Array(sealed.buffer, 0, count);
  let filled = 0;
  for (const list of [[sites.length / numbersPerSite, +summary.usesCpp], tableStarts, starts, sites, ...keys.tables]) {
    numbers.set(list, filled);
    filled += list.length;
  }
  writer.copyTo(sealed, 4 * count);
  return sealed;
}

/** Unnamed and inline namespaces add nothing to a path: their members count as members of the enclosing one. */
export function pathInside({ name, inline }: { name?: { text: string }; inline?: true }, path: string): string {
  return name && !inline ? joinPath(path, name.text) : path;
}

/** Counts what has been unpacked. */
export interface Tally {
  bytes: number;
}

/** Reads the parts of a sealed summary, whose bytes must start at a multiple of four. */
export class SealedReader {
  readonly siteCount: number;
  readonly numbers: Int32Array;
  private readonly parts: Buffer;

  constructor(
    { buffer, byteOffset, length }: Sealed,
    private readonly unpacked: Tally = { bytes: 0 },
  ) {
    this.numbers = new Int32Array(buffer, byteOffset, length >> 2);
    this.siteCount = this.number(header.sites);
    const partsStart = 4 * this.keysStart(tableCount);
    this.parts = Buffer.from(buffer, byteOffset + partsStart, length - partsStart);
  }

  /** Where the keys of a table start among the `numbers`, and those of the table before it end. */
  keysStart(table: number): number {
    return this.number(header.tables + table);
  }

  get usesCpp(): boolean {
    return this.number(header.usesCpp) === 1;
  }

  mentions(word: string): boolean {
    digest.set(word);
    const { low, high } = digest;
    const { numbers } = this;
    for (let at = this.keysStart(Table.word), end = this.keysStart(Table.word + 1); at < end; at += numbersPerKey) {
      if (numbers[at] === low && numbers[at + 1] === high) return true;
    }
    return false;
  }

  section<Name extends Section>(name: Name): FileSummary[Name] {
    return read[sections[name]](this.part(sectionNames.indexOf(name))) as FileSummary[Name];
  }

  /** A namespace comes without its members, which are sites of their own. */
  declaration(site: number): Declaration {
    return read.declaration(this.part(sectionNames.length + site));
  }

  parentOf(site: number): number {
    return this.number(this.numbersOf(site));
  }

  startOf(site: number): number {
    return this.number(this.numbersOf(site) + 1);
  }

  endOf(site: number): number {
    return this.number(this.numbersOf(site) + 2);
  }

  private numbersOf(site: number): number {
    return header.parts + sectionNames.length + this.siteCount + 1 + numbersPerSite * site;
  }

  private part(position: number): Reader {
    const at = header.parts + position;
    this.unpacked.bytes += this.number(at + 1) - this.number(at);
    return new Reader(this.parts.toString('latin1', this.number(at), this.number(at + 1)), 0);
  }

  private number(at: number): number {
    return this.numbers[at] ?? 0;
  }
}
