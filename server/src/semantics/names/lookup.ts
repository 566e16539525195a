import type { Name } from '../../summary/names';
import { cached } from '../cache';
import { enumeratorsNamed } from './declared';
import type { ClassEntity, Entity, ExternalEntity, NamespaceEntity, UsingEntity } from '../entities';
import { Table } from '../../index/keys';
import { externalType, isLibraryName, isStandardNamespace } from '../library/classes';
import { libraryMemberType } from '../library/contents';
import { libraryMemberKind } from '../library/members';
import { isBehindDependentBase, libraryBaseOf, lookupMember } from './member-lookup';
import { declaredInSight, lookupElsewhere, lookupInNamespace, nominatedBy } from './namespace-lookup';
import { externalIn, namespaceAt, type Scope } from './scope';
import { hasManySpecialisations, isExact, possibleDefinitionsOf } from '../types/specialisations';
import { bindingsAlong, typeOfFound } from '../types/type-resolution';
import { asConst, classType, isDependent, unknownFrom, type Bindings, type ClassType, type Type } from '../types/types';

/** What a name denotes. */
export interface Found {
  /** One external entity if the workspace has nothing of that name; none if the qualifier is opaque or lacks it. */
  entities: readonly Entity[];
  /** False if the name could mean something else: an unseen base, a specialisation, a dependent qualifier. */
  complete: boolean;
  /** The class in which the search for a member began. */
  namingClass?: ClassType;
  /** The template arguments with which to read the entities' declarations. */
  bindings?: Bindings;
  /** What the qualifier denotes, if it is a type. */
  qualifier?: Type;
}

/** `type` is for contexts that ignore variables and functions: before `::`, in base clauses, after `class`. */
export type Wanted = 'any' | 'type';

export function namesTypeOrNamespace({ kind }: Entity): boolean {
  return kind !== 'variable' && kind !== 'function' && kind !== 'local' && kind !== 'enumerator';
}

function keep(entities: readonly Entity[], wanted: Wanted): readonly Entity[] {
  return wanted === 'any' || entities.every(namesTypeOrNamespace) ? entities : entities.filter(namesTypeOrNamespace);
}

/** Every answer is made here, so that all have one shape. */
function found(
  entities: readonly Entity[],
  complete: boolean,
  bindings?: Bindings,
  namingClass?: ClassType,
  qualifier?: Type,
): Found {
  return { entities, complete, namingClass, bindings, qualifier };
}

const foundIn = (qualifier: Type, entities: readonly Entity[], complete: boolean): Found =>
  found(entities, complete, undefined, undefined, qualifier);

const none: readonly Entity[] = [];

function named(entities: readonly Entity[], name: string): readonly Entity[] {
  let matches = none;
  for (const entity of entities) if (entity.name === name) matches = matches === none ? [entity] : [...matches, entity];
  return matches;
}

const isStandard = (entity: Entity): boolean =>
  (entity.kind === 'namespace' || entity.kind === 'external') && /^std(::|$)/.test(entity.path);

/** An unknown lower-case name after `using namespace std` is taken to be the standard one. */
function guessExternal(name: string, from: Scope): ExternalEntity {
  if (/[A-Z]|^std$/.test(name)) return externalIn(from.model, '', name);
  const paths: string[] = [];
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const nominated = scope.namespace
      ? nominatedBy(scope.namespace, from.file)
      : scope.directive
        ? [scope.directive]
        : [];
    for (const entity of nominated) if (isStandard(entity) && 'path' in entity) paths.push(entity.path);
  }
  return externalIn(from.model, paths.find((path) => path === 'std') ?? paths[0] ?? '', name);
}

/** Whether the file declares these entities only after an offset, and no header does so before. */
function comesLater(entities: readonly Entity[], home: Entity, { file }: Scope, offset: number): boolean {
  const isLater = (entity: Entity): boolean => 'file' in entity && entity.file === file && entity.place.start > offset;
  const first = entities[0];
  if (!first || home.kind !== 'namespace' || !entities.every(isLater)) return false;
  return declaredInSight(home, first.name, file).every(isLater);
}

const filesOpening = cached(({ model, path }: NamespaceEntity) => model.tables.keys.files(Table.namespace, path));

