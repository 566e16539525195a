import { cachedIn } from './cache';
import { Table } from './index/keys';
import type { Tables } from './project';
import type { SourceFile } from './source-file';

const directIncludes = cachedIn((model, file: SourceFile) => model.tables.includes.includedBy(file));

const byPath = (a: SourceFile, b: SourceFile): number => (a.path < b.path ? -1 : 1);

/** The workspace at one moment. The questions that it answers are the functions of this folder. */
export class Model {
  /** One table for each function made by `cachedIn`. */
  readonly caches: (Map<unknown, unknown> | undefined)[] = [];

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
    return from === target || this.tables.includes.reaches(from, target);
  }
}
