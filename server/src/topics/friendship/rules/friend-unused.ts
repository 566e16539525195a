import type { Action } from '../../../editing/action';
import { together } from '../../../editing/together';
import { retiredAt, type Problem, type Rule } from '../../rule';
import { faultOf } from '../friend-faults';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { friendName, friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import {
  ancestorsOf,
  displayName,
  fieldsOf,
  friendsOf,
  isOperator,
  someComponent,
  typeOfVariable,
  type ClassEntity,
  type FriendEntity,
} from '../../../semantics';
import { removeFriend } from '../fixes/remove-friend';

const fixTitle = 'Remove unused friend';

/** Whether the header would no longer declare the function without it. Many write `friend` just to declare one. */
function isOnlyDeclaration(friend: FriendEntity): boolean {
  const { model, file, function: fn } = friend;
  if (!fn || fn.declaration.name.qualifier) return false;
  return !targetOfFriend(friend).functions.some((other) => !other.friendOf && model.sees(file, other.file));
}

const isOperatorFriend = ({ function: fn }: FriendEntity): boolean => !!fn && isOperator(fn);

/** Operators and overloads are befriended as a set, by habit, and the set reads better whole. */
function friendsLike(friend: FriendEntity): FriendEntity[] {
  const isLike = (other: FriendEntity): boolean =>
    !!other.function && (other.name === friend.name || (isOperatorFriend(other) && isOperatorFriend(friend)));
  return friendsOf(friend.owner).filter((other) => other !== friend && isLike(other));
}

/** Many projects befriend the `WidgetPrivate` that a `Widget` points to as a matter of course. */
function isOwnImplementation(friend: FriendEntity): boolean {
  const { owner, name } = friend;
  if (!name.startsWith(owner.name) || !/^_?(private|priv|impl|data)$/i.test(name.slice(owner.name.length)))
    return false;
  return fieldsOf(owner).some((field) =>
    someComponent(typeOfVariable(field), (part) => part.kind === 'class' && part.entity.name === name),
  );
}

/** Friendship is not inherited, so a hierarchy often repeats its root's friend in every class, needed or not. */
function repeatsBase({ owner, name }: FriendEntity): boolean {
  return ancestorsOf(owner).some((base) => friendsOf(base).some((other) => other.name === name));
}

/** The same holds for the parts of one machine: a header's classes all befriend the class that drives them. */
function repeatsNeighbours({ model, file, owner, name }: FriendEntity): boolean {
  const alike = friendsWrittenIn(model, file).filter((other) => other.name === name && other.owner !== owner);
  return new Set(alike.map((other) => other.owner)).size >= 2;
}

/** A debugger is let in for whatever its next command may need. */
const isDebugger = ({ name }: FriendEntity): boolean => /debugger/i.test(name);

function levelOf(friend: FriendEntity): Problem['level'] {
  const habits = [isOwnImplementation, repeatsBase, repeatsNeighbours, isDebugger];
  if (!friend.function) return habits.some((isHabit) => isHabit(friend)) ? 'info' : undefined;
  const like = friendsLike(friend);
  if (!isOnlyDeclaration(friend)) return like.length > 0 ? 'hint' : undefined;
  return like.every(faultOf) ? 'hint' : 'strict';
}

const isUnusedFriend = (friend: FriendEntity): boolean =>
  !friend.declaration.fromMacro && faultOf(friend)?.kind === 'unused';

function unusedOperatorsOf(cls: ClassEntity): FriendEntity[] {
  return friendsOf(cls).filter((friend) => isOperatorFriend(friend) && isUnusedFriend(friend));
}

const removalOf = (friend: FriendEntity): Action => removeFriend(friend, fixTitle, true);

export const friendUnused: Rule = {
  id: 'friend-unused',
  severity: 'warning',
  explanation: {
    summary: 'A friend whose whole definition is known needs no non-public access.',
    why: 'Every friend is code that must be read before a private member changes. One that uses nothing private costs that for no gain, and invites the next edit to reach in.',
    fine: 'Another branch or a build that this workspace lacks needs the access, or the friend declaration is how the header declares the function.',
    silent:
      'A function that is defined in its friend declaration (a hidden friend), and a friend of which any part is unseen or in which a macro, unparsed code or an unknown type could hide a use. The class’s own private implementation, a debugger, and a friend that a base or two other classes of the file have too are infos. A function is only a hint if the header has no other declaration of it, or if it is one of several operators or overloads; if it has no other declaration and one of those needs the access, only `strict` reports it. The operators of one class share a finding.',
    bad: `class Account {
 public:
  int balance() const { return balance_; }

 private:
  friend class Report;
  int balance_ = 0;
};

class Report {
 public:
  int total(const Account& account) const { return account.balance(); }
};
`,
    good: `class Account {
 public:
  int balance() const { return balance_; }

 private:
  int balance_ = 0;
};

class Report {
 public:
  int total(const Account& account) const { return account.balance(); }
};
`,
    fixes: [fixTitle],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const friend of friendsWrittenIn(model, file).filter(isUnusedFriend)) {
      const [first, ...others] = isOperatorFriend(friend) ? unusedOperatorsOf(friend.owner) : [friend];
      if (first !== friend) {
        yield retiredAt(friendPlace(friend));
        continue;
      }
      const { classes, functions } = targetOfFriend(friend);
      const definitions = [...classes, ...functions].filter(({ declaration }) => declaration.body);
      const grantor = displayName(friend.owner);
      yield {
        place: friendPlace(friend),
        message:
          others.length > 0
            ? `${others.length + 1} operators are friends of \`${grantor}\` but use none of its non-public members.`
            : `\`${friendName(friend)}\` is a friend of \`${grantor}\` but uses none of its non-public members.`,
        related: [
          ...definitions.map(({ place, name }) => ({ place, message: `\`${name}\` is defined here.` })),
          ...others.map((other) => ({ place: friendPlace(other), message: `\`${friendName(other)}\` is another.` })),
        ],
        fixes:
          others.length > 0
            ? together(friend.owner, (cls) => unusedOperatorsOf(cls).map(removalOf))
            : [removalOf(friend)],
        unnecessary: true,
        level: levelOf(friend),
      };
    }
  },
};
