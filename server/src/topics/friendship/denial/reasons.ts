import {
  ancestorsOf,
  basesOf,
  derivesFrom,
  enclosingClasses,
  friendsOf,
  isSameClass,
  subclassesOf,
  type Base,
  type ClassEntity,
  type ClassType,
  type FriendEntity,
  type MemberEntity,
} from '../../../semantics';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { accessIn, declarationIn, mayUse, type Subject } from '../../../usage/access/rights/accessibility';
import type { Actor } from '../../../usage/access/rights/actor';
import type { SureUse } from '../../../usage/access/rights/uses';

/** What closes the way: a non-public declaration, or a non-public base on the way to a member. */
export type Barrier = { keeper: ClassEntity } & (
  { declaration: MemberEntity; base?: undefined } | { base: Base; declaration?: undefined }
);

/** The likeliest reason why the author expected to have access. `user` is the class of the actor that it is about. */
export type Reason =
  | { kind: 'stranger' }
  | { kind: 'base-object' | 'member-pointer' | 'subclass' | 'encloses'; user: ClassEntity }
  | { kind: 'specialisation'; own: ClassType; friend?: FriendEntity }
  | { kind: 'heir-of-friend' | 'not-mutual'; user: ClassEntity; friend: FriendEntity }
  | { kind: 'not-transitive'; friend: FriendEntity; link: FriendEntity }
  | { kind: 'friend-of-base' | 'friend-of-subclass' | 'other-function'; friend: FriendEntity };

export function barrierOf(cls: ClassEntity, subject: Subject, actor: Actor): Barrier | undefined {
  const declaration = subject.isBase ? undefined : declarationIn(cls, subject.entity);
  if (declaration) return { keeper: cls, declaration };
  const base = basesOf(cls).find(({ entity }) => entity && accessIn(entity, subject));
  if (!base?.entity || base.type.kind !== 'class') return undefined;
  const isBlockedHere = base.specifier.access !== 'public' && mayUse(actor, subject, base.type);
  return isBlockedHere ? { keeper: cls, base } : barrierOf(base.entity, subject, actor);
}

function friendNaming(grantor: ClassEntity, cls: ClassEntity): FriendEntity | undefined {
  return friendsOf(grantor).find((friend) => targetOfFriend(friend).classes.some((each) => isSameClass(each, cls)));
}

function friendCovering(grantor: ClassEntity, { classes, functions }: Actor): FriendEntity | undefined {
  return (
    classes.map(({ entity }) => friendNaming(grantor, entity)).find(Boolean) ??
    friendsOf(grantor).find((friend) => functions.some((fn) => targetOfFriend(friend).functions.includes(fn)))
  );
}

function* reasonsFor(actor: Actor, use: SureUse, { keeper, declaration }: Barrier): Iterable<Reason> {
  const users = actor.classes.map(({ entity }) => entity);
  for (const own of actor.classes) {
    const friend = friendNaming(keeper, own.entity);
    if (friend ?? isSameClass(own.entity, keeper)) yield { kind: 'specialisation', own, friend };
  }
  const granted = (cls: ClassEntity): FriendEntity | undefined => friendCovering(cls, actor);
  if (declaration?.access === 'protected') {
    const user = users.find((cls) => derivesFrom(cls, keeper)) ?? subclassesOf(keeper).find(granted);
    if (user && use.object) yield { kind: use.formsPointer ? 'member-pointer' : 'base-object', user };
  }
  for (const user of users) {
    for (const friend of ancestorsOf(user).flatMap((ancestor) => friendNaming(keeper, ancestor) ?? []))
      yield { kind: 'heir-of-friend', user, friend };
  }
  for (const friend of ancestorsOf(keeper).flatMap((base) => granted(base) ?? []))
    yield { kind: 'friend-of-base', friend };
  for (const friend of friendsOf(keeper)) {
    for (const link of targetOfFriend(friend).classes.flatMap((cls) => granted(cls) ?? []))
      yield { kind: 'not-transitive', friend, link };
  }
  for (const user of users) {
    const friend = friendNaming(user, keeper);
    if (friend) yield { kind: 'not-mutual', user, friend };
  }
  for (const friend of subclassesOf(keeper).flatMap((subclass) => granted(subclass) ?? []))
    yield { kind: 'friend-of-subclass', friend };
  for (const friend of friendsOf(keeper)) {
    const isSibling = targetOfFriend(friend).functions.some(({ owner }) => owner && users.includes(owner));
    if (isSibling || (friend.function && actor.functions.some(({ name }) => name === friend.name)))
      yield { kind: 'other-function', friend };
  }
  for (const user of users) {
    if (derivesFrom(user, keeper)) yield { kind: 'subclass', user };
    if (enclosingClasses(keeper).includes(user)) yield { kind: 'encloses', user };
  }
}

export function reasonFor(actor: Actor, use: SureUse, barrier: Barrier): Reason {
  const [likeliest] = reasonsFor(actor, use, barrier);
  return likeliest ?? { kind: 'stranger' };
}
