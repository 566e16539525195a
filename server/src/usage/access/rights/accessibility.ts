import type { Access } from '../../../summary/declarations';
import {
  ancestorsOf,
  basesOf,
  classType,
  derivesFrom,
  descendantsOf,
  memberTableOf,
  targetsOfUsing,
  unseenBaseOf,
  variantsOf,
  type ClassEntity,
  type ClassType,
  type MemberEntity,
} from '../../../semantics';
import { friendDeclarationsFor } from '../friendship';
import { mayActFor, type Actor } from './actor';

// The rules of [class.access.base] and [class.protected], with every doubt decided in favour of the code.

/** What is used: a member, or with `isBase` a base class that something is converted to. */
export interface Subject {
  entity: MemberEntity;
  isBase?: boolean;
}

/** `none` is what a private member becomes in a subclass. */
export type InheritedAccess = Access | 'none';

const widestFirst: readonly InheritedAccess[] = ['public', 'protected', 'private', 'none'];

/** The declaration in a class that sets the access of a member: its own, or a using-declaration. */
export function declarationIn(cls: ClassEntity, member: MemberEntity): MemberEntity | undefined {
  if (member.owner === cls) return member;
  return memberTableOf(cls)
    .get(member.name)
    .find((using) => using.kind === 'using' && targetsOfUsing(using).includes(member));
}

/** The access that something has as a member of a class; nothing if it is no member of it. */
export function accessIn(cls: ClassEntity, subject: Subject): InheritedAccess | undefined {
  if (subject.isBase && subject.entity === cls) return 'public';
  const declared = subject.isBase ? undefined : declarationIn(cls, subject.entity);
  if (declared) return declared.access ?? 'public';
  const ranks = basesOf(cls).flatMap(({ entity, specifier }) => {
    const inherited = entity && accessIn(entity, subject);
    if (!inherited) return [];
    return Math.max(
      widestFirst.indexOf(inherited === 'private' ? 'none' : inherited),
      widestFirst.indexOf(specifier.access),
    );
  });
  return widestFirst[Math.min(...ranks)];
}

const hasUnknownAncestry = (cls: ClassEntity): boolean =>
  !!unseenBaseOf(cls) || ancestorsOf(cls).some((ancestor) => variantsOf(ancestor).length > 1);

function mayActForSubclass(actor: Actor, base: ClassEntity, object: ClassType | undefined): boolean {
  if (object && !hasUnknownAncestry(object.entity)) {
    const candidates = [object, ...ancestorsOf(object.entity).map((cls) => classType(cls))];
    return candidates.some((type) => derivesFrom(type.entity, base) && mayActFor(actor, type));
  }
  const own = actor.classes.map(({ entity }) => entity);
  const grantors = [...own, ...actor.functions].flatMap(friendDeclarationsFor).map(({ owner }) => owner);
  if ([...own, ...grantors].some((cls) => derivesFrom(cls, base) || hasUnknownAncestry(cls))) return true;
  return descendantsOf(base).some((cls) => mayActFor(actor, classType(cls)));
}

/** Whether the actor may be allowed to use something named in a class. `object` is given for a non-static member. */
export function mayUse(actor: Actor, subject: Subject, naming: ClassType, object?: ClassType): boolean {
  const access = accessIn(naming.entity, subject);
  if (!access) return false;
  if (access === 'public') return true;
  const hasRights = mayActFor(actor, naming);
  if (access !== 'none' && hasRights) return true;
  if (access === 'protected' && mayActForSubclass(actor, naming.entity, object)) return true;
  // A using-declaration makes the member the class's own, whatever it is in the base.
  if (!subject.isBase && declarationIn(naming.entity, subject.entity)) return false;
  return basesOf(naming.entity).some(({ entity, type, specifier }) => {
    if (!entity || type.kind !== 'class' || !accessIn(entity, subject)) return false;
    const isOpen =
      specifier.access === 'public' ||
      hasRights ||
      (specifier.access === 'protected' && mayActForSubclass(actor, naming.entity, undefined));
    return isOpen && mayUse(actor, subject, type, object);
  });
}
