import { cached } from '../../cache';
import { ancestorsOf, basesOf } from '../../classes';
import { entitiesIn } from '../../declared';
import { enclosingClasses, isTemplated, type ClassEntity, type DeclaredEntity } from '../../entities';
import { memberTableOf } from '../../member-lookup';
import type { Model } from '../../model';
import type { MultiMap } from '../../multimap';
import type { SourceFile } from '../../source-file';
import { isSpecialisation } from '../../specialisations';
import { restrictedWordsOf, type Keeper } from './restricted-words';

// Resolving a body is what costs, so spelling rules most of them out. A miss here is only ever silence.

const selection = /(\bthis\s*)?(\.|->|::)\s*(?:template\s+)?([\p{L}_][\p{L}\d_]*)/gu;
const word = /[\p{L}_][\p{L}\d_]*/gu;
const emptyBracesAsArgument = /[(,]\s*\{\s*\}\s*[,)]/;

/** The names that a class inherits and may be unable to use. */
const closedNamesOf = cached((cls: ClassEntity): ReadonlySet<string> => {
  const names = new Set<string>();
  const ancestors = ancestorsOf(cls);
  const sealedOff = ancestors
    .flatMap(basesOf)
    .flatMap(({ entity, specifier }) => (entity && specifier.access === 'private' ? [entity] : []));
  for (const ancestor of ancestors) {
    const table = memberTableOf(ancestor);
    for (const members of table.values()) {
      const closed = members.find(({ access }) => access === 'private' || sealedOff.includes(ancestor));
      if (closed && !memberTableOf(cls).has(closed.name)) names.add(closed.name);
    }
  }
  return names;
});

/** The classes that a file can see, for each word that it mentions. */
function keepersIn(model: Model, file: SourceFile, table: MultiMap<string, Keeper>): (name: string) => Keeper[] {
  const known = new Map<string, Keeper[]>();
  return (name) => {
    let keepers = known.get(name);
    if (!keepers) known.set(name, (keepers = table.get(name).filter((keeper) => model.sees(file, keeper.file))));
    return keepers;
  };
}

function textOf({ file, declaration }: DeclaredEntity): string {
  const end = declaration.kind === 'class' ? (declaration.body?.start ?? declaration.start) : declaration.end;
  return file.text.slice(declaration.start, end);
}

/** What a macro makes or heads may be anything's friend, and of templates only function bodies are ever certain. */
function isCheckable(entity: DeclaredEntity): boolean {
  if (entity.declaration.fromMacro) return false;
  if (entity.kind !== 'function') return !isTemplated(entity);
  return !entity.declaration.macroArguments && (!isTemplated(entity) || !!entity.declaration.body);
}

/** The declarations of a file that may use something to which they have no right. */
export function suspectsIn(model: Model, file: SourceFile): DeclaredEntity[] {
  const index = restrictedWordsOf(model);
  const [members, lifetimes, values] = [
    keepersIn(model, file, index.members),
    keepersIn(model, file, index.lifetimes),
    keepersIn(model, file, index.values),
  ];

  const isSuspect = (entity: DeclaredEntity): boolean => {
    const text = textOf(entity);
    const around = enclosingClasses(entity);
    const templated = isTemplated(entity);
    const isForeign = ({ namespace, name, friends }: Keeper): boolean =>
      namespace !== entity.scope.innermostNamespace.path ||
      !around.some((cls) => (cls.name === name && !templated && !isSpecialisation(cls)) || friends.includes(cls.name));
    // In a template, only a receiver whose class is spelled out is ever certain.
    const mayDeny = (keeper: Keeper): boolean => isForeign(keeper) && (!templated || text.includes(keeper.name));
    for (const [, onThis, , name = ''] of text.matchAll(selection)) {
      if (!onThis && index.members.has(name) && members(name).some(mayDeny)) return true;
    }
    const hasCode = entity.kind === 'variable' || (entity.kind === 'function' && !!entity.declaration.body);
    const inherited = around.filter(({ declaration }) => declaration.bases.length > 0).map(closedNamesOf);
    const isStrangerTo = (keeper: Keeper): boolean =>
      isForeign(keeper) && !around.some(({ name }) => name === keeper.name);
    for (const { 0: name, index: at } of text.matchAll(word)) {
      if (inherited.some((names) => names.has(name))) return true;
      if (!hasCode || !(index.values.has(name) || index.lifetimes.has(name))) continue;
      const next = text.slice(at + name.length, at + name.length + 3).trimStart();
      if (next.startsWith('::')) continue;
      if (values(name).some(isStrangerTo) || (!/^[*&>]/.test(next) && lifetimes(name).some(isStrangerTo))) return true;
    }
    return hasCode && !templated && emptyBracesAsArgument.test(text);
  };

  return entitiesIn(model, file)
    .flatMap((entity): DeclaredEntity[] => {
      if (entity.kind === 'friend') return entity.function?.declaration.body ? [entity.function] : [];
      // An explicit instantiation may name anything.
      return entity.kind === 'other' ? [] : [entity];
    })
    .filter((entity) => isCheckable(entity) && isSuspect(entity));
}
