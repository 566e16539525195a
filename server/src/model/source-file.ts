import type { FileSummary } from '../summary/file-summary';
import { Lines } from '../text/lines';

const translationUnit = /\.(c|cc|cp|cpp|cxx|c\+\+|mm)$/i;

/** One version of a file. It outlives models until the file changes. */
export class SourceFile {
  /** Anything that others may include or import. */
  readonly isHeader: boolean;
  private cachedText?: string;
  private cachedLines?: Lines;

  constructor(
    readonly path: string,
    /** Small, and the same for every version of a path, so that sets of files can be bit sets. */
    readonly id: number,
    readonly summary: FileSummary,
    private readonly readText: (path: string) => string,
  ) {
    this.isHeader = !translationUnit.test(path);
  }

  /** C sources and C headers are context only. */
  get isCpp(): boolean {
    if (this.path.endsWith('.c')) return false;
    return this.summary.usesCpp || !/\.h$/i.test(this.path);
  }

  get text(): string {
    return (this.cachedText ??= this.readText(this.path));
  }

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }
}
