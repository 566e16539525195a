import type { Configs } from './configs';
import type { Listing } from './listing';
import { childOf, nameOf, normalizePath, parentOf, realPathOf, statOf, upwardsFrom } from '../files/paths';

/** The includes of a text, each as `"a/b.h` or `<a/b.h`. One in a comment counts too, which does no harm. */
export function scanIncludes(text: string): string[] {
  return Array.from(text.matchAll(/#[ \t]*include[ \t]*(["<][^">\r\n\0]{1,1000})[">]/g), ([, include = '']) =>
    include.replaceAll('\\', '/'),
  );
}

/** Finds the included files that a listing lacks: those with odd names, generated ones and those outside it. */
export class IncludeFinder {
  private readonly probes = new Map<string, string | undefined>();
  private readonly probedFolders = new Set<string>();
  private readonly existing = new Map<string, boolean>();
  private readonly searches = new Map<string, string[]>();
  private readonly namesSought = new Set<string>();

  constructor(
    private readonly listing: Listing,
    private readonly configs: Configs,
    private readonly includePaths: readonly string[],
  ) {}

  /** The files that one file's includes add to the listing's sources. */
  extrasOf(path: string, includes: readonly string[]): string[] {
    const folder = parentOf(path);
    return includes
      .flatMap((include) => {
        const target = include.slice(1);
        return (include.startsWith('"') ? this.probe(joined(folder, target)) : undefined) ?? this.search(target);
      })
      .filter((found) => !this.listing.sources.has(found));
  }

  /** Whether an answer given so far could change with this file or folder. */
  dependsOn(path: string): boolean {
    return this.probes.has(path) || this.probedFolders.has(path);
  }

  hasSought(name: string): boolean {
    return this.namesSought.has(name);
  }

  private search(target: string): string[] {
    let found = this.searches.get(target);
    if (!found) {
      this.namesSought.add(nameOf(target));
      found = [...this.listing.othersNamed(nameOf(target))].filter((path) => path.endsWith(`/${target}`));
      for (const folder of this.includePaths) {
        const path = this.probe(joined(folder, target));
        if (path === undefined) continue;
        found.push(path);
        break;
      }
      this.searches.set(target, found);
    }
    return found;
  }

  /** `#include "common/a.h"` is mostly meant from the root, so beside the includer not even its folder exists. */
  private exists(folder: string): boolean {
    const exists = this.existing.get(folder) ?? statOf(folder) !== undefined;
    this.existing.set(folder, exists);
    return exists;
  }

  private probe(path: string): string | undefined {
    if (this.listing.sources.has(path)) return path;
    if (!this.probes.has(path)) {
      let found: string | undefined;
      const folder = parentOf(path);
      if (this.exists(folder) && statOf(path)?.isFile())
        found = this.listing.pathOf(realPathOf(path)) ?? realPathOf(path);
      this.probes.set(path, found !== undefined && this.configs.isExcluded(found) ? undefined : found);
      if (!this.probedFolders.has(folder)) for (const above of upwardsFrom(folder)) this.probedFolders.add(above);
    }
    return this.probes.get(path);
  }
}

function joined(folder: string, target: string): string {
  return /^\/|\.\/|\/\/|:/.test(target) ? normalizePath(target, folder) : childOf(folder, target);
}
