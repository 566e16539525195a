import {
  basesOf,
  cached,
  enumeratorsOf,
  isConstructor,
  isDefinedClass,
  isDestructor,
  isForbidden,
  membersOf,
  outOfLineMembersOf,
  targetsOfUsing,
  type Base,
  type ClassEntity,
  type MemberEntity,
} from '../../semantics';
import { groupBy, type MultiMap } from '../../index/multimap';

/** The members that a class declares, without friends, assertions and functions that nobody may call. */
const usableMembersOf = cached((cls: ClassEntity): MemberEntity[] =>
  [...membersOf(cls), ...outOfLineMembersOf(cls).filter(isDefinedClass)].flatMap((member): MemberEntity[] => {
    if (member.kind === 'friend' || member.kind === 'other' || member.kind === 'using') return [];
    if (member.kind === 'function' && isForbidden(member)) return [];
    const own = member.name === '' ? [] : [member];
    return member.kind === 'enum' && !member.declaration.scoped ? [...own, ...enumeratorsOf(member)] : own;
  }),
);

/** The name under which a member is counted: overloads are one member, and so are an enum and its enumerators. */
export function countedName(member: MemberEntity): string {
  return member.kind === 'enumerator' && member.enum.name !== '' ? member.enum.name : member.name;
}

/** A class's own private and protected members, one entity for each counted name. */
export const nonPublicMembersOf = cached((cls: ClassEntity): MemberEntity[] => {
  const groups = groupBy(
    usableMembersOf(cls).filter(({ access }) => access !== 'public'),
    countedName,
  );
  return [...groups.values()].flatMap((group) => group.slice(0, 1));
});

/** What a class keeps from strangers and shows its members and friends. */
export interface Restrictions {
  members: ReadonlySet<MemberEntity>;
  byName: MultiMap<string, MemberEntity>;
  /** Direct and indirect bases that strangers cannot convert to. */
  bases: ReadonlySet<ClassEntity>;
  /** Non-public bases that the workspace does not define. */
  unseenBases: readonly Base[];
}

export const restrictionsOf = cached((cls: ClassEntity): Restrictions => {
  const members = new Set(usableMembersOf(cls).filter(({ access }) => access !== 'public'));
  const bases = new Set<ClassEntity>();
  const unseenBases: Base[] = [];
  const visited = new Set([cls]);
  const inherit = (derived: ClassEntity, hidden: boolean): void => {
    for (const using of membersOf(derived)) {
      if (using.kind !== 'using' || using.access === 'public') continue;
      for (const target of targetsOfUsing(using))
        if ('owner' in target && target.owner) members.add(target as MemberEntity);
    }
    for (const base of basesOf(derived)) {
      const isHidden = hidden || base.specifier.access !== 'public';
      if (!base.entity && isHidden) unseenBases.push(base);
      if (!base.entity || visited.has(base.entity)) continue;
      visited.add(base.entity);
      if (isHidden) bases.add(base.entity);
      for (const member of usableMembersOf(base.entity)) {
        const isInherited = member.access !== 'private' && !isConstructor(member) && !isDestructor(member);
        if (isInherited && (isHidden || member.access === 'protected')) members.add(member);
      }
      inherit(base.entity, isHidden);
    }
  };
  inherit(cls, false);
  return { members, byName: groupBy(members, ({ name }) => name), bases, unseenBases };
});
