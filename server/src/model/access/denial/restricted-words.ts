import type { ClassDeclaration, Declaration, FunctionDeclaration } from '../../../summary/declarations';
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
  /** The last part of the name of each class that it befriends with all its specialisations. */
  friends: readonly string[];
  /** Whether a stranger has no way to make an object of it. */
  isUnmakeable: boolean;
  /** How many arguments its non-public constructors take, copies aside. */
  closedArities: readonly number[];
  hidesCopy: boolean;
  /** Whether a constructor is private, so that even a subclass may be unable to call it. */
  limitsHeirs: boolean;
  /** Whether a base, an operator or `begin` is not public, so that any value of it may be misused. */
  limitsValues: boolean;
}

export interface RestrictedWords {
  /** By the name of each non-public member. */
  members: MultiMap<string, Keeper>;
  /** By their own name, the classes that restrict something which is used without a name. */
  classes: MultiMap<string, Keeper>;
  /** How many public members have each name. */
  publicNames: ReadonlyMap<string, number>;
}

interface Entry {
  keeper: Keeper;
  closed: readonly string[];
  open: readonly string[];
}

function addNames(member: Declaration, names: string[]): void {
  if (member.kind === 'friend' || member.kind === 'macro' || (member.kind === 'function' && member.deleted)) return;
  const name = member.kind === 'using' ? member.target : member.name;
  if (name) names.push(name.text);
  else if (member.kind === 'class') for (const inner of member.members) addNames(inner, names);
  if (member.kind === 'enum') for (const each of member.enumerators ?? []) names.push(each.name.text);
}

function aritiesOf({ parameters }: FunctionDeclaration): number[] {
  return [...parameters.flatMap((parameter, position) => (parameter.default ? position : [])), parameters.length];
}

function entryOf({ file, path }: NamespaceBlock, { name: syntax, members, bases }: ClassDeclaration): Entry {
  const name = syntax?.text ?? '';
  const [open, closed, friends]: [string[], string[], string[]] = [[], [], []];
  for (const member of members) {
    if (member.kind !== 'friend') addNames(member, member.access === 'public' ? open : closed);
    else if (member.type?.kind === 'named' && !member.type.name.args) friends.push(member.type.name.text);
  }
  const constructors = members.filter(
    (member): member is FunctionDeclaration =>
      member.kind === 'function' && member.name.text === name && !member.deleted,
  );
  const copies = ({ parameters: [first] }: FunctionDeclaration): boolean =>
    first?.type.kind === 'reference' && first.type.to.kind === 'named' && first.type.to.name.text === name;
  const hidden = constructors.filter(({ access }) => access !== 'public');
  const makers = constructors.filter((fn) => !copies(fn));
  const making = {
    isUnmakeable: closed.includes(`~${name}`) || (makers.length > 0 && makers.every((fn) => hidden.includes(fn))),
    closedArities: makers.filter((fn) => hidden.includes(fn)).flatMap(aritiesOf),
    hidesCopy: hidden.some(copies),
    limitsHeirs: makers.some(({ access }) => access === 'private'),
  };
  // A private assignment only forbids copying, which the compiler explains well enough.
  const limitsValues =
    closed.some((word) => /^begin$|^operator\b(?!=$| new| delete)/.test(word)) ||
    bases.some(({ access }) => access !== 'public');
  const keeper = { file, namespace: path, name, friends, limitsValues, ...making };
  return { keeper, open, closed: [...new Set(closed)].filter((word) => word !== name) };
}

function entriesOf(block: NamespaceBlock, declaration: Declaration, entries: Entry[]): void {
  if (declaration.kind !== 'class' || !declaration.body) return;
  entries.push(entryOf(block, declaration));
  for (const member of declaration.members) entriesOf(block, member, entries);
}

/** Outlives models, so that an edit costs what the edited file declares. */
class Index implements RestrictedWords {
  readonly members = new MultiMap<string, Keeper>();
  readonly classes = new MultiMap<string, Keeper>();
  readonly publicNames = new Map<string, number>();
  private readonly entries = new Map<SourceFile, Entry[]>();

  update({ files, declarations }: Tables): void {
    for (const [file, entries] of this.entries) {
      if (files.get(file.path) === file) continue;
      for (const entry of entries) this.change('remove', entry);
      this.entries.delete(file);
    }
    for (const file of files.values()) {
      if (this.entries.has(file)) continue;
      const entries: Entry[] = [];
      for (const { block, declaration } of declarations.sitesIn(file)) entriesOf(block, declaration, entries);
      for (const entry of entries) this.change('add', entry);
      this.entries.set(file, entries);
    }
  }

  private change(how: 'add' | 'remove', { keeper, closed, open }: Entry): void {
    for (const word of closed) this.members[how](word, keeper);
    const { isUnmakeable, closedArities, hidesCopy, limitsValues } = keeper;
    if (isUnmakeable || closedArities.length > 0 || hidesCopy || limitsValues) this.classes[how](keeper.name, keeper);
    for (const word of open) {
      const count = (this.publicNames.get(word) ?? 0) + (how === 'add' ? 1 : -1);
      if (count > 0) this.publicNames.set(word, count);
      else this.publicNames.delete(word);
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
