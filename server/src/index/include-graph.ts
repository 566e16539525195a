import { posix } from 'node:path';
import type { Include } from '../syntax/source';
import { MultiMap } from './multimap';
import type { SourceFile } from './source-file';

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf('/', length - 1);
}

const has = (bits: Uint32Array, id: number): boolean => ((bits[id >> 5] ?? 0) & (1 << (id & 31))) !== 0;

const targetsOf = ({ summary }: SourceFile): string =>
  summary.includes.map(({ target, angled }) => (angled ? `<${target}` : `"${target}`)).join('\n');

/**
 * Resolves `#include` without a build: beside the includer, then the include paths, then by the path's ending. What it
 * works out holds until a file comes, goes or changes its includes, and so outlives most edits.
 */
export class IncludeGraph {
  private readonly pathsByBasename = new MultiMap<string, string>();
  private includePaths: readonly string[] = [];
  /** These are by file id. */
  private readonly filesById: (SourceFile | undefined)[] = [];
  private edges = new Map<number, readonly number[]>();
  private closures = new Map<number, Uint32Array>();
  private lastAsker?: { id: number; closure: Uint32Array };

  constructor(private readonly files: ReadonlyMap<string, SourceFile>) {}

  /** `previous` is the version that it replaces. */
  set(file: SourceFile, previous: SourceFile | undefined): void {
    this.filesById[file.id] = file;
    if (!previous) this.pathsByBasename.add(posix.basename(file.path), file.path);
    if (!previous || (this.edges.has(file.id) && targetsOf(previous) !== targetsOf(file))) this.forget();
  }

  remove({ id, path }: SourceFile): void {
    this.filesById[id] = undefined;
    this.pathsByBasename.remove(posix.basename(path), path);
    this.forget();
  }

  setIncludePaths(directories: readonly string[]): void {
    this.includePaths = directories;
    this.forget();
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
    return this.edgesOf(file.id).flatMap((id) => this.filesById[id] ?? []);
  }

  /** Whether `from` includes `target`, directly or not. */
  reaches({ id }: SourceFile, target: SourceFile): boolean {
    if (this.lastAsker?.id !== id) this.lastAsker = { id, closure: this.closures.get(id) ?? this.close(id) };
    return has(this.lastAsker.closure, target.id);
  }

  private edgesOf(id: number): readonly number[] {
    let edges = this.edges.get(id);
    if (edges) return edges;
    const file = this.filesById[id];
    const paths = new Set(file?.summary.includes.flatMap((include) => this.resolve(file, include)));
    edges = [...paths].flatMap((path) => this.files.get(path)?.id ?? []);
    this.edges.set(id, edges);
    return edges;
  }

  private close(start: number): Uint32Array {
    const bits = new Uint32Array((this.filesById.length >> 5) + 1);
    const pending = [start];
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      if (has(bits, id)) continue;
      bits[id >> 5] = (bits[id >> 5] ?? 0) | (1 << (id & 31));
      const known = this.closures.get(id);
      if (known) for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] ?? 0) | (known[at] ?? 0);
      else for (const included of this.edgesOf(id)) if (!has(bits, included)) pending.push(included);
    }
    this.closures.set(start, bits);
    return bits;
  }

  private forget(): void {
    if (this.edges.size === 0) return;
    this.edges = new Map();
    this.closures = new Map();
    this.lastAsker = undefined;
  }
}
