import type { Declaration } from '../summary/declarations';
import type { FileSummary } from '../summary/file-summary';
import { read } from '../summary/packing/codec';
import { needlesFor } from '../summary/packing/search';
import { Reader } from '../summary/packing/stream';
import { digest, joinPath, Table, tableCount, WordPlace } from './keys';

/**
 * A file's summary with the keys under which the index finds its parts. As plain bytes it costs the garbage collector
 * nothing, moves between threads and to the cache as it is, and each part is unpacked only if something asks for it.
 *
 * It starts with 32-bit numbers: the header, where each table's keys start, where each part starts, three for each
 * site and three for each key. The packed parts follow: first the sections, then one for each site.
 */
export type Sealed = Uint8Array;

export const header = { sites: 0, traits: 1, tables: 2, parts: 2 + tableCount + 1 };
/** The two halves of its digest, and its site. */
export const numbersPerKey = 3;
/** Its parent, start and end. */
export const numbersPerSite = 3;
/** In place of a site: for the parent of a top-level one, and in a key that leads only to its file. */
export const noSite = -1;

/** A summary's yes-or-no facts, one bit each. */
export const traits = ['usesCpp', 'packs'] as const;
export type Trait = (typeof traits)[number];

export const sections = {
  includes: 'include[]',
  macros: 'macro[]',
  branches: 'branch[]',
  strays: 'strays',
  damaged: 'span[]',
  conflicts: 'span[]',
  suppressionComments: 'comment[]',
} as const;

export type Section = keyof typeof sections;
export const sectionNames = Object.keys(sections) as Section[];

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

  is(trait: Trait): boolean {
    return (this.number(header.traits) & (1 << traits.indexOf(trait))) !== 0;
  }

  mentions(word: string): boolean {
    return this.placesOf(word) !== undefined;
  }

  hasStray(word: string): boolean {
    return ((this.placesOf(word) ?? 0) & WordPlace.stray) !== 0;
  }

  /** The sites whose packed declaration may hold any of the words. */
  sitesHolding(words: readonly string[]): Set<number> {
    const first = header.parts + sectionNames.length;
    const sites = new Set<number>();
    for (const needle of words.flatMap(needlesFor)) {
      for (let site = 0; site < this.siteCount; site++) {
        const at = this.parts.indexOf(needle, this.number(first + site), 'latin1');
        if (at < 0) break;
        while (this.number(first + site + 1) <= at) site++;
        sites.add(site);
      }
    }
    return sites;
  }

  private placesOf(word: string): number | undefined {
    digest.set(word);
    const { low, high } = digest;
    const { numbers } = this;
    for (let at = this.keysStart(Table.word), end = this.keysStart(Table.word + 1); at < end; at += numbersPerKey) {
      if (numbers[at] === low && numbers[at + 1] === high) return numbers[at + 2];
    }
    return undefined;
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
