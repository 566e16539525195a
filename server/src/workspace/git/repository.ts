import { homedir } from 'node:os';
import { Patterns } from '../discovery/patterns';
import { childOf, hasSourceExtension, nameOf, normalizePath, parentOf } from '../files/paths';
import { readOptionalText } from '../files/reading';
import { parseGitConfig, type GitSetting } from './config-file';
import { trackedPaths } from './tracked';

const MOST_NESTED_INCLUDES = 10;

/** What git's own files say about a working tree. Git is not run, since a repository's config can make it run anything. */
export class Repository {
  readonly ignoresCase: boolean;
  /** The patterns that hold below every `.gitignore`, the stronger first. */
  readonly excludes: Patterns[];
  /** The files that all of this came from, whether or not they exist. */
  private readonly consulted = new Set<string>();
  private readonly gitFolder: string;
  private readonly idBytes: number;
  private tracked: Set<string> | undefined;
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly top: string) {
    // In a linked worktree or a submodule, `.git` is a file that names the folder.
    const link = /^gitdir: *(.*)/.exec(this.read(childOf(top, '.git')))?.[1];
    this.gitFolder = normalizePath(link?.trim() ?? '.git', top);
    const common = normalizePath(this.read(childOf(this.gitFolder, 'commondir')).trim() || '.', this.gitFolder);
    const { XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM, GIT_CONFIG_NOSYSTEM } = process.env;
    const personal = XDG_CONFIG_HOME ? `${XDG_CONFIG_HOME}/git` : '~/.config/git';
    const settings = [
      ...(GIT_CONFIG_NOSYSTEM ? [] : [GIT_CONFIG_SYSTEM ?? '/etc/gitconfig']),
      ...(GIT_CONFIG_GLOBAL === undefined ? [`${personal}/config`, '~/.gitconfig'] : [GIT_CONFIG_GLOBAL]),
      childOf(common, 'config'),
      childOf(this.gitFolder, 'config.worktree'),
    ].flatMap((path) => this.settingsIn(expanded(path, top)));
    const valueOf = (section: string, key: string) =>
      settings.findLast((it) => it.section === section && it.subsection === undefined && it.key === key)?.value;

    this.ignoresCase = /^(true|yes|on|1)$/i.test(valueOf('core', 'ignorecase') ?? '');
    this.idBytes = valueOf('extensions', 'objectformat') === 'sha256' ? 32 : 20;
    this.excludes = [childOf(common, 'info/exclude'), valueOf('core', 'excludesfile') ?? `${personal}/ignore`]
      .map((path) => this.read(expanded(path, top)))
      .filter((text) => text !== '')
      .map((text) => new Patterns(top, text, this.ignoresCase));
  }

  /** Whether a file is in the index, or a folder holds a source that is. */
  tracks(path: string): boolean {
    const answer = (this.tracked ??= this.readTracked()).has(this.keyOf(path));
    this.answers.set(path, answer);
    return answer;
  }

  /** Whether the change of a file alters an answer given so far. Git rewrites its index far more often than that. */
  isAlteredBy(path: string): boolean {
    if (path !== childOf(this.gitFolder, 'index')) return this.consulted.has(path);
    this.tracked = undefined;
    return [...this.answers].some(([asked, answer]) => this.tracks(asked) !== answer);
  }

  private readTracked(): Set<string> {
    const keys = new Set<string>();
    for (const name of trackedPaths(this.gitFolder, this.idBytes)) {
      const key = this.keyOf(childOf(this.top, name));
      keys.add(key);
      if (!hasSourceExtension(nameOf(key))) continue;
      for (let folder = parentOf(key); !keys.has(folder); folder = parentOf(folder)) keys.add(folder);
    }
    return keys;
  }

  private keyOf(path: string): string {
    return (this.ignoresCase ? path.toLowerCase() : path).normalize();
  }

  private settingsIn(path: string, depth = 0): GitSetting[] {
    return parseGitConfig(this.read(path)).flatMap((setting) => {
      const { section, subsection = '', key, value } = setting;
      const includes = section === 'include' || (section === 'includeif' && this.meets(subsection, parentOf(path)));
      if (!includes || key !== 'path' || depth >= MOST_NESTED_INCLUDES) return setting;
      return this.settingsIn(expanded(value, parentOf(path)), depth + 1);
    });
  }

  /** Of the conditions of `includeIf`, only those on the repository's place are known. */
  private meets(condition: string, folder: string): boolean {
    const [, ignoresCase, pattern] = /^gitdir(\/i)?:(.+)/.exec(condition) ?? [];
    if (pattern === undefined) return false;
    const isAnchored = /^([~.]?\/|[a-z]:)/i.test(pattern);
    const fromTop = (path: string) => `/${path.replace(/^\/+/, '')}`;
    const written = isAnchored ? fromTop(expanded(pattern, folder)) : `**/${pattern}`;
    return new Patterns('/', written, Boolean(ignoresCase)).matches(fromTop(this.gitFolder), true) === true;
  }

  private read(path: string): string {
    this.consulted.add(path);
    return readOptionalText(path) ?? '';
  }
}

function expanded(path: string, base: string): string {
  // Git for Windows heeds `HOME`, and Node.js there does not.
  return normalizePath(
    path.replace(/^~(?=\/|$)/, () => process.env.HOME ?? homedir()),
    base,
  );
}
