import {
  cached,
  enclosingClasses,
  isSameClass,
  methodsOf,
  parameterTypesOf,
  someComponent,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../semantics';
import { handlesReturnedBy, type Handle } from '../../usage/effects/handles';
import { Table } from '../../index/keys';
import { friendDeclarationsFor } from '../../usage/access/friendship';
import { takesPasskey } from '../../usage/access/keys';
import { isHandleOf } from '../../usage/access/roles';

/** A member of a friend that passes the friend's access on to anyone. */
export interface Backdoor {
  member: FunctionEntity;
  friend: FriendEntity;
  handle: Handle;
}

const elementAccess = /^(operator(\[\]|\*|->|\(\))|at|data|front|back|top)$/;

function isOpenToAnyone(fn: FunctionEntity, cls: ClassEntity): boolean {
  const isCallable = fn.access === 'public' || (fn.access === 'protected' && !cls.declaration.final);
  const isNameable = [cls, ...enclosingClasses(cls)].every(({ access }) => access !== 'private');
  return isCallable && isNameable;
}

/** By spelling alone, which settles most functions. */
function mayReturnHandle({ declaration: { returns } }: FunctionEntity): boolean {
  return !!returns && returns.kind !== 'builtin' && !('to' in returns && returns.to.const);
}

const publiclyWritableFieldsOf = cached(
  (cls: ClassEntity) =>
    new Set(
      methodsOf(cls)
        .filter((fn) => fn.access === 'public' && !takesPasskey(fn))
        .flatMap(handlesReturnedBy)
        .map(({ field }) => field),
    ),
);

/** A container that reaches into its nodes, or an iterator into its container, is one abstraction with the grantor. */
function isOneAbstraction(fn: FunctionEntity, cls: ClassEntity, grantor: ClassEntity): boolean {
  if (isSameClass(cls, grantor) || enclosingClasses(cls).includes(grantor) || enclosingClasses(grantor).includes(cls))
    return true;
  const takesGrantor = parameterTypesOf(fn).some((type) =>
    someComponent(type, (part) => part.kind === 'class' && isSameClass(part.entity, grantor)),
  );
  return !takesGrantor && (elementAccess.test(fn.name) || isHandleOf(cls, grantor));
}

export function backdoorsOf(cls: ClassEntity): Backdoor[] {
  const { keys } = cls.model.tables;
  const isBefriended = keys.has(Table.befriending, cls.name);
  return methodsOf(cls).flatMap((member) => {
    const mayBeFriend = isBefriended || keys.has(Table.qualifiedFriend, member.name);
    if (!mayBeFriend || !mayReturnHandle(member) || !isOpenToAnyone(member, cls)) return [];
    const friends = [...friendDeclarationsFor(cls), ...friendDeclarationsFor(member)];
    if (friends.length === 0 || takesPasskey(member)) return [];
    for (const handle of handlesReturnedBy(member)) {
      const friend = friends.find(({ owner }) => owner === handle.field.owner);
      if (!friend || handle.field.access !== 'private' || isOneAbstraction(member, cls, friend.owner)) continue;
      if (!publiclyWritableFieldsOf(friend.owner).has(handle.field)) return { member, friend, handle };
    }
    return [];
  });
}
