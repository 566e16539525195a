import { readdirSync, type Dirent } from 'node:fs';
import type { Configs } from './configs';
import { ignoresAbove, type GitIgnores } from './ignoring';
import { pace } from '../runtime/pace';
import {
  childOf,
  hasSourceExtension,
  isWithin,
  nameOf,
  parentOf,
  realPathOf,
  statOf,
  upwardsFrom,
} from '../files/paths';
import { codeOf, namesIn, reasonOf } from '../files/reading';
import type { Repository } from '../git/repository';
import type { Scope } from './scope';

export interface Skipped {
  path: string;
  reason: string;
  /** Confidant itself failed on the file. */
  fault?: boolean;
}

/** The files in some scopes that are neither ignored nor excluded. A file with several paths is listed once. */
export class Listing {
  readonly sources = new Set<string>();
  readonly skipped: Skipped[] = [];
  readonly repositories = new Set<Repository>();
  /** The files with other extensions or none, by name. They count once a source includes them. */
  private readonly others = new Map<string, Set<string>>();
  private readonly pathsByRealPath = new Map<string, string>();
  private readonly folders = new Map<string, GitIgnores>();
  private readonly realFolders = new Set<string>();
  private readonly links: { path: string; ignores: GitIgnores }[] = [];

  constructor(private readonly configs: Configs) {}

  async add(scopes: readonly Scope[]): Promise<void> {
    for (const { root, recursive, named } of scopes) {
      // The innermost first, or an ignored folder that is named would be listed for its tracked files only.
      const paths = recursive ? [root, ...named].sort((a, b) => b.length - a.length) : named.flatMap(withNamesakes);
      for (const path of paths) await this.addNamed(path);
    }
    // Links come last, so that a file is known by its real path wherever that is in scope.
    const roots = scopes.map((scope) => realPathOf(scope.root));
    for (const { path, ignores } of this.links) {
      const [real, stats] = [realPathOf(path), statOf(path)];
      if (!stats || !this.admits(path, stats.isDirectory(), ignores)) continue;
      if (stats.isFile()) this.addFile(path, real);
      else if (stats.isDirectory() && !roots.some((root) => isWithin(real, root))) await this.walk(path, real, ignores);
    }
  }

  has(path: string): boolean {
    return this.sources.has(path) || (this.others.get(nameOf(path))?.has(path) ?? false);
  }

  othersNamed(name: string): Iterable<string> {
    return this.others.get(name) ?? [];
  }

  /** Keeps up with a file that is no source, without listing everything again. */
  noteOther(path: string, exists: boolean): void {
    const name = nameOf(path);
    if (exists) this.others.set(name, (this.others.get(name) ?? new Set<string>()).add(path));
    else this.others.get(name)?.delete(path);
  }

  /** The path under which the file at a real path is listed. */
  pathOf(realPath: string): string | undefined {
    return this.pathsByRealPath.get(realPath);
  }

  allFolders(): Iterable<string> {
    return this.folders.keys();
  }

  hasFolder(path: string): boolean {
    return this.folders.has(path);
  }

  /** Whether a new listing would reach the path, as far as the known rules tell. */
  wouldReach(path: string, isFolder: boolean): boolean {
    const steps = upwardsFrom(path);
    const at = steps.findIndex((step) => this.folders.has(parentOf(step)));
    const step = steps[at];
    const ignores = step === undefined ? undefined : this.folders.get(parentOf(step));
    return step !== undefined && ignores !== undefined && this.admits(step, isFolder || at > 0, ignores);
  }

  private async addNamed(path: string): Promise<void> {
    const stats = statOf(path);
    if (!stats || this.configs.isExcluded(path, stats.isDirectory())) return;
    if (stats.isDirectory()) return this.walk(path, realPathOf(path), ignoresAbove(path).ignores);
    this.sources.add(path);
    this.pathsByRealPath.set(realPathOf(path), path);
  }

  private async walk(folder: string, realFolder: string, outer: GitIgnores): Promise<void> {
    if (this.realFolders.has(realFolder)) return;
    this.realFolders.add(realFolder);
    await pace();
    const entries = this.entriesOf(folder);
    const ignores = outer.inside(folder, (name) => entries.some((entry) => entry.name === name));
    this.folders.set(folder, ignores);
    if (ignores.repository) this.repositories.add(ignores.repository);
    this.configs.visit(folder);
    for (const entry of entries) {
      const [path, real] = [childOf(folder, entry.name), childOf(realFolder, entry.name)];
      if (entry.isSymbolicLink()) this.links.push({ path, ignores });
      else if (!this.admits(path, entry.isDirectory(), ignores)) continue;
      else if (entry.isDirectory()) await this.walk(path, real, ignores);
      else if (entry.isFile()) this.addFile(path, real);
    }
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.skipped.push({ path: folder, reason: `unreadable: ${reasonOf(error)}` });
      return [];
    }
  }

  private admits(path: string, isFolder: boolean, ignores: GitIgnores): boolean {
    return !ignores.ignores(path, isFolder) && !this.configs.isExcluded(path, isFolder);
  }

  private addFile(path: string, realPath: string): void {
    if (this.pathsByRealPath.has(realPath)) return;
    this.pathsByRealPath.set(realPath, path);
    if (hasSourceExtension(nameOf(path))) this.sources.add(path);
    else this.noteOther(path, true);
  }
}

/** `a.h` and `a.cpp` belong together even in a folder that is no project. */
function withNamesakes(path: string): string[] {
  const stemOf = (name: string) => name.replace(/\.[^.]*$/, '');
  const folder = parentOf(path);
  const names = namesIn(folder).filter((name) => hasSourceExtension(name) && stemOf(name) === stemOf(nameOf(path)));
  return [path, ...names.map((name) => childOf(folder, name))];
}
