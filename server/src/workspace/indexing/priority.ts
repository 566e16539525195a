import type { FileSet } from '../discovery/file-set';
import { nameOf } from '../files/paths';
import type { Entry } from './entry';

/** The paths of the open files and, among some entries, of what they may include. */
export function neededPaths(entries: readonly Entry[], files: FileSet): Set<string> {
  const needed = new Set(files.openPaths());
  if (needed.size > 0 && entries.length > 1) {
    const byName = new Map<string, string[]>();
    for (const { path } of entries) byName.set(nameOf(path), [...(byName.get(nameOf(path)) ?? []), path]);
    for (const path of needed) {
      for (const include of files.includesOf(path)) {
        const tail = `/${include.slice(1).replace(/^(\.\.?\/)+/, '')}`;
        for (const found of byName.get(nameOf(tail)) ?? []) if (found.endsWith(tail)) needed.add(found);
      }
    }
  }
  return needed;
}

/**
 * What is needed comes first, so that hovers are of use early. Among equals the largest does, so that no thread is left
 * with a long job at the end.
 */
export function inOrderOfNeed(entries: readonly Entry[], needed: ReadonlySet<string>): Entry[] {
  return entries.toSorted((a, b) => +needed.has(b.path) - +needed.has(a.path) || b.source.length - a.source.length);
}
