import type { FileSet } from '../discovery/file-set';
import { nameOf } from '../files/paths';

/**
 * Open files and what they include come first, so that hovers are of use early. Among equals the largest does, so
 * that no thread is left with a long job at the end.
 */
export function inOrderOfNeed<T extends { path: string; text: string }>(entries: readonly T[], files: FileSet): T[] {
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
  return entries.toSorted((a, b) => +needed.has(b.path) - +needed.has(a.path) || b.text.length - a.text.length);
}
