import { rulesOut } from '../../../usage/mentions';
import {
  cached,
  classesIn,
  displayName,
  enclosingClasses,
  isSameClass,
  methodsOf,
  parameterTypesOf,
  someComponent,
  type ClassEntity,
  type FriendEntity,
  type FunctionEntity,
} from '../../../semantics';
import { handlesReturnedBy, type Handle } from '../../../usage/effects/handles';
import { Table } from '../../../index/keys';
import { friendDeclarationsFor, friendName, friendPlace } from '../../../usage/access/friendship';
import { takesPasskey } from '../../../usage/access/keys';
import { isHandleOf } from '../../../usage/access/roles';
import type { Rule } from '../../rule';

/** A member of a friend that passes the friend's access on to anyone. */
interface Backdoor {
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

function takes(fn: FunctionEntity, cls: ClassEntity): boolean {
  return parameterTypesOf(fn).some((type) =>
    someComponent(type, (part) => part.kind === 'class' && isSameClass(part.entity, cls)),
  );
}

/** A container that reaches into its nodes, or an iterator into its container, is one abstraction with the grantor. */
function isOneAbstraction(fn: FunctionEntity, cls: ClassEntity, grantor: ClassEntity): boolean {
  if (isSameClass(cls, grantor) || enclosingClasses(cls).includes(grantor) || enclosingClasses(grantor).includes(cls))
    return true;
  return !takes(fn, grantor) && (elementAccess.test(fn.name) || isHandleOf(cls, grantor));
}

function backdoorsOf(cls: ClassEntity): Backdoor[] {
  const { keys } = cls.model.tables;
  const isBefriended = keys.has(Table.befriending, cls.name);
  return methodsOf(cls).flatMap((member) => {
    const mayBeFriend = isBefriended || keys.has(Table.qualifiedFriend, member.name);
    if (rulesOut(() => !mayBeFriend || !mayReturnHandle(member)) || !isOpenToAnyone(member, cls)) return [];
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

export const friendBackdoor: Rule = {
  id: 'friend-backdoor',
  severity: 'warning',
  explanation: {
    summary: "A friend hands a writable reference or pointer to the grantor's private data to anyone.",
    why: 'The class trusted one friend, but whoever calls this member can now change the data, and nothing in the class says so. A protected member is no better unless its class is `final`, since anyone can derive from it.',
    fine: 'The friend owns the object, or is the project’s agreed way in for its own internals.',
    silent:
      'A private member, as in an attorney, and one that takes a passkey. A container and its nodes, an iterator and its container, and data that the grantor hands out itself. A member that opens only the friend’s own object is a hint.',
    bad: `class Vault {
  friend class Teller;
  int gold_ = 0;
};

class Teller {
 public:
  static int& gold(Vault& vault) { return vault.gold_; }
};
`,
    good: `class Vault {
  friend class Teller;
  int gold_ = 0;
};

class Teller {
 public:
  static void deposit(Vault& vault, unsigned amount) { vault.gold_ += amount; }
};
`,
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const { member, friend, handle } of classesIn(model, file).flatMap(backdoorsOf)) {
      if (member.declaration.fromMacro) continue;
      const callers = member.access === 'public' ? 'anyone' : 'anyone who derives from it';
      yield {
        place: member.place,
        message: `The friend \`${friendName(friend)}\` hands ${callers} write access to the private \`${displayName(handle.field)}\` through \`${member.name}\`.`,
        related: [
          { place: handle.place, message: `It returns \`${handle.field.name}\` here.` },
          { place: friendPlace(friend), message: `\`${displayName(friend.owner)}\` befriends it here.` },
        ],
        // Opening any object is a breach. Opening the friend's own is an accessor, one step removed.
        level: takes(member, friend.owner) ? undefined : 'hint',
      };
    }
  },
};
