import { isSameEntity, usagesOf } from '../usages';
import { friendDeclarationsFor } from './friendship';
import { targetOfFriend } from './friend-targets';
import { actorOf, areDistinct } from './rights/actor';
import { callersOf, canMeet, mayBeInstanceOf } from '../calls/callers';
import type { Doubt } from '../doubt';
import {
  acceptsArity,
  analysisOf,
  derivesFrom,
  friendsOf,
  isConstructor,
  isDestructor,
  isInstanceMember,
  isOperator,
  isSameClass,
  isTemplated,
  isVirtual,
  overloadsIn,
  type ClassEntity,
  type ClassType,
  type DeclaredEntity,
  type FunctionEntity,
  type Reference,
} from '../../semantics';

/** By what right code uses a member: the least access that would still let it. */
export type Standing = 'class' | 'subclass' | 'friend' | 'other';

export interface MemberUse {
  reference: Reference;
  standing: Standing;
  /** The innermost class around the use, or else the declaration that holds it. */
  user: DeclaredEntity;
}

export interface MemberUsers {
  uses: MemberUse[];
  /** Why there may be more. */
  doubt?: Doubt;
}

/** A subclass reaches a protected member only on objects of its own kind. */
function isUsedAsInherited(member: DeclaredEntity, reference: Reference, heir: ClassEntity): boolean {
  const { object, namingClass, implicitThis, within, expression } = reference;
  if (!isInstanceMember(member) || within.kind === 'using') return true;
  const parent = expression && analysisOf(within).expressions.get(expression)?.parent;
  const formsPointer =
    expression?.kind === 'name' && !!expression.name.qualifier && parent?.kind === 'unary' && parent.operator === '&';
  const type = formsPointer ? namingClass : object;
  if (implicitThis && !formsPointer) return true;
  return (
    type?.kind === 'class' &&
    (type.entity === heir ? !isOtherInstance(type, reference) : derivesFrom(type.entity, heir))
  );
}

/** To the members of `Box<T>`, a `Box<U>` is a stranger. */
function isOtherInstance(type: ClassType | undefined, reference: Reference): boolean {
  const own = type && actorOf(reference).classes.find(({ entity }) => isSameClass(entity, type.entity));
  return !!own && !reference.implicitThis && (areDistinct(own, type, true) || own.entity !== type.entity);
}

export function standingOf(member: DeclaredEntity, reference: Reference): Standing {
  const { owner } = member;
  if (!owner) return 'other';
  const around = actorOf(reference).classes.map(({ entity }) => entity);
  const isHiddenFriend = reference.within.kind === 'function' && !!reference.within.friendOf;
  const { declaration } = reference.within;
  if (declaration.kind === 'function' && declaration.macroArguments && !reference.within.owner) {
    // `TEST_F(Fixture, Name) {...}` is the body of a member of a subclass.
    if (reference.implicitThis) return 'subclass';
  } else if (!isHiddenFriend && around.includes(owner)) {
    // In a template, the object of another class may derive from another specialisation.
    const { namingClass, implicitThis } = reference;
    const isOwnInstance =
      !isTemplated(owner) ||
      !!implicitThis ||
      (namingClass?.entity === owner && !isOtherInstance(namingClass, reference));
    if (isOwnInstance) return 'class';
  } else if (
    !isHiddenFriend &&
    around.some((cls) => derivesFrom(cls, owner) && isUsedAsInherited(member, reference, cls))
  ) {
    return 'subclass';
  }
  return friendsOf(owner).some((friend) => targetOfFriend(friend).parts.includes(reference.within))
    ? 'friend'
    : 'other';
}

function callsOf(fn: FunctionEntity, cls: ClassEntity): { references: Reference[]; doubt?: Doubt } {
  const { uses, doubt } = callersOf(cls, overloadsIn(cls, fn.name));
  const references = uses.filter(({ targets }) => targets.some((target) => isSameEntity(target, fn)));
  const guess = uses.find(
    (use) => use.tentative && !references.includes(use) && acceptsArity(fn, use.call?.items.length ?? 0),
  );
  if (guess)
    return { references, doubt: { reason: `it is not certain which \`${fn.name}\` this calls`, place: guess.place } };
  const [friend] = friendDeclarationsFor(fn);
  return {
    references,
    doubt: doubt ?? (friend && { reason: `\`${friend.owner.name}\` names it as a friend`, place: friend.place }),
  };
}

function mentionsOf(member: DeclaredEntity, cls: ClassEntity): { references: Reference[]; doubt?: Doubt } {
  const { sure, possible, blindSpots } = usagesOf(member);
  const mayMeanIt = ({ scope, object, targets }: Reference): boolean =>
    targets.includes(member) || (canMeet(cls, scope.file) && (!object || mayBeInstanceOf(object, cls)));
  const unsure = possible.find(mayMeanIt);
  const hidden = blindSpots.find(({ place }) => {
    const file = cls.model.file(place.path);
    return !file || canMeet(cls, file);
  });
  return {
    references: sure,
    doubt: unsure ? { reason: `this use of \`${member.name}\` could not be resolved`, place: unsure.place } : hidden,
  };
}

/** Who uses a member, as declared in its class, anywhere in the workspace. Only uses by name are seen. */
export function usersOf(member: DeclaredEntity): MemberUsers {
  const { owner, place } = member;
  if (!owner) return { uses: [] };
  const { references, doubt } = member.kind === 'function' ? callsOf(member, owner) : mentionsOf(member, owner);
  const uses = references.map((reference) => ({
    reference,
    standing: standingOf(member, reference),
    user: reference.scope.enclosingClass ?? reference.within.owner ?? reference.within,
  }));
  if (isConstructor(member) || isDestructor(member) || isOperator(member))
    return { uses, doubt: { reason: 'it can be called without being named', place } };
  const isDispatched = member.kind === 'function' && isVirtual(member);
  return {
    uses,
    doubt:
      doubt ??
      (isDispatched ? { reason: 'it is virtual, so a call through another class may reach it', place } : undefined),
  };
}