/** Whether the entity is an inner namespace that only files which this one does not include open. */
function isOpenedElsewhere([first]: readonly Entity[], home: Entity, { model, file }: Scope): boolean {
  if (first?.kind !== 'namespace' || first.parent !== home || !first.parent.parent) return false;
  return !filesOpening(first).some((opener) => model.sees(file, opener));
}

/** With the `offset` of the use, a declaration further down the file hides nothing. */
export function lookupUnqualified(
  name: string,
  from: Scope,
  wanted: Wanted = 'any',
  bindings?: Bindings,
  offset = Infinity,
): Found {
  return search(name, from, wanted, bindings, offset, false);
}

/** What other headers declare is only looked at in a second, `thorough` search, if the first finds nothing sure. */
function search(
  name: string,
  from: Scope,
  wanted: Wanted,
  bindings: Bindings | undefined,
  offset: number,
  thorough: boolean,
): Found {
  let complete = true;
  let secondChoice: Found | undefined;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.open) complete = false;
    if (scope.entities) {
      const entities = keep(named(scope.entities, name), wanted);
      if (entities.length > 0) return found(entities, true, bindings);
    }
    if (scope.class) {
      const member = lookupMember(scope.class, name);
      const entities = keep(member.entities, wanted);
      if (entities.length > 0) {
        const along = bindingsAlong(scope.class, member.path, bindings);
        if (!isBehindDependentBase(member)) return found(entities, member.complete, along, classType(scope.class));
        secondChoice ??= found(entities, false, along, classType(scope.class));
      }
      const base = member.complete || wanted === 'type' ? undefined : libraryBaseOf(classType(scope.class));
      if (base && !isDependent(base) && libraryMemberKind(base, name) === 'instance') {
        const isConst = !!from.enclosingFunction?.declaration.const;
        return found(none, true, undefined, classType(scope.class), asConst(base, isConst));
      }
      complete &&= member.complete;
    }
    const home = scope.namespace ?? scope.directive;
    if (home) {
      const entities = keep(lookupInNamespace(home, name, from.file), wanted);
      if (entities.length > 0) {
        if (!comesLater(entities, home, from, offset) && !isOpenedElsewhere(entities, home, from))
          return found(entities, complete);
        secondChoice ??= found(entities, complete);
      }
      const elsewhere = thorough && !secondChoice ? keep(lookupElsewhere(home, name, from.file), wanted) : none;
      if (elsewhere.length > 0) secondChoice = found(elsewhere, complete);
    }
  }
  if (!thorough && from.model.tables.keys.has(Table.named, name))
    return search(name, from, wanted, bindings, offset, true);
  const external = guessExternal(name, from);
  if (secondChoice && (secondChoice.namingClass || !isLibraryName(external.path))) return secondChoice;
  return found([external], complete);
}

function lookupInNamespaceOrUnseen(home: NamespaceEntity, name: string, scope: Scope, wanted: Wanted): Found {
  let entities = keep(lookupInNamespace(home, name, scope.file), wanted);
  if (entities.length === 0) entities = keep(lookupElsewhere(home, name, scope.file), wanted);
  if (entities.length > 0 && !isStandard(home)) return found(entities, true);
  const external = externalIn(scope.model, home.path, name);
  if (isStandard(home)) {
    // Projects add overloads and declarations to `std`, but the library still owns those names.
    const isOwn = (entity: Entity): boolean => entity.kind === 'class' && !!entity.declaration.body;
    entities = isLibraryName(external.path) ? [] : entities.filter(isOwn);
  }
  return found(entities.length > 0 ? entities : [external], true);
}

/** Looks up `object.name` or `Type::name`. */
export function lookupInType(type: Type, name: string, wanted: Wanted = 'any'): Found {
  if (type.kind === 'enum') {
    const entities = enumeratorsNamed(type.entity, name);
    return foundIn(type, entities, true);
  }
  if (type.kind === 'external') return foundIn(type, none, isLibraryName(type.name));
  if (type.kind !== 'class') return foundIn(type, none, false);
  const member = lookupMember(type.entity, name);
  const libraryBase = member.entities.length === 0 ? libraryBaseOf(type) : undefined;
  if (libraryBase) return { ...lookupInType(libraryBase, name), namingClass: type };
  const complete = member.complete && (type.args.length === 0 || isExact(type) || isAlikeInAll(type, name));
  const bindings = member.entities.length > 0 ? bindingsAlong(type, member.path) : undefined;
  return found(keep(member.entities, wanted), complete, bindings, type, type);
}

