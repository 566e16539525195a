import { backdoorsOf } from '../backdoors';
import { friendName, friendPlace } from '../../../usage/access/friendship';
import { classesIn, displayName } from '../../../semantics';
import type { Rule } from '../../rule';

export const friendBackdoor: Rule = {
  id: 'friend-backdoor',
  severity: 'warning',
  explanation: {
    summary: "A friend hands a writable reference or pointer to the grantor's private data to anyone.",
    why: 'The class trusted one friend, but whoever calls this member can now change the data, and nothing in the class says so. A protected member is no better unless its class is `final`, since anyone can derive from it.',
    fine: 'A private member, as in an attorney, and one that takes a passkey reach only whom they choose. A container and its nodes, or an iterator and its container, are one abstraction. The rule is also silent if the grantor hands out the same data itself.',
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
      };
    }
  },
};
