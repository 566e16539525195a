import { Lines } from '../text/lines';
import { OpenedSummary } from './opened';
import type { SealedReader } from './sealed';

const translationUnit = /\.(c|cc|cp|cpp|cxx|c\+\+|mm|cu|ino)$/i;

export function comparePaths(a: SourceFile, b: SourceFile): number {
  return a === b ? 0 : a.path < b.path ? -1 : 1;
}

/** One version of a file. It outlives models until the file changes. */
export class SourceFile {
  /** Anything that others may include or import. */
  readonly isHeader: boolean;
  /** C sources and C headers are context only. A header that declares nothing is no sign of C. */
  readonly isCpp: boolean;
  private cachedSummary?: OpenedSummary;
  private cachedText?: string;
  private cachedLines?: Lines;

  constructor(
    readonly path: string,
    /** Small, and the same for every version of a path, so that sets of files can be bit sets. */
    readonly id: number,
    readonly sealed: SealedReader,
    private readonly readText: (path: string) => string,
  ) {
    this.isHeader = !translationUnit.test(path);
    this.isCpp = !path.endsWith('.c') && (sealed.is('usesCpp') || sealed.siteCount === 0 || !/\.h$/i.test(path));
  }

  get summary(): OpenedSummary {
    return (this.cachedSummary ??= new OpenedSummary(this, this.sealed));
  }

  get text(): string {
    return (this.cachedText ??= this.readText(this.path));
  }

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  /** Whether an identifier occurs outside comments and literals. */
  mentions(word: string): boolean {
    return this.sealed.mentions(word);
  }

  /** Lets go of all that was unpacked. No model that has seen the file may be used after that. */
  close(): void {
    this.cachedSummary = this.cachedText = this.cachedLines = undefined;
  }
}