/** Whether a name means the same members in each specialisation that a type may stand for. */
function isAlikeInAll(type: ClassType, name: string): boolean {
  const member = lookupMember(type.entity, name);
  const agrees = (cls: ClassEntity): boolean => {
    const { entities, complete } = lookupMember(cls, name);
    return complete && entities.length === member.entities.length && entities[0] === member.entities[0];
  };
  return !hasManySpecialisations(type.entity) && possibleDefinitionsOf(type).every(agrees);
}

/** What stands before a `::`. */
export function resolveQualifier(name: Name, scope: Scope, bindings?: Bindings): NamespaceEntity | Type {
  return homeOf(lookupName(name, scope, 'type', bindings), name, scope, bindings);
}

export function homeOf(answer: Found, name: Name, scope: Scope, bindings?: Bindings): NamespaceEntity | Type {
  const first = answer.entities[0];
  if (first?.kind === 'namespace') return first;
  if (first?.kind === 'external' && !name.args && isStandard(first) && !isLibraryName(first.path)) {
    // After `using namespace std`, an unknown qualifier is more likely another library's namespace.
    const isGuessed = !name.qualifier && !isStandardNamespace(first.path);
    return isGuessed ? externalType(name.text) : namespaceAt(scope.model, first.path);
  }
  return typeOfFound(answer, name, scope, bindings);
}

export function lookupIn(home: NamespaceEntity | Type, name: string, scope: Scope, wanted: Wanted): Found {
  if (home.kind === 'namespace') return lookupInNamespaceOrUnseen(home, name, scope, wanted);
  if (home.kind === 'external' && !isLibraryName(home.name)) {
    return foundIn(home, [externalIn(scope.model, home.name, name)], home.args.length === 0);
  }
  return lookupInType(home, name, wanted);
}

/** Looks up a name as written, qualified or not. */
export function lookupName(name: Name, scope: Scope, wanted: Wanted = 'any', bindings?: Bindings): Found {
  if (name.qualifier) return lookupIn(resolveQualifier(name.qualifier, scope, bindings), name.text, scope, wanted);
  if (name.global) return lookupInNamespaceOrUnseen(namespaceAt(scope.model, ''), name.text, scope, wanted);
  if (name.text === 'decltype') return found(none, false);
  return lookupUnqualified(name.text, scope, wanted, bindings, name.start);
}

/** The type that a name denotes when lookup found no entity for it, as in `std::vector<T>::iterator`. */
export function typeOfMissingMember({ qualifier }: Found, name: string): Type {
  if (!qualifier) return { kind: 'unknown' };
  return (qualifier.kind === 'external' ? libraryMemberType(qualifier, name) : undefined) ?? unknownFrom(qualifier);
}

/** What a using-declaration, using-directive or namespace alias refers to. */
export const targetsOfUsing = cached(
  ({ declaration, scope }: UsingEntity): readonly Entity[] => {
    if (declaration.kind === 'using' && declaration.form === 'declaration') {
      return lookupName(declaration.target, scope).entities;
    }
    const home = resolveQualifier(declaration.target, scope);
    if (home.kind === 'namespace') return [home];
    if (home.kind === 'enum') return [home.entity];
    return [namespaceAt(scope.model, home.kind === 'external' ? home.name : declaration.target.text)];
  },
  () => [],
);

/** `sort` for `std::sort` and `ranges::sort` for `std::ranges::sort`, however it was spelled; otherwise nothing. */
export function standardNameOf(entities: readonly Entity[]): string | undefined {
  const [first] = entities;
  const isOnlyChoice = first?.kind === 'external' && entities.every((entity) => entity === first);
  return isOnlyChoice && first.path.startsWith('std::') ? first.path.slice('std::'.length) : undefined;
}
