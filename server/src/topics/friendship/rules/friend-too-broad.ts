import { isLocalChange } from '../../scale';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { faultOf } from '../friend-faults';
import {
  countUses,
  friendName,
  friendPlace,
  friendshipOf,
  friendsWrittenIn,
  usesByMember,
  type Friendship,
} from '../../../usage/access/friendship';
import { countedName, restrictionsOf } from '../../../usage/access/restrictions';
import { isAttorney, isHandleOf, isPasskey, isTestClass } from '../../../usage/access/roles';
import { displayName, friendsOf, isOrDerivesFrom, isSameClass, type ClassEntity } from '../../../semantics';
import { remediesFor } from '../fixes';
import { listOf } from '../../../text/prose';
import type { Rule } from '../../rule';

function isOrdinaryClient({ grantor, target }: Friendship): boolean {
  const isSpecial = target.classes.some(
    (cls) => isSameClass(cls, grantor) || isTestClass(cls) || isAttorney(cls) || isHandleOf(cls, grantor),
  );
  return target.classes.length > 0 && !isSpecial && !isPasskey(grantor) && !isAttorney(grantor);
}

/** How many members it uses if every doubt goes against it. */
function mostUsed(friendship: Friendship): number {
  const doubted = friendship.doubts.map(({ member }) => member && countedName(member));
  return doubted.includes(undefined) ? Infinity : new Set([...usesByMember(friendship).keys(), ...doubted]).size;
}

const mostFriendClasses = 3;
const mostGrantedMembers = 2;

/** A class with many friends, or two that befriend each other, is one design in several parts, and no key changes that. */
function isAtArmsLength({ grantor, target }: Friendship): boolean {
  const isKin = (cls: ClassEntity): boolean =>
    isOrDerivesFrom(cls, grantor) ||
    isOrDerivesFrom(grantor, cls) ||
    friendsOf(cls).some((back) => targetOfFriend(back).classes.includes(grantor));
  const friendClasses = friendsOf(grantor).filter((each) => !each.function);
  return friendClasses.length <= mostFriendClasses && !target.classes.some(isKin) && isLocalChange(grantor);
}

/** A key is worth its lines if it shuts the friend out of the data, or leaves it a single field. */
function isSmallGrant(friendship: Friendship): boolean {
  const fields = new Set(friendship.uses.map(({ member }) => member).filter(({ kind }) => kind === 'variable'));
  return (
    mostUsed(friendship) <= mostGrantedMembers &&
    fields.size <= 1 &&
    isLocalChange(friendship.grantor, ...usesByMember(friendship).keys())
  );
}

export const friendTooBroad: Rule = {
  id: 'friend-too-broad',
  severity: 'hint',
  options: {
    minimumMembers: { description: 'The fewest non-public members that a class must have.', default: 6, minimum: 1 },
    maximumShare: {
      description: 'The largest share of them that a reported friend uses.',
      default: 1 / 3,
      minimum: 0,
      maximum: 1,
    },
  },
  explanation: {
    summary: 'A friend class can reach every non-public member but uses a third or less of six or more.',
    why: 'Friendship is all or nothing, so the declaration hides what the friend really depends on, and nothing stops that from growing. A passkey or an attorney grants exactly the members that are needed.',
    fine: 'The two classes are one design and change together, like a container and its iterator.',
    silent:
      'A class’s own iterator or handle, tests, passkeys and attorneys. Only `strict` reports a friend that uses more than two members or more than one field, one that is a base, a subclass or a friend in return, and a class that is published, is widely used or has more than three friend classes.',
    bad: `class Session {
  friend class Reaper;
  void expire() { open_ = false; }
  bool open_ = true;
  int id_ = 0, user_ = 0, started_ = 0, requests_ = 0;
};

class Reaper {
 public:
  void reap(Session& session) { session.expire(); }
};
`,
    good: `class Session {
 public:
  class ReaperKey {
    friend class Reaper;
    ReaperKey() {}
  };
  void expire(ReaperKey) { open_ = false; }

 private:
  bool open_ = true;
  int id_ = 0, user_ = 0, started_ = 0, requests_ = 0;
};

class Reaper {
 public:
  void reap(Session& session) { session.expire(Session::ReaperKey{}); }
};
`,
    fixes: [
      'Replace friend with passkey',
      'Replace friend with attorney',
      'Narrow friendship to the functions that need it',
    ],
    guideline: 'C.9',
  },
  *check({ model, file, option, thorough }) {
    for (const friend of friendsWrittenIn(model, file)) {
      if (friend.function) continue;
      const friendship = friendshipOf(friend);
      // These answers are cheap; the friend's code is resolved only after them.
      if (friendship.target.doubts.length > 0 || !isOrdinaryClient(friendship)) continue;
      if (!thorough && !isAtArmsLength(friendship)) continue;
      if (restrictionsOf(friend.owner).members.size < option('minimumMembers') || faultOf(friend)) continue;
      const { used, total } = countUses(friendship);
      const isNarrow =
        used > 0 && total >= option('minimumMembers') && mostUsed(friendship) / total <= option('maximumShare');
      // A constructor called on a template parameter is too weak a sign that the friend uses anything.
      if (!isNarrow || !friendship.uses.some(({ exact, reference }) => exact || reference.form === 'name')) continue;
      const uses = usesByMember(friendship);
      const examples = [...uses.keys()].flatMap((name) => {
        const use = uses.get(name).find(({ reference }) => reference.resolved) ?? uses.get(name)[0];
        return use ? [{ name, place: use.reference.place, isSure: use.reference.resolved }] : [];
      });
      const names = [
        ...new Set([...uses.keys(), ...friendship.doubts.flatMap(({ member }) => (member ? countedName(member) : []))]),
      ];
      const bound = examples.filter(({ isSure }) => isSure).length === names.length ? 'only' : 'at most';
      yield {
        place: friendPlace(friend),
        message: `\`${friendName(friend)}\` can reach all ${total} non-public members of \`${displayName(friend.owner)}\` but uses ${bound} ${listOf(names)}.`,
        related: examples.map(({ name, place, isSure }) => ({
          place,
          message: `It ${isSure ? 'uses' : 'may use'} \`${name}\` here.`,
        })),
        fixes: remediesFor(friend),
        level: isAtArmsLength(friendship) && isSmallGrant(friendship) ? undefined : 'strict',
      };
    }
  },
};
