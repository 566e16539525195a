import { cachedIn, type Cached } from './cache';
import { Table } from './index/keys';
import type { Tables } from './project';
import type { SourceFile } from './source-file';

const directIncludes = cachedIn((model, file: SourceFile) => model.tables.includes.includedBy(file));

const has = (bits: Uint32Array, { id }: SourceFile): boolean => ((bits[id >> 5] ?? 0) & (1 << (id & 31))) !== 0;

const includeClosure: Cached<SourceFile, Uint32Array> = cachedIn((model, file: SourceFile) => {
  const bits = new Uint32Array((model.tables.fileIds.size >> 5) + 1);
  const finished = includeClosure.table(model) as Map<SourceFile, Uint32Array>;
  const pending = [file];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (has(bits, next)) continue;
    bits[next.id >> 5] = (bits[next.id >> 5] ?? 0) | (1 << (next.id & 31));
    const known = finished.get(next);
    if (known) for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] ?? 0) | (known[at] ?? 0);
    else for (const included of directIncludes(model, next)) pending.push(included);
  }
  return bits;
});

const byPath = (a: SourceFile, b: SourceFile): number => (a.path < b.path ? -1 : 1);

/** The workspace at one moment. The questions that it answers are the functions of this folder. */
export class Model {
  /** One table for each function made by `cached`. */
  readonly caches: (Map<unknown, unknown> | undefined)[] = [];
  private lastAsker?: { file: SourceFile; closure: Uint32Array };

  constructor(readonly tables: Tables) {}

  file(path: string): SourceFile | undefined {
    return this.tables.files.get(path);
  }

  /** Sorted by path. */
  files(): SourceFile[] {
    return [...this.tables.files.values()].sort(byPath);
  }

  /** The files in which an identifier occurs outside comments and literals, sorted by path. */
  filesMentioning(word: string): SourceFile[] {
    return this.tables.keys.files(Table.word, word).sort(byPath);
  }

  /** A file that was not parsed and may mention the identifier. */
  skippedFileMentioning(word: string): string | undefined {
    const { skipped } = this.tables;
    if (skipped.size === 0) return undefined;
    return [...skipped.keys()].filter((path) => skipped.get(path)?.has(word) ?? true).sort()[0];
  }

  /** The workspace files that a file includes directly. */
  includedBy(file: SourceFile): SourceFile[] {
    return directIncludes(this, file);
  }

  /** Whether `from` is `target` or includes it, directly or not. */
  sees(from: SourceFile, target: SourceFile): boolean {
    if (from === target) return true;
    if (this.lastAsker?.file !== from) this.lastAsker = { file: from, closure: includeClosure(this, from) };
    return has(this.lastAsker.closure, target);
  }
}
