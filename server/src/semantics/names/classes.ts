import type { BaseSpecifier } from '../../summary/declarations';
import { overlaps, placeOf, type Place } from '../../text/span';
import { cached, cachedIn } from '../cache';
import { entitiesAtSite, entitiesAtSites, entitiesIn, membersOf } from './declared';
import {
  isConstructor,
  isDestructor,
  namespaceOf,
  type ClassEntity,
  type DeclaredEntity,
  type FriendEntity,
  type FunctionEntity,
  type MemberEntity,
  type TemplateParameterEntity,
  type VariableEntity,
} from '../entities';
import { Table } from '../../index/keys';
import { declaredNear } from './namespace-lookup';
import { eachSiteNear, sitesNear } from './programs';
import type { SourceFile } from '../../index/source-file';
import { isSameClass } from '../types/type-comparison';
import { resolveType } from '../types/type-resolution';
import { unknownSpelled, type Type } from '../types/types';

export interface Base {
  specifier: BaseSpecifier;
  type: Type;
  /** Set when the workspace defines it. */
  entity?: ClassEntity;
}

/** The classes that a file defines, nested ones included and local ones not. */
export const classesIn = cachedIn((model, file: SourceFile) => entitiesIn(model, file).filter(isDefinedClass));

export function isDefinedClass(entity: { kind: string }): entity is ClassEntity {
  return entity.kind === 'class' && (entity as ClassEntity).declaration.body !== undefined;
}

export function methodsOf(cls: ClassEntity): FunctionEntity[] {
  return membersOf(cls).filter((member) => member.kind === 'function');
}

/** Data members, static ones included. */
export function fieldsOf(cls: ClassEntity): VariableEntity[] {
  return membersOf(cls).filter((member) => member.kind === 'variable');
}

export const friendsOf = cached((cls: ClassEntity): FriendEntity[] =>
  membersOf(cls).filter((member) => member.kind === 'friend'),
);

export const constructorsOf = cached((cls: ClassEntity) => methodsOf(cls).filter(isConstructor));
export const destructorsOf = cached((cls: ClassEntity) => methodsOf(cls).filter(isDestructor));

/** The parameters of an entity's own template head. */
export function templateParametersOf(entity: MemberEntity): readonly TemplateParameterEntity[] {
  const { scope, owner, declaration } = entity;
  if (!declaration.templates?.at(-1)?.parameters.length) return [];
  // The heads before `void A<T>::f()` repeat those of the class.
  if (owner && scope.templateDepth <= owner.scope.templateDepth) return [];
  return (scope.entities ?? []) as readonly TemplateParameterEntity[];
}

const writtenBasesOf = cached(
  (cls: ClassEntity): Base[] =>
    cls.declaration.bases.map((specifier) => {
      const type = resolveType(specifier.type, cls.scope);
      return {
        specifier,
        type,
        entity: type.kind === 'class' && isDefinedClass(type.entity) ? type.entity : undefined,
      };
    }),
  () => [],
);

/** Many questions recurse through the bases, so a longer chain would overflow the stack. */
const deepestInheritance = 100;

function isTooDeep(cls: ClassEntity): boolean {
  const depths = new Map([[cls, 0]]);
  for (const [next, depth] of depths) {
    if (depth > deepestInheritance) return true;
    for (const { entity } of writtenBasesOf(next)) if (entity && !depths.has(entity)) depths.set(entity, depth + 1);
  }
  return false;
}

/** At the end of too long a chain, they count as unseen. */
export const basesOf = cached(
  (cls: ClassEntity): Base[] => {
    const bases = writtenBasesOf(cls);
    if (bases.length === 0 || !isTooDeep(cls)) return bases;
    return bases.map(({ specifier, entity }) => ({ specifier, type: unknownSpelled(entity?.name) }));
  },
  () => [],
);

/** The direct and indirect bases that the workspace defines, nearest first. */
export const ancestorsOf = cached((cls: ClassEntity): ClassEntity[] => {
  const found = new Set([cls]);
  for (const next of found) for (const { entity } of basesOf(next)) if (entity) found.add(entity);
  found.delete(cls);
  return [...found];
});

export function derivesFrom(cls: ClassEntity, base: ClassEntity): boolean {
  for (const ancestor of ancestorsOf(cls)) if (isSameClass(ancestor, base)) return true;
  return false;
}

