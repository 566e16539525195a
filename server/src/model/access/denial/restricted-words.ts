import type { ClassDeclaration, Declaration } from '../../../summary/declarations';
import { cachedIn } from '../../cache';
import type { NamespaceBlock } from '../../declaration-index';
import type { Model } from '../../model';
import { MultiMap } from '../../multimap';
import type { Tables } from '../../project';
import type { SourceFile } from '../../source-file';

/** A class that restricts something, by spelling alone. */
export interface Keeper {
  file: SourceFile;
  /** The path of its namespace. */
  namespace: string;
  name: string;
  /** The last part of each friend's name. */
  friends: readonly string[];
}

export interface RestrictedWords {
  /** By the name of each non-public member. */
  members: MultiMap<string, Keeper>;
  /** By their own name, the classes with a non-public constructor or destructor. */
  lifetimes: MultiMap<string, Keeper>;
  /** By their own name, the classes with a non-public base, operator or destructor: any value of them may be misused. */
  values: MultiMap<string, Keeper>;
}

type Entry = [table: keyof RestrictedWords, word: string, keeper: Keeper];

function namesOf(member: Declaration): string[] {
  if (member.kind === 'using') return [member.target.text];
  if (member.kind === 'friend' || member.kind === 'macro' || (member.kind === 'function' && member.deleted)) return [];
  if (member.kind === 'class' && !member.name) return member.members.flatMap(namesOf);
  const enumerators = member.kind === 'enum' ? (member.enumerators ?? []).map(({ name }) => name.text) : [];
  return member.name ? [member.name.text, ...enumerators] : enumerators;
}

function entriesOfClass(block: NamespaceBlock, { name, members, bases }: ClassDeclaration): Entry[] {
  const friends = members.flatMap((member) => {
    if (member.kind !== 'friend') return [];
    const syntax = member.type?.kind === 'named' ? member.type.name : member.function?.name;
    // One specialisation, or one overload, leaves its namesakes without rights.
    return syntax && !syntax.args && !member.function ? [syntax.text] : [];
  });
  const keeper = { file: block.file, namespace: block.path, name: name?.text ?? '', friends };
  const words = new Set(members.filter(({ access }) => access !== 'public').flatMap(namesOf));
  const hasDestructor = words.delete(`~${keeper.name}`);
  const hasConstructor = words.delete(keeper.name);
  // A private assignment only forbids copying, which the compiler explains well enough.
  const operators = [...words].filter((word) => /^operator\b(?!=$)/.test(word));
  const entries = [...words].map((word): Entry => ['members', word, keeper]);
  if (hasConstructor || hasDestructor) entries.push(['lifetimes', keeper.name, keeper]);
  if (hasDestructor || operators.length > 0 || bases.some(({ access }) => access !== 'public'))
    entries.push(['values', keeper.name, keeper]);
  return entries;
}

function entriesOf(block: NamespaceBlock, declaration: Declaration): Entry[] {
  if (declaration.kind !== 'class') return [];
  return [...entriesOfClass(block, declaration), ...declaration.members.flatMap((member) => entriesOf(block, member))];
}

/** Outlives models, so that an edit costs what the edited file declares. */
class Index implements RestrictedWords {
  readonly members = new MultiMap<string, Keeper>();
  readonly lifetimes = new MultiMap<string, Keeper>();
  readonly values = new MultiMap<string, Keeper>();
  private readonly entries = new Map<SourceFile, Entry[]>();

  update({ files, declarations }: Tables): void {
    for (const [file, entries] of this.entries) {
      if (files.get(file.path) === file) continue;
      for (const [table, word, keeper] of entries) this[table].remove(word, keeper);
      this.entries.delete(file);
    }
    for (const file of files.values()) {
      if (this.entries.has(file)) continue;
      const entries = declarations.sitesIn(file).flatMap(({ block, declaration }) => entriesOf(block, declaration));
      for (const [table, word, keeper] of entries) this[table].add(word, keeper);
      this.entries.set(file, entries);
    }
  }
}

const indexes = new WeakMap<Tables, Index>();

const currentIndex = cachedIn((_model, tables: Tables) => {
  const index = indexes.get(tables) ?? new Index();
  indexes.set(tables, index);
  index.update(tables);
  return index;
});

export function restrictedWordsOf(model: Model): RestrictedWords {
  return currentIndex(model, model.tables);
}
