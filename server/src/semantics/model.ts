import { cachedIn, era } from './cache';
import { Table, WordPlace } from '../index/keys';
import type { FormatSettings } from '../text/format-settings';
import { note, tracing } from '../index/trace';
import type { Tables } from './project';
import { comparePaths, type SourceFile } from '../index/source-file';

const directIncludes = cachedIn((model, file: SourceFile) => model.tables.includes.includedBy(file));

const allFiles = cachedIn((model): SourceFile[] => {
  const files = [...model.tables.files.values()].sort(comparePaths);
  for (const { identity } of files) note(identity);
  return files;
});

/** Few of the files that spell a word have it in a macro or in unread text, and finding those passes them all. */
const filesMentioningIn = cachedIn(({ tables }, key: string) => {
  const gap = key.indexOf(' ');
  return tables.keys.files(Table.word, key.slice(gap + 1), Number(key.slice(0, gap))).sort(comparePaths);
});

/** The workspace at one moment. The questions that it answers are the functions of this folder. */
export class Model {
  readonly era = era.current;
  readonly isTraced = tracing.on;

  constructor(
    readonly tables: Tables,
    /** One table for each function made by `cachedIn`. They may come from the model before an edit. */
    readonly caches: (Map<unknown, unknown> | undefined)[] = [],
  ) {}

  /** Drops every answer, and with them every entity. */
  forget(): void {
    this.caches.length = 0;
  }

  file(path: string): SourceFile | undefined {
    const file = this.tables.files.get(path);
    if (file) note(file.identity);
    return file;
  }

  formatOf(path: string): FormatSettings {
    return this.tables.formatOf(path);
  }

  publishes(path: string): boolean | undefined {
    return this.tables.publishes(path);
  }

  /** Sorted by path. */
  files(): readonly SourceFile[] {
    return allFiles(this, undefined);
  }

  /** The files in which an identifier occurs outside comments and literals, sorted by path. */
  filesMentioning(word: string, where?: WordPlace): SourceFile[] {
    return where
      ? [...filesMentioningIn(this, `${where} ${word}`)]
      : this.tables.keys.files(Table.word, word).sort(comparePaths);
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

  /** The workspace files that include a file directly. */
  includersOf(file: SourceFile): SourceFile[] {
    const includers = this.tables.includes.includersOf(file).flatMap((path) => this.file(path) ?? []);
    for (const { includesTrace } of [file, ...includers]) note(includesTrace);
    return includers;
  }

  /** Whether `from` is `target` or includes it, directly or not. */
  sees(from: SourceFile, target: SourceFile): boolean {
    return from === target || this.tables.includes.reaches(from, target);
  }
}
