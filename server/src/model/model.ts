import { cachedIn } from './cache';
import type { Tables } from './project';
import type { SourceFile } from './source-file';

const directIncludes = cachedIn((model, file: SourceFile) => model.tables.includes.includedBy(file));

const includeClosure = cachedIn((model, file: SourceFile) => {
  const bits = new Uint8Array((model.tables.fileIds.size >> 3) + 1);
  const pending = [file];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const byte = bits[next.id >> 3] ?? 0;
    if (byte & (1 << (next.id & 7))) continue;
    bits[next.id >> 3] = byte | (1 << (next.id & 7));
    for (const included of directIncludes(model, next)) pending.push(included);
  }
  return bits;
});

/** The workspace at one moment. The questions that it answers are the functions of this folder. */
export class Model {
  /** One table for each function made by `cached`. */
  readonly caches: (Map<unknown, unknown> | undefined)[] = [];
  private lastAsker?: { file: SourceFile; closure: Uint8Array };

  constructor(readonly tables: Tables) {}

  file(path: string): SourceFile | undefined {
    return this.tables.files.get(path);
  }

  /** Sorted by path. */
  files(): SourceFile[] {
    return this.filesAt([...this.tables.files.keys()]);
  }

  /** The files in which an identifier occurs outside comments and literals, sorted by path. */
  filesMentioning(word: string): SourceFile[] {
    return this.filesAt(this.tables.words.pathsMentioning(word));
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
    return ((this.lastAsker.closure[target.id >> 3] ?? 0) & (1 << (target.id & 7))) !== 0;
  }

  private filesAt(paths: readonly string[]): SourceFile[] {
    return paths.toSorted().flatMap((path) => this.file(path) ?? []);
  }
}
