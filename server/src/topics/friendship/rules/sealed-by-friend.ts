import { friendPlace } from '../../../usage/access/friendship';
import { sealOf } from '../seals';
import { classesIn, displayName } from '../../../semantics';
import { replaceWithFinal, replaceWithFinalTitle } from '../fixes/replace-with-final';
import type { Rule } from '../../rule';

export const sealedByFriend: Rule = {
  id: 'sealed-by-friend',
  severity: 'info',
  explanation: {
    summary: 'A class is sealed by a virtual base that only it can construct.',
    why: 'This was the way to forbid subclasses before C++11. It adds a hidden pointer to every object, and the error comes late, where a subclass is constructed. `final` says the same at no cost.',
    fine: 'The code must build as C++98, which has no `final`.',
    silent: 'A base that also befriends a subclass, since that limits a hierarchy rather than ending it.',
    bad: `class Lock {
  friend class Money;
  Lock() {}
};

class Money : virtual Lock {
 public:
  long cents = 0;
};
`,
    good: `class Money final {
 public:
  long cents = 0;
};
`,
    fixes: [replaceWithFinalTitle],
    guideline: 'C.139',
  },
  *check({ model, file }) {
    for (const cls of classesIn(model, file)) {
      const seal = cls.declaration.fromMacro ? undefined : sealOf(cls);
      if (!seal) continue;
      yield {
        place: cls.place,
        message: `\`${displayName(cls)}\` is sealed by its virtual base \`${displayName(seal.lock)}\`, which \`final\` would do plainly and at no cost.`,
        related: [
          { place: friendPlace(seal.friend), message: `Only this friend can construct \`${seal.lock.name}\`.` },
        ],
        fixes: [replaceWithFinal(seal)],
      };
    }
  },
};
