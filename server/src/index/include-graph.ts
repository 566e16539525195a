import { posix } from 'node:path';
import type { Include } from '../syntax/source';
import { haveSameIncludes } from './differences';
import { MultiMap } from './multimap';
import type { SourceFile } from './source-file';
import { note } from './trace';

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf('/', length - 1);
}

/** Windows and macOS take `till.h` for `Till.h`. Elsewhere that is a last resort, for code that was written there. */
const diskIgnoresCase = process.platform === 'win32' || process.platform === 'darwin';

const basenameKey = (path: string): string => posix.basename(path).toLowerCase();

const has = (bits: Uint32Array, id: number): boolean => ((bits[id >> 5] ?? 0) & (1 << (id & 31))) !== 0;

/**
 * Resolves `#include` without a build: beside the includer, then the include paths, then by the path's ending. What it
 * works out holds until a file comes, goes or changes its includes, and so outlives most edits.
 */
export class IncludeGraph {
  private readonly pathsByBasename = new MultiMap<string, string>();
  private includePaths: readonly string[] = [];
  private forced: Readonly<Record<string, readonly string[]>> = {};
  /** These are by file id. */
  private readonly filesById: (SourceFile | undefined)[] = [];
  private edges = new Map<number, readonly number[]>();
  private includers?: MultiMap<number, string>;
  private closures = new Map<number, Uint32Array>();
  private lastAsker?: { id: number; closure: Uint32Array };

  constructor(private readonly files: ReadonlyMap<string, SourceFile>) {}

  /** `previous` is the version that it replaces. Says whether what any file sees may have changed. */
  set(file: SourceFile, previous: SourceFile | undefined): boolean {
    this.filesById[file.id] = file;
    if (!previous) this.pathsByBasename.add(basenameKey(file.path), file.path);
    const isChanged = !previous || !haveSameIncludes(previous.sealed, file.sealed);
    if (isChanged) this.forget();
    return isChanged;
  }

  remove({ id, path }: SourceFile): void {
    this.filesById[id] = undefined;
    this.pathsByBasename.remove(basenameKey(path), path);
    this.forget();
  }

  /** `forced` has, by the path of a source, the files that `-include` puts before it. */
  setIncludePaths(directories: readonly string[], forced: IncludeGraph['forced'] = {}): void {
    this.forced = forced;
    this.includePaths = directories;
    this.forget();
  }

  /** Several paths only when nothing tells them apart. */
  resolve(from: SourceFile, include: Include): string[] {
    const exact = diskIgnoresCase ? [] : this.search(from, include, false);
    return exact.length > 0 ? exact : this.search(from, include, true);
  }

  includedBy(file: SourceFile): SourceFile[] {
    note(file.includesTrace);
    const included = this.edgesOf(file.id).flatMap((id) => this.filesById[id] ?? []);
    for (const { identity } of included) note(identity);
    return included;
  }

  /** The paths of the files that include one directly. */
  includersOf({ id }: SourceFile): readonly string[] {
    if (!this.includers) {
      const includers = new MultiMap<number, string>();
      for (const file of this.files.values()) for (const edge of this.edgesOf(file.id)) includers.add(edge, file.path);
      this.includers = includers;
    }
    return this.includers.get(id);
  }

  /** Whether `from` includes `target`, directly or not. */
  reaches({ id, includesTrace }: SourceFile, target: SourceFile): boolean {
    note(includesTrace);
    if (this.lastAsker?.id !== id) this.lastAsker = { id, closure: this.closures.get(id) ?? this.close(id) };
    return has(this.lastAsker.closure, target.id);
  }

  private search(from: SourceFile, include: Include, foldsCase: boolean): string[] {
    const fold = (path: string): string => (foldsCase ? path.toLowerCase() : path);
    const target = include.target.replaceAll('\\', '/');
    const namesakes = this.pathsByBasename.get(basenameKey(target));
    if (namesakes.length === 0) return [];
    const spelledLike = (wanted: string): string | undefined =>
      foldsCase ? namesakes.find((path) => path !== from.path && fold(path) === fold(wanted)) : undefined;
    const directories = include.angled ? this.includePaths : [posix.dirname(from.path), ...this.includePaths];
    for (const directory of directories) {
      const wanted = posix.join(directory, target);
      const path = this.files.has(wanted) ? wanted : spelledLike(wanted);
      if (path) return [path];
    }
    const ending = `/${target.replace(/^(\.\.?\/)+/, '')}`;
    const others = namesakes.filter((path) => path !== from.path);
    const exact = others.filter((path) => path.endsWith(ending));
    // `<string.h>` is the system's, and not a `String.h` somewhere in the project.
    const mayFold = exact.length === 0 && (!include.angled || target.includes('/'));
    const matches = mayFold ? others.filter((path) => fold(path).endsWith(fold(ending))) : exact;
    const nearest = Math.max(...matches.map((path) => sharedPrefixLength(path, from.path)));
    return matches.filter((path) => sharedPrefixLength(path, from.path) === nearest).sort();
  }

  private edgesOf(id: number): readonly number[] {
    let edges = this.edges.get(id);
    if (edges) return edges;
    const file = this.filesById[id];
    const paths = new Set(file?.sealed.section('includes').flatMap((include) => this.resolve(file, include)));
    for (const path of (file && this.forced[file.path]) ?? []) paths.add(path);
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
    this.lastAsker = this.includers = undefined;
  }
}
