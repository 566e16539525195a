import { childOf, nameOf, statOf, upwardsFrom } from '../files/paths';
import { readOptionalText } from '../files/reading';
import { Repository } from '../git/repository';
import { Patterns } from './patterns';

const REPOSITORY_MARKS = ['.git', '.hg', '.svn', '.jj'];

/** What git ignores in one folder. */
export class GitIgnores {
  constructor(
    private readonly innermostFirst: readonly Patterns[] = [],
    readonly repository?: Repository,
    /** The folder is ignored, and entered only for the tracked files in it. */
    private readonly isIgnored = false,
  ) {}

  /** Those in force inside `folder`, a child of the folder that these are for. */
  inside(folder: string, has = (name: string) => statOf(childOf(folder, name)) !== undefined): GitIgnores {
    const isTop = has('.git');
    if (!isTop && this.covers(folder, true)) return new GitIgnores([], this.repository, true);
    const repository = isTop ? new Repository(folder) : this.repository;
    const outer = (isTop && repository?.excludes) || this.innermostFirst.map((patterns) => patterns.within(folder));
    const text = has('.gitignore') ? readOptionalText(childOf(folder, '.gitignore')) : undefined;
    return new GitIgnores(text ? [new Patterns(folder, text, repository?.ignoresCase), ...outer] : outer, repository);
  }

  ignores(path: string, isFolder: boolean): boolean {
    return isHidden(path) || (this.covers(path, isFolder) && !this.repository?.tracks(path));
  }

  /** Whether the patterns ignore a path, tracked or not. */
  covers(path: string, isFolder: boolean): boolean {
    for (const patterns of this.innermostFirst) {
      const verdict = patterns.matches(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return this.isIgnored;
  }
}

/** Tools keep copies of sources in hidden folders, and CMake its test programs in CMakeFiles. */
function isHidden(path: string): boolean {
  const name = nameOf(path);
  return name.startsWith('.') || name === 'CMakeFiles';
}

export function isRepository(folder: string): boolean {
  return REPOSITORY_MARKS.some((mark) => statOf(childOf(folder, mark)));
}

/**
 * What the repository around a folder says on the way down to it. A folder that is asked for is read even if it is
 * ignored, so the rules start afresh there. `ignoredFrom` is such a folder with nothing tracked in it.
 */
export function ignoresAbove(folder: string): { ignores: GitIgnores; ignoredFrom?: string } {
  const folders = upwardsFrom(folder);
  const [top, ...below] = folders.slice(0, folders.findIndex(isRepository) + 1).reverse();
  let ignores = new GitIgnores();
  let ignoredFrom: string | undefined;
  let parent = top;
  for (const next of below) {
    if (parent) ignores = ignores.inside(parent);
    if (ignores.ignores(next, true)) ignoredFrom = next;
    if (ignoredFrom === next || ignores.covers(next, true)) ignores = new GitIgnores([], ignores.repository);
    parent = next;
  }
  return { ignores, ignoredFrom };
}
