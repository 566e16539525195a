import ignore, { type Ignore } from 'ignore';
import { childOf, DISK_IGNORES_CASE, isWithin, nameOf, parentOf, upwardsFrom } from '../files/paths';

/** Patterns as in `.gitignore`, which apply below a folder. */
export class Patterns {
  private readonly lines: string;
  private readonly matcher: Ignore;
  private readonly fileNames: RegExp;

  constructor(
    private readonly folder: string,
    patterns: string | readonly string[],
    private readonly ignoresCase = false,
  ) {
    // macOS stores names decomposed, and people type them composed.
    this.lines = [patterns].flat().join('\n').normalize();
    this.matcher = ignore({ ignorecase: ignoresCase, allowRelativePaths: true }).add(this.lines);
    this.fileNames = possibleFileNames(this.lines);
  }

  /** Undefined if no pattern speaks of the path. */
  matches(path: string, isFolder: boolean): boolean | undefined {
    if (path === this.folder || !isWithin(this.folder, path)) return undefined;
    if (!isFolder && !this.fileNames.test(nameOf(path).normalize()))
      return this.matches(parentOf(path), true) || undefined;
    const { ignored, unignored } = this.matcher.test(this.relative(path) + (isFolder ? '/' : ''));
    return ignored || (unignored ? false : undefined);
  }

  /** Whether a `!` pattern names the file or a folder above it. */
  excepts(path: string): boolean {
    return this.lines.includes('!') && upwardsFrom(path).some((step, at) => this.matches(step, at > 0) === false);
  }

  /** These patterns as they hold inside a folder that is read after all. Otherwise they would match all that is in it. */
  within(folder: string): Patterns {
    if (!this.matches(folder, true)) return this;
    return new Patterns(this.folder, [this.lines, `!/${literalPattern(this.relative(folder))}/`], this.ignoresCase);
  }

  private relative(path: string): string {
    return path.slice(childOf(this.folder, '').length).normalize();
  }
}

/** Matches at least each name that the patterns could. Trying hundreds of them on every file is most of a walk. */
function possibleFileNames(lines: string): RegExp {
  const escaped = (text = '') => text.replace(/[^\w]/g, '\\$&');
  const names = lines.split(/\r?\n/).flatMap((line) => {
    const pattern = line.trimEnd().replace(/^[!\ufeff]/, '');
    if (line === '' || line.startsWith('#') || pattern.endsWith('/')) return [];
    if (/\\|\[[^\]]*\//.test(pattern)) return '';
    const name = nameOf(pattern);
    const [head, tail] = [/^[^*?[]*/.exec(name)?.[0], /[^*?[\]]*$/.exec(name)?.[0]];
    return head ? `^${escaped(head)}` : `${escaped(tail)}$`;
  });
  return new RegExp(names.length > 0 ? names.join('|') : '^$', 'i');
}

/** Patterns from a config. People write `./build` and `lib\old`, which would match nothing in a `.gitignore`. */
export function typedPatterns(folder: string, patterns: readonly string[]): Patterns {
  const standard = patterns.map((pattern) => pattern.replace(/\\(?=[\w*]|$)/g, '/').replace(/^(!?)\.\//, '$1/'));
  return new Patterns(folder, standard, DISK_IGNORES_CASE);
}

/** A pattern that matches a path as it is spelled. */
export function literalPattern(path: string): string {
  return path.replace(/[\\*?[\]]/g, '\\$&');
}
