import { denialsIn } from '../denial/denials';
import { addFriend } from '../fixes/add-friend';
import { nameThroughSubclass } from '../fixes/name-through-subclass';
import { throughFriend } from '../fixes/through-friend';
import { useAccessor } from '../fixes/use-accessor';
import type { Rule } from '../../rule';
import { describeDenial, placesBehind } from './denial-wording';

export const accessDenied: Rule = {
  id: 'access-denied',
  severity: 'error',
  explanation: {
    summary: 'Code uses a non-public member to which it has no right, so it cannot compile.',
    why: 'A compiler says only that the member is private. The cause is usually a right that does not reach as far as it seems to: friendship is not inherited, not transitive and not mutual; a subclass reaches a protected member only through its own type, never through a base object or `&Base::f`; and each specialisation of a template is a class of its own.',
    fine: 'Never: the code does not compile.',
    silent:
      'The rule speaks only when it is certain. It is silent in unevaluated operands, template parameter lists, macro arguments and `#if` branches, where a macro may declare a friend or redefine `private`, and where `friend-mismatch` names the cause. An access in a template is reported only if a call outside any template instantiates it. So that code which compiles need not all be resolved, it looks at a declaration only if that selects a member whose name is public nowhere, or names the class, a field of its type or (for named members) stands in its file; in a long function, only at the statements that have those names. The compiler reports the rest.',
    bad: `class Family {
  friend class Aunt;
  int secret_ = 0;
};

class Aunt {
 protected:
  static int ask(const Family& family) { return family.secret_; }
};

class Cousin : public Aunt {
 public:
  int gossip(const Family& family) { return family.secret_; }
};
`,
    good: `class Family {
  friend class Aunt;
  int secret_ = 0;
};

class Aunt {
 protected:
  static int ask(const Family& family) { return family.secret_; }
};

class Cousin : public Aunt {
 public:
  int gossip(const Family& family) { return ask(family); }
};
`,
    fixes: [
      'Use `accessor()`',
      'Use `&Derived::f`',
      'Reach it through a protected function of `Friend`',
      'Befriend `user`',
    ],
    guideline: 'C.9',
  },
  *check({ model, file }) {
    for (const denial of denialsIn(model, file)) {
      yield {
        place: denial.reference.place,
        message: describeDenial(denial),
        related: placesBehind(denial),
        fixes: [...useAccessor(denial), ...nameThroughSubclass(denial), ...throughFriend(denial), ...addFriend(denial)],
      };
    }
  },
};
