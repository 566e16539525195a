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
import { displayName, isSameClass } from '../../../semantics';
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

export const friendTooBroad: Rule = {
  id: 'friend-too-broad',
  severity: 'info',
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
    fine: "A class's own iterator or handle is part of its implementation. Tests, passkeys and attorneys are left alone as well.",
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
  *check({ model, file, option }) {
    for (const friend of friendsWrittenIn(model, file)) {
      if (friend.function) continue;
      const friendship = friendshipOf(friend);
      // These answers are cheap; the friend's code is resolved only after them.
      if (friendship.target.doubts.length > 0 || !isOrdinaryClient(friendship)) continue;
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
      };
    }
  },
};
