import { Lines } from '../text/lines';
import { OpenedSummary, type Site } from './opened';
import { digest, Table } from './keys';
import type { SealedReader } from './sealed';
import { fileInput, note, noteKey, Trace } from './trace';

const translationUnit = /\.(c|cc|cp|cpp|cxx|c\+\+|mm|cu|ino)$/i;

export function comparePaths(a: SourceFile, b: SourceFile): number {
  return a === b ? 0 : a.path < b.path ? -1 : 1;
}

export function compareSites(a: Site, b: Site): number {
  return comparePaths(a.block.file, b.block.file) || a.position - b.position;
}

/** C sources and C headers are context only. A header that declares nothing is no sign of C. */
export function isCpp(path: string, sealed: SealedReader): boolean {
  return !path.endsWith('.c') && (sealed.is('usesCpp') || sealed.siteCount === 0 || !/\.h$/i.test(path));
}

/** One version of a file. It outlives models until the file changes. */
export class SourceFile {
  /** Anything that others may include or import. */
  readonly isHeader: boolean;
  readonly isCpp: boolean;
  /** An answer that holds this object, but has not read it, goes with it. */
  readonly identity = new Trace([]);
  readonly includesTrace: Trace;
  private readonly content: Trace;
  private cachedSummary?: OpenedSummary;
  private cachedText?: string;
  private cachedLines?: Lines;

  constructor(
    readonly path: string,
    /** Small, and the same for every version of a path, so that sets of files can be bit sets. */
    readonly id: number,
    /** Reading it leaves no trace, so it is for the index alone. */
    readonly sealed: SealedReader,
    private readonly readText: (path: string) => string,
  ) {
    this.content = new Trace([this.identity], fileInput(path, 'content'));
    this.includesTrace = new Trace([], fileInput(path, 'includes'));
    this.isHeader = !translationUnit.test(path);
    this.isCpp = isCpp(path, sealed);
  }

  get summary(): OpenedSummary {
    note(this.content);
    return (this.cachedSummary ??= new OpenedSummary(this, this.sealed));
  }

  get text(): string {
    note(this.content);
    return (this.cachedText ??= this.readText(this.path));
  }

  get lines(): Lines {
    note(this.content);
    return (this.cachedLines ??= new Lines(this.text));
  }

  /** Whether an identifier occurs outside comments and literals. */
  mentions(word: string): boolean {
    const isMentioned = this.sealed.mentions(word);
    noteKey(Table.word, digest.low);
    return isMentioned;
  }

  /** Lets go of all that was unpacked. No model that has seen the file may be used after that. */
  close(): void {
    this.cachedSummary = this.cachedText = this.cachedLines = undefined;
  }
}
