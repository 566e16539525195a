import { childOf, nameOf, statOf, upwardsFrom } from '../files/paths';
import { readOptionalText } from '../files/reading';
import { Patterns } from './patterns';

const REPOSITORY_MARKS = ['.git', '.hg', '.svn', '.jj'];

/** The `.gitignore` files that are in force in one folder. */
export class GitIgnores {
  constructor(private readonly innermostFirst: readonly Patterns[] = []) {}

  /** Those in force inside `folder`, a child of the folder that these are for. */
  inside(folder: string, has = (name: string) => statOf(childOf(folder, name)) !== undefined): GitIgnores {
    const read = (name: string) => new Patterns(folder, readOptionalText(childOf(folder, name)) ?? '');
    const outer = has('.git') ? [read('.git/info/exclude')] : this.innermostFirst;
    return new GitIgnores(has('.gitignore') ? [read('.gitignore'), ...outer] : outer);
  }

  ignores(path: string, isFolder: boolean): boolean {
    // Tools keep copies of sources in hidden folders, and CMake its test programs in CMakeFiles.
    const name = nameOf(path);
    if (name.startsWith('.') || name === 'CMakeFiles') return true;
    for (const patterns of this.innermostFirst) {
      const verdict = patterns.matches(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }
}

export function isRepository(folder: string): boolean {
  return REPOSITORY_MARKS.some((mark) => statOf(childOf(folder, mark)));
}

/**
 * What the repository around a folder says on the way down to it. A folder that is asked for is read even if it is
 * ignored, so the rules start afresh at `ignoredFrom`.
 */
export function ignoresAbove(folder: string): { ignores: GitIgnores; ignoredFrom?: string } {
  const folders = upwardsFrom(folder);
  const [top, ...below] = folders.slice(0, folders.findIndex(isRepository) + 1).reverse();
  let ignores = new GitIgnores();
  let ignoredFrom: string | undefined;
  let parent = top;
  for (const next of below) {
    if (parent) ignores = ignores.inside(parent);
    if (ignores.ignores(next, true)) [ignores, ignoredFrom] = [new GitIgnores(), next];
    parent = next;
  }
  return { ignores, ignoredFrom };
}
