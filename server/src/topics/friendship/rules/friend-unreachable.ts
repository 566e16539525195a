import { friendPlace, friendsWrittenIn } from '../../../usage/access/friendship';
import { isUnreachable } from '../unreachable-friends';
import { displayName } from '../../../semantics';
import { declareAtNamespaceScope, declareAtNamespaceScopeTitle } from '../fixes/declare-at-namespace-scope';
import type { Rule } from '../../rule';

export const friendUnreachable: Rule = {
  id: 'friend-unreachable',
  severity: 'warning',
  explanation: {
    summary: 'A function is defined in its friend declaration, where no lookup can find it.',
    why: 'Such a function belongs to the namespace but is invisible there. Only argument-dependent lookup finds it, which takes an argument associated with the class. Without one, every call fails with "not declared", or silently picks another function.',
    fine: 'The rule is silent if the function is also declared outside the class, or if a parameter could take an associated argument: the class, a base, a nested type, a template parameter, or anything that the class converts to.',
    bad: `class Token {
  explicit Token(int id) : id_(id) {}
  int id_;

  friend Token makeToken(int id) { return Token(id); }
};
`,
    good: `class Token {
  explicit Token(int id) : id_(id) {}
  int id_;

  friend Token makeToken(int id) { return Token(id); }
};

Token makeToken(int id);
`,
    fixes: [declareAtNamespaceScopeTitle],
  },
  *check({ model, file }) {
    for (const friend of friendsWrittenIn(model, file)) {
      if (!friend.function || !isUnreachable(friend)) continue;
      yield {
        place: friendPlace(friend),
        message: `No call can find \`${friend.name}\`: it is declared only inside \`${displayName(friend.owner)}\`, and none of its parameters leads lookup there.`,
        fixes: [declareAtNamespaceScope(friend.function, friend.declaration.keywordAt)],
      };
    }
  },
};