export function isOrDerivesFrom(cls: ClassEntity, base: ClassEntity): boolean {
  return isSameClass(cls, base) || derivesFrom(cls, base);
}

/** A direct or indirect base whose definition is not known. */
export const unseenBaseOf = cached((cls: ClassEntity): Base | undefined =>
  [cls, ...ancestorsOf(cls)].flatMap(basesOf).find((base) => !base.entity),
);

/** Classes outside function bodies that list this one as a base under its own name. */
export const subclassesOf = cached((cls: ClassEntity): ClassEntity[] => [...eachSubclassOf(cls)]);

/** `subclassesOf`, found as they are asked for: a common root has thousands. */
export function* eachSubclassOf(cls: ClassEntity): Iterable<ClassEntity> {
  for (const site of eachSiteNear(cls, Table.deriving, cls.name))
    yield* entitiesAtSite(cls.model, site)
      .filter(isDefinedClass)
      .filter((candidate) => basesOf(candidate).some(({ entity }) => entity && isSameClass(entity, cls)));
}

/** Direct and indirect subclasses, nearest first. */
export function descendantsOf(cls: ClassEntity): ClassEntity[] {
  const found = new Set([cls]);
  for (const next of found) for (const subclass of subclassesOf(next)) found.add(subclass);
  return [...found].slice(1);
}

/** Definitions that stand outside the class's body: member functions, static data and nested types. */
export const outOfLineMembersOf = cached(
  (cls: ClassEntity): DeclaredEntity[] =>
    entitiesAtSites(cls.model, sitesNear(cls, Table.qualified, cls.name)).filter(
      ({ owner }) => owner === cls || (owner && !owner.declaration.name?.args && twinsOf(cls).includes(owner)),
    ),
  () => [],
);

/** Every definition of the class's name in its scope: itself, specialisations and those of other `#if` branches. */
export const variantsOf = cached(
  (cls: ClassEntity): ClassEntity[] => {
    if (cls.name === '' || (!cls.owner && cls.scope.enclosingFunction)) return [cls];
    const siblings = cls.owner
      ? [...membersOf(cls.owner), ...outOfLineMembersOf(cls.owner)]
      : declaredNear(cls.file, namespaceOf(cls), cls.name);
    const others = siblings.filter(isDefinedClass).filter((other) => other !== cls && isSameClass(other, cls));
    return [cls, ...others];
  },
  (cls) => [cls],
);

/** The definitions that other `#if` branches or other headers give the same class, specialisations aside. */
export function twinsOf(cls: ClassEntity): ClassEntity[] {
  if (cls.declaration.name?.args) return [];
  return variantsOf(cls).filter((other) => other !== cls && !other.declaration.name?.args);
}

/** A place in the class's body that may declare members unknown to the model: an unexpanded macro or damaged text. */
export const unreadPartOf = cached((cls: ClassEntity): Place | undefined => {
  const { file, declaration } = cls;
  const members = membersOf(cls);
  const macro = members.find((member) => member.declaration.kind === 'macro' && !member.declaration.expanded);
  if (macro) return macro.place;
  const inner = members.flatMap((member) => {
    const nested = member.kind === 'friend' ? member.function : member;
    return nested?.kind === 'function' || nested?.kind === 'class' ? (nested.declaration.body ?? []) : [];
  });
  const gap =
    file.summary.damaged.find(
      (span) => overlaps(span, declaration) && !inner.some((body) => body.start < span.start && span.end < body.end),
    ) ?? file.summary.includes.find((include) => overlaps(include, declaration));
  return gap && placeOf(file.path, gap);
});

/** Whether every member and base of the class is known. */
export function isFullyKnown(cls: ClassEntity): boolean {
  if (!isDefinedClass(cls) || unseenBaseOf(cls)) return false;
  return [cls, ...ancestorsOf(cls)].every((each) => !unreadPartOf(each) && variantsOf(each).length === 1);
}

/** All the code that acts with the class's rights as a member: its body, nested classes and out-of-line definitions. */
export const partsOfClass = cached(
  (cls: ClassEntity): DeclaredEntity[] => [
    cls,
    ...[...membersOf(cls), ...outOfLineMembersOf(cls)].flatMap((member) =>
      isDefinedClass(member) ? partsOfClass(member) : [member],
    ),
  ],
  () => [],
);
