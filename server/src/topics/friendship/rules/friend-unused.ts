import { faultOf } from '../friend-faults';
import { targetOfFriend } from '../../../usage/access/friend-targets';
import { friendName, friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import { displayName } from '../../../semantics';
import { removeFriend } from '../fixes/remove-friend';
import type { Rule } from '../../rule';

const fixTitle = 'Remove unused friend';

export const friendUnused: Rule = {
  id: 'friend-unused',
  severity: 'warning',
  explanation: {
    summary: 'A friend whose whole definition is known needs no non-public access.',
    why: 'Every friend is code that must be read before a private member changes. One that uses nothing private costs that for no gain, and invites the next edit to reach in.',
    fine: 'A function defined in its friend declaration (a hidden friend) is there for lookup, not access. The rule is also silent if any part of the friend is unseen, or if a macro, unparsed code or an unknown type could hide a use.',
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
    for (const friend of friendsWrittenIn(model, file)) {
      if (faultOf(friend)?.kind !== 'unused') continue;
      const { classes, functions } = targetOfFriend(friend);
      const definitions = [...classes, ...functions].filter(({ declaration }) => declaration.body);
      yield {
        place: friendPlace(friend),
        message: `\`${friendName(friend)}\` is a friend of \`${displayName(friend.owner)}\` but uses none of its non-public members.`,
        related: definitions.map(({ place, name }) => ({ place, message: `\`${name}\` is defined here.` })),
        fixes: [removeFriend(friend, fixTitle, true)],
        unnecessary: true,
      };
    }
  },
};
