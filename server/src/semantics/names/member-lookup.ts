import { cached, cachedByName } from '../cache';
import { basesOf, isDefinedClass, outOfLineMembersOf, unreadPartOf, unseenBaseOf, type Base } from './classes';
import { enumeratorsOf, membersOf } from './declared';
import {
  isConstructor,
  type ClassEntity,
  type Entity,
  type EnumEntity,
  type MemberEntity,
  type UsingEntity,
} from '../entities';
import { libraryFamilyOf } from '../library/classes';
import { mayBeFixtureMember } from '../library/test-frameworks';
import { mayBeStandardMember } from '../library/members';
import { lookupName, targetsOfUsing } from './lookup';
import { groupBy } from '../../index/multimap';
import { isExact } from '../types/specialisations';
import { bindingsAlong, resolveType } from '../types/type-resolution';
import { asConst, isDependent, type ClassType, type Type } from '../types/types';

export interface MemberLookup {
  entities: readonly Entity[];
  /** False if something unseen could declare or hide the name. */
  complete: boolean;
  /** The bases that lead to the class in which it was found. */
  path: readonly Base[];
}

/** The class's table is not there yet, so a nested enum is looked for by hand, and others outside the class. */
function enumsUsedBy({ declaration: { target }, owner }: UsingEntity): EnumEntity[] {
  if (!owner) return [];
  const own = target.qualifier
    ? []
    : membersOf(owner).filter(({ kind, name }) => kind === 'enum' && name === target.text);
  const found = own.length > 0 ? own : lookupName(target, owner.scope, 'type').entities;
  return found.filter((entity) => entity.kind === 'enum');
}

/** A class's members by name, with the enumerators that it lends its scope. Constructors have no name. */
export const memberTableOf = cached((cls: ClassEntity) => {
  const named = membersOf(cls).flatMap((member): MemberEntity[] => {
    if (member.kind === 'friend' || member.kind === 'other' || isConstructor(member)) return [];
    if (member.kind === 'using' && member.declaration.kind === 'using' && member.declaration.form === 'enum')
      return enumsUsedBy(member).flatMap(enumeratorsOf);
    return member.kind === 'enum' && !member.declaration.scoped ? [member, ...enumeratorsOf(member)] : [member];
  });
  return groupBy(named, (member) => member.name);
});

function ownMembers(cls: ClassEntity, name: string): Entity[] {
  const members = memberTableOf(cls).get(name);
  const isPrimary = (member: MemberEntity): boolean => member.kind === 'class' && !member.declaration.name?.args;
  const classes = members.filter(isPrimary);
  const others = members.flatMap((member): readonly Entity[] => {
    if (member.kind === 'class') return [];
    if (member.kind !== 'using') return [member];
    const inheritsConstructors = member.declaration.target.qualifier?.text === name;
    return inheritsConstructors ? [] : targetsOfUsing(member);
  });
  if (classes.length === 0) return others;
  const inline = classes.filter(isDefinedClass);
  const definitions =
    inline.length > 0 ? inline : outOfLineMembersOf(cls).filter((member) => member.name === name && isPrimary(member));
  return [...(definitions.length > 0 ? definitions : classes.slice(0, 1)), ...others];
}

/** Looks a name up in a class and, failing that, in its bases. */
export const lookupMember: (cls: ClassEntity, name: string) => MemberLookup = cachedByName(
  (cls: ClassEntity, name): MemberLookup => {
    if (name === cls.name) return { entities: [cls], complete: true, path: [] };
    const entities = ownMembers(cls, name);
    if (entities.length > 0) return { entities, complete: entities.every(({ kind }) => kind !== 'external'), path: [] };
    const isUnresolvedUsing = memberTableOf(cls)
      .get(name)
      .some((member) => member.kind === 'using' && member.declaration.target.qualifier?.text !== name);
    if (isUnresolvedUsing) return { entities, complete: false, path: [] };

    let complete = isDefinedClass(cls) && !unreadPartOf(cls);
    // The compiler writes an assignment for each class, which hides those of the bases.
    if (name === 'operator=') return { entities, complete, path: [] };
    let allBasesSeen = true;
    let path: readonly Base[] = [];
    for (const base of basesOf(cls)) {
      const inherited = base.entity && lookupMember(base.entity, name);
      const isCertain = base.type.kind === 'class' && isExact(base.type) && !!inherited?.complete;
      if (!inherited?.entities.length) {
        allBasesSeen &&= isCertain || !mayBeStandardMember(base.type, name) || !mayBeFixtureMember(base.type, name);
        continue;
      }
      complete &&= isCertain;
      if (entities.length === 0) path = [base, ...inherited.path];
      entities.push(...inherited.entities.filter((entity) => !entities.includes(entity)));
    }
    // Had an unseen base declared it as well, the name would be ambiguous.
    return { entities, complete: complete && (entities.length > 0 || allBasesSeen), path };
  },
  { entities: [], complete: false, path: [] },
);

/** Unqualified lookup does not look into a base that depends on a template parameter. */
export function isBehindDependentBase({ path }: MemberLookup): boolean {
  return path[0] !== undefined && isDependent(path[0].type);
}

const pathToLibraryBase = cached(
  (cls: ClassEntity): readonly Base[] | undefined => {
    const open = basesOf(cls).filter(({ entity }) => !entity || unseenBaseOf(entity));
    const [base] = open;
    if (!base || open.length > 1 || unreadPartOf(cls)) return undefined;
    const rest = base.entity ? pathToLibraryBase(base.entity) : libraryFamilyOf(base.type) && [];
    return rest && [base, ...rest];
  },
  () => undefined,
);

/** The standard type that is the class's only unseen base: any member that the workspace lacks is one of its. */
export function libraryBaseOf(type: ClassType): Type | undefined {
  const path = pathToLibraryBase(type.entity);
  const last = path?.at(-1);
  if (!path || !last || !isExact(type)) return undefined;
  const holder = path.at(-2)?.entity ?? type.entity;
  return asConst(resolveType(last.specifier.type, holder.scope, bindingsAlong(type, path.slice(0, -1))), !!type.const);
}
