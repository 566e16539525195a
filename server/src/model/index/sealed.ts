import type { Declaration } from '../../summary/declarations';
import type { FileSummary } from '../../summary/file-summary';
import { read, write } from '../../summary/packing/codec';
import { Reader, Writer } from '../../summary/packing/stream';
import { addKeysOf, type KeySink } from './file-keys';
import { digest, joinPath, Table } from './keys';

/**
 * A file's summary with the keys under which the index finds its parts. As plain bytes it costs the garbage collector
 * nothing, moves between threads and to the cache as it is, and each part is unpacked only if something asks for it.
 *
 * It starts with 32-bit numbers: the header, the start of each part, the parent of each site, and three for each key.
 * The packed parts follow: first the sections, then one for each declaration at namespace scope.
 */
export type Sealed = Uint8Array;

const header = { sites: 0, keys: 1, usesCpp: 2, length: 3 };
export const numbersPerKey = 3;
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

/** Collects a file's keys, each once. */
class Keys implements KeySink {
  readonly numbers: number[] = [];
  position = noSite;
  /** By a part of its hash, where the latest such key is. Missing a repeat does no harm. */
  private static readonly latest = new Int32Array(1 << 12);

  site(table: Table, name: string, within?: string): void {
    digest.set(table, name, within);
    this.add(this.position);
  }

  file(table: Table, name: string): void {
    digest.set(table, name);
    this.add(noSite);
  }

  private add(site: number): void {
    const { numbers } = this;
    const { low, high } = digest;
    const slot = low & (Keys.latest.length - 1);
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
  const parents: number[] = [];
  const startPart = (): void => {
    starts.push(writer.length);
    writer.startAt(0);
  };
  const addSites = (declarations: Declaration[], parent: number, path: string): void => {
    for (const declaration of declarations) {
      const position = (keys.position = parents.push(parent) - 1);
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
  for (const word of summary.words) keys.file(Table.word, word);
  for (const { name } of summary.macros) keys.file(Table.macro, name);
  addSites(summary.declarations, noSite, '');
  startPart();

  const lists = [
    [parents.length, keys.numbers.length / numbersPerKey, +summary.usesCpp],
    starts,
    parents,
    keys.numbers,
  ];
  const count = lists.reduce((sum, { length }) => sum + length, 0);
  const sealed = new Uint8Array(4 * count + writer.length);
  const numbers = new Int32Array(sealed.buffer, 0, count);
  lists.reduce((at, list) => (numbers.set(list, at), at + list.length), 0);
  writer.copyTo(sealed, 4 * count);
  return sealed;
}

/** Unnamed and inline namespaces add nothing to a path: their members count as members of the enclosing one. */
export function pathInside({ name, inline }: { name?: { text: string }; inline?: true }, path: string): string {
  return name && !inline ? joinPath(path, name.text) : path;
}

/** Reads the parts of a sealed summary, whose bytes must start at a multiple of four. */
export class SealedReader {
  readonly siteCount: number;
  readonly keys: Int32Array;
  private readonly numbers: Int32Array;
  private readonly parts: Buffer;

  constructor({ buffer, byteOffset, length }: Sealed) {
    this.numbers = new Int32Array(buffer, byteOffset, length >> 2);
    this.siteCount = this.number(header.sites);
    const keysStart = this.parentsStart + this.siteCount;
    const keysEnd = keysStart + numbersPerKey * this.number(header.keys);
    this.keys = this.numbers.subarray(keysStart, keysEnd);
    this.parts = Buffer.from(buffer, byteOffset + 4 * keysEnd, length - 4 * keysEnd);
  }

  get usesCpp(): boolean {
    return this.number(header.usesCpp) === 1;
  }

  mentions(word: string): boolean {
    digest.set(Table.word, word);
    const { low, high } = digest;
    const { keys } = this;
    for (let at = keys.indexOf(low); at >= 0; at = keys.indexOf(low, at + 1)) if (keys[at + 1] === high) return true;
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
    return this.number(this.parentsStart + site);
  }

  private get parentsStart(): number {
    return header.length + sectionNames.length + this.siteCount + 1;
  }

  private part(position: number): Reader {
    const at = header.length + position;
    return new Reader(this.parts.toString('latin1', this.number(at), this.number(at + 1)), 0);
  }

  private number(at: number): number {
    return this.numbers[at] ?? 0;
  }
}
