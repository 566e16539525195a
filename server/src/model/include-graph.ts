import { posix } from 'node:path';
import type { Include } from '../syntax/source';
import { MultiMap } from './multimap';
import type { SourceFile } from './source-file';

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf('/', length - 1);
}

/** Resolves `#include` without a build: beside the includer, then the include paths, then by the path's ending. */
export class IncludeGraph {
  private readonly pathsByBasename = new MultiMap<string, string>();
  private includePaths: readonly string[] = [];
  private edges = new WeakMap<SourceFile, string[]>();

  constructor(private readonly files: ReadonlyMap<string, SourceFile>) {}

  addPath(path: string): void {
    this.pathsByBasename.add(posix.basename(path), path);
    this.edges = new WeakMap();
  }

  removePath(path: string): void {
    this.pathsByBasename.remove(posix.basename(path), path);
    this.edges = new WeakMap();
  }

  setIncludePaths(directories: readonly string[]): void {
    this.includePaths = directories;
    this.edges = new WeakMap();
  }

  /** Several paths only when nothing tells them apart. */
  resolve(from: SourceFile, include: Include): string[] {
    const target = include.target.replaceAll('\\', '/');
    const directories = include.angled ? this.includePaths : [posix.dirname(from.path), ...this.includePaths];
    for (const directory of directories) {
      const path = posix.join(directory, target);
      if (this.files.has(path)) return [path];
    }
    const ending = `/${target.replace(/^(\.\.?\/)+/, '')}`;
    const matches = this.pathsByBasename
      .get(posix.basename(target))
      .filter((path) => path.endsWith(ending) && path !== from.path);
    const nearest = Math.max(...matches.map((path) => sharedPrefixLength(path, from.path)));
    return matches.filter((path) => sharedPrefixLength(path, from.path) === nearest).sort();
  }

  includedBy(file: SourceFile): SourceFile[] {
    let paths = this.edges.get(file);
    if (!paths) {
      paths = [...new Set(file.summary.includes.flatMap((include) => this.resolve(file, include)))];
      this.edges.set(file, paths);
    }
    return paths.flatMap((path) => this.files.get(path) ?? []);
  }
}
