import type { Declaration } from '../summary/declarations';
import type { FileSummary } from '../summary/file-summary';
import { write } from '../summary/packing/codec';
import { Writer } from '../summary/packing/stream';
import { wordsOfMacro } from '../syntax/macros';
import { addKeysOf, type KeySink } from './file-keys';
import { digest, pastingMacro, Table, tableCount, WordPlace } from './keys';
import { header, noSite, numbersPerSite, pathInside, sectionNames, sections, traits, type Sealed } from './sealed';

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
  if (summary.macros.some(({ body }) => body.includes(pastingMacro))) keys.file(Table.macro, pastingMacro);
  addSites(summary.declarations, noSite, '');
  startPart();

  let count = header.parts + starts.length + sites.length;
  const tableStarts = [count, ...keys.tables.map(({ length }) => (count += length))];
  const sealed = new Uint8Array(4 * count + writer.length);
  const numbers = new Int32Array(sealed.buffer, 0, count);
  const traitBits = traits.reduce((bits, trait, at) => bits | (+summary[trait] << at), 0);
  let filled = 0;
  for (const list of [[sites.length / numbersPerSite, traitBits], tableStarts, starts, sites, ...keys.tables]) {
    numbers.set(list, filled);
    filled += list.length;
  }
  writer.copyTo(sealed, 4 * count);
  return sealed;
}
