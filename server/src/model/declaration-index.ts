import type { ClassDeclaration, Declaration, FunctionDeclaration, NamespaceDeclaration } from '../summary/declarations';
import { MultiMap } from './multimap';
import type { SourceFile } from './source-file';

/** The text of one namespace body, or a file's top level. */
export interface NamespaceBlock {
  file: SourceFile;
  /** Unnamed and inline namespaces add nothing to it: their members count as members of the enclosing one. */
  path: string;
  /** Inside an unnamed namespace. */
  internal: boolean;
  declaration?: NamespaceDeclaration;
  parent?: NamespaceBlock;
}

/** A declaration that stands at namespace scope. */
export interface Site {
  block: NamespaceBlock;
  declaration: Declaration;
}

export function joinPath(path: string, name: string): string {
  return path === '' ? name : `${path}::${name}`;
}

/** The class that GoogleTest's macros define for `TEST(Suite, Name) {...}`, and that `FRIEND_TEST` befriends. */
function testClassName({ macroArguments }: FunctionDeclaration): string | undefined {
  return macroArguments?.length === 2 ? `${macroArguments.map((part) => part.trim()).join('_')}_Test` : undefined;
}

/** Every declaration at namespace scope in a file, namespaces included, in source order. */
export function sitesOf(file: SourceFile): Site[] {
  const sites: Site[] = [];
  const visit = (block: NamespaceBlock, declarations: Declaration[]): void => {
    for (const declaration of declarations) {
      sites.push({ block, declaration });
      if (declaration.kind !== 'namespace') continue;
      const { name, inline } = declaration;
      const path = name && !inline ? joinPath(block.path, name.text) : block.path;
      visit({ file, path, internal: block.internal || !name, declaration, parent: block }, declaration.members);
    }
  };
  visit({ file, path: '', internal: false }, file.summary.declarations);
  return sites;
}

/** Finds declarations by spelling alone. It is updated file by file, so an edit costs what that file declares. */
export class DeclarationIndex {
  /** Unqualified declarations, by their own name. */
  readonly named = new MultiMap<string, Site>();
  /** Out-of-line definitions, by the last part of their qualifier. */
  readonly qualified = new MultiMap<string, Site>();
  /** `using namespace` and `using enum`, by the path of the namespace that they stand in. */
  readonly directives = new MultiMap<string, Site>();
  /** Outermost classes, by the name of each friend that they or their nested classes declare. */
  readonly befriending = new MultiMap<string, Site>();
  /** Outermost classes, by the name of each base that they or their nested classes list. */
  readonly deriving = new MultiMap<string, Site>();
  /** Unqualified functions, by the name of the type of their first parameter. */
  readonly takingFirst = new MultiMap<string, Site>();
  private readonly sitesByFile = new Map<SourceFile, Site[]>();

  sitesIn(file: SourceFile): readonly Site[] {
    return this.sitesByFile.get(file) ?? [];
  }

  add(file: SourceFile): void {
    const sites = sitesOf(file);
    this.sitesByFile.set(file, sites);
    for (const site of sites) this.forEachKey(site, (table, key) => table.add(key, site));
  }

  remove(file: SourceFile): void {
    for (const site of this.sitesIn(file)) this.forEachKey(site, (table, key) => table.remove(key, site));
    this.sitesByFile.delete(file);
  }

  private forEachKey({ block, declaration }: Site, use: (table: MultiMap<string, Site>, key: string) => void): void {
    if (declaration.kind === 'macro' || declaration.kind === 'friend') return;
    if (declaration.kind === 'using') {
      if (declaration.form === 'declaration') use(this.named, declaration.target.text);
      else use(this.directives, block.path);
      return;
    }
    if (declaration.kind === 'function' && declaration.macroArguments) {
      use(this.named, testClassName(declaration) ?? '');
      return;
    }
    const { name } = declaration;
    if (name?.qualifier) use(this.qualified, name.qualifier.text);
    else if (name) use(this.named, name.text);
    if (declaration.kind === 'enum' && !declaration.scoped) {
      for (const enumerator of declaration.enumerators ?? []) use(this.named, enumerator.name.text);
    }
    if (declaration.kind === 'class') this.forEachRelation(declaration, use);
    if (declaration.kind === 'function' && !name?.qualifier) {
      const first = declaration.parameters[0]?.type;
      const object = first?.kind === 'reference' || first?.kind === 'pointer' ? first.to : first;
      if (object?.kind === 'named') use(this.takingFirst, object.name.text);
    }
  }

  private forEachRelation(cls: ClassDeclaration, use: (table: MultiMap<string, Site>, key: string) => void): void {
    for (const { type } of cls.bases) if (type.kind === 'named') use(this.deriving, type.name.text);
    for (const member of cls.members) {
      if (member.kind === 'class') this.forEachRelation(member, use);
      if (member.kind !== 'friend') continue;
      const name = member.type?.kind === 'named' ? member.type.name : member.function?.name;
      if (name) use(this.befriending, name.text);
    }
  }
}
