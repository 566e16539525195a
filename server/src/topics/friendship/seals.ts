import {
  basesOf,
  bindingsOf,
  constructorsOf,
  destructorsOf,
  friendsOf,
  isCopyOrMove,
  isOrDerivesFrom,
  isSameClass,
  resolveType,
  unreadPartOf,
  type Base,
  type ClassEntity,
  type ClassType,
  type FriendEntity,
} from '../../semantics';
import { targetOfFriend } from '../../usage/access/friend-targets';

/** A virtual base that only one class can construct, so that nothing can derive from that class. */
export interface Seal {
  sealed: ClassEntity;
  base: Base;
  lock: ClassEntity;
  friend: FriendEntity;
}

function isLocked(cls: ClassEntity): boolean {
  const makers = constructorsOf(cls).filter((fn) => !isCopyOrMove(fn) && !fn.declaration.deleted);
  const isPrivate = ({ access }: { access?: string }): boolean => access === 'private';
  return !unreadPartOf(cls) && ((makers.length > 0 && makers.every(isPrivate)) || destructorsOf(cls).some(isPrivate));
}

function classesNamedBy(friend: FriendEntity, lock: ClassType): readonly ClassEntity[] {
  const { classes } = targetOfFriend(friend);
  const syntax = friend.declaration.type;
  if (classes.length > 0 || !syntax) return classes;
  const type = resolveType(syntax, friend.scope, bindingsOf(lock));
  return type.kind === 'class' ? [type.entity] : [];
}

export function sealOf(sealed: ClassEntity): Seal | undefined {
  if (!sealed.declaration.bases.some((base) => base.virtual)) return undefined;
  for (const base of basesOf(sealed)) {
    const { entity: lock, type, specifier } = base;
    if (!specifier.virtual || !lock || type.kind !== 'class' || !isLocked(lock)) continue;
    const named = (friend: FriendEntity): readonly ClassEntity[] => classesNamedBy(friend, type);
    const friend = friendsOf(lock).find((each) => named(each).some((cls) => isSameClass(cls, sealed)));
    // A lock that also lets some subclasses in limits a hierarchy, which `final` cannot say.
    const admitsSubclass = friendsOf(lock)
      .flatMap(named)
      .some((cls) => !isSameClass(cls, sealed) && isOrDerivesFrom(cls, sealed));
    if (friend && !admitsSubclass) return { sealed, base, lock, friend };
  }
  return undefined;
}
