import type { Configs } from '../discovery/configs';
import type { Scope } from '../discovery/scope';
import { childOf, isWithin, nameOf, normalizePath, parentOf, upwardsFrom } from '../files/paths';
import { readOptionalText } from '../files/reading';
import { Attributes, type Linguist } from '../git/attributes';
import { parseGitConfig } from '../git/config-file';
import { isThirdPartyFolder } from './folder-names';
import { copyAround, declaredNamesOf, isNamedAfter, libraryTitled, type Library } from './libraries';
import type { Signs } from './signs';

/** A file or folder that is not the project's to review or change. */
export interface Mark {
  path: string;
  /** Completes "it is". */
  reason: string;
}

/** Stands for any file of a folder. */
const ANY_FILE = '\u{10ffff}';

/** Tells other people's code, and that of tools, from a project's own. */
export class Origins {
  private readonly attributes = new Attributes();
  private readonly chains = new Map<string, readonly Mark[]>();
  /** The reasons for the folders that are known before their turn: submodules and libraries. */
  private readonly known = new Map<string, string>();
  /** The innermost first. */
  private readonly roots: string[];
  /** What the user names, works in or has opened. */
  private readonly chosen: ReadonlySet<string>;
  private readonly whollyMarked = new Map<string, boolean>();
  private readonly projectNames = new Map<string, string[]>();

  constructor(
    scopes: readonly Scope[],
    private readonly configs: Configs,
    private readonly sources: ReadonlySet<string>,
  ) {
    this.roots = scopes.map(({ root }) => root).sort((a, b) => b.length - a.length);
    this.chosen = new Set(scopes.flatMap(({ root, chosen = [] }) => [root, ...chosen]));
    const copies = [...sources].flatMap((path) => copyAround(path, this.rootOf(path)) ?? []);
    for (const { library, folder } of copies) {
      const parts = copies.filter((copy) => copy.library === library);
      const isAllThereIs = [...sources].every((path) => parts.some((part) => isWithin(part.folder, path)));
      if (!isAllThereIs && !this.isHomeOf(library, folder)) this.known.set(folder, `a copy of ${library.title}`);
    }
  }

  /** Why a file is set apart, if it is. */
  markOf(path: string, signsOf: (path: string) => Signs): Mark | undefined {
    const mark = this.evidenceOn(path, signsOf(path));
    const folder = mark && upwardsFrom(path).find((step) => this.chosen.has(step));
    if (folder === undefined || this.roots.includes(folder)) return mark;
    // Whoever chooses a folder that holds nothing else means these files.
    const isAllThereIs =
      this.whollyMarked.get(folder) ??
      [...this.sources].every((other) => !isWithin(folder, other) || this.evidenceOn(other, signsOf(other)));
    this.whollyMarked.set(folder, isAllThereIs);
    return isAllThereIs ? undefined : mark;
  }

  private evidenceOn(path: string, signs: Signs): Mark | undefined {
    if (this.chosen.has(path) || this.configs.takesBack(path)) return undefined;
    const vendored = this.attributes.of(path, 'linguist-vendored');
    const generated = this.attributes.of(path, 'linguist-generated');
    const marks = [
      ...(vendored === false ? [] : this.chainAt(parentOf(path))),
      ...(vendored ? [this.attributeMark(path, 'linguist-vendored')] : []),
      ...(generated ? [this.attributeMark(path, 'linguist-generated')] : []),
    ];
    const mark = marks.find((it) => !this.isChosenWithin(it, path));
    if (mark) return mark;

    const library = vendored === false || marks.length > 0 ? undefined : libraryTitled(signs.library);
    if (library && !this.isHomeOf(library, path)) return { path, reason: `a copy of ${library.title}` };
    const reason = generated === false || marks.length > 0 ? undefined : signs.tool;
    return reason === undefined ? undefined : { path, reason };
  }

  /** Whoever chooses `third_party` means the libraries in it, too. */
  private isChosenWithin(mark: Mark, path: string): boolean {
    const holder = parentOf(mark.path);
    if (this.chosen.has(holder) && isThirdPartyFolder(holder, this.rootOf(parentOf(holder)))) return true;
    for (let step = path; step.length >= mark.path.length; step = parentOf(step)) {
      if (this.chosen.has(step)) return true;
    }
    return false;
  }

  /** The marks on a folder and those above it, the outermost first. */
  private chainAt(folder: string): readonly Mark[] {
    let chain = this.chains.get(folder);
    if (!chain) {
      const root = this.rootOf(folder);
      chain = folder === root ? [] : this.chainAt(parentOf(folder));
      const reason =
        this.known.get(folder) ?? (folder !== root && isThirdPartyFolder(folder, root) && 'third-party code');
      if (reason && folder !== root) chain = [...chain, { path: folder, reason }];
      for (const submodule of submodulesOf(folder)) this.known.set(submodule, 'a git submodule');
      this.chains.set(folder, chain);
    }
    return chain;
  }

  /** A pattern such as `libs/**` marks a folder, and one such as `*.pb.h` a file. */
  private attributeMark(path: string, attribute: Linguist): Mark {
    const isCovered = (folder: string) => this.attributes.of(childOf(folder, ANY_FILE), attribute);
    const root = this.rootOf(path);
    let marked = path;
    while (marked !== root && isCovered(parentOf(marked))) marked = parentOf(marked);
    return { path: marked, reason: `marked ${attribute}` };
  }

  /** Whether the project around a path is the library itself. */
  private isHomeOf(library: Library, path: string): boolean {
    const root = this.rootOf(path);
    const names = this.projectNames.get(root) ?? [nameOf(root), ...declaredNamesOf(root)];
    this.projectNames.set(root, names);
    return names.some((name) => isNamedAfter(library, name));
  }

  private rootOf(path: string): string {
    return this.roots.find((root) => isWithin(root, path)) ?? path;
  }
}

function submodulesOf(folder: string): string[] {
  return parseGitConfig(readOptionalText(childOf(folder, '.gitmodules')) ?? '')
    .filter(({ section, key }) => section === 'submodule' && key === 'path')
    .map(({ value }) => normalizePath(value, folder));
}
